// Values by step against clock time. The page draws these with Recharts, and a report as plain SVG.
import type { Horizon, Window } from "../../instance/time.ts";
import { stepsDown, type DataTable, type NamedValues } from "../../schedule/analysis/data-table.ts";
import type { ChartTheme } from "./colours.ts";
import { stepsToDraw } from "./extreme-steps.ts";
import type { LegendItem } from "./legend.ts";
import { paintSvg, textWidth } from "./painter.ts";
import type { Picture } from "./picture.ts";
import { paintTick, paintValueAxis, plotArea } from "./plot.ts";
import { timeTicks, tickLabel } from "./time-axis.ts";
import { wholeOf } from "../../schedule/analysis/periods.ts";
import { colourRange } from "../../schedule/analysis/prices.ts";
import { penaltyLegend } from "./penalty-marks.ts";
import { marker } from "./shapes.ts";
import { valueAxis, type ValueAxis } from "./value-axis.ts";
import { SAME_PRICE } from "../../schedule/analysis/price-gap.ts";

export interface TimeSeries extends NamedValues {
  readonly colour: string;
  /** Areas are stacked: `area` upwards, and `below`, whose values are negative, downwards. */
  readonly mark: "area" | "below" | "line" | "dashed";
  /** For a price: 1 in each step in which a penalty sets it. */
  readonly penalised?: Uint8Array;
}

export interface TimeFigure {
  readonly title: string;
  /** Such as "MW". */
  readonly unit: string;
  readonly series: readonly TimeSeries[];
  /** Whether the room between the first two series is shaded. */
  readonly band?: boolean;
}

export type Point = Record<number | "x", number>;

/** A point in the middle of each step that is drawn, and one at each end of the window. */
export function toPoints(series: readonly TimeSeries[], window: Window): Point[] {
  const points = stepsToDraw(series, window).map((t) => {
    const point: Point = { x: t + 0.5 };
    series.forEach(({ values }, s) => (point[s] = values[t]));
    return point;
  });
  return [
    { ...points[0], x: window.from },
    ...points,
    { ...points[points.length - 1], x: window.to },
  ];
}

/** The lowest and highest that any line or stack reaches. */
export function extent(series: readonly TimeSeries[], points: readonly Point[]): [number, number] {
  let [least, most] = [0, 0];
  for (const point of points) {
    const stacks = { area: 0, below: 0 };
    series.forEach(({ mark }, s) => {
      const value = mark === "area" || mark === "below" ? (stacks[mark] += point[s]) : point[s];
      if (Number.isFinite(value)) [least, most] = [Math.min(least, value), Math.max(most, value)];
    });
  }
  return [least, most];
}

/** Three or more layers are told apart by solid fills, and fewer by their outlines. */
export const isTallStack = (series: readonly TimeSeries[]): boolean =>
  series.filter(({ mark }) => mark === "area").length > 2;

/** The points of a figure as places on its axis of values, which is `pixels` long. */
export function placePoints(
  { series, unit }: Omit<TimeFigure, "title">,
  window: Window,
  pixels: number,
): { readonly points: Point[]; readonly axis: ValueAxis } {
  const points = toPoints(series, window);
  const range = extent(series, points);
  if (unit !== "$/MWh") return { points, axis: valueAxis(...range, pixels) };
  // A reserve has no price in most steps, so its usual prices are those of the others.
  const usual = series.map((_, s) =>
    colourRange([
      Float64Array.from(points, (point) => point[s]).filter(
        (price) => Math.abs(price) > SAME_PRICE,
      ),
    ]),
  );
  const axis = valueAxis(...range, pixels, {
    low: Math.min(...usual.map(({ low }) => low)),
    high: Math.max(...usual.map(({ high }) => high)),
  });
  for (const point of points) series.forEach((_, s) => (point[s] = axis.place(point[s])));
  return { points, axis };
}

/** Path data for the marks on the prices that a penalty sets. */
export function penaltyMarks(
  series: readonly TimeSeries[],
  points: readonly Point[],
  x: (step: number) => number,
  y: (place: number) => number,
): string {
  const marks = series.flatMap(({ penalised }, s) =>
    (penalised ? points.slice(1, -1) : [])
      .filter((point) => penalised?.[Math.floor(point.x)])
      .map((point) => marker("diamond", Math.round(x(point.x)), Math.round(y(point[s])), 5)),
  );
  return [...new Set(marks)].join("");
}

