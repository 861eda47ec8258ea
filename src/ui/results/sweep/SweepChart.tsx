import { useRef, useState, type ReactNode } from "react";
import { Bar, ComposedChart, ErrorBar, Line, Tooltip, XAxis, YAxis } from "recharts";
import { listTable } from "../../../schedule/analysis/data-table.ts";
import { systemsOf, type Run } from "../../../state/runs/runs.ts";
import { AXIS_STYLE, axisLabel } from "../../charts/axis-style.ts";
import { GridLines } from "../../charts/GridLines.tsx";
import { ChartFrame } from "../../charts/ChartFrame.tsx";
import { seriesColour } from "../../../study/charts/colours.ts";
import { fitText } from "../../../study/charts/painter.ts";
import { Readout } from "../../charts/Readout.tsx";
import { useSize } from "../../charts/use-size.ts";
import { statusOf } from "../../../study/wording/run-wording.ts";
import { useGroupLabel } from "../../../state/screen/grouping.ts";
import { sweepChoices, sweepFigure, type SweepSeries } from "../../../study/charts/sweep-figure.ts";
import { GroupBy } from "../../widgets/GroupBy.tsx";
import { Select } from "../../widgets/Select.tsx";
import { formatMoney, formatNumber } from "../../../study/wording/format.ts";
import { differenceOf } from "../../../study/wording/comparison-wording.ts";
import { axisNumber } from "../../../study/charts/value-axis.ts";
import { usePlotHeight } from "../../charts/figure/plot-height.ts";

const HEIGHT = 260;
const COLOUR = seriesColour(0);

interface Point {
  readonly label: string;
  readonly x: number | string;
  /** By series. `null` without a schedule, which leaves a hole in the line. */
  readonly y: readonly (number | null)[];
  /** How far below and above `y` the exact value can lie. */
  readonly doubt?: readonly [number, number];
}

const hasDoubt = (points: readonly Point[]): boolean =>
  points.some(({ doubt }) => doubt?.some((dollars) => dollars >= 0.005));

const WHISKERS = {
  label: "Whiskers: where the exact value can lie, given the gaps",
  colour: "var(--text)",
  mark: "line",
} as const;

const finite = (value: number): number => (Number.isFinite(value) ? value : 0);

function costPoints(runs: readonly Run[]): Point[] {
  return runs.flatMap(({ variant, result: { objective, bound } }): Point[] => {
    if (!variant?.amount) return [];
    const below = objective === null || bound === null ? 0 : Math.max(0, objective - bound);
    return [{ label: variant.label, x: variant.amount.value, y: [objective], doubt: [below, 0] }];
  });
}

function outagePoints(runs: readonly Run[], base: Run | undefined): Point[] {
  return runs.flatMap((run): Point[] => {
    const difference = base && run !== base && differenceOf(base, run);
    if (!difference || !run.variant) return [];
    const { change, least, most } = difference;
    const { label } = run.variant;
    return [
      { label, x: label, y: [change], doubt: [finite(change - least), finite(most - change)] },
    ];
  });
}

interface SweepPlotProps {
  readonly points: Point[];
  readonly series: readonly SweepSeries[];
  readonly axis: string | undefined;
  /** The title of the axis of values. */
  readonly measure: string;
  readonly format: (value: number) => string;
}

