// A figure of a given size on paper. The chart is laid out anew for that size, never stretched.
import { headingPicture, stackPictures, type FrameStyle } from "./frame.ts";
import type { LegendItem } from "./legend.ts";
import { TEXT_SIZE } from "./painter.ts";
import type { Picture, PictureSize } from "./picture.ts";

export const MM_PER_INCH = 25.4;
const MM_PER_POINT = MM_PER_INCH / 72;

/** In the drawing's pixels: the margin, and the least in which axes and labels fit. */
const MARGIN = 3;
const LEAST_PLOT = { width: 220, height: 90 };

/** A quarter of a pixel is about one dot at 400 dpi, with text of 8 points. */
const GRAIN = 0.25;

export interface PaperSettings {
  readonly name: string;
  /** Written over the chart, unless it is empty. */
  readonly title: string;
  readonly legend: readonly LegendItem[];
  readonly widthMm: number;
  /** Without it, the figure is as high as its chart needs. */
  readonly heightMm?: number;
  /** The size of the labels. The title is a little larger. */
  readonly fontPoints: number;
}

export interface PaperLayout {
  /** The room that the title and the legend leave. */
  readonly plot: PictureSize;
  readonly mmPerPixel: number;
  readonly frame: (plot: Picture) => Picture;
}

/** Gives a sentence in place of the layout if the chart has no room. */
export function layOutPaper(
  { name, title, legend, widthMm, heightMm, fontPoints }: PaperSettings,
  type: Pick<FrameStyle, "font" | "measure">,
): PaperLayout | string {
  const mmPerPixel = (fontPoints * MM_PER_POINT) / TEXT_SIZE;
  const style = { ...type, margin: MARGIN, titleSize: TEXT_SIZE + 1.5, mmPerPixel };
  const needs = (pixels: number, side: string): string =>
    `With text of ${fontPoints} pt, this figure needs a ${side} of at least ${Math.ceil((pixels + 2 * MARGIN) * mmPerPixel)} mm.`;
  const width = widthMm / mmPerPixel - 2 * MARGIN;
  if (width < LEAST_PLOT.width) return needs(LEAST_PLOT.width, "width");
  const heading = headingPicture(title, legend, width, style);
  const height = heightMm && heightMm / mmPerPixel - 2 * MARGIN - heading.height;
  if (height !== undefined && height < LEAST_PLOT.height)
    return needs(LEAST_PLOT.height + heading.height, "height");
  return {
    plot: { width, height, grain: GRAIN },
    mmPerPixel,
    frame(plot) {
      // A chart that cannot be drawn so small is shrunk as a whole, so that nothing is cut off.
      const scale = Math.min(1, width / plot.width, (height ?? Infinity) / plot.height);
      const svg = scale < 0.999 ? `<g transform="scale(${scale})">${plot.svg}</g>` : plot.svg;
      const fitted = { width, height: height ?? plot.height * scale, svg };
      return stackPictures(title || name, heading, fitted, style);
    },
  };
}
