import type { Horizon, Window } from "../../../instance/time.ts";
import { isLong, periodAt } from "../../../schedule/analysis/periods.ts";
import { setStep, showSection } from "../../../state/screen/view.ts";
import { zoomTo } from "../../../state/screen/zoom.ts";

/** Opens a tab of the results on the whole days of `steps`, with the time cursor on `step`. */
export function showTime(steps: Window, horizon: Horizon, tab: string, step = steps.from): void {
  const [first, last] = [steps.from, steps.to - 1].map((t) => periodAt(t, "day", horizon));
  setStep(step);
  zoomTo({ from: first.from, to: last.to }, horizon);
  showSection("results", tab);
}

/** A week or a month is looked into where it was clicked, and a day opens its dispatch. */
export function showPeriod(period: Window, horizon: Horizon): void {
  if (isLong(horizon, period)) zoomTo(period, horizon);
  else showTime(period, horizon, "dispatch");
}
