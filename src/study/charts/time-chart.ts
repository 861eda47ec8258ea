// Values by step against clock time. The page draws these with Recharts, and a report as plain SVG.
import type { Horizon, Window } from "../../instance/time.ts";
import type { NamedValues } from "../../schedule/analysis/data-table.ts";
import type { ChartTheme } from "./colours.ts";
import { stepsToDraw } from "./extreme-steps.ts";
import type { LegendItem } from "./legend.ts";
import { paintSvg } from "./painter.ts";
import type { Picture } from "./picture.ts";
import { paintTick, paintValueAxis, plotArea } from "./plot.ts";
import { timeTicks, tickLabel } from "./time-axis.ts";

export interface TimeSeries extends NamedValues {
  readonly colour: string;
  /** Areas are stacked: `area` upwards, and `below`, whose values are negative, downwards. */
  readonly mark: "area" | "below" | "line" | "dashed";
}

export interface TimeFigure {
  readonly title: string;
  /** Such as "MW". */
  readonly unit: string;
  readonly series: readonly TimeSeries[];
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

export const timeLegend = (series: readonly TimeSeries[]): LegendItem[] =>
  series.map(({ name, colour, mark }) => ({
    label: name,
    colour,
    mark: mark === "below" ? "area" : mark,
  }));

export function timePicture(
  { series, unit }: TimeFigure,
  horizon: Horizon,
  { width, height }: Pick<Picture, "width" | "height">,
  theme: ChartTheme,
): Picture {
  const area = plotArea(width, height);
  const points = toPoints(series, { from: 0, to: horizon.steps });
  const x = (step: number): number => area.x + (area.width * step) / horizon.steps;
  // Each value holds until halfway to the next point.
  const edges = [
    0,
    ...points.slice(2, -1).map((point, i) => (points[i + 1].x + point.x) / 2),
    horizon.steps,
  ];
  const pixels = edges.map((edge) => x(edge).toFixed(1));
  const svg = paintSvg((painter) => {
    const y = paintValueAxis(painter, area, unit, extent(series, points), theme);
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
    for (const step of timeTicks(horizon, area.width / horizon.steps))
      paintTick(painter, area, x(step), tickLabel(step, horizon), theme);
    const stacks = { area: edges.slice(1).fill(0), below: edges.slice(1).fill(0) };
    series.forEach(({ colour, mark }, s) => {
      const values = points.slice(1, -1).map((point) => point[s] || 0);
      if (mark === "line" || mark === "dashed") {
        const style = mark === "line" ? { width: 1.8 } : { width: 1.2, dash: 4 };
        return painter.path(`M${stairs(values)}`, { stroke: colour, ...style });
      }
      const floor = stairs(stacks[mark], true);
      stacks[mark] = stacks[mark].map((level, i) => level + values[i]);
      const outline = `M${stairs(stacks[mark])}`;
      painter.path(`${outline}L${floor}z`, {
        fill: colour,
        opacity: isTallStack(series) ? 0.9 : 0.4,
      });
      if (!isTallStack(series)) painter.path(outline, { stroke: colour, width: 1.5 });
    });
  });
  return { width, height, svg };
}
