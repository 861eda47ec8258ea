import { useState, type ReactNode } from "react";
import { recordOf } from "../../../instance/edits/cells.ts";
import {
  CURVE,
  dentsOf,
  pairsOf,
  pointsAt,
  setPairs,
  slopesOf,
  splitSegment,
  variesWithTime,
  withoutPair,
  withValue,
  type Pairs,
  type Point,
} from "../../../instance/edits/curve.ts";
import { describeSteps, horizonOf, perMWh, type Horizon } from "../../../instance/time.ts";
import { listTable } from "../../../schedule/analysis/data-table.ts";
import { useView } from "../../../state/screen/view.ts";
import { edit, useDoc } from "../../../state/workspace/workspace.ts";
import { ChartFrame } from "../../charts/ChartFrame.tsx";
import { shortNumber } from "../grid/CellValue.tsx";
import { DragPlot, type Handles, type Move, type Trace, type XY } from "./DragPlot.tsx";
import { rowColour } from "./row-colour.ts";
import { withDistinctColours } from "../../../study/charts/distinct-colours.ts";
import { useChartTheme } from "../../charts/use-chart-theme.ts";
import { CURVES_HELP } from "../../help/definitions.ts";
import { HelpLink } from "../../help/HelpLink.tsx";

const MOST_CURVES = 60;
const HELP = <HelpLink to={CURVES_HELP} />;
const MOST_IN_LEGEND = 6;

interface CurveChartsProps {
  /** The first can be dragged; the others are laid over it. */
  readonly names: readonly string[];
  readonly heights: readonly [total: number, marginal: number];
  /** Whether a drag changes only the step on show. By default, if the curve varies. */
  readonly byStep?: boolean;
}

function marginalSteps(
  points: readonly Point[],
  horizon: Horizon,
  from = 1,
  to = points.length - 1,
): XY[] {
  return slopesOf(points).flatMap((slope, i): XY[] =>
    slope === undefined || i < from || i > to
      ? []
      : [
          [points[i - 1].mw, perMWh(slope, horizon)],
          [points[i].mw, perMWh(slope, horizon)],
        ],
  );
}

/** Total and marginal cost against output, with the parts that are not convex in red. */
export function CurveCharts({ names, heights, byStep }: CurveChartsProps): ReactNode {
  const doc = useDoc();
  const horizon = horizonOf(doc) ?? { steps: 1, stepMinutes: 60 };
  const { steps } = horizon;
  const step = useView((view) => Math.min(view.step, steps - 1));
  const [preview, setPreview] = useState<Move>();
  const [name] = names;
  const curve = pairsOf(recordOf(doc, "thermal", name), CURVE);
  const only = (byStep ?? variesWithTime(curve)) ? { step, steps } : undefined;
  const resting = pointsAt(curve, step);
  const afterMove = ({ index, x, y }: Move): Pairs => {
    const [low, high] = [
      index > 0 ? resting[index - 1].mw : 0,
      resting.at(index + 1)?.mw ?? Infinity,
    ];
    const across =
      x === undefined ? curve : withValue(curve, index, 0, Math.min(high, Math.max(low, x)), only);
    return y === undefined ? across : withValue(across, index, 1, y, only);
  };
  const save = (verb: string, next: Pairs): void =>
    edit(`${verb} the cost curve of ${name}`, setPairs(doc, name, CURVE, curve, next));

  const theme = useChartTheme();
  // Among more curves than a legend can name, only the one that can be dragged has a colour.
  const named = withDistinctColours(
    names
      .slice(0, names.length > MOST_IN_LEGEND ? 1 : undefined)
      .map((label) => ({ label, colour: rowColour(doc, "thermal", label), mark: "line" as const })),
    theme,
  );
  const units = names.slice(0, MOST_CURVES).map((unit, i) => ({
    name: unit,
    colour: named.at(i)?.colour ?? theme.axis,
    points: pointsAt(
      i === 0 && preview ? afterMove(preview) : pairsOf(recordOf(doc, "thermal", unit), CURVE),
      step,
    ),
  }));
  const [{ points, colour }] = units;
  const dents = dentsOf(points);
  const totals = (part: readonly Point[]): XY[] => part.map(({ mw, cost }) => [mw, cost]);
  const tracesOf = (
    whole: (all: readonly Point[]) => XY[],
    around: (dent: number) => XY[],
  ): Trace[] => [
    ...units.map((unit) => ({ colour: unit.colour, points: whole(unit.points) })).reverse(),
    ...dents.map((dent) => ({ colour, points: around(dent), alarm: true })),
  ];
  const handles: Handles = {
    points: totals(points),
    colour,
    alarms: dents,
    describe: (i) => `${name}: ${shortNumber(points[i].mw)} MW, $${shortNumber(points[i].cost)}`,
    onPreview: setPreview,
    onDrop: (move) => save("Drag a point of", afterMove(move)),
    onRemove: (i) => points.length > 1 && save("Remove a point from", withoutPair(curve, i)),
    onAdd: (x) => {
      const mw = Number(x.toPrecision(3));
      const i = points.findIndex((point) => point.mw > mw);
      if (i < 1 || points[i - 1].mw === mw) return;
      save(
        "Add a point to",
        splitSegment(curve, i, (mw - points[i - 1].mw) / (points[i].mw - points[i - 1].mw)),
      );
    },
  };
  const keyed = units.length > 1;
  const others = { ...named[0], label: `${units.length - 1} other units`, colour: theme.axis };
  const legend = !keyed ? [] : named.length < units.length ? [...named, others] : named;
  const table = (): ReturnType<typeof listTable> => ({
    isExact: (column) => column < 3,
    ...listTable(
      ["Unit", "Output (MW)", "Cost ($)", "Marginal cost ($/MWh)"],
      units.flatMap((unit) =>
        slopesOf(unit.points).map((slope, i) => [
          unit.name,
          unit.points[i].mw,
          unit.points[i].cost,
          slope === undefined ? "" : perMWh(slope, horizon),
        ]),
      ),
      (row) => row,
    ),
  });
  const note =
    (only ? `, ${describeSteps([step], horizon)}` : "") +
    (names.length > MOST_CURVES ? `, first ${MOST_CURVES} units` : "");
  const [total, marginal] = heights.map((height) => (keyed ? height - 24 : height));
  return (
    <>
      <ChartFrame title={`Cost ($)${note}`} help={HELP} legend={legend} table={table}>
        <DragPlot
          label={`Total cost curve of ${name}`}
          height={total}
          handles={handles}
          traces={tracesOf(totals, (dent) => totals(points.slice(dent - 1, dent + 2)))}
        />
      </ChartFrame>
      <ChartFrame title="Marginal cost ($/MWh)" help={HELP} legend={legend} table={table}>
        <DragPlot
          label={`Marginal cost curve of ${name}`}
          height={marginal}
          traces={tracesOf(
            (all) => marginalSteps(all, horizon),
            (dent) => marginalSteps(points, horizon, dent, dent + 1),
          )}
        />
      </ChartFrame>
    </>
  );
}
