// A picture as a PNG file that states its resolution, so that it opens at its size on paper.
import { gzip } from "pako";
import { MM_PER_INCH } from "../../../study/charts/paper-figure.ts";
import type { Picture } from "../../../study/charts/picture.ts";

/** The longest side and the most pixels that every browser's canvas takes. */
const MOST_SIDE = 16_000;
const MOST_PIXELS = 64e6;
/** The signature and the header chunk, which must come first. */
const HEADER_BYTES = 33;

export interface Raster {
  readonly width: number;
  readonly height: number;
  readonly dpi: number;
}

/** The pixels at the wanted resolution, or at the highest that a canvas can hold. */
export function rasterOf({ width, height }: Picture, mmPerPixel: number, wanted: number): Raster {
  const [across, down] = [width, height].map((side) => (side * mmPerPixel) / MM_PER_INCH);
  const most = Math.min(
    MOST_SIDE / Math.max(across, down),
    Math.sqrt(MOST_PIXELS / (across * down)),
  );
  const dpi = Math.min(wanted, Math.floor(most));
  return { width: Math.round(across * dpi), height: Math.round(down * dpi), dpi };
}

/** The chunk "pHYs", which gives the pixels per metre. */
function resolutionChunk(dpi: number): Uint8Array<ArrayBuffer> {
  const chunk = new Uint8Array(21);
  const view = new DataView(chunk.buffer);
  view.setUint32(0, 9);
  chunk.set(new TextEncoder().encode("pHYs"), 4);
  for (const at of [8, 12]) view.setUint32(at, Math.round((dpi * 1000) / MM_PER_INCH));
  view.setUint8(16, 1);
  // A gzip file ends with its data's CRC-32 and size. PNG has the same CRC with its bytes reversed.
  chunk.set(gzip(chunk.slice(4, 17)).slice(-8, -4).reverse(), 17);
  return chunk;
}

export async function toPng({ svg }: Picture, { width, height, dpi }: Raster): Promise<Blob> {
  const image = new Image();
  image.src = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
  try {
    await image.decode();
    const canvas = new OffscreenCanvas(width, height);
    const context = canvas.getContext("2d", { alpha: false });
    if (!context) throw new Error("This browser cannot draw a picture");
    context.fillStyle = "white";
    context.fillRect(0, 0, width, height);
    context.drawImage(image, 0, 0, width, height);
    const png = await canvas.convertToBlob();
    const parts = [png.slice(0, HEADER_BYTES), resolutionChunk(dpi), png.slice(HEADER_BYTES)];
    return new Blob(parts, { type: png.type });
  } finally {
    URL.revokeObjectURL(image.src);
  }
}
