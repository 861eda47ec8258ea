import { useMemo, useState, type ReactNode } from "react";
import { effectiveValue, recordOf, writeCells } from "../../../instance/edits/cells.ts";

import { unitOf, type Field, type TableId } from "../../../instance/field.ts";
import { isList, type JsonObject } from "../../../instance/json.ts";
import { clockTime, during, horizonOf } from "../../../instance/time.ts";
import { stepsDown } from "../../../schedule/analysis/data-table.ts";
import { edit, useDoc } from "../../../state/workspace/workspace.ts";
import { ChartFrame } from "../../charts/ChartFrame.tsx";
import { tickLabel, timeTicks } from "../../../study/charts/time-axis.ts";
import { formatCount } from "../../../study/wording/format.ts";
import { shortNumber } from "../grid/CellValue.tsx";
import { DragPlot, type Handles, type Move, type XY } from "./DragPlot.tsx";
import { rowColour } from "./row-colour.ts";
import { withDistinctColours } from "../../../study/charts/distinct-colours.ts";
import { useChartTheme } from "../../charts/use-chart-theme.ts";
import { FieldHelp } from "../../help/HelpLink.tsx";

/** More lines than this cannot be told apart, and more points cannot be caught. */
const MOST_LINES = 8;
const MOST_HANDLES = 400;

interface SeriesChartProps {
  readonly table: TableId;
  readonly field: Field;
  /** The first can be dragged. */
  readonly names: readonly string[];
  readonly height: number;
}

interface Line {
  readonly name: string;
  readonly colour: string;
  readonly values: readonly number[];
}

/** A line for each row; for many rows, their total, or their mean where a total means nothing. */
function linesOf(
  doc: JsonObject,
  { table, field, names }: Omit<SeriesChartProps, "height">,
  steps: number,
): Line[] {
  const sumOf = (rows: readonly string[]): number[] => {
    const sums = Array.from({ length: steps }, () => 0);
    for (const name of rows) {
      const series = effectiveValue(recordOf(doc, table, name), field);
      for (let step = 0; step < steps; step++) {
        const value = isList(series) ? series[step] : series;
        sums[step] += typeof value === "number" ? value : NaN;
      }
    }
    return sums;
  };
  if (names.length <= MOST_LINES) {
    return names.map((name) => ({
      name,
      colour: rowColour(doc, table, name),
      values: sumOf([name]),
    }));
  }
  const adds = unitOf(field).startsWith("MW");
  const values = sumOf(names).map((sum) => (adds ? sum : sum / names.length));
  return [
    {
      name: `${adds ? "Total" : "Mean"} of ${formatCount(names.length, "row")}`,
      colour: rowColour(doc, table, names[0]),
      values,
    },
  ];
}

export function SeriesChart({ table, field, names, height }: SeriesChartProps): ReactNode {
  const doc = useDoc();
  const horizon = horizonOf(doc) ?? { steps: 1, stepMinutes: 60 };
  const { steps } = horizon;
  const [preview, setPreview] = useState<Move>();
  const theme = useChartTheme();
  const lines = useMemo(
    () => withDistinctColours(linesOf(doc, { table, field, names }, steps), theme),
    [doc, table, field, names, steps, theme],
  );
  const bounded = (y: number): number => Math.min(field.max ?? y, Math.max(field.min ?? y, y));
  const traces = lines.map(({ colour, values }, i) => ({
    colour,
    points: values.map((y, t): XY => [
      t,
      i === 0 && t === preview?.index && preview.y !== undefined ? bounded(preview.y) : y,
    ]),
  }));
  const [name] = names;
  const handles: Handles = {
    ...traces[0],
    lockX: true,
    describe: (step) =>
      `${clockTime(step, horizon)}: ${shortNumber(traces[0].points[step][1])} ${unitOf(field)}`,
    onPreview: setPreview,
    onDrop: ({ index: step, y = 0 }) =>
      edit(
        `Drag ${field.key}${name && ` of ${name}`} ${during([step], horizon)}`,
        writeCells(doc, table, [{ name, field, step, value: bounded(y) }]),
      ),
  };
  const title = lines.length === 1 && name ? `${field.key}: ${lines[0].name}` : field.key;
  return (
    <ChartFrame
      title={title}
      help={<FieldHelp table={table} field={field} />}
      legend={
        lines.length > 1
          ? lines.map((line) => ({ label: line.name, colour: line.colour, mark: "line" }))
          : []
      }
      table={() => ({ ...stepsDown(horizon, lines), isExact: () => names.length <= MOST_LINES })}
    >
      <DragPlot
        label={`Chart of ${title}`}
        height={lines.length > 1 ? height - 24 : height}
        traces={traces}
        handles={names.length <= MOST_LINES && steps <= MOST_HANDLES ? handles : undefined}
        ticks={(pixels) =>
          timeTicks(horizon, pixels).map((x) => ({ x, label: tickLabel(x, horizon) }))
        }
      />
    </ChartFrame>
  );
}
