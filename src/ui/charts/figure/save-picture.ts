import type { ReactNode } from "react";
import type { ChartTheme } from "../../../study/charts/colours.ts";
import { framePicture, PLAIN_FRAME } from "../../../study/charts/frame.ts";
import type { LegendItem } from "../../../study/charts/legend.ts";
import { MM_PER_INCH } from "../../../study/charts/paper-figure.ts";
import type { Picture, PictureSize } from "../../../study/charts/picture.ts";
import { download } from "../../widgets/download.ts";
import { copySvg } from "./copy-svg.ts";
import { onWhite } from "./on-white.ts";
import { rasterOf, toPng, type Raster } from "./png.ts";
import { typeOf } from "./typefaces.ts";

/** All that a file is made from. */
export interface SavedChart {
  readonly title: string;
  readonly legend: readonly LegendItem[];
  /** The theme of the legend's and the picture's colours. */
  readonly theme: ChartTheme;
  /** Without it, the SVG that `children` draw is copied. */
  readonly picture: ((size: PictureSize) => Picture) | undefined;
  readonly children: ReactNode;
  readonly fileName: (extension: string) => string;
}

export type PictureFormat = "svg" | "png";

export async function savePicture(
  { fileName }: SavedChart,
  format: PictureFormat,
  picture: Picture,
  raster: Raster,
): Promise<void> {
  const data = format === "png" ? await toPng(picture, raster) : picture.svg;
  download(fileName(format), data, "image/svg+xml");
}

const SCREEN_DPI = 96;

/** Saves a chart at the width that it has in `plot`, with two dots to the pixel. */
export function saveAsShown(
  chart: SavedChart,
  format: PictureFormat,
  plot: Element,
): Promise<void> {
  const { title, legend, theme } = chart;
  const drawn = chart.picture?.({ width: plot.clientWidth }) ?? copySvg(plot);
  if (!drawn) throw new Error(`${title}: the chart has not been drawn yet`);
  const style = { ...PLAIN_FRAME, ...typeOf("sans") };
  const picture = onWhite(framePicture(title, legend, drawn, style), theme);
  const raster = rasterOf(picture, MM_PER_INCH / SCREEN_DPI, 2 * SCREEN_DPI);
  return savePicture(chart, format, picture, raster);
}
