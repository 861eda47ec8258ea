import { useEffect, useState, type ReactNode } from "react";
import { isTable } from "../../state/screen/address.ts";
import { showInspector, useLayout } from "../../state/screen/layout.ts";
import { useView, type Section } from "../../state/screen/view.ts";
import { useDoc, useWorkspace } from "../../state/workspace/workspace.ts";
import { IconButton } from "../widgets/Button.tsx";
import { Slot } from "../widgets/Slot.tsx";
import { BottomPanel } from "./BottomPanel.tsx";
import { Navigation } from "./Navigation.tsx";
import { watchForNextVersion } from "./next-version-offer.ts";
import { sectionTitle } from "./sections.ts";
import {
  Inspector,
  NetworkView,
  Overview,
  ParametersForm,
  ResultsView,
  SolveBar,
  TableView,
} from "./slots.ts";
import { Splitter } from "./Splitter.tsx";
import { StudyBar } from "./StudyBar.tsx";

function SectionView({ section }: { readonly section: Section }): ReactNode {
  if (section === "overview") return <Overview />;
  if (section === "parameters") return <ParametersForm />;
  if (section === "network") return <NetworkView />;
  if (section === "results") return <ResultsView />;
  return <TableView table={section} />;
}

/** In a narrower window, the inspector would squeeze a chart or the map, so it waits to be opened. */
const LEAST_WINDOW_FOR_BOTH = 1200;

function InspectorPane({ besideChart }: { readonly besideChart: boolean }): ReactNode {
  const [waits, setWaits] = useState(besideChart && innerWidth < LEAST_WINDOW_FOR_BOTH);
  const open = useLayout((layout) => layout.inspectorOpen) && !waits;
  const width = useLayout((layout) => layout.inspectorWidth);
  const selection = useView((view) => view.selection);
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
          <div className="inspector-slot">
            <Slot name="The inspector" resetKey={selection}>
              <Inspector />
            </Slot>
          </div>
        </>
      )}
      <IconButton
        className="inspector-toggle"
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

export function Workbench(): ReactNode {
  const doc = useDoc();
  const studyId = useWorkspace((state) => state.activeId);
  const section = useView((view) => view.section);
  const hasSelection = useView((view) => Boolean(view.selection?.names.length));
  useEffect(watchForNextVersion, []);
  useEffect(() => {
    // So that the first click on a table shows it at once.
    const timer = setTimeout(() => void TableView.preload().then(Inspector.preload), 500);
    return () => clearTimeout(timer);
  }, []);
  // Beside a table it is always there, so that a first click does not move the cells.
  const inspects = isTable(section)
    ? section !== "parameters"
    : section !== "overview" && hasSelection;
  return (
    <>
      <header className="top-bar">
        <img className="logo" src="icon.svg" alt="UC Studio" />
        <StudyBar />
        <div className="solve-slot">
          <Slot name="The solver's controls" resetKey={doc}>
            <SolveBar />
          </Slot>
        </div>
      </header>
      <div key={studyId} className="workbench">
        <Slot name="The navigation" resetKey={doc}>
          <Navigation />
        </Slot>
        <div className="work-area">
          <div className="work-row">
            <main className="section-slot">
              <h1 className="visually-hidden">{sectionTitle(section)}</h1>
              <Slot key={section} name="This view" resetKey={doc}>
                <SectionView section={section} />
              </Slot>
            </main>
            {inspects && (
              <InspectorPane key={String(isTable(section))} besideChart={!isTable(section)} />
            )}
          </div>
          <Slot name="The panel" resetKey={doc}>
            <BottomPanel />
          </Slot>
        </div>
      </div>
    </>
  );
}
