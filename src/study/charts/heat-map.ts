// Devices against time, coloured by one value.
import type { TableId } from "../../instance/field.ts";
import { stepTitle, type Horizon } from "../../instance/time.ts";
import type { NamedValues } from "../../schedule/analysis/data-table.ts";
import { formatNumber } from "../wording/format.ts";
import type { Ramp } from "./colours.ts";
import type { Reading, Grid } from "./grid-drawing.ts";
import type { LegendItem } from "./legend.ts";
import type { GridFigure } from "./picture.ts";
import { marker } from "./shapes.ts";
import { forEachStretch } from "./stretches.ts";

export interface HeatRow extends NamedValues {
  readonly total: number;
  readonly lines: (step: number) => Reading["lines"];
  /** Steps to mark with a dot. */
  readonly marked?: (step: number) => boolean;
}

export interface Heat {
  readonly title: string;
  readonly unit: string;
  readonly devices: TableId;
  readonly rowTitle: string;
  readonly totals: Grid["totals"];
  readonly horizon: Horizon;
  readonly rows: readonly HeatRow[];
  readonly ramp: Ramp;
  /** `clipped`: values beyond the ends take the colour of the end. */
  readonly scale: { readonly low: number; readonly high: number; readonly clipped: boolean };
  readonly dot?: { readonly label: string; readonly colour: string; readonly rim: string };
}

const LEAST_DOT_DISTANCE = 5;

function heatGrid(heat: Heat): Grid {
  const { rows, ramp, scale, dot, horizon } = heat;
  const span = scale.high - scale.low;
  const colour = (value: number): string | undefined =>
    Number.isNaN(value) ? undefined : ramp(span > 1e-6 ? (value - scale.low) / span : 0.5);
  const weight = (row: number, t: number): number => Math.abs(rows[row].values[t]);
  return {
    ...heat,
    weight,
    paintRow(painter, row, area) {
      const { values, marked } = rows[row];
      const { x, y, height } = area;
      forEachStretch(
        area,
        (t) => colour(values[t]),
        (fill, start, end) => painter.rect(x(start), y, x(end) - x(start), height - 1, fill),
        (t) => weight(row, t),
      );
      let lastDot = -Infinity;
      for (let t = area.from; t < area.to && dot && marked; t++) {
        if (x(t) < lastDot + LEAST_DOT_DISTANCE || !marked(t)) continue;
        lastDot = x(t);
        const shape = marker("circle", (x(t) + x(t + 1)) / 2, y + (height - 1) / 2, 3);
        painter.path(shape, { fill: dot.colour, stroke: dot.rim });
      }
    },
    read: (row, t) => ({
      title: `${rows[row].name} · ${stepTitle(t, horizon)}`,
      lines: rows[row].lines(t),
    }),
  };
}

export function scaleLegend(scale: Heat["scale"], ramp: Ramp, unit: string): LegendItem {
  const beyond = scale.clipped ? " and beyond" : "";
  const end = `${formatNumber(scale.high)}${unit.startsWith("%") ? "" : " "}${unit}${beyond}`;
  return { label: formatNumber(scale.low), ramp, end };
}

export function heatFigure(heat: Heat): GridFigure {
  const { title, unit, scale, ramp, dot } = heat;
  const legend: LegendItem[] = [
    scaleLegend(scale, ramp, unit),
    ...(dot ? [{ ...dot, mark: "circle" } as const] : []),
  ];
  return { title, legend, grid: heatGrid(heat), empty: "Nothing matches." };
}
