// A Gantt chart or a heat map as a picture of a given size.
import type { Window } from "../../instance/time.ts";
import { wholeOf } from "../../schedule/analysis/periods.ts";
import { formatNumber } from "../wording/format.ts";
import type { ChartTheme } from "./colours.ts";
import { layOut, paintGrid, type Grid } from "./grid-drawing.ts";
import type { LegendItem } from "./legend.ts";
import { paintSvg, TEXT_SIZE } from "./painter.ts";
import type { Picture, PictureSize } from "./picture.ts";

export interface GridFigure {
  readonly title: string;
  readonly legend: readonly LegendItem[];
  readonly grid: Grid;
  /** What is said in place of a chart without rows. */
  readonly empty: string;
}

/** A picture shows at most this many rows. The chart's table has them all. */
const MOST_ROWS = 1200;
/** In pixels. Many rows are set `close`, which still leaves room for each name. */
const ROW_HEIGHT = { least: 2, close: 12.5, most: 48 };
const MANY_ROWS = 28;
/** The time axis and the chart over it are as high as this many lines of text. */
const HEADER_ROWS = 5;
const REMARK_HEIGHT = 18;
/** A narrower picture, or one whose rows are lower than their text, leaves out the column ahead of the first step. */
const LEAST_WIDTH_FOR_LEAD = 480;
/** The share of the width that the names may take before they are shortened. */
const NAMES_SHARE = 0.45;

export function gridPicture(
  { grid, empty }: Pick<GridFigure, "grid" | "empty">,
  size: PictureSize,
  theme: ChartTheme,
  window: Window = wholeOf(grid.horizon),
): Picture {
  const { width } = size;
  const isSqueezed = (size.height ?? Infinity) < (grid.rows.length + HEADER_ROWS) * TEXT_SIZE;
  const lead = isSqueezed || width < LEAST_WIDTH_FOR_LEAD ? undefined : grid.lead;
  const whole = { ...grid, lead, gutter: undefined, rightGutter: undefined };
  const usual = layOut(whole, width, window, NAMES_SHARE);
  const room = (size.height ?? Infinity) - usual.top - 1;
  const all = grid.rows.length;
  const isCut = all > Math.min(MOST_ROWS, room / ROW_HEIGHT.least);
  const left = room - (isCut ? REMARK_HEIGHT : 0);
  const count = Math.min(all, MOST_ROWS, Math.floor(left / ROW_HEIGHT.least));
  const free = all > MANY_ROWS ? ROW_HEIGHT.close : usual.rowHeight;
  const rowHeight = size.height ? Math.min(ROW_HEIGHT.most, left / count) : free;
  const height = usual.top + count * rowHeight + 1;
  const cut = isCut && `The first ${formatNumber(count)} of ${formatNumber(all)} rows.`;
  const remark = all === 0 ? empty : cut;
  const svg = paintSvg((painter) => {
    const part = { ...whole, rows: grid.rows.slice(0, count) };
    paintGrid(
      painter,
      part,
      { ...usual, rowHeight, height, grain: size.grain },
      { x: 0, y: 0, width, height },
      theme,
    );
    if (remark) painter.text(remark, 0, height + REMARK_HEIGHT / 2, { fill: theme.muted });
  });
  return { width, height: height + (remark ? REMARK_HEIGHT : 0), svg };
}
