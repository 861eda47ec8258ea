// The days to which daily limits apply: blocks of 24 hours from the start of the whole horizon.
import type { System } from "./system.ts";

export type Calendar = Pick<System, "steps" | "stepMinutes" | "stepsIntoDay">;

export const stepsPerDay = ({ stepMinutes }: Calendar): number => Math.round(1440 / stepMinutes);

/** How many steps of its day lie before step `t`. In a window, some may lie before step 0. */
export const stepOfDay = (calendar: Calendar, t: number): number =>
  ((calendar.stepsIntoDay ?? 0) + t) % stepsPerDay(calendar);

/** The steps of each day, from `from` up to but not including `to`. The last may be short. */
export function daysOf(calendar: Calendar): { from: number; to: number }[] {
  const days = [];
  for (let from = 0; from < calendar.steps;) {
    const to = Math.min(calendar.steps, from + stepsPerDay(calendar) - stepOfDay(calendar, from));
    days.push({ from, to });
    from = to;
  }
  return days;
}
