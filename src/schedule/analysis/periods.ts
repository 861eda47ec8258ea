// The days, weeks and months of a horizon.
import { DAY_MINUTES, formatDate, monthStart } from "../../instance/dates.ts";
import {
  dayAt,
  dayName,
  minutesAt,
  stepFrom,
  timeSpan,
  type Horizon,
  type Window,
} from "../../instance/time.ts";

export type PeriodUnit = "day" | "week" | "month";

/** A horizon of more days than this has the views for long horizons. */
const MOST_SHORT_DAYS = 3;
const MOST_DAYS: Record<PeriodUnit, number> = { day: 1, week: 7, month: 31 };
/** 1 January 1970, from which dates count, is this many days after a Monday. */
const FIRST_WEEKDAY = 3;

export const wholeOf = ({ steps }: Horizon): Window => ({ from: 0, to: steps });

export const daysIn = ({ from, to }: Window, { stepMinutes }: Horizon): number =>
  ((to - from) * stepMinutes) / DAY_MINUTES;

export const isLong = (horizon: Horizon, window = wholeOf(horizon)): boolean =>
  daysIn(window, horizon) > MOST_SHORT_DAYS;

/** The units that are shorter than the window. There are no months without dates. */
export function periodUnits(horizon: Horizon, window = wholeOf(horizon)): PeriodUnit[] {
  const units: PeriodUnit[] = horizon.start ? ["day", "week", "month"] : ["day", "week"];
  return units.filter((unit) => daysIn(window, horizon) > MOST_DAYS[unit]);
}

/** The period in which a step begins, cut to the horizon. A dated week begins on Monday. */
export function periodAt(step: number, unit: PeriodUnit, horizon: Horizon): Window {
  const day = dayAt(step, horizon);
  const weekday = (((day + (horizon.start ? FIRST_WEEKDAY : 0)) % 7) + 7) % 7;
  const first = unit === "week" ? day - weekday : day;
  const [from, to] = [0, 1].map((later) =>
    stepFrom(
      unit === "month"
        ? monthStart(day * DAY_MINUTES, later)
        : (first + later * MOST_DAYS[unit]) * DAY_MINUTES,
      horizon,
    ),
  );
  return { from: Math.max(0, from), to: Math.min(horizon.steps, Math.max(to, step + 1)) };
}

/** The periods that make up a window. The first and the last may be cut short. */
export function periodsIn(window: Window, unit: PeriodUnit, horizon: Horizon): Window[] {
  const periods: Window[] = [];
  for (let from = window.from; from < window.to; from = periods[periods.length - 1].to)
    periods.push({ from, to: Math.min(window.to, periodAt(from, unit, horizon).to) });
  return periods;
}

/** "July 2020", "15 Jul", "13 Jul to 19 Jul", or with times where it is not whole days. */
export function windowName({ from, to }: Window, horizon: Horizon): string {
  const [begin, end] = [minutesAt(from, horizon), minutesAt(to, horizon)];
  const [first, last] = [dayName(from, horizon), dayName(to - 1, horizon)];
  if (begin % DAY_MINUTES !== 0 || end % DAY_MINUTES !== 0 || first === "")
    return timeSpan(from, to - 1, horizon);
  if (horizon.start && begin === monthStart(begin) && end === monthStart(begin, 1))
    return formatDate(begin, "MMMM YYYY");
  return first === last ? first : `${first} to ${last}`;
}
