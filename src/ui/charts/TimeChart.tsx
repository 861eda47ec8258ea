import { Fragment, memo, useMemo, useRef, type KeyboardEvent, type ReactNode } from "react";
import {
  Area,
  ComposedChart,
  Line,
  ReferenceArea,
  ReferenceLine,
  Tooltip,
  XAxis,
  YAxis,
} from "recharts";
import { stepTitle, type Horizon, type Window } from "../../instance/time.ts";
import { wholeOf } from "../../schedule/analysis/periods.ts";
import { setStep, useView } from "../../state/screen/view.ts";
import { useWindow, windowOnScreen, zoomTo } from "../../state/screen/zoom.ts";
import { ChartFrame, type ChartFrameProps } from "./ChartFrame.tsx";
import { axisLabel, AXIS_STYLE } from "./axis-style.ts";
import { GridLines } from "./GridLines.tsx";
import { PeriodShade } from "./PeriodShade.tsx";
import { Readout, readingText, type Reading } from "./Readout.tsx";
import { usePeriodDrag } from "./use-period-drag.ts";
import { useSize } from "./use-size.ts";
import { useInTurn } from "./use-turn.ts";
import { useZoomWheel, ZOOM_HINT, zoomByKey } from "./zoom-input.ts";
import { ZoomButtons } from "./ZoomBar.tsx";
import { Y_AXIS_WIDTH } from "../../study/charts/plot.ts";
import { spanOf } from "../../study/charts/zoom.ts";
import {
  BAND_OPACITY,
  placePoints,
  timePicture,
  timeTable,
  type Point,
  isTallStack,
  timeLegend,
  type TimeSeries,
} from "../../study/charts/time-chart.ts";
import { tickLabel, timeTicks } from "../../study/charts/time-axis.ts";
import { formatNumber } from "../../study/wording/format.ts";
import { withDistinctColours } from "../../study/charts/distinct-colours.ts";
import { usualHeight } from "../../study/charts/picture.ts";
import { PenaltyMarks } from "./PenaltyMarks.tsx";
import { useChartTheme } from "./use-chart-theme.ts";

interface TimeChartProps extends Pick<ChartFrameProps, "title" | "controls" | "footer" | "testId"> {
  readonly horizon: Horizon;
  /** Such as "MW". */
  readonly unit: string;
  /** The caller memoises this, since a new value redraws the chart. */
  readonly series: readonly TimeSeries[];
  /** Whether the room between the first two series is shaded. */
  readonly band?: boolean;
  readonly height?: number;
  /** Pixels left and right of the steps, to line up with another chart. */
  readonly gutter?: number;
  readonly rightGutter?: number;
  /** A period to shade. */
  readonly period?: Window;
  /** Set for a chart that shows its whole horizon, whatever the zoom. */
  readonly unzoomed?: boolean;
  /** What dragging across the chart does, in place of zooming. */
  readonly onPeriod?: (period: Window) => void;
}

const HEIGHT = 220;
/** Over a longer horizon, a chart is set up in one turn and given its points in another. */
const MOST_STEPS_AT_ONCE = 1000;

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

interface Drawn extends Pick<TimeChartProps, "horizon" | "unit" | "series" | "band"> {
  readonly window: Window;
}

function readStep({ horizon, unit, series }: Omit<Drawn, "window">, at: number): Reading {
  const step = Math.min(at, horizon.steps - 1);
  return {
    title: stepTitle(step, horizon),
    lines: series
      .toReversed()
      .map(({ name, values, colour, penalised }) => [
        penalised?.[step] ? `${name}, set by a penalty` : name,
        `${formatNumber(values[step])} ${unit}`,
        colour,
      ]),
  };
}

interface PlotProps {
  readonly drawn: Drawn;
  readonly width: number;
  readonly height: number;
  readonly gutter: number;
  readonly rightGutter: number;
  /** Recharts goes through the points several times while it sets a chart up, so they can wait. */
  readonly hasPoints: boolean;
}

const STAIRS = { type: "step", activeDot: false, isAnimationActive: false } as const;

const bandOf = (point: Point): number[] => [point[0], point[1]];

