// The stretch of time that every chart shows.
import { useMemo } from "react";
import { create } from "zustand";
import type { Horizon, Window } from "../../instance/time.ts";
import { periodAt, wholeOf, type PeriodUnit } from "../../schedule/analysis/periods.ts";
import {
  fitWindow,
  holds,
  inSteps,
  paged,
  revealing,
  shifted,
  spanOf,
  zoomed,
} from "../../study/charts/zoom.ts";
import { useWorkspace } from "../workspace/workspace.ts";
import { setStep, useView } from "./view.ts";

/** The length of its steps is kept, so that charts with other steps show the same time. */
interface Zoom extends Window {
  readonly stepMinutes: number;
}

/** Without a zoom a chart shows its whole horizon, also while that grows. */
const useZoom = create<{ readonly zoom?: Zoom }>(() => ({}));

const windowFor = (zoom: Zoom | undefined, horizon: Horizon): Window =>
  zoom ? inSteps(zoom, zoom.stepMinutes, horizon) : wholeOf(horizon);

export const windowOnScreen = (horizon: Horizon): Window =>
  windowFor(useZoom.getState().zoom, horizon);

/** The steps in view. It is the same object for as long as they are the same. */
export function useWindow(horizon: Horizon): Window {
  const from = useZoom(({ zoom }) => windowFor(zoom, horizon).from);
  const to = useZoom(({ zoom }) => windowFor(zoom, horizon).to);
  return useMemo(() => ({ from, to }), [from, to]);
}

export function zoomToAll(): void {
  useZoom.setState({ zoom: undefined });
}

/** The time cursor comes along, so that the next key or preset starts from what is in view. */
export function zoomTo(wanted: Window, { steps, stepMinutes }: Horizon): void {
  const window = fitWindow(wanted, steps);
  if (spanOf(window) === steps) return zoomToAll();
  useZoom.setState({ zoom: { ...window, stepMinutes } });
  if (!holds(window, useView.getState().step)) setStep(Math.floor((window.from + window.to) / 2));
}

export function zoomBy(factor: number, horizon: Horizon, around = useView.getState().step): void {
  zoomTo(zoomed(windowOnScreen(horizon), factor, around, horizon.steps), horizon);
}

export function panBy(steps: number, horizon: Horizon): void {
  zoomTo(shifted(windowOnScreen(horizon), steps), horizon);
}

export function turnPage(direction: 1 | -1, horizon: Horizon): void {
  zoomTo(paged(windowOnScreen(horizon), direction, horizon), horizon);
}

/** The day, week or month of the time cursor. */
export function zoomToPeriod(unit: PeriodUnit, horizon: Horizon): void {
  const step = Math.min(useView.getState().step, horizon.steps - 1);
  zoomTo(periodAt(step, unit, horizon), horizon);
}

useView.subscribe(({ step }, before) => {
  const { zoom } = useZoom.getState();
  if (zoom && step !== before.step && !holds(zoom, step))
    useZoom.setState({ zoom: { ...zoom, ...revealing(zoom, step) } });
});

useWorkspace.subscribe(({ activeId }, before) => {
  if (activeId !== before.activeId) zoomToAll();
});
