import { useCallback, useEffect, useMemo, type ReactNode } from "react";
import { clockTime } from "../../instance/time.ts";
import { boundsOf } from "./layout/graph.ts";
import { runTitle, useIsCurrent } from "../../state/runs/runs.ts";
import { showSection, useView } from "../../state/screen/view.ts";
import { useWorkspace } from "../../state/workspace/workspace.ts";
import { ChartFrame } from "../charts/ChartFrame.tsx";
import { paintSvg } from "../../study/charts/painter.ts";
import { useChartTheme } from "../charts/use-chart-theme.ts";
import { Button } from "../widgets/Button.tsx";
import { EmptyState } from "../widgets/EmptyState.tsx";
import { formatCount } from "../../study/wording/format.ts";
import { Select } from "../widgets/Select.tsx";
import { paintMap } from "./drawing.ts";
import { Findings } from "./Findings.tsx";
import { marksOf, fixedGeometryOf, type FixedGeometry } from "./geometry.ts";
import { mapState, setMapState, useMapState } from "./map-state.ts";
import { MapCanvas } from "./MapCanvas.tsx";
import { MapToolbar } from "./MapToolbar.tsx";
import "./network.css";
import { mapTable } from "./readings.ts";
import { styleMap, type Styling } from "./styling.ts";
import { mapNetworkOf, networkAt, type NetworkAtStep } from "./map-data.ts";
import { TimeSlider } from "./TimeSlider.tsx";
import { useMapLayout } from "./layout/use-map-layout.ts";
import { mapGroupsOf } from "./map-groups.ts";
import { SCHEMATIC } from "./layout/projection.ts";
import { useGroupLabel } from "../../state/screen/grouping.ts";
import { useSource, type Source } from "./use-source.ts";
import type { Picture, PictureSize } from "../../study/charts/picture.ts";
import { fit, resized } from "./camera.ts";

const TABLE_OPTIONS = [
  { value: "lines", label: "lines" },
  { value: "buses", label: "buses" },
  { value: "interfaces", label: "interfaces" },
] as const;

/** The title goes into saved pictures, so it names the run too. */
function titleOf(snapshot: NetworkAtStep, source: Source, isCurrent: boolean): string {
  const { system, result, contingency, step } = snapshot;
  const { run, scenarios, scenario } = source;
  const after = contingency === undefined ? "" : ` after ${contingency}`;
  if (!run || !result) return `Network${after}`;
  const origin = [
    runTitle(run),
    scenarios.length > 1 && scenarios.find(({ value }) => value === scenario)?.label,
    !isCurrent && !run.variant?.index && "out of date",
  ];
  return `Network at ${clockTime(step, system)}${after} (${origin.filter(Boolean).join(", ")})`;
}

/** Draws what is in view for a file. The inner `<svg>` clips the lines that leave the view. */
function pictureOf(
  snapshot: NetworkAtStep,
  styling: Styling,
  plan: FixedGeometry,
  { width, height }: PictureSize,
): Picture {
  const { camera, size: shown } = mapState();
  const size = { width, height: height ?? Math.round((shown.height * width) / shown.width) };
  const view = camera ? resized(camera, shown, size) : fit(boundsOf(plan.layout), size);
  const marks = marksOf(snapshot, plan, view, size);
  const drawn = paintSvg((painter) => Array.from(paintMap(painter, snapshot, styling, marks)));
  return { ...size, svg: `<svg width="${size.width}" height="${size.height}">${drawn}</svg>` };
}

function StudyMap({ studyId }: { readonly studyId: string }): ReactNode {
  const source = useSource();
  const isCurrent = useIsCurrent(source.run);
  const contingency = useMapState((state) => state.contingency);
  const network = useMemo(() => mapNetworkOf(source.data, contingency), [source.data, contingency]);
  const { system, result } = network;
  const label = useGroupLabel(system);
  const grid = useMemo(
    () =>
      label === undefined ? network : { ...network, groups: mapGroupsOf(network.system, label) },
    [network, label],
  );
  const step = useView((view) => Math.min(view.step, system.steps - 1));
  const snapshot = useMemo(() => networkAt(grid, step), [grid, step]);

  const theme = useChartTheme();
  const fixedPrices = useMapState((state) => state.fixedPrices);
  const styling = useMemo(
    () => styleMap(snapshot, theme, fixedPrices),
    [snapshot, theme, fixedPrices],
  );
  const { layout, failure, layOutAgain } = useMapLayout(system, studyId);
  const plan = useMemo(() => layout && fixedGeometryOf(system, layout), [system, layout]);
  // A new layout or projection moves every bus, so the camera goes back to showing the whole network.
  useEffect(() => {
    const projection = layout && (layout.geography?.projection ?? SCHEMATIC);
    if (!projection || projection !== mapState().projection)
      setMapState({ camera: undefined, projection });
  }, [layout]);
  const tableId =
    useMapState((state) => state.table) ?? (system.lines.length > 0 ? "lines" : "buses");
  const table = useCallback(() => mapTable(snapshot, tableId), [snapshot, tableId]);

  if (system.buses.length === 0) {
    const action = <Button onClick={() => showSection("buses")}>Go to the buses</Button>;
    return (
      <EmptyState title="No buses yet" actions={action}>
        Add buses and lines, and they are drawn here.
      </EmptyState>
    );
  }
  const tableChoice = (
    <label className="muted">
      Table of
      <Select
        value={tableId}
        options={TABLE_OPTIONS.filter(
          ({ value }) =>
            value !== "interfaces" || system.interfaces.length > 0 || value === tableId,
        )}
        onChange={(id) => setMapState({ table: id })}
      />
    </label>
  );
  return (
    <div className="network-view">
      <MapToolbar source={source} grid={grid} layout={layout} onLayOutAgain={layOutAgain} />
      <ChartFrame
        testId="network-map"
        title={titleOf(snapshot, source, isCurrent)}
        legend={styling.legend}
        table={table}
        picture={plan && ((size) => pictureOf(snapshot, styling, plan, size))}
        controls={tableChoice}
        footer={layout && <Findings snapshot={snapshot} styling={styling} layout={layout} />}
      >
        {plan && <MapCanvas {...{ grid, snapshot, styling, plan }} />}
        {failure !== undefined && (
          <EmptyState
            title="The network could not be laid out"
            actions={<Button onClick={layOutAgain}>Try again</Button>}
          >
            {failure}. The table still has every number.
          </EmptyState>
        )}
        {!plan && failure === undefined && (
          <p className="empty-state muted" role="status">
            Laying out {formatCount(system.buses.length, "bus")}…
          </p>
        )}
      </ChartFrame>
      {result && <TimeSlider horizon={system} step={step} />}
    </div>
  );
}

export function NetworkView(): ReactNode {
  const studyId = useWorkspace(({ activeId }) => activeId);
  return studyId !== undefined && <StudyMap key={studyId} studyId={studyId} />;
}
