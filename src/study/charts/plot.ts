// A chart of numbered items, such as days or ranks, that is painted alike in the page and the report.
import type { Window } from "../../instance/time.ts";
import type { DataTable } from "../../schedule/analysis/data-table.ts";
import type { ChartTheme } from "./colours.ts";
import type { Reading } from "./grid-drawing.ts";
import type { LegendItem } from "./legend.ts";
import { paintSvg, type Painter } from "./painter.ts";
import { usualHeight, type Picture, type PictureSize } from "./picture.ts";
import type { Box } from "./shapes.ts";
import type { ValueAxis } from "./value-axis.ts";

export const Y_AXIS_WIDTH = 60;

export interface PlotDrawing {
  readonly paint: (painter: Painter) => void;
  /** The item nearest to a point. */
  readonly itemAt: (x: number, y: number) => number;
  readonly boxOf: (item: number) => Box;
}

export interface Plot {
  readonly title: string;
  readonly legend: readonly LegendItem[];
  readonly table: () => DataTable;
  readonly height: number;
  readonly count: number;
  /** The items in one column. They are numbered downwards, and then to the right. */
  readonly perColumn: number;
  readonly draw: (width: number, height: number) => PlotDrawing;
  readonly read: (item: number) => Reading;
  /** The steps that an item stands for. */
  readonly stepsOf: (item: number) => Window;
}

export function plotPicture(plot: Plot, size: PictureSize): Picture {
  const { width, height = usualHeight(plot.height, size.width) } = size;
  return { width, height, svg: paintSvg(plot.draw(width, height).paint) };
}

/** The part of a plot that its axes leave. */
export const plotArea = (width: number, height: number, left = Y_AXIS_WIDTH): Box => ({
  x: left,
  y: 20,
  width: Math.max(1, width - left - 8),
  height: height - 44,
});

/** Which of `count` equal parts lies at a fraction of the way. */
export const partAt = (fraction: number, count: number): number =>
  Math.max(0, Math.min(count - 1, Math.floor(fraction * count)));

/** Paints the values' axis with its grid lines, and returns the height of a place on that axis. */
export function paintValueAxis(
  painter: Painter,
  area: Box,
  unit: string,
  { domain, ticks, label, compressed, note }: ValueAxis,
  theme: ChartTheme,
): (place: number) => number {
  const y = (place: number): number =>
    area.y + (area.height * (domain[1] - place)) / (domain[1] - domain[0]);
  const style = { fill: theme.muted, align: "end" } as const;
  for (const stretch of compressed) {
    const [top, bottom] = stretch.map(y).sort((a, b) => a - b);
    painter.rect(area.x, top, area.width, bottom - top, theme.surface);
    painter.path(`M${area.x} ${y(stretch[0])}h${area.width}`, { stroke: theme.axis, dash: 3 });
  }
  if (note) painter.text(note, area.x + area.width, 6, style);
  painter.text(unit, area.x - 6, 6, style);
  for (const tick of ticks) {
    painter.rect(area.x, y(tick), area.width, 1, tick === 0 ? theme.axis : theme.grid);
    painter.text(label(tick), area.x - 6, y(tick), style);
  }
  return y;
}

/** A mark and its label under the plot. */
export function paintTick(
  painter: Painter,
  area: Box,
  x: number,
  label: string,
  theme: ChartTheme,
): void {
  const bottom = area.y + area.height;
  const align = x > area.x + area.width - 16 ? "end" : "middle";
  painter.rect(Math.round(x), bottom, 1, 5, theme.axis);
  painter.text(label, x, bottom + 14, { fill: theme.muted, align });
}
