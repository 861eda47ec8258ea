// Devices against time, coloured by one value.
import type { TableId } from "../../instance/field.ts";
import { stepTitle, type Horizon } from "../../instance/time.ts";
import type { NamedValues } from "../../schedule/analysis/data-table.ts";
import { formatNumber } from "../wording/format.ts";
import { inkOn } from "./colour-distance.ts";
import { colouring, scaleLegend, type ColourScale } from "./colour-scale.ts";
import type { ChartTheme, Ramp } from "./colours.ts";
import type { Reading, Grid, GridRow } from "./grid-drawing.ts";
import type { LegendItem } from "./legend.ts";
import { TEXT_SIZE, textWidth } from "./painter.ts";
import type { GridFigure } from "./grid-picture.ts";
import { marker, type Marker } from "./shapes.ts";
import { forEachStretch, stepPixels } from "./stretches.ts";

export interface HeatRow extends NamedValues, Pick<GridRow, "group"> {
  readonly total: number;
  readonly lines: (step: number) => Reading["lines"];
  /** Steps to mark with a dot. */
  readonly marked?: (step: number) => boolean;
}

/** Rows that are so alike that one heading stands for them, until the reader unfolds it. */
export interface HeatFold {
  readonly heading: HeatRow;
  readonly members: readonly HeatRow[];
}

export interface Heat {
  readonly title: string;
  readonly unit: string;
  readonly devices: TableId;
  readonly rowTitle: string;
  readonly totals: Grid["totals"];
  readonly horizon: Horizon;
  readonly rows: readonly HeatRow[];
  /** The same rows as they are drawn, and a note for the legend on what folds them. */
  readonly folds?: readonly HeatFold[];
  readonly note?: string;
  readonly ramp: Ramp;
  readonly scale: ColourScale;
  readonly dot?: { readonly label: string; readonly colour: string; readonly mark: Marker };
}

const LEAST_DOT_DISTANCE = 5;
/** A cell this wide has room for its value, and for a dot beside it. */
const LABELLED_WIDTH = textWidth("0,000") + 22;

function drawnRows({ rows, folds }: Heat, unfolded: ReadonlySet<string>): readonly HeatRow[] {
  if (!folds) return rows;
  return folds.flatMap(({ heading, members }) => {
    if (members.length === 1) return members;
    const { name } = heading;
    const group = { name, folded: !unfolded.has(name), members: members.map((row) => row.name) };
    return [{ ...heading, group }, ...(group.folded ? [] : members)];
  });
}

function heatGrid(heat: Heat, rows: readonly HeatRow[], theme: ChartTheme): Grid {
  const { dot, horizon } = heat;
  const colour = colouring(heat.scale, heat.ramp);
  const weight = (row: number, t: number): number => Math.abs(rows[row].values[t]);
  return {
    ...heat,
    rows,
    weight,
    paintRow(painter, row, area) {
      const { values, marked } = rows[row];
      const { x, y, height } = area;
      const middle = y + (height - 1) / 2;
      forEachStretch(
        area,
        (t) => colour(values[t]),
        (fill, start, end) =>
          painter.rect(x(start), y, x(end) - x(start), height > 6 ? height - 1 : height, fill),
        (t) => weight(row, t),
      );
      const isLabelled = stepPixels(area) >= LABELLED_WIDTH && height > TEXT_SIZE;
      for (let t = area.from; t < area.to && isLabelled; t++) {
        const fill = colour(values[t]);
        if (!fill) continue;
        const text = formatNumber(values[t], Math.abs(values[t]) < 100 ? 1 : 0);
        const ink = inkOn(fill, theme.text, theme.background);
        painter.text(text, (x(t) + x(t + 1)) / 2, middle, { fill: ink, align: "middle" });
      }
      let lastDot = -Infinity;
      for (let t = area.from; t < area.to && dot && marked; t++) {
        if (x(t) < lastDot + LEAST_DOT_DISTANCE || !marked(t)) continue;
        lastDot = x(t);
        const centre = isLabelled ? x(t) + 7 : (x(t) + x(t + 1)) / 2;
        const shape = marker(dot.mark, centre, middle, Math.min(3.5, height / 2));
        painter.path(shape, { fill: dot.colour, stroke: theme.background });
      }
    },
    read: (row, t) => ({
      title: `${rows[row].name} · ${stepTitle(t, horizon)}`,
      lines: rows[row].lines(t),
    }),
  };
}

/** `unfolded` holds the names of the headings whose rows are drawn too. */
export function heatFigure(
  heat: Heat,
  theme: ChartTheme,
  unfolded: ReadonlySet<string> = new Set(),
): GridFigure {
  const { title, unit, scale, ramp, dot, note } = heat;
  const legend: LegendItem[] = scaleLegend(scale, ramp, unit);
  if (dot) legend.push(dot);
  if (note) legend.push({ label: note, colour: theme.text, mark: "triangle" });
  const grid = heatGrid(heat, drawnRows(heat, unfolded), theme);
  return { title, legend, grid, empty: "Nothing matches." };
}
