import { TEXT_SIZE, type Painter } from "../../study/charts/painter.ts";

export function canvasPainter(context: CanvasRenderingContext2D, font: string): Painter {
  // Setting a font is slow even when it is the same.
  let lastFont = "";
  return {
    rect(x, y, width, height, fill) {
      context.fillStyle = fill;
      context.fillRect(x, y, width, height);
    },
    path(d, { fill, stroke, width = 1, opacity = 1, dash }) {
      const path = new Path2D(d);
      context.globalAlpha = opacity;
      if (fill) {
        context.fillStyle = fill;
        context.fill(path);
      }
      if (stroke) {
        context.strokeStyle = stroke;
        context.lineWidth = width;
        context.setLineDash(dash ? [dash] : []);
        context.stroke(path);
      }
      context.globalAlpha = 1;
    },
    text(text, x, y, { fill, align = "start", size = TEXT_SIZE, bold }) {
      const wanted = `${bold ? 600 : 400} ${size}px ${font}`;
      if (wanted !== lastFont) context.font = lastFont = wanted;
      context.fillStyle = fill;
      context.textAlign = align === "middle" ? "center" : align;
      context.fillText(text, x, y + size * 0.35);
    },
  };
}
