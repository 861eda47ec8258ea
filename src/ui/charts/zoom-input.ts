// The keys and the wheel that zoom and pan any chart of time.
import { useEffect, type KeyboardEvent, type RefObject } from "react";
import type { Horizon } from "../../instance/time.ts";
import { periodUnits } from "../../schedule/analysis/periods.ts";
import {
  panBy,
  turnPage,
  windowOnScreen,
  zoomBy,
  zoomToAll,
  zoomToPeriod,
} from "../../state/screen/zoom.ts";
import { spanOf } from "../../study/charts/zoom.ts";

/** The pixels of a chart that its steps fill. */
export interface PlotSpan {
  readonly left: number;
  readonly width: number;
}

export const ZOOM_HINT = "plus and minus zoom, 0 shows all";

/** Says whether the key was one of the zoom's. A period's key is its first letter. */
export function zoomByKey(event: KeyboardEvent, horizon: Horizon): boolean {
  // Some keyboards type a bracket with Alt or AltGr, and Windows reports AltGr as Ctrl and Alt.
  const isBracket = event.key === "[" || event.key === "]";
  if (event.metaKey || (event.altKey ? !isBracket : event.ctrlKey)) return false;
  const key = event.key.toLowerCase();
  const unit = periodUnits(horizon).find((name) => name[0] === key);
  if (unit) zoomToPeriod(unit, horizon);
  else if (key === "+" || key === "=") zoomBy(2, horizon);
  else if (key === "-") zoomBy(1 / 2, horizon);
  else if (key === "0") zoomToAll();
  else if (isBracket) turnPage(key === "]" ? 1 : -1, horizon);
  else return false;
  event.preventDefault();
  return true;
}

/** Ctrl and the wheel zoom around the pointer, and scrolling sideways pans. */
export function useZoomWheel(
  target: RefObject<HTMLElement | null>,
  horizon: Horizon | undefined,
  { left, width }: PlotSpan,
): void {
  useEffect(() => {
    const element = target.current;
    if (!element || !horizon) return undefined;
    // A touchpad sends many movements of less than a step.
    let unspent = 0;
    const onWheel = (event: WheelEvent): void => {
      const window = windowOnScreen(horizon);
      const perPixel = spanOf(window) / width;
      const sideways = event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY);
      if (event.ctrlKey || event.metaKey) {
        const pixel = event.clientX - element.getBoundingClientRect().left - left;
        const step = Math.floor(window.from + pixel * perPixel);
        zoomBy(Math.exp(-event.deltaY / 300), horizon, step);
      } else if (sideways && spanOf(window) < horizon.steps) {
        unspent += (event.deltaX || event.deltaY) * perPixel;
        panBy(Math.trunc(unspent), horizon);
        unspent %= 1;
      } else return;
      event.preventDefault();
    };
    // React's own wheel listener is passive, and cannot keep the browser from zooming the page.
    element.addEventListener("wheel", onWheel, { passive: false });
    return () => element.removeEventListener("wheel", onWheel);
  }, [target, horizon, left, width]);
}