function SweepPlot({ points, series, axis, measure, format }: SweepPlotProps): ReactNode {
  const box = useRef<HTMLDivElement>(null);
  const { width } = useSize(box);
  const height = usePlotHeight(HEIGHT);
  const whiskers = hasDoubt(points) && (
    <ErrorBar dataKey="doubt" width={3} stroke="var(--text)" isAnimationActive={false} />
  );
  const room = (width - 90) / points.length;
  return (
    <div ref={box} style={{ height }}>
      <ComposedChart
        width={width}
        height={height}
        data={points}
        stackOffset="sign"
        margin={{ top: 8, right: 20, bottom: 0, left: 0 }}
        accessibilityLayer={false}
      >
        <GridLines />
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
          label={axisLabel(measure)}
        />
        {series.map(({ label, colour }, s) =>
          axis ? (
            <Line
              key={label}
              dataKey={`y.${s}`}
              stroke={colour}
              strokeWidth={2}
              dot={{ r: 3, fill: colour }}
              isAnimationActive={false}
            >
              {whiskers}
            </Line>
          ) : (
            <Bar
              key={label}
              dataKey={`y.${s}`}
              stackId={series.length > 1 ? "all" : undefined}
              fill={colour}
              maxBarSize={44}
              isAnimationActive={false}
            >
              {whiskers}
            </Bar>
          ),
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
                  lines={series.map((one, s) => [one.label, format(point.y[s] ?? NaN)])}
                />
              )
            );
          }}
        />
      </ComposedChart>
    </div>
  );
}

interface SweepChartProps {
  /** Those of one sweep, in the order to draw them. */
  readonly runs: readonly Run[];
  readonly base: Run | undefined;
}

type Charted = SweepChartProps & {
  readonly axis: string | undefined;
  readonly controls: ReactNode;
};

function CostChart({ runs, base, axis, controls }: Charted): ReactNode {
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
  const cost = { label: axis ? "Cost" : "Added cost", colour: COLOUR };
  return (
    <ChartFrame
      title={runs[0].variant?.sweep ?? ""}
      testId="sweep"
      table={() => table}
      controls={controls}
      legend={[{ ...cost, mark: axis ? "line" : "area" }, ...(hasDoubt(points) ? [WHISKERS] : [])]}
    >
      <SweepPlot
        {...{ points, axis }}
        series={[cost]}
        measure={`${cost.label} ($)`}
        format={formatMoney}
      />
    </ChartFrame>
  );
}

function FigureChart({
  runs,
  base,
  axis,
  controls,
  choice,
  label,
}: Charted & { readonly choice: string; readonly label: string | undefined }): ReactNode {
  const shown = runs.filter((run) => (axis ? run.variant?.amount : run !== base));
  const { series, measure, unit, values } = sweepFigure(
    shown,
    choice,
    label,
    axis ? undefined : base,
  );
  const points = shown.map(({ variant }, i): Point => {
    const name = variant?.label ?? "";
    return { label: name, x: variant?.amount?.value ?? name, y: values[i] };
  });
  const header = [
    "Point",
    ...(axis ? [axis] : []),
    ...series.map((one) => `${one.label} (${unit})`),
  ];
  if (points.length === 0) return null;
  return (
    <ChartFrame
      title={`${runs[0].variant?.sweep}: ${choice}`}
      testId="sweep"
      table={() =>
        listTable(header, points, (point) => [
          point.label,
          ...(axis ? [point.x] : []),
          ...point.y.map((y) => y ?? ""),
        ])
      }
      controls={controls}
      legend={series.map((one) => ({ ...one, mark: axis ? "line" : "area" }))}
    >
      <SweepPlot
        {...{ points, series, axis, measure }}
        format={(value) => `${formatNumber(value)} ${unit}`}
      />
    </ChartFrame>
  );
}

export function SweepChart({ runs, base }: SweepChartProps): ReactNode {
  const axis = runs.find(({ variant }) => variant?.amount)?.variant?.amount?.axis;
  const sample = runs.findLast(({ result }) => result.solution) ?? runs[0];
  const [system] = systemsOf(sample);
  const label = useGroupLabel(system);
  const choices = sweepChoices(sample, label);
  const [wanted, setChoice] = useState<string>();
  const choice = choices.find(({ value }) => value === wanted) ?? choices.at(0);
  const controls = choice && (
    <>
      <Select
        aria-label="Charted figure"
        value={choice.value}
        options={choices}
        onChange={setChoice}
      />
      {choice.isByGroup && <GroupBy system={system} />}
    </>
  );
  const charted = { runs, base, axis, controls };
  return choice && choice !== choices[0] ? (
    <FigureChart {...charted} choice={choice.label} label={label} />
  ) : (
    <CostChart {...charted} />
  );
}
