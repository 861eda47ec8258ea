import { useLayoutEffect, useRef, type ReactNode } from "react";
import { canvasPainter, type Painter } from "../charts/painter.ts";
import type { Camera } from "./camera.ts";
import type { Marks } from "./geometry.ts";

interface LayerProps {
  readonly marks: Marks;
  /** Where it has moved on from that of the marks, the last picture is stretched to match. */
  readonly camera: Camera;
  readonly font: string;
  readonly paint: (painter: Painter) => void;
}

/** A canvas that is painted again when `paint` changes. */
export function Layer({ marks, camera, font, paint }: LayerProps): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const { width, height } = marks.size;
  useLayoutEffect(() => {
    const context = canvas.current?.getContext("2d");
    if (!context) return;
    context.canvas.width = Math.round(width * devicePixelRatio);
    context.canvas.height = Math.round(height * devicePixelRatio);
    context.scale(devicePixelRatio, devicePixelRatio);
    paint(canvasPainter(context, font));
  }, [paint, font, width, height]);
  const ratio = camera.scale / marks.camera.scale;
  const [x, y] = [camera.x - marks.camera.x * ratio, camera.y - marks.camera.y * ratio];
  const transform = `translate(${x}px, ${y}px) scale(${ratio})`;
  return <canvas ref={canvas} aria-hidden style={{ width, height, transform }} />;
}
