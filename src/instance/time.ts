// The horizon, and the one way in which its steps are named.
import {
  DAY_MINUTES,
  formatDate,
  hoursAndMinutes,
  offsetText,
  readMoment,
  type Moment,
} from "./dates.ts";
import { PARAMETERS } from "./fields.ts";
import type { JsonObject } from "./json.ts";
import { cellValue, sectionOf } from "./tables.ts";

export const MAX_STEPS = 110_000;

export interface Horizon {
  readonly steps: number;
  readonly stepMinutes: number;
  /** When the first step begins, if the file says so. */
  readonly start?: Moment;
  /** In a window of a longer horizon: the steps before it, which messages count too. */
  readonly stepsBefore?: number;
}

/** The steps from `from` up to but not including `to`, counted from 0. */
export interface Window {
  readonly from: number;
  readonly to: number;
}

const horizons = new WeakMap<JsonObject, Horizon | undefined>();

/**
 * The horizon, or `undefined` where the parameters do not give 1 to `MAX_STEPS` whole steps.
 * It is the same object for as long as the parameters are.
 */
export function horizonOf(doc: JsonObject): Horizon | undefined {
  const parameters = sectionOf(doc, "parameters");
  if (!horizons.has(parameters)) horizons.set(parameters, readHorizon(parameters));
  return horizons.get(parameters);
}

function readHorizon(parameters: JsonObject): Horizon | undefined {
  const hours = cellValue(parameters, PARAMETERS.horizon);
  const minutes =
    typeof hours === "number" ? hours * 60 : cellValue(parameters, PARAMETERS.horizonMinutes);
  const stepMinutes = cellValue(parameters, PARAMETERS.step) ?? PARAMETERS.step.default;
  if (typeof minutes !== "number" || typeof stepMinutes !== "number") return undefined;
  const steps = Math.round(minutes / stepMinutes);
  const whole = Math.abs(steps * stepMinutes - minutes) < 1e-6;
  const valid = whole && stepMinutes > 0 && steps >= 1 && steps <= MAX_STEPS;
  if (!valid) return undefined;
  const given = cellValue(parameters, PARAMETERS.start);
  const start = typeof given === "string" ? readMoment(given) : undefined;
  return { steps, stepMinutes, ...(start && { start }) };
}

/** Rounds up, without letting 0.1 h at 6 minutes become 2 steps through floating-point error. */
export function hoursToSteps(hours: number, stepMinutes: number): number {
  return Math.max(0, Math.ceil((hours * 60) / stepMinutes - 1e-9));
}

/** $/MWh for a price or a cost as the format gives it, which is per MW and step. */
export function perMWh(price: number, { stepMinutes }: Pick<Horizon, "stepMinutes">): number {
  return price * (60 / stepMinutes);
}

/** The clock when a step (from 0) begins: a `Moment`'s minutes, or those since the first midnight. */
export function minutesAt(step: number, { stepMinutes, start }: Horizon): number {
  return Math.round((start?.minutes ?? 0) + step * stepMinutes);
}

/** The moment at which a step begins, if the horizon has dates. */
export function startOf(step: number, { stepMinutes, start }: Horizon): Moment | undefined {
  return start && { ...start, minutes: start.minutes + step * stepMinutes };
}

/** The day in which a step begins, as whole days of `minutesAt`. */
export function dayAt(step: number, horizon: Horizon): number {
  return Math.floor(minutesAt(step, horizon) / DAY_MINUTES);
}

/** The first step that begins at these `minutesAt` or later. It may lie outside the horizon. */
export function stepFrom(minutes: number, horizon: Horizon): number {
  return Math.ceil((minutes - minutesAt(0, horizon)) / horizon.stepMinutes - 1e-9) + 0;
}

/** Whether a day and a month would name two days of the horizon. */
export function needsYears({ steps, stepMinutes }: Horizon): boolean {
  return steps * stepMinutes > 366 * DAY_MINUTES;
}

/** Steps are mostly named in order, so that this spares formatting each one's date. */
let latestDate = { key: "", text: "" };

function dateText(day: number, pattern: string): string {
  const key = day + pattern;
  if (latestDate.key !== key) latestDate = { key, text: formatDate(day * DAY_MINUTES, pattern) };
  return latestDate.text;
}

/** "15 Jul". Without a start time it is "Day 2", or nothing in a horizon of one day. */
export function dayName(step: number, horizon: Horizon): string {
  const day = dayAt(step, horizon);
  if (horizon.start) return dateText(day, needsYears(horizon) ? "D MMM YYYY" : "D MMM");
  return horizon.steps * horizon.stepMinutes > DAY_MINUTES ? `Day ${day + 1}` : "";
}

/** "06:00". */
export function timeOfDay(step: number, horizon: Horizon): string {
  return hoursAndMinutes(minutesAt(step, horizon) - dayAt(step, horizon) * DAY_MINUTES);
}

