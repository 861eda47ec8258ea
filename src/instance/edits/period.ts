// A period of a file, as a file of its own.
import type { Change } from "../change.ts";
import { DAY_MINUTES, writeMoment } from "../dates.ts";
import { PARAMETERS } from "../fields.ts";
import { InputError } from "../input-error.ts";
import type { JsonObject } from "../json.ts";
import { isRefusal, type Refusal } from "../text/read-number.ts";
import { readBoundary } from "../text/read-time.ts";
import { clockTime, dayAt, startOf, stepFrom, type Horizon, type Window } from "../time.ts";
import { counted } from "../wording.ts";
import { setCell } from "./cells.ts";
import { editedFile } from "./reprice.ts";
import { countSeries, mapAllSeries, setHorizon, totalLoad } from "./resample.ts";

/** A refusal that says which end of the period it is about. */
export interface PeriodRefusal extends Refusal {
  readonly end: keyof Window;
}

/** The period between two typed times. An empty text stands for that end of the horizon. */
export function readPeriod(first: string, last: string, horizon: Horizon): Window | PeriodRefusal {
  const from = first.trim() === "" ? 0 : readBoundary(first, horizon);
  if (typeof from !== "number") return { ...from, end: "from" };
  if (from === horizon.steps) return { cause: "that is where the horizon ends", end: "from" };
  const to = last.trim() === "" ? horizon.steps : readBoundary(last, horizon, from + 1);
  if (typeof to !== "number") return { ...to, end: "to" };
  if (to > from) return { from, to };
  const cause = `it must be later than ${clockTime(from, horizon)}, since a period does not include its end`;
  return { cause, end: "to" };
}

export const isPeriodRefusal = (period: Window | PeriodRefusal): period is PeriodRefusal =>
  isRefusal(period);

/** As much of the day of a step as the horizon has. */
export function dayAround(step: number, horizon: Horizon): Window {
  const midnight = dayAt(step, horizon) * DAY_MINUTES;
  return {
    from: Math.max(0, stepFrom(midnight, horizon)),
    to: Math.min(horizon.steps, stepFrom(midnight + DAY_MINUTES, horizon)),
  };
}

/** The day with the highest total load in any of the scenarios. */
export function peakDay(docs: readonly JsonObject[], horizon: Horizon): Window {
  let peak = { load: -Infinity, step: 0 };
  for (const doc of docs) {
    for (const [step, load] of totalLoad(doc).entries())
      if (load > peak.load) peak = { load, step };
  }
  return dayAround(peak.step, horizon);
}

/** The horizon that a period has once it is cut out. */
export function horizonWithin({ from, to }: Window, horizon: Horizon): Horizon {
  return { steps: to - from, stepMinutes: horizon.stepMinutes, start: startOf(from, horizon) };
}

/** Keeps that part of every series and moves the start time. `source` names the file in an error. */
export function slicePeriod(
  doc: JsonObject,
  horizon: Horizon,
  period: Window,
  source: string,
): JsonObject {
  const { misfits } = countSeries([doc]);
  if (misfits > 0) {
    throw new InputError(
      `${source}: the horizon has ${counted(horizon.steps, "step")}, and ${misfits} of the series ${misfits === 1 ? "does" : "do"} not. Mend that before cutting a period.`,
    );
  }
  const within = horizonWithin(period, horizon);
  const moved: Change[] =
    within.start && period.from > 0
      ? [setCell(doc, "parameters", "", PARAMETERS.start, writeMoment(within.start))]
      : [];
  const sliced = mapAllSeries(doc, (list) => list.slice(period.from, period.to));
  // Startup costs that come from fuel data follow the mean fuel price of the period.
  return editedFile(doc, [...setHorizon(doc, within), ...moved, ...sliced]);
}
