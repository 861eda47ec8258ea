import type { Ramp } from "./colours.ts";
import type { Painter } from "./painter.ts";
import { hatching, marker, roundedBox, type Marker } from "./shapes.ts";

export type LegendItem =
  | {
      readonly label: string;
      readonly colour: string;
      readonly mark?: "area" | "line" | "dashed" | "hatch" | "outline" | Marker;
    }
  /** A colour scale, which reads "label ▬▬▬ end". */
  | { readonly label: string; readonly ramp: Ramp; readonly end: string };

export const SWATCH_HEIGHT = 10;
const RAMP_STRIPES = 16;

export const swatchWidth = (item: LegendItem): number => ("ramp" in item ? RAMP_STRIPES * 4 : 14);

export function paintSwatch(painter: Painter, item: LegendItem, x: number, y: number): void {
  if ("ramp" in item) {
    for (let i = 0; i < RAMP_STRIPES; i++) {
      painter.rect(x + i * 4, y, 4, SWATCH_HEIGHT, item.ramp(i / (RAMP_STRIPES - 1)));
    }
    return;
  }
  const { colour, mark = "area" } = item;
  const box = { x: x + 1, y: y + 0.5, width: 12, height: SWATCH_HEIGHT - 1 };
  const middle = y + SWATCH_HEIGHT / 2;
  if (mark === "area") painter.path(roundedBox(box, 2), { fill: colour });
  else if (mark === "hatch") painter.path(roundedBox(box, 2) + hatching(box), { stroke: colour });
  else if (mark === "outline") painter.path(roundedBox(box, 2), { stroke: colour, dash: 2 });
  else if (mark === "line" || mark === "dashed") {
    const dash = mark === "dashed" ? 3 : undefined;
    painter.path(`M${x} ${middle}h14`, { stroke: colour, width: 2, dash });
  } else painter.path(marker(mark, x + 7, middle, 4.5), { fill: colour });
}
