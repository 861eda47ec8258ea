// A chart as a file: a self-contained SVG with its title and legend.
import { wholeOf } from "../../schedule/analysis/periods.ts";
import type { ChartTheme } from "./colours.ts";
import { layOut, paintGrid, type Grid } from "./grid-drawing.ts";
import { swatchWidth, paintSwatch, SWATCH_HEIGHT, type LegendItem } from "./legend.ts";
import { textWidth, paintSvg, escapeMarkup } from "./painter.ts";

export interface Picture {
  readonly width: number;
  readonly height: number;
  readonly svg: string;
}

/** In pixels. Without a height, a chart takes what suits it. */
export interface PictureSize {
  readonly width: number;
  readonly height?: number;
}

/** A chart keeps its own height, unless that would make a narrow picture of it too tall. */
export const usualHeight = (own: number, width: number): number =>
  Math.min(own, Math.max(170, Math.round(width / 2)));

const MARGIN = 14;
const LINE = 20;
/** A whole SVG document. */
export function framePicture(
  title: string,
  legend: readonly LegendItem[],
  plot: Picture,
  theme: ChartTheme,
): Picture {
  const width = Math.ceil(Math.max(plot.width, textWidth(title, 14))) + 2 * MARGIN;
  let x = MARGIN;
  let y = MARGIN + 6 + (legend.length > 0 ? LINE : 0);
  const heading = paintSvg((painter) => {
    painter.text(title, MARGIN, MARGIN + 4, { fill: theme.text, size: 14, bold: true });
    const write = (text: string): void => {
      painter.text(text, x, y, { fill: theme.muted });
      x += textWidth(text) + 4;
    };
    for (const item of legend) {
      const after = "ramp" in item ? item.end : item.label;
      if (x > MARGIN && x + swatchWidth(item) + textWidth(after) > width - MARGIN) {
        x = MARGIN;
        y += LINE;
      }
      if ("ramp" in item) write(item.label);
      paintSwatch(painter, item, x, y - SWATCH_HEIGHT / 2);
      x += swatchWidth(item) + 4;
      write(after);
      x += 8;
    }
  });
  const top = y + MARGIN;
  const height = Math.ceil(top + plot.height + MARGIN);
  const svg = [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}"`,
    ` viewBox="0 0 ${width} ${height}" font-family="${escapeMarkup(theme.font)}" role="img">`,
    `<title>${escapeMarkup(title)}</title>`,
    `<rect width="${width}" height="${height}" fill="${theme.background}"/>`,
    `${heading}<g transform="translate(${MARGIN} ${top})">${plot.svg}</g></svg>`,
  ];
  return { width, height, svg: svg.join("") };
}

export interface GridFigure {
  readonly title: string;
  readonly legend: readonly LegendItem[];
  readonly grid: Grid;
  /** What is said in place of a chart without rows. */
  readonly empty: string;
}

export function gridPicture(
  { grid, empty }: Pick<GridFigure, "grid" | "empty">,
  room: number,
  theme: ChartTheme,
  { window = wholeOf(grid.horizon), mostRows = Infinity } = {},
): Picture {
  const part = { ...grid, rows: grid.rows.slice(0, mostRows) };
  const layout = layOut(part, room, window);
  const { width, height } = layout;
  const cut = grid.rows.length > mostRows && `The first ${mostRows} of ${grid.rows.length} rows.`;
  const remark = grid.rows.length === 0 ? empty : cut;
  const svg = paintSvg((painter) => {
    paintGrid(painter, part, layout, { x: 0, y: 0, width, height }, theme);
    if (remark) painter.text(remark, 0, height + LINE / 2, { fill: theme.muted });
  });
  return { width, height: height + (remark ? LINE : 0), svg };
}