export function timeLegend(series: readonly TimeSeries[], theme: ChartTheme): LegendItem[] {
  const items = series.map(({ name, colour, mark }): LegendItem => ({
    label: name,
    colour,
    mark: mark === "below" ? "area" : mark,
  }));
  const hasPenalty = series.some(({ penalised }) => penalised?.includes(1));
  return hasPenalty ? [...items, penaltyLegend(theme)] : items;
}

/** A column for each series, and after a price that a penalty sets at times, one that says when. */
export function timeTable(
  { series, unit }: Omit<TimeFigure, "title">,
  horizon: Horizon,
): DataTable {
  const columns = series.flatMap((one): NamedValues[] => [
    { ...one, name: `${one.name} (${unit})` },
    ...(one.penalised?.includes(1)
      ? [{ name: `${one.name} (1: set by a penalty)`, values: one.penalised }]
      : []),
  ]);
  return stepsDown(horizon, columns);
}

export const BAND_OPACITY = 0.25;

export function timePicture(
  figure: TimeFigure,
  horizon: Horizon,
  { width, height }: Pick<Picture, "width" | "height">,
  theme: ChartTheme,
  window = wholeOf(horizon),
): Picture {
  const { series, unit, band } = figure;
  const { from, to } = window;
  const { points, axis } = placePoints(figure, window, plotArea(width, height).height);
  const labels = [unit, ...axis.ticks.map(axis.label)];
  const area = plotArea(width, height, Math.max(...labels.map((text) => textWidth(text))) + 9);
  const x = (step: number): number => area.x + (area.width * (step - from)) / (to - from);
  // Each value holds until halfway to the next point.
  const edges = [
    from,
    ...points.slice(2, -1).map((point, i) => (points[i + 1].x + point.x) / 2),
    to,
  ];
  const pixels = edges.map((edge) => x(edge).toFixed(1));
  // Thick lines would run together where the steps are narrower than they are.
  const weight = area.width / (to - from) < 2 ? 0.55 : 1;
  const svg = paintSvg((painter) => {
    const y = paintValueAxis(painter, area, unit, axis, theme);
    /** From the left, or else back from the right. A level that goes on is written once. */
    const stairs = (levels: readonly number[], backwards = false): string => {
      const heights = levels.map((level) => y(level).toFixed(1));
      const ends = backwards ? pixels.toReversed() : pixels;
      if (backwards) heights.reverse();
      const treads = heights.map((level, i) =>
        level === heights[i + 1] ? "" : `V${level}H${ends[i + 1]}`,
      );
      return `${ends[0]} ${heights[0]}${treads.join("")}`;
    };
    for (const step of timeTicks(horizon, area.width / (to - from), from, to))
      paintTick(painter, area, x(step), tickLabel(step, horizon), theme);
    const valuesOf = (s: number): number[] => points.slice(1, -1).map((point) => point[s] || 0);
    if (band) {
      const outline = `M${stairs(valuesOf(1))}L${stairs(valuesOf(0), true)}z`;
      painter.path(outline, { fill: theme.muted, opacity: BAND_OPACITY });
    }
    const stacks = { area: edges.slice(1).fill(0), below: edges.slice(1).fill(0) };
    series.forEach(({ colour, mark }, s) => {
      const values = valuesOf(s);
      if (mark === "line" || mark === "dashed") {
        const style = mark === "line" ? { width: 1.8 * weight } : { width: 1.2 * weight, dash: 4 };
        return painter.path(`M${stairs(values)}`, { stroke: colour, ...style });
      }
      const floor = stairs(stacks[mark], true);
      stacks[mark] = stacks[mark].map((level, i) => level + values[i]);
      const outline = `M${stairs(stacks[mark])}`;
      painter.path(`${outline}L${floor}z`, {
        fill: colour,
        opacity: isTallStack(series) ? 0.9 : 0.4,
      });
      if (!isTallStack(series)) painter.path(outline, { stroke: colour, width: 1.5 * weight });
    });
    const marks = penaltyMarks(series, points, x, y);
    if (marks) painter.path(marks, { fill: theme.error, stroke: theme.background });
  });
  return { width, height, svg };
}
