// A chart as a file: a self-contained SVG on white, with its title and its whole legend.
import { LIGHT } from "./colours.ts";
import { swatchWidth, paintSwatch, SWATCH_HEIGHT, type LegendItem } from "./legend.ts";
import { textWidth, paintSvg, escapeMarkup, TEXT_SIZE } from "./painter.ts";
import type { Picture } from "./picture.ts";

export interface FrameStyle {
  /** In pixels, as are the sizes of text. */
  readonly margin: number;
  readonly titleSize: number;
  /** A CSS list of font families. */
  readonly font: string;
  readonly measure: (text: string, size: number, bold: boolean) => number;
  /** Set to give the file a size on paper. */
  readonly mmPerPixel?: number;
}

export const PLAIN_FRAME: FrameStyle = {
  margin: 14,
  titleSize: 14,
  font: LIGHT.font,
  measure: textWidth,
};

const LINE_SPACING = 1.35;
const SWATCH_GAP = 4;
const ITEM_GAP = 11;

/** Breaks between words, and within a word that is too long for a line. */
function wrap(text: string, fits: (line: string) => boolean): string[] {
  const lines = [""];
  for (const word of text.split(/(?<= )/)) {
    for (const piece of fits(word.trimEnd()) ? [word] : word) {
      const longer = lines[lines.length - 1] + piece;
      if (longer === piece || fits(longer.trimEnd())) lines[lines.length - 1] = longer;
      else lines.push(piece);
    }
  }
  return lines.map((line) => line.trimEnd());
}

/** The title and the legend, on as many lines as they need. */
export function headingPicture(
  title: string,
  legend: readonly LegendItem[],
  width: number,
  { titleSize, measure }: FrameStyle,
): Picture {
  const lineHeight = TEXT_SIZE * LINE_SPACING;
  const widthOf = (text: string): number => measure(text, TEXT_SIZE, false);
  let top = 0;
  const svg = paintSvg((painter) => {
    for (const line of title
      ? wrap(title, (text) => measure(text, titleSize, true) <= width)
      : []) {
      const style = { fill: LIGHT.text, size: titleSize, bold: true };
      painter.text(line, 0, top + (titleSize * LINE_SPACING) / 2, style);
      top += titleSize * LINE_SPACING;
    }
    if (title && legend.length > 0) top += 2;
    let x = 0;
    for (const item of legend) {
      const [before, after] = "ramp" in item ? [item.label, item.end] : ["", item.label];
      const swatchAt = before ? widthOf(before) + SWATCH_GAP : 0;
      const indent = swatchAt + swatchWidth(item) + SWATCH_GAP;
      if (x > 0 && x + indent + widthOf(after) > width) [x, top] = [0, top + lineHeight];
      const middle = (): number => top + lineHeight / 2;
      if (before) painter.text(before, x, middle(), { fill: LIGHT.text });
      paintSwatch(painter, item, x + swatchAt, middle() - SWATCH_HEIGHT / 2);
      wrap(after, (text) => indent + widthOf(text) <= width).forEach((line, i) => {
        if (i > 0) top += lineHeight;
        painter.text(line, x + indent, middle(), { fill: LIGHT.text });
      });
      x += indent + widthOf(after) + ITEM_GAP;
    }
    if (legend.length > 0) top += lineHeight;
  });
  return { width, height: top && Math.ceil(top) + 6, svg };
}

/** A whole SVG document: the heading over the plot. `name` is what a screen reader calls it. */
export function stackPictures(
  name: string,
  heading: Picture,
  plot: Picture,
  { margin, font, mmPerPixel }: FrameStyle,
): Picture {
  const rounded = (length: number): number => Math.round(length * 100) / 100;
  const [width, height] = [plot.width, heading.height + plot.height].map(
    (side) => side + 2 * margin,
  );
  const outer = (side: number): string =>
    mmPerPixel ? `${rounded(side * mmPerPixel)}mm` : String(rounded(side));
  const [right, bottom] = [width, height].map(rounded);
  const svg = [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${outer(width)}" height="${outer(height)}"`,
    ` viewBox="0 0 ${right} ${bottom}" font-family="${escapeMarkup(font)}" role="img">`,
    `<title>${escapeMarkup(name)}</title>`,
    `<rect width="${right}" height="${bottom}" fill="${LIGHT.background}"/>`,
    `<g transform="translate(${margin} ${margin})">${heading.svg}</g>`,
    `<g transform="translate(${margin} ${margin + heading.height})">${plot.svg}</g></svg>`,
  ];
  return { width, height, svg: svg.join("") };
}

export const framePicture = (
  title: string,
  legend: readonly LegendItem[],
  plot: Picture,
  style = PLAIN_FRAME,
): Picture => stackPictures(title, headingPicture(title, legend, plot.width, style), plot, style);
