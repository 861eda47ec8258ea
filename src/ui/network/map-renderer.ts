// Paints the map on a canvas. A large map is painted off screen in short tasks, so the page responds.
import { nextTurn } from "../../state/turn.ts";
import type { Painter } from "../../study/charts/painter.ts";
import type { Camera } from "./camera.ts";
import type { PaintSteps } from "./drawing.ts";
import type { Marks } from "./geometry.ts";
import { canvasPainter } from "../charts/canvas-painter.ts";

const TURN_MS = 10;

export interface Drawing {
  readonly marks: Marks;
  readonly font: string;
  readonly paint: (painter: Painter) => PaintSteps;
}

/** Setting a canvas's size also clears it. */
function resize(canvas: HTMLCanvasElement, { size }: Marks): void {
  canvas.width = Math.round(size.width * devicePixelRatio);
  canvas.height = Math.round(size.height * devicePixelRatio);
}

function begin(context: CanvasRenderingContext2D, { marks, font, paint }: Drawing): PaintSteps {
  resize(context.canvas, marks);
  context.scale(devicePixelRatio, devicePixelRatio);
  return paint(canvasPainter(context, font));
}

export class MapRenderer {
  private shown: Marks | undefined;
  private camera: Camera | undefined;
  private current: Drawing | undefined;
  private next: Drawing | undefined;

  constructor(private readonly context: CanvasRenderingContext2D) {}

  /** Shifts and scales the last picture with CSS, so that it follows the camera until it is repainted. */
  setCamera(camera: Camera | undefined): void {
    this.camera = camera;
    if (!this.shown || !camera) return;
    const { camera: drawn, size } = this.shown;
    const ratio = camera.scale / drawn.scale;
    const [x, y] = [camera.x - drawn.x * ratio, camera.y - drawn.y * ratio];
    Object.assign(this.context.canvas.style, {
      width: `${size.width}px`,
      height: `${size.height}px`,
      transform: `translate(${x}px, ${y}px) scale(${ratio})`,
    });
  }

  paintAtOnce(drawing: Drawing): void {
    this.stop();
    Array.from(begin(this.context, drawing));
    this.show(drawing);
  }

  /** A drawing in progress is finished first. Otherwise none would end while a slider is dragged. */
  async paintInTurns(drawing: Drawing): Promise<void> {
    this.next = drawing;
    if (this.current) return;
    const hidden = document.createElement("canvas").getContext("2d", { willReadFrequently: true });
    if (!hidden) return this.paintAtOnce(drawing);
    [this.current, this.next] = [drawing, undefined];
    this.context.canvas.ariaBusy = "true";
    const strokes = begin(hidden, drawing);
    try {
      for (let done = false; !done;) {
        await nextTurn();
        if (this.current !== drawing) return;
        const end = performance.now() + TURN_MS;
        while (!done && performance.now() < end) done = strokes.next().done === true;
        // A canvas only records its strokes until it is read, and would then paint them all at once.
        hidden.getImageData(0, 0, 1, 1);
      }
    } finally {
      if (this.current === drawing) this.current = undefined;
    }
    resize(this.context.canvas, drawing.marks);
    this.context.drawImage(hidden.canvas, 0, 0);
    this.show(drawing);
    if (this.next) await this.paintInTurns(this.next);
  }

  stop(): void {
    this.current = this.next = undefined;
  }

  private show({ marks }: Drawing): void {
    this.shown = marks;
    this.context.canvas.ariaBusy = null;
    this.setCamera(this.camera);
  }
}
