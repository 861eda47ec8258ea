// SVG path data, for either painter.

export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** A box whose left and right corners are rounded by the given radii. */
export function roundedBox({ x, y, width, height }: Box, left: number, right = left): string {
  const [l, r] = [left, right].map((radius) => Math.min(radius, width / 2, height / 2));
  return (
    `M${x + l} ${y}h${width - l - r}q${r} 0 ${r} ${r}v${height - 2 * r}q0 ${r} ${-r} ${r}` +
    `h${l + r - width}q${-l} 0 ${-l} ${-l}v${2 * l - height}q0 ${-l} ${l} ${-l}z`
  );
}

const HATCH_PITCH = 7;

/** Diagonal strokes that fill a box. */
export function hatching({ x, y, width, height }: Box): string {
  let d = "";
  for (let foot = HATCH_PITCH / 2 - height; foot < width; foot += HATCH_PITCH) {
    const from = Math.max(0, -foot);
    const length = Math.min(height, width - foot) - from;
    if (length > 0) d += `M${x + foot + from} ${y + height - from}l${length} ${-length}`;
  }
  return d;
}

export type Marker = "triangle" | "diamond" | "circle" | "square";

export function marker(shape: Marker, x: number, y: number, r: number): string {
  if (shape === "triangle") return `M${x - r * 0.8} ${y - r}l${r * 1.9} ${r}l${-r * 1.9} ${r}z`;
  if (shape === "diamond") return `M${x} ${y - r}l${r} ${r}l${-r} ${r}l${-r} ${-r}z`;
  const c = r * 0.85;
  if (shape === "square") return roundedBox({ x: x - c, y: y - c, width: 2 * c, height: 2 * c }, 1);
  return `M${x - c} ${y}a${c} ${c} 0 1 0 ${2 * c} 0a${c} ${c} 0 1 0 ${-2 * c} 0`;
}