function UnmemoisedPlot(props: PlotProps): ReactNode {
  const { drawn, width, height, gutter, rightGutter, hasPoints } = props;
  const { horizon, unit, series, band, window } = drawn;
  const { from, to } = window;
  const { points, axis } = useMemo(
    () => placePoints(drawn, drawn.window, height - 30),
    [drawn, height],
  );
  const isStack = isTallStack(series);
  const stepAt = (x: unknown): number => Math.max(from, Math.min(to - 1, Math.floor(Number(x))));
  return (
    <ComposedChart
      // Recharts keeps the index under the pointer, which is another step in another window.
      key={from}
      width={width}
      height={height}
      data={hasPoints ? points : undefined}
      margin={{
        top: axis.note ? 16 : 6,
        right: rightGutter,
        bottom: 0,
        left: gutter - Y_AXIS_WIDTH,
      }}
      accessibilityLayer={false}
      onClick={({ activeLabel }) => activeLabel !== undefined && setStep(stepAt(activeLabel))}
    >
      <GridLines syncWithTicks />
      <XAxis
        {...AXIS_STYLE}
        dataKey="x"
        type="number"
        height={24}
        domain={[from, to]}
        interval={0}
        ticks={timeTicks(horizon, (width - gutter) / spanOf(window), from, to)}
        tickFormatter={(step: number) => tickLabel(step, horizon)}
      />
      <YAxis
        {...AXIS_STYLE}
        width={Y_AXIS_WIDTH}
        axisLine={false}
        tickLine={false}
        domain={axis.domain}
        ticks={axis.ticks}
        allowDataOverflow
        interval={0}
        tickFormatter={axis.label}
        label={axisLabel(unit)}
      />
      {axis.compressed.map(([edge, end]) => (
        <Fragment key={edge}>
          <ReferenceArea y1={edge} y2={end} fill="var(--surface)" fillOpacity={1} zIndex={-200} />
          <ReferenceLine y={edge} stroke="var(--border-strong)" strokeDasharray="3" zIndex={-50} />
        </Fragment>
      ))}
      {axis.note && (
        <text {...AXIS_STYLE.tick} x={width - rightGutter} y={10} textAnchor="end">
          {axis.note}
        </text>
      )}
      {band && (
        <Area
          {...STAIRS}
          dataKey={bandOf}
          fill="var(--text-muted)"
          fillOpacity={BAND_OPACITY}
          stroke="none"
        />
      )}
      {series.map(({ colour, mark }, s) => {
        const shared = { ...STAIRS, dataKey: String(s) };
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
      <PenaltyMarks {...{ series, points }} />
      <Cursor steps={horizon.steps} />
      <Tooltip
        isAnimationActive={false}
        cursor={{ stroke: "var(--text-muted)" }}
        wrapperStyle={{ zIndex: 2 }}
        content={({ active, label }) =>
          active && label !== undefined && <Readout {...readStep(drawn, stepAt(label))} />
        }
      />
    </ComposedChart>
  );
}

/** Dragging, and a zoom that waits for its turn, do not redraw it. */
const Plot = memo(UnmemoisedPlot);

function TimePlot(props: TimeChartProps): ReactNode {
  const { title, horizon, unit, series, band, period, onPeriod, unzoomed } = props;
  const { height = HEIGHT, gutter = Y_AXIS_WIDTH, rightGutter = 8 } = props;
  const box = useRef<HTMLDivElement>(null);
  const { width } = useSize(box);
  const zoom = useWindow(horizon);
  const { from, to } = unzoomed ? wholeOf(horizon) : zoom;
  const wanted = useMemo(
    () => ({ horizon, unit, series, band, window: { from, to } }),
    [horizon, unit, series, band, from, to],
  );
  const drawn = useInTurn(wanted);
  const isLong = horizon.steps > MOST_STEPS_AT_ONCE;
  const hasPoints = useInTurn(drawn && isLong ? true : undefined) ?? !isLong;
  const { window } = wanted;
  const plot = { left: gutter, width: width - gutter - rightGutter };
  const { dragged, handlers } = usePeriodDrag(horizon, window, plot, {
    onPeriod: onPeriod ?? ((chosen) => zoomTo(chosen, horizon)),
  });
  useZoomWheel(box, unzoomed ? undefined : horizon, plot);
  const shaded = dragged ?? period;
  const onKeyDown = (event: KeyboardEvent): void => {
    if (!unzoomed && zoomByKey(event, horizon)) return;
    const { step } = useView.getState();
    const next = { ArrowLeft: step - 1, ArrowRight: step + 1, Home: 0, End: Infinity }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    setStep(Math.max(0, Math.min(horizon.steps - 1, next)));
  };
  return (
    <div
      ref={box}
      className={dragged ? "time-plot dragged" : "time-plot"}
      style={{ height }}
      role="application"
      aria-label={`${title}. Arrow keys move the time cursor${unzoomed ? "" : `, ${ZOOM_HINT}`}.`}
      aria-busy={drawn !== wanted || !hasPoints}
      tabIndex={0}
      onKeyDown={onKeyDown}
      {...handlers}
    >
      {drawn && <Plot {...{ drawn, width, height, gutter, rightGutter, hasPoints }} />}
      {shaded && <PeriodShade period={shaded} {...{ window, plot }} namedIn={dragged && horizon} />}
      <span className="visually-hidden spoken" aria-live="polite">
        <SpokenCursor read={(step) => readStep(wanted, step)} />
      </span>
    </div>
  );
}

/** Values by step against clock time. A click moves the time cursor, and a drag sets the zoom. */
export function TimeChart(props: TimeChartProps): ReactNode {
  const { title, controls, footer, testId, horizon, unit, band, height = HEIGHT } = props;
  const theme = useChartTheme();
  const series = useMemo(() => withDistinctColours(props.series, theme), [props.series, theme]);
  return (
    <ChartFrame
      {...{ title, footer, testId }}
      controls={
        <>
          {controls}
          {!props.unzoomed && <ZoomButtons horizon={horizon} />}
        </>
      }
      legend={timeLegend(series, theme)}
      table={() => timeTable({ unit, series }, horizon)}
      picture={(size) =>
        timePicture(
          { title, unit, series, band },
          horizon,
          { ...size, height: size.height ?? usualHeight(Math.max(height, HEIGHT), size.width) },
          theme,
          props.unzoomed ? undefined : windowOnScreen(horizon),
        )
      }
    >
      <TimePlot {...props} series={series} />
    </ChartFrame>
  );
}
