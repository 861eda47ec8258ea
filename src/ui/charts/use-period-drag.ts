import { useState, type DOMAttributes, type PointerEvent } from "react";
import type { Horizon, Window } from "../../instance/time.ts";
import { roundedPeriod } from "../../study/charts/time-axis.ts";

/** A press that moves less than this is a click. */
const LEAST_DRAG_PIXELS = 5;

interface PeriodDrag {
  /** The period under the pointer, while it is being dragged. */
  readonly dragged: Window | undefined;
  readonly handlers: DOMAttributes<HTMLElement>;
}

/** Chooses a period by dragging across a plot whose steps fill `width` pixels from `left` on. */
export function usePeriodDrag(
  horizon: Horizon,
  { left, width }: { readonly left: number; readonly width: number },
  onPeriod: ((period: Window) => void) | undefined,
): PeriodDrag {
  const [drag, setDrag] = useState<{ readonly origin: number; readonly period?: Window }>();
  const pixelOf = ({ clientX, currentTarget }: PointerEvent<HTMLElement>): number =>
    clientX - currentTarget.getBoundingClientRect().left - left;
  const stepPixels = width / horizon.steps;
  const handlers: DOMAttributes<HTMLElement> = {
    onPointerDown: (event) => setDrag(event.button === 0 ? { origin: pixelOf(event) } : undefined),
    onPointerMove(event) {
      const pixel = pixelOf(event);
      if (!drag || event.buttons !== 1) return;
      if (!drag.period && Math.abs(pixel - drag.origin) < LEAST_DRAG_PIXELS) return;
      event.currentTarget.setPointerCapture(event.pointerId);
      const [from, to] = [drag.origin, pixel].map((x) => x / stepPixels).sort((a, b) => a - b);
      setDrag({ ...drag, period: roundedPeriod({ from, to }, horizon, stepPixels) });
    },
    onPointerUp() {
      setDrag(undefined);
      if (drag?.period) onPeriod?.(drag.period);
    },
    onPointerCancel: () => setDrag(undefined),
  };
  return { dragged: drag?.period, handlers: onPeriod ? handlers : {} };
}
