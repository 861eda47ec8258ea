import "./inspector-pane.css";
import { useState, type ReactNode } from "react";
import { isTable } from "../../state/screen/address.ts";
import {
  showInspector,
  showInspectorTab,
  useInspectorShows,
  useLayout,
  type InspectorTab,
} from "../../state/screen/layout.ts";
import { useView } from "../../state/screen/view.ts";
import { useHasDraft } from "../../state/workspace/json-drafts.ts";
import { Inspector, JsonPane } from "../shell/slots.ts";
import { IconButton } from "../widgets/Button.tsx";
import { lazyView } from "../widgets/lazy-view.tsx";
import { Slot } from "../widgets/Slot.tsx";
import { Splitter } from "../widgets/Splitter.tsx";
import { Tabs } from "../widgets/Tabs.tsx";
import { useUnfolded } from "../widgets/use-unfolded.ts";

interface Tab {
  readonly value: InspectorTab;
  readonly label: string;
  /** It finds its device with `useInspected`. */
  readonly View: (props: object) => ReactNode;
}

const Equations = lazyView(
  async () => (await import("../equations/DeviceEquations.tsx")).DeviceEquations,
);

const TABS: readonly Tab[] = [
  { value: "form", label: "Form", View: Inspector },
  { value: "equations", label: "Equations", View: Equations },
  { value: "json", label: "JSON", View: JsonPane },
];

/** In a narrower window, the inspector would squeeze a chart or the map, so it waits to be opened. */
const LEAST_WINDOW_FOR_BOTH = 1200;

const coversPointer = ({ clientX }: PointerEvent): boolean =>
  clientX > innerWidth - useLayout.getState().inspectorWidth;

function Pane({ besideChart }: { readonly besideChart: boolean }): ReactNode {
  const hasDraft = useHasDraft();
  const [waits, setWaits] = useState(
    besideChart && !hasDraft && innerWidth < LEAST_WINDOW_FOR_BOTH,
  );
  const open = useLayout((layout) => layout.inspectorOpen) && !waits;
  const width = useLayout((layout) => layout.inspectorWidth);
  const chosen = useLayout((layout) => layout.inspectorTab);
  const selection = useView((view) => view.selection);
  const { value, View } = TABS.find((tab) => tab.value === chosen) ?? TABS[0];
  return (
    <aside
      className="inspector-pane"
      aria-label="Inspector"
      style={{ width: open ? width : undefined }}
    >
      {open && (
        <>
          <Splitter
            label="Width of the inspector"
            orientation="vertical"
            size={width}
            min={280}
            max={innerWidth / 2}
            onResize={(inspectorWidth) => useLayout.setState({ inspectorWidth })}
          />
          <Tabs
            label="Views of the selection"
            tabs={TABS}
            value={value}
            onChange={showInspectorTab}
          >
            <Slot name="The inspector" resetKey={selection}>
              <View />
            </Slot>
          </Tabs>
        </>
      )}
      <IconButton
        icon="sidebar"
        label={open ? "Hide the inspector" : "Show the inspector"}
        onClick={() => {
          setWaits(false);
          showInspector(!open);
        }}
      />
    </aside>
  );
}

/** The pane at the right of the page. With nothing to show, it leaves the room to the data. */
export function InspectorPane(): ReactNode {
  const section = useView((view) => view.section);
  const selected = useView((view) => (view.selection?.names.length ? view.selection.table : ""));
  const besideTable = isTable(section);
  const showsJson = useInspectorShows("json");
  const hasDraft = useHasDraft();
  // No chart or map shows a fuel, so its form would only take their room.
  const hasDevice = besideTable
    ? selected === section && section !== "parameters"
    : section !== "overview" && selected !== "" && selected !== "fuels";
  // The JSON pane shows the section while nothing is selected, and keeps unapplied text in sight.
  const wanted = hasDevice || (showsJson && (besideTable || hasDraft));
  const unfolded = useUnfolded(wanted, coversPointer);
  return unfolded && <Pane key={String(besideTable)} besideChart={!besideTable} />;
}
