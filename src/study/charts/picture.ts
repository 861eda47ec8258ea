// A chart as SVG elements, for the report or a file.

export interface Picture {
  readonly width: number;
  readonly height: number;
  readonly svg: string;
}

/** In pixels. Without a height, a chart takes what suits it. */
export interface PictureSize {
  readonly width: number;
  readonly height?: number;
  /** The finest detail to draw, where print can show less than a pixel. */
  readonly grain?: number;
}

/** A chart keeps its own height, unless that would make a narrow picture of it too tall. */
export const usualHeight = (own: number, width: number): number =>
  Math.min(own, Math.max(170, Math.round(width / 2)));
