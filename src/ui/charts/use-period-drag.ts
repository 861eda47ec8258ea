import { useState, type DOMAttributes, type PointerEvent } from "react";
import type { Horizon, Window } from "../../instance/time.ts";
import { roundedPeriod } from "../../study/charts/time-axis.ts";
import { spanOf } from "../../study/charts/zoom.ts";
import type { PlotSpan } from "./zoom-input.ts";

/** A press that moves less than this is a click. */
const LEAST_DRAG_PIXELS = 5;

interface PeriodDrag {
  /** The period under the pointer, while it is being dragged. */
  readonly dragged: Window | undefined;
  readonly handlers: Required<
    Pick<
      DOMAttributes<HTMLElement>,
      "onPointerDown" | "onPointerMove" | "onPointerUp" | "onPointerCancel"
    >
  >;
}

interface DragActions {
  readonly onPeriod: (period: Window) => void;
  /** For a press that does not move. */
  readonly onStep?: (step: number) => void;
}

/** Chooses a period by dragging across a plot that the steps of `window` fill. */
export function usePeriodDrag(
  horizon: Horizon,
  window: Window,
  { left, width }: PlotSpan,
  { onPeriod, onStep }: DragActions,
): PeriodDrag {
  const [drag, setDrag] = useState<{ readonly origin: number; readonly period?: Window }>();
  const pixelOf = ({ clientX, currentTarget }: PointerEvent<HTMLElement>): number =>
    clientX - currentTarget.getBoundingClientRect().left - left;
  const stepPixels = width / spanOf(window);
  const stepAt = (pixel: number): number =>
    window.from + Math.max(0, Math.min(spanOf(window), pixel / stepPixels));
  const handlers: PeriodDrag["handlers"] = {
    onPointerDown: (event) => setDrag(event.button === 0 ? { origin: pixelOf(event) } : undefined),
    onPointerMove(event) {
      const pixel = pixelOf(event);
      if (!drag || event.buttons !== 1) return;
      if (!drag.period && Math.abs(pixel - drag.origin) < LEAST_DRAG_PIXELS) return;
      event.currentTarget.setPointerCapture(event.pointerId);
      const [from, to] = [drag.origin, pixel].map(stepAt).sort((a, b) => a - b);
      setDrag({ ...drag, period: roundedPeriod({ from, to }, horizon, stepPixels) });
    },
    onPointerUp() {
      setDrag(undefined);
      if (drag?.period) onPeriod(drag.period);
      else if (drag) onStep?.(Math.min(window.to - 1, Math.floor(stepAt(drag.origin))));
    },
    onPointerCancel: () => setDrag(undefined),
  };
  return { dragged: drag?.period, handlers };
}
