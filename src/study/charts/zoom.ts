// The arithmetic of zooming and panning a window of steps.
import type { Horizon, Window } from "../../instance/time.ts";
import { periodAt, periodUnits, type PeriodUnit } from "../../schedule/analysis/periods.ts";

/** The fewest steps in view at the closest zoom. */
export const CLOSEST_STEPS = 4;

export const spanOf = ({ from, to }: Window): number => to - from;
export const holds = ({ from, to }: Window, step: number): boolean => step >= from && step < to;

/** Whole steps inside the horizon. A window that reaches outside is moved, and keeps its length. */
export function fitWindow(window: Window, steps: number): Window {
  const span = Math.min(steps, Math.max(CLOSEST_STEPS, Math.round(spanOf(window))));
  const wanted = Math.round((window.from + window.to - span) / 2);
  const from = Math.max(0, Math.min(steps - span, wanted));
  return { from, to: from + span };
}

/** The same stretch of time, in steps of another length. */
export function inSteps({ from, to }: Window, stepMinutes: number, horizon: Horizon): Window {
  const ratio = stepMinutes / horizon.stepMinutes;
  const window = { from: Math.floor(from * ratio + 1e-9), to: Math.ceil(to * ratio - 1e-9) };
  return fitWindow(window, horizon.steps);
}

/** Closer by `factor`. The step `around`, or else the middle, stays where it is on screen. */
export function zoomed(window: Window, factor: number, around: number, steps: number): Window {
  const old = spanOf(window);
  // Rounding away from the old length lets the smallest turn of a wheel change it.
  const span = Math.max(CLOSEST_STEPS, (factor > 1 ? Math.floor : Math.ceil)(old / factor));
  const pivot = holds(window, around) ? around + 0.5 : window.from + old / 2;
  const from = Math.round(pivot - ((pivot - window.from) * span) / old);
  return fitWindow({ from, to: from + span }, steps);
}

export const shifted = ({ from, to }: Window, by: number): Window => ({
  from: from + by,
  to: to + by,
});

/** The day, week or month that the window is, if it is one. */
export function unitOf(window: Window, horizon: Horizon): PeriodUnit | undefined {
  return periodUnits(horizon).find((unit) => {
    const { from, to } = fitWindow(periodAt(window.from, unit, horizon), horizon.steps);
    return from === window.from && to === window.to;
  });
}

/** The window before or after this one. A day, week or month goes to the next of its kind. */
export function paged(window: Window, direction: 1 | -1, horizon: Horizon): Window {
  const unit = unitOf(window, horizon);
  const next = direction > 0 ? window.to : window.from - 1;
  if (next < 0 || next >= horizon.steps) return window;
  const moved = unit ? periodAt(next, unit, horizon) : shifted(window, direction * spanOf(window));
  return fitWindow(moved, horizon.steps);
}

/** Follows a step nearby, and turns whole pages to a distant one, so that days stay whole. */
export function revealing(window: Window, step: number): Window {
  if (holds(window, step)) return window;
  const span = spanOf(window);
  const beyond = step < window.from ? step - window.from : step + 1 - window.to;
  const isNear = Math.abs(beyond) <= span / 4;
  return shifted(window, isNear ? beyond : span * Math.floor((step - window.from) / span));
}
