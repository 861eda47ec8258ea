import { useRef, type ReactNode } from "react";
import { Bar, CartesianGrid, ComposedChart, ErrorBar, Line, Tooltip, XAxis, YAxis } from "recharts";
import { listTable } from "../../../schedule/analysis/data-table.ts";
import type { Run } from "../../../state/runs/runs.ts";
import { AXIS_STYLE, axisLabel } from "../../charts/axis-style.ts";
import { ChartFrame } from "../../charts/ChartFrame.tsx";
import { seriesColour } from "../../../study/charts/colours.ts";
import { fitText } from "../../../study/charts/painter.ts";
import { Readout } from "../../charts/Readout.tsx";
import { useSize } from "../../charts/use-size.ts";
import { statusOf } from "../../../study/wording/run-wording.ts";
import { formatMoney } from "../../../study/wording/format.ts";
import { differenceOf } from "../../../study/wording/comparison-wording.ts";
import { axisNumber } from "../../../study/charts/value-axis.ts";

const HEIGHT = 260;
const COLOUR = seriesColour(0);

interface Point {
  readonly label: string;
  readonly x: number | string;
  /** `null` without a schedule, which leaves a hole in the line. */
  readonly y: number | null;
  /** How far below and above `y` the exact value can lie. */
  readonly doubt: readonly [number, number];
}

const finite = (value: number): number => (Number.isFinite(value) ? value : 0);

function costPoints(runs: readonly Run[]): Point[] {
  return runs.flatMap(({ variant, result: { objective, bound } }): Point[] => {
    if (!variant?.amount) return [];
    const below = objective === null || bound === null ? 0 : Math.max(0, objective - bound);
    return [{ label: variant.label, x: variant.amount.value, y: objective, doubt: [below, 0] }];
  });
}

function outagePoints(runs: readonly Run[], base: Run | undefined): Point[] {
  return runs.flatMap((run): Point[] => {
    const difference = base && run !== base && differenceOf(base, run);
    if (!difference || !run.variant) return [];
    const { change, least, most } = difference;
    const { label } = run.variant;
    return [{ label, x: label, y: change, doubt: [finite(change - least), finite(most - change)] }];
  });
}

function SweepPlot({
  points,
  axis,
}: {
  readonly points: Point[];
  readonly axis: string | undefined;
}): ReactNode {
  const box = useRef<HTMLDivElement>(null);
  const { width } = useSize(box);
  const whiskers = (
    <ErrorBar dataKey="doubt" width={3} stroke="var(--text)" isAnimationActive={false} />
  );
  const room = (width - 90) / points.length;
  return (
    <div ref={box} style={{ height: HEIGHT }}>
      <ComposedChart
        width={width}
        height={HEIGHT}
        data={points}
        margin={{ top: 8, right: 20, bottom: 0, left: 0 }}
        accessibilityLayer={false}
      >
        <CartesianGrid stroke="var(--border)" vertical={false} />
        {axis ? (
          <XAxis
            {...AXIS_STYLE}
            dataKey="x"
            type="number"
            domain={["dataMin", "dataMax"]}
            ticks={points.map(({ x }) => x)}
            height={40}
            tickFormatter={axisNumber}
            label={axisLabel(axis, "x")}
          />
        ) : (
          <XAxis
            {...AXIS_STYLE}
            dataKey="x"
            height={room < 90 ? 84 : 24}
            {...(room < 90 && { angle: -60, textAnchor: "end" })}
            interval={Math.floor(13 / room) || 0}
            tickFormatter={(label: string) => fitText(label, 92)}
          />
        )}
        <YAxis
          {...AXIS_STYLE}
          width={70}
          niceTicks="snap125"
          domain={axis ? ["auto", "auto"] : undefined}
          axisLine={false}
          tickLine={false}
          tickFormatter={axisNumber}
          label={axisLabel(axis ? "Cost ($)" : "Added cost ($)")}
        />
        {axis ? (
          <Line
            dataKey="y"
            stroke={COLOUR}
            strokeWidth={2}
            dot={{ r: 3, fill: COLOUR }}
            isAnimationActive={false}
          >
            {whiskers}
          </Line>
        ) : (
          <Bar dataKey="y" fill={COLOUR} maxBarSize={44} isAnimationActive={false}>
            {whiskers}
          </Bar>
        )}
        <Tooltip
          isAnimationActive={false}
          cursor={{ stroke: "var(--text-muted)" }}
          content={({ label }) => {
            const point = points.find(({ x }) => x === label);
            return (
              point && (
                <Readout
                  title={point.label}
                  lines={[[axis ? "Cost" : "Added cost", formatMoney(point.y ?? NaN)]]}
                />
              )
            );
          }}
        />
      </ComposedChart>
    </div>
  );
}

/** `runs` are those of one sweep, in the order to draw them. */
export function SweepChart({
  runs,
  base,
}: {
  readonly runs: readonly Run[];
  readonly base: Run | undefined;
}): ReactNode {
  const axis = runs.find(({ variant }) => variant?.amount)?.variant?.amount?.axis;
  const points = axis ? costPoints(runs) : outagePoints(runs, base);
  const table = listTable(
    ["Point", axis ?? "Run", "Status", "Cost ($)", "Bound ($)"],
    runs,
    (run) => [
      run.variant?.label ?? "",
      axis ? (run.variant?.amount?.value ?? "") : run.number,
      statusOf(run).text,
      run.result.objective ?? "",
      run.result.bound ?? "",
    ],
  );
  if (points.length === 0) return null;
  return (
    <ChartFrame
      title={runs[0].variant?.sweep ?? ""}
      testId="sweep"
      table={() => table}
      legend={[
        { label: axis ? "Cost" : "Added cost", colour: COLOUR, mark: axis ? "line" : "area" },
        {
          label: "Whiskers: where the exact value can lie, given the gaps",
          colour: "#808a97",
          mark: "line",
        },
      ]}
    >
      <SweepPlot points={points} axis={axis} />
    </ChartFrame>
  );
}