/** When a step (from 0) begins: "15 Jul 06:00". Without a start time, "Day 2 06:00" or "06:00". */
export function clockTime(step: number, horizon: Horizon): string {
  return `${dayName(step, horizon)} ${timeOfDay(step, horizon)}`.trimStart();
}

/** `clockTime` for a file that other programs read: "2020-07-15 06:00", with the offset if any. */
export function timeStamp(step: number, horizon: Horizon): string {
  if (!horizon.start) return clockTime(step, horizon);
  const date = dateText(dayAt(step, horizon), "YYYY-MM-DD");
  return `${date} ${timeOfDay(step, horizon)}${offsetText(horizon.start.offset)}`;
}

/** "15 Jul 06:00–09:00" for the steps `first` to `last`, both included. */
export function timeSpan(first: number, last: number, horizon: Horizon): string {
  // A span that ends at midnight ends at 24:00 of its own last day.
  const endsDay = minutesAt(last + 1, horizon) % DAY_MINUTES === 0;
  const inLastDay = endsDay ? last : last + 1;
  const isOneDay = dayAt(inLastDay, horizon) === dayAt(first, horizon);
  const day = isOneDay ? "" : `${dayName(inLastDay, horizon)} `;
  return `${clockTime(first, horizon)}–${day}${endsDay ? "24:00" : timeOfDay(last + 1, horizon)}`;
}

/** `timeSpan` with the step's number, for what shows on hover: "15 Jul 06:00–07:00 (step 247)". */
export function stepTitle(step: number, horizon: Horizon): string {
  return `${timeSpan(step, step, horizon)} (step ${step + 1})`;
}

/** The first and last step of each unbroken run. */
function runsOf(steps: Iterable<number>): [first: number, last: number][] {
  const runs: [number, number][] = [];
  for (const step of [...new Set(steps)].sort((a, b) => a - b)) {
    const run = runs.at(-1);
    if (run?.[1] === step - 1) run[1] = step;
    else runs.push([step, step]);
  }
  return runs;
}

const MOST_SPANS = 3;
const MOST_RUNS = 6;

/** "15 Jul 06:00–09:00, 15 Jul 18:00–19:00" for any steps. */
export function timeSpans(steps: Iterable<number>, horizon: Horizon): string {
  const runs = runsOf(steps);
  const spans = runs.slice(0, MOST_SPANS).map(([first, last]) => timeSpan(first, last, horizon));
  const more = runs.length > MOST_SPANS ? ` and ${runs.length - MOST_SPANS} more` : "";
  return spans.join(", ") + more;
}

/**
 * Steps (from 0) as a message names them: by their times where the horizon has dates, and
 * otherwise as "step 3" or "steps 1–4, 7", counted from 1.
 */
export function describeSteps(steps: Iterable<number>, horizon: Horizon | undefined): string {
  if (horizon?.start) return timeSpans(steps, horizon);
  const runs = runsOf(Array.from(steps, (step) => step + (horizon?.stepsBefore ?? 0)));
  const shown = runs
    .slice(0, MOST_RUNS)
    .map(([first, last]) => (first === last ? `${first + 1}` : `${first + 1}–${last + 1}`));
  const noun = runs.length === 1 && runs[0][0] === runs[0][1] ? "step" : "steps";
  return `${noun} ${shown.join(", ")}${runs.length > MOST_RUNS ? " and more" : ""}`;
}

/** `describeSteps` to end a clause with: "on 15 Jul 06:00–09:00", or "in steps 7–9". */
export function during(steps: Iterable<number>, horizon: Horizon | undefined): string {
  return `${horizon?.start ? "on" : "in"} ${describeSteps(steps, horizon)}`;
}

/** "15 Jul 2020", "5 Jul 2020 to 18 Jul 2020" or "15 Jul 2020 06:00–18:00". */
export function describePeriod(horizon: Horizon): string {
  const { steps, start } = horizon;
  if (!start) return timeSpan(0, steps - 1, horizon);
  const [from, to] = [minutesAt(0, horizon), minutesAt(steps, horizon)];
  const isWholeDays = from % DAY_MINUTES === 0 && to % DAY_MINUTES === 0;
  const [first, last] = [from, to - 1].map((minutes) => formatDate(minutes, "D MMM YYYY"));
  const zone = start.offset === undefined ? "" : ` (UTC${offsetText(start.offset)})`;
  if (isWholeDays) return (first === last ? first : `${first} to ${last}`) + zone;
  const begin = `${first} ${timeOfDay(0, horizon)}`;
  const end = to % DAY_MINUTES === 0 ? "24:00" : timeOfDay(steps, horizon);
  return (first === last ? `${begin}–${end}` : `${begin} to ${last} ${end}`) + zone;
}
