import { clockTime, type Horizon } from "../../instance/time.ts";

const DAY_MINUTES = 1440;
const TICK_MINUTES = [1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720, DAY_MINUTES];
const LEAST_TICK_PIXELS = 52;

/** The steps from `from` to before `to` that begin on a round time, with room for a label each. */
export function timeTicks(
  { steps, stepMinutes }: Horizon,
  stepPixels: number,
  from = 0,
  to = steps,
): number[] {
  const least = (LEAST_TICK_PIXELS / Math.max(stepPixels, 1e-6)) * stepMinutes;
  const minutes =
    TICK_MINUTES.find((span) => span >= least && span % stepMinutes === 0) ??
    Math.ceil((least * 1.2) / DAY_MINUTES) * DAY_MINUTES;
  const stride = Math.max(1, Math.round(minutes / stepMinutes));
  const ticks: number[] = [];
  for (let step = Math.ceil(from / stride) * stride; step < to; step += stride) ticks.push(step);
  return ticks;
}

export function startsDay(step: number, { steps, stepMinutes }: Horizon): boolean {
  return steps * stepMinutes > DAY_MINUTES && Math.round(step * stepMinutes) % DAY_MINUTES === 0;
}

/** "06:00", or "Day 2" at midnight. */
export function tickLabel(step: number, horizon: Horizon): string {
  const time = clockTime(step, horizon);
  return startsDay(step, horizon) ? time.slice(0, -6) : time.slice(-5);
}

/** "Day 2 06:00–09:00" for the steps `first` to `last`, both included. */
export function timeSpan(first: number, last: number, horizon: Horizon): string {
  const [start, end] = [clockTime(first, horizon), clockTime(last + 1, horizon)];
  const endsDay = Math.round((last + 1) * horizon.stepMinutes) % DAY_MINUTES === 0;
  const endDay = clockTime(last, horizon).slice(0, -5);
  return `${start}–${start.startsWith(endDay) ? "" : endDay}${endsDay ? "24:00" : end.slice(-5)}`;
}

const MOST_SPANS = 3;

/** "06:00–09:00, 18:00–19:00" for any steps. */
export function timeSpans(steps: readonly number[], horizon: Horizon): string {
  const all = new Set(steps);
  const sorted = [...all].sort((a, b) => a - b);
  const firsts = sorted.filter((step) => !all.has(step - 1));
  const lasts = sorted.filter((step) => !all.has(step + 1));
  const spans = firsts.slice(0, MOST_SPANS).map((first, i) => timeSpan(first, lasts[i], horizon));
  return (
    spans.join(", ") + (firsts.length > MOST_SPANS ? ` and ${firsts.length - MOST_SPANS} more` : "")
  );
}
