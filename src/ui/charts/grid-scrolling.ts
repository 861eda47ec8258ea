// Paints a grid on its canvas, and after a scroll only the rows that have come into view.
import type { ChartTheme } from "../../study/charts/colours.ts";
import {
  paintGrid,
  paintRows,
  type Grid,
  type GridLayout,
  type GridMarks,
} from "../../study/charts/grid-drawing.ts";
import type { Box } from "../../study/charts/shapes.ts";
import { canvasPainter } from "./canvas-painter.ts";

/** Everything that the picture depends on, except the scroll position. */
export interface Scene {
  readonly grid: Grid;
  readonly layout: GridLayout;
  readonly theme: ChartTheme;
  readonly marks: GridMarks;
  /** The size of the canvas, in CSS pixels. */
  readonly width: number;
  readonly height: number;
}

interface Painted {
  readonly scene: Scene;
  readonly ratio: number;
  readonly view: Box;
}

const painted = new WeakMap<HTMLCanvasElement, Painted>();

/** Moves what lies below `top` up by `shift`, and returns the strip left bare. In device pixels. */
function shiftPicture(context: CanvasRenderingContext2D, top: number, shift: number): Box {
  const { canvas } = context;
  const { width } = canvas;
  const bare = Math.abs(shift);
  const kept = canvas.height - top - bare;
  const [from, to] = shift > 0 ? [top + bare, top] : [top, top + bare];
  context.imageSmoothingEnabled = false;
  context.drawImage(canvas, 0, from, width, kept, 0, to, width, kept);
  return { x: 0, y: shift > 0 ? top + kept : top, width, height: bare };
}

export function paintScene(canvas: HTMLCanvasElement, scene: Scene, y: number): void {
  const { grid, layout, theme, marks, width, height } = scene;
  // An opaque picture is copied without blending.
  const context = width > 0 && canvas.getContext("2d", { alpha: false });
  if (!context) return;
  const ratio = devicePixelRatio;
  const pixels = { width: Math.round(width * ratio), height: Math.round(height * ratio) };
  if (canvas.width !== pixels.width || canvas.height !== pixels.height)
    Object.assign(canvas, pixels);
  // The picture is shifted by whole device pixels, so that it stays sharp.
  const view = { x: 0, y: Math.round(y * ratio) / ratio, width, height: pixels.height / ratio };
  const last = painted.get(canvas);
  painted.set(canvas, { scene, ratio, view });
  const same = last?.scene === scene && last.ratio === ratio;
  const shift = same ? Math.round((view.y - last.view.y) * ratio) : Infinity;
  if (shift === 0) return;
  const top = Math.ceil(layout.top * ratio);
  const painter = canvasPainter(context, theme.font);
  context.save();
  if (Math.abs(shift) < pixels.height - top) {
    const bare = shiftPicture(context, top, shift);
    context.beginPath();
    context.rect(bare.x, bare.y, bare.width, bare.height);
    context.clip();
    context.scale(ratio, ratio);
    const strip = { top: bare.y / ratio, bottom: (bare.y + bare.height) / ratio };
    paintRows(painter, grid, layout, view, theme, marks, strip);
  } else {
    context.scale(ratio, ratio);
    paintGrid(painter, grid, layout, view, theme, marks);
  }
  context.restore();
}
