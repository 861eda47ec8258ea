import { useMemo, useRef, type KeyboardEvent, type ReactNode } from "react";
import {
  Area,
  CartesianGrid,
  ComposedChart,
  Line,
  ReferenceLine,
  Tooltip,
  XAxis,
  YAxis,
} from "recharts";
import { stepTitle, timeSpan, type Horizon, type Window } from "../../instance/time.ts";
import { stepsDown } from "../../schedule/analysis/data-table.ts";
import { setStep, useView } from "../../state/screen/view.ts";
import { ChartFrame, type ChartFrameProps } from "./ChartFrame.tsx";
import { axisLabel, AXIS_STYLE } from "./axis-style.ts";
import { Readout, readingText, type Reading } from "./Readout.tsx";
import { usePeriodDrag } from "./use-period-drag.ts";
import { useSize } from "./use-size.ts";
import { useTurn } from "./use-turn.ts";
import {
  Y_AXIS_WIDTH,
  toPoints,
  extent,
  isTallStack,
  timeLegend,
  type TimeSeries,
} from "../../study/charts/time-chart.ts";
import { axisNumber, valueScale } from "../../study/charts/value-axis.ts";
import { tickLabel, timeTicks } from "../../study/charts/time-axis.ts";
import { formatNumber } from "../../study/wording/format.ts";

interface TimeChartProps extends Pick<ChartFrameProps, "title" | "controls" | "footer" | "testId"> {
  readonly horizon: Horizon;
  /** Such as "MW". */
  readonly unit: string;
  /** The caller memoises this, since a new value redraws the chart. */
  readonly series: readonly TimeSeries[];
  readonly height?: number;
  /** Pixels left of the first step, to line up with another chart. */
  readonly gutter?: number;
  /** A period to shade. */
  readonly period?: Window;
  /** Lets the user choose a period by dragging. */
  readonly onPeriod?: (period: Window) => void;
}

const RIGHT_MARGIN = 8;

function Cursor({ steps }: { readonly steps: number }): ReactNode {
  const step = useView((view) => Math.min(view.step, steps - 1));
  return (
    <ReferenceLine
      className="chart-cursor"
      x={step + 0.5}
      stroke="var(--accent)"
      strokeDasharray="2 3"
    />
  );
}

function SpokenCursor({ read }: { readonly read: (step: number) => Reading }): ReactNode {
  return readingText(read(useView((view) => view.step)));
}

function TimePlot({
  title,
  horizon,
  unit,
  series,
  height = 220,
  gutter = Y_AXIS_WIDTH,
  period,
  onPeriod,
}: TimeChartProps): ReactNode {
  const { steps } = horizon;
  const box = useRef<HTMLDivElement>(null);
  const { width } = useSize(box);
  const isDue = useTurn();
  const plot = { left: gutter, width: width - gutter - RIGHT_MARGIN };
  const { dragged, handlers } = usePeriodDrag(horizon, plot, onPeriod);
  const shaded = dragged ?? period;
  const points = useMemo(() => toPoints(series, steps), [series, steps]);
  const scale = useMemo(
    () => valueScale(...extent(series, points), height - 30),
    [series, points, height],
  );
  const isStack = isTallStack(series);
  const stepAt = (x: unknown): number => Math.max(0, Math.min(steps - 1, Math.floor(Number(x))));
  const read = (x: unknown): Reading => ({
    title: stepTitle(stepAt(x), horizon),
    lines: series
      .toReversed()
      .map(({ name, values, colour }) => [
        name,
        `${formatNumber(values[stepAt(x)])} ${unit}`,
        colour,
      ]),
  });
  const onKeyDown = (event: KeyboardEvent): void => {
    const { step } = useView.getState();
    const to = { ArrowLeft: step - 1, ArrowRight: step + 1, Home: 0, End: steps }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    setStep(stepAt(to));
  };
  return (
    <div
      ref={box}
      className="time-plot"
      style={{ height }}
      role="application"
      aria-label={`${title}. Arrow keys move the time cursor.`}
      tabIndex={0}
      onKeyDown={onKeyDown}
      {...handlers}
    >
      {isDue && (
        <ComposedChart
          width={width}
          height={height}
          data={points}
          margin={{ top: 6, right: RIGHT_MARGIN, bottom: 0, left: gutter - Y_AXIS_WIDTH }}
          accessibilityLayer={false}
          onClick={({ activeLabel }) => activeLabel !== undefined && setStep(stepAt(activeLabel))}
        >
          <CartesianGrid stroke="var(--border)" vertical={false} syncWithTicks />
          <XAxis
            {...AXIS_STYLE}
            dataKey="x"
            type="number"
            height={24}
            domain={[0, steps]}
            interval={0}
            ticks={timeTicks(horizon, (width - gutter) / steps)}
            tickFormatter={(step: number) => tickLabel(step, horizon)}
          />
          <YAxis
            {...AXIS_STYLE}
            width={Y_AXIS_WIDTH}
            axisLine={false}
            tickLine={false}
            {...scale}
            allowDataOverflow
            interval={0}
            tickFormatter={axisNumber}
            label={axisLabel(unit)}
          />
          {series.map(({ colour, mark }, s) => {
            const shared = {
              dataKey: String(s),
              type: "step",
              activeDot: false,
              isAnimationActive: false,
            } as const;
            return mark === "area" || mark === "below" ? (
              <Area
                key={s}
                {...shared}
                stackId={mark}
                fill={colour}
                fillOpacity={isStack ? 0.9 : 0.4}
                stroke={isStack ? "none" : colour}
                strokeWidth={1.5}
              />
            ) : (
              <Line
                key={s}
                {...shared}
                dot={false}
                stroke={colour}
                strokeWidth={mark === "line" ? 1.8 : 1.2}
                strokeDasharray={mark === "dashed" ? "4 3" : undefined}
              />
            );
          })}
          <Cursor steps={steps} />
          <Tooltip
            isAnimationActive={false}
            cursor={{ stroke: "var(--text-muted)" }}
            wrapperStyle={{ zIndex: 2 }}
            content={({ active, label }) =>
              active && !dragged && label !== undefined && <Readout {...read(label)} />
            }
          />
        </ComposedChart>
      )}
      {shaded && (
        <div
          className="chart-period small"
          style={{
            left: plot.left + (plot.width * shaded.from) / steps,
            width: (plot.width * (shaded.to - shaded.from)) / steps,
          }}
        >
          {dragged && <span>{timeSpan(dragged.from, dragged.to - 1, horizon)}</span>}
        </div>
      )}
      <span className="visually-hidden spoken" aria-live="polite">
        <SpokenCursor read={read} />
      </span>
    </div>
  );
}

/** Values by step against clock time. A click moves the time cursor that all views share. */
export function TimeChart(props: TimeChartProps): ReactNode {
  const { title, controls, footer, testId, horizon, unit, series } = props;
  const columns = series.map(({ name, values }) => ({ name: `${name} (${unit})`, values }));
  return (
    <ChartFrame
      {...{ title, controls, footer, testId }}
      legend={timeLegend(series)}
      table={() => stepsDown(horizon, columns)}
    >
      <TimePlot {...props} />
    </ChartFrame>
  );
}
