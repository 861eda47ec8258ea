// A chart as a file: a self-contained SVG with its title and legend, and that as a PNG.
import type { Ink } from "../../study/charts/colours.ts";
import {
  paintSwatch,
  SWATCH_HEIGHT,
  swatchWidth,
  type LegendItem,
} from "../../study/charts/legend.ts";
import { escapeMarkup, paintSvg, textWidth } from "../../study/charts/painter.ts";

export interface Picture {
  readonly width: number;
  readonly height: number;
  readonly svg: string;
}

const MARGIN = 14;
const LINE = 20;
/** The longest side and the most pixels that every browser's canvas takes. */
const MOST_SIDE = 16_000;
const MOST_PIXELS = 64e6;

const PAINT = [
  "fill",
  "fill-opacity",
  "stroke",
  "stroke-width",
  "stroke-opacity",
  "stroke-dasharray",
  "font-size",
  "font-weight",
];

/** Copies a drawn SVG with the styles that it has from the page, less its pointer marks. */
export function pictureOfElement(source: SVGSVGElement): Picture {
  const copy = source.cloneNode(true) as SVGSVGElement;
  const shapes = "path, line, rect, circle, polygon, polyline, text, tspan";
  const copies = copy.querySelectorAll(shapes);
  source.querySelectorAll(shapes).forEach((shape, i) => {
    const style = getComputedStyle(shape);
    copies[i].removeAttribute("style");
    for (const key of PAINT) copies[i].setAttribute(key, style.getPropertyValue(key));
  });
  const passing = ".chart-cursor, .recharts-tooltip-cursor, .recharts-active-dot, title, desc";
  for (const mark of copy.querySelectorAll(passing)) mark.remove();
  const { width, height } = source.getBoundingClientRect();
  const serializer = new XMLSerializer();
  const parts = Array.from(copy.children, (child) => serializer.serializeToString(child));
  return { width, height, svg: parts.join("") };
}

/** A whole SVG document. */
export function framePicture(
  title: string,
  legend: readonly LegendItem[],
  plot: Picture,
  ink: Ink,
): Picture {
  const width = Math.ceil(Math.max(plot.width, textWidth(title, 14))) + 2 * MARGIN;
  let x = MARGIN;
  let y = MARGIN + 6 + (legend.length > 0 ? LINE : 0);
  const heading = paintSvg((painter) => {
    painter.text(title, MARGIN, MARGIN + 4, { fill: ink.text, size: 14, bold: true });
    const write = (text: string): void => {
      painter.text(text, x, y, { fill: ink.muted });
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
    ` viewBox="0 0 ${width} ${height}" font-family="${escapeMarkup(ink.font)}" role="img">`,
    `<title>${escapeMarkup(title)}</title>`,
    `<rect width="${width}" height="${height}" fill="${ink.background}"/>`,
    `${heading}<g transform="translate(${MARGIN} ${top})">${plot.svg}</g></svg>`,
  ];
  return { width, height, svg: svg.join("") };
}

export async function toPng({ width, height, svg }: Picture): Promise<Blob> {
  const image = new Image();
  image.src = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
  try {
    await image.decode();
    const fits = MOST_SIDE / Math.max(width, height);
    const scale = Math.min(2, fits, Math.sqrt(MOST_PIXELS / (width * height)));
    const canvas = new OffscreenCanvas(Math.ceil(width * scale), Math.ceil(height * scale));
    canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
    return await canvas.convertToBlob();
  } finally {
    URL.revokeObjectURL(image.src);
  }
}

/** By a chart's `<figure>`: how to make its picture, with at most so many rows if it has rows. */
export const figurePictures = new WeakMap<Element, (mostRows?: number) => Picture>();
