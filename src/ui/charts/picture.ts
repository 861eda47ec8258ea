// The pictures that only a browser can make: a copy of a drawn SVG, and a PNG.
import type { Picture } from "../../study/charts/picture.ts";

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
