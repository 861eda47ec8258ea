// Where the ticks of a time axis stand, and what they say.
import { DAY_MINUTES, formatDate, monthStart } from "../../instance/dates.ts";
import {
  clockTime,
  dayAt,
  dayName,
  minutesAt,
  needsYears,
  stepFrom,
  timeOfDay,
  type Horizon,
  type Window,
} from "../../instance/time.ts";

const TICK_MINUTES = [1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720, DAY_MINUTES];
const TICK_MONTHS = [1, 2, 3, 6];
const LEAST_TICK_PIXELS = 52;
/** The room for a label with a year, or with both a date and a time. */
const LONG_TICK_PIXELS = 84;
/** Ticks that would be further apart than this stand on the firsts of months. */
const MOST_TICK_DAYS = 16;
const SHORTEST_MONTH = 28 * DAY_MINUTES;

/** Whether no day begins in a dated horizon, so that its first tick has to give the date. */
function lacksMidnight(horizon: Horizon): boolean {
  const isOneDay = dayAt(0, horizon) === dayAt(horizon.steps - 1, horizon);
  return horizon.start !== undefined && isOneDay && !startsDay(0, horizon);
}

function monthTicks(horizon: Horizon, leastMinutes: number): number[] {
  const least = leastMinutes / SHORTEST_MONTH;
  const stride = TICK_MONTHS.find((months) => months >= least) ?? Math.ceil(least / 12) * 12;
  const first = minutesAt(0, horizon);
  const january = 1 - Number(formatDate(first, "M"));
  const ticks: number[] = [];
  for (let month = january; ; month += stride) {
    const step = stepFrom(monthStart(first, month), horizon);
    if (step >= horizon.steps) return ticks;
    ticks.push(step);
  }
}

/** The steps from `from` to before `to` that begin on a round time, with room for a label each. */
export function timeTicks(
  horizon: Horizon,
  stepPixels: number,
  from = 0,
  to = horizon.steps,
): number[] {
  const { stepMinutes, start } = horizon;
  const isLong = start !== undefined && (needsYears(horizon) || lacksMidnight(horizon));
  const pixels = isLong ? LONG_TICK_PIXELS : LEAST_TICK_PIXELS;
  const least = (pixels / Math.max(stepPixels, 1e-6)) * stepMinutes;
  const minutes =
    TICK_MINUTES.find((span) => span >= least && span % stepMinutes === 0) ??
    Math.ceil((least * 1.2) / DAY_MINUTES) * DAY_MINUTES;
  if (start && minutes > MOST_TICK_DAYS * DAY_MINUTES) {
    const ticks = monthTicks(horizon, Math.min(least, horizon.steps * stepMinutes));
    return ticks.filter((step) => step >= from && step < to);
  }
  const stride = Math.max(1, Math.round(minutes / stepMinutes));
  const midnight = Math.ceil(minutesAt(0, horizon) / DAY_MINUTES) * DAY_MINUTES;
  const origin = lacksMidnight(horizon) ? 0 : stepFrom(midnight, horizon);
  const ticks: number[] = [];
  for (let step = origin + Math.ceil((from - origin) / stride) * stride; step < to; step += stride)
    ticks.push(step);
  return ticks;
}

/** Ticks that stand at the beginnings of days, however wide a day is. */
export function dayTicks(horizon: Horizon, dayPixels: number, { from, to }: Window): number[] {
  const pixels = Math.min(dayPixels, 1.5 * LEAST_TICK_PIXELS);
  return timeTicks(horizon, (pixels * horizon.stepMinutes) / DAY_MINUTES, from, to);
}

/** The narrowest unit of time that a pointer can be expected to hit. */
const LEAST_UNIT_PIXELS = 6;

/** A dragged period, given in fractions of steps, as whole steps, hours or days. */
export function roundedPeriod({ from, to }: Window, horizon: Horizon, stepPixels: number): Window {
  const { steps, stepMinutes } = horizon;
  const unit =
    [stepMinutes, 60].find(
      (minutes) => (minutes / stepMinutes) * stepPixels >= LEAST_UNIT_PIXELS,
    ) ?? DAY_MINUTES;
  const [first, last] = [from, to].map(
    (step) => minutesAt(Math.min(steps, Math.max(0, step)), horizon) / unit,
  );
  // A drag that is shorter than half a unit chooses the unit that it lies in.
  const isShort = Math.round(first) === Math.round(last);
  const middle = Math.floor((first + last) / 2);
  const begin = from <= 0 ? Math.floor(first) : isShort ? middle : Math.round(first);
  const end = to >= steps ? Math.ceil(last) : isShort ? middle + 1 : Math.round(last);
  const firstStep = Math.min(steps - 1, Math.max(0, stepFrom(begin * unit, horizon)));
  return {
    from: firstStep,
    to: Math.min(steps, Math.max(firstStep + 1, stepFrom(end * unit, horizon))),
  };
}

/** Whether a step is the first of a day that has a name. */
export function startsDay(step: number, horizon: Horizon): boolean {
  return dayAt(step, horizon) !== dayAt(step - 1, horizon) && dayName(step, horizon) !== "";
}

/** "06:00", or the day's name at midnight. */
export function tickLabel(step: number, horizon: Horizon): string {
  if (step === 0 && lacksMidnight(horizon)) return clockTime(step, horizon);
  return startsDay(step, horizon) ? dayName(step, horizon) : timeOfDay(step, horizon);
}
