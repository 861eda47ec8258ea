// One set of drawing calls with two outputs, so that a saved SVG is what the canvas showed.

export interface PathStyle {
  readonly fill?: string;
  readonly stroke?: string;
  readonly width?: number;
  readonly opacity?: number;
  readonly dash?: number;
}

export interface TextStyle {
  readonly fill: string;
  readonly align?: "start" | "middle" | "end";
  readonly size?: number;
  readonly bold?: boolean;
}

export interface Painter {
  rect(x: number, y: number, width: number, height: number, fill: string): void;
  /** `d` is SVG path data. */
  path(d: string, style: PathStyle): void;
  /** `y` is the middle of the line. */
  text(text: string, x: number, y: number, style: TextStyle): void;
}

export const TEXT_SIZE = 11;

/** Estimates a text's width. A file cannot measure it, since the viewer chooses the font. */
export const textWidth = (text: string, size = TEXT_SIZE): number => text.length * size * 0.61;

export function fitText(text: string, width: number): string {
  const room = Math.floor(width / textWidth("x") + 1e-6);
  if (text.length <= room) return text;
  // Similar names often differ only at the end, so the middle is what gets cut.
  const tail = Math.floor((room - 1) / 2);
  return `${text.slice(0, room - 1 - tail)}…${text.slice(text.length - tail)}`;
}

/** Safe as text or attribute in HTML and XML, which forbids control characters and lone surrogates. */
export function escapeMarkup(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Cs}]/gu, " ")
    .replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

function element(name: string, attributes: Record<string, unknown>, text = ""): string {
  let tag = `<${name}`;
  for (const key in attributes) {
    const value = attributes[key];
    if (typeof value === "number") tag += ` ${key}="${Math.round(value * 100) / 100}"`;
    else if (typeof value === "string") tag += ` ${key}="${escapeMarkup(value)}"`;
  }
  return text ? `${tag}>${escapeMarkup(text)}</${name}>` : `${tag}/>`;
}

interface Cell {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  readonly fill: string;
}

const MOST_SEPARATE_CELLS = 100;

/** A long row of rectangles is written as one thick broken line for each colour, to save space. */
function cellElements(cells: readonly Cell[]): string[] {
  if (cells.length <= MOST_SEPARATE_CELLS) return cells.map((cell) => element("rect", { ...cell }));
  const { y, height } = cells[0];
  const lines = new Map<string, { readonly d: string; readonly end: number }>();
  for (const { x, width, fill } of cells) {
    const line = lines.get(fill);
    const move = line ? `${line.d}m${x - line.end} 0` : `M${x} ${y + height / 2}`;
    lines.set(fill, { d: `${move}h${width}`, end: x + width });
  }
  return Array.from(lines, ([stroke, { d }]) =>
    element("path", { d, stroke, "stroke-width": height }),
  );
}

/** The SVG elements for what `draw` paints. */
export function paintSvg(draw: (painter: Painter) => void): string {
  const parts: string[] = [];
  let row: Cell[] = [];
  const endRow = (): void => {
    parts.push(...cellElements(row));
    row = [];
  };
  draw({
    rect(x, y, width, height, fill) {
      const last = row.at(-1);
      if (last && (last.y !== y || last.height !== height || x < last.x + last.width)) endRow();
      row.push({ x, y, width, height, fill });
    },
    path(d, { fill = "none", stroke, width, opacity, dash }) {
      endRow();
      const line = { stroke, "stroke-width": width, "stroke-dasharray": dash };
      parts.push(element("path", { d, fill, opacity, ...line }));
    },
    text(text, x, y, { fill, align, size = TEXT_SIZE, bold }) {
      endRow();
      const font = { "font-size": size, "font-weight": bold ? 600 : undefined };
      const place = { x, y: y + size * 0.35, "text-anchor": align };
      parts.push(element("text", { ...place, fill, ...font }, text));
    },
  });
  endRow();
  return parts.join("\n");
}
