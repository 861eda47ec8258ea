// Times as a user types them: a moment of the horizon, or a choice of its steps.
import { DAY_MINUTES, formatDate, onClockOf, readDate, splitTime } from "../dates.ts";
import { isRefusal, type Refusal } from "./read-number.ts";
import { clockTime, dayAt, describePeriod, minutesAt, stepFrom, type Horizon } from "../time.ts";
import { quoted } from "../wording.ts";

/** A moment in the terms of `minutesAt`, and which of its parts the text gave. */
interface TypedTime {
  readonly minutes: number;
  readonly hasDay: boolean;
  readonly hasTime: boolean;
}

const lengthOf = (horizon: Horizon): [from: number, to: number] => [
  minutesAt(0, horizon),
  minutesAt(horizon.steps, horizon),
];

/**
 * The moments that a date may stand for, of which those from the step `earliest` on are preferred.
 * One without a year is tried in each of the horizon's.
 */
function datesIn(text: string, horizon: Horizon, earliest: number): number[] {
  const [from, to] = lengthOf(horizon);
  const [first, last] = [from, to].map((minutes) => Number(formatDate(minutes, "YYYY")));
  const found = new Set<number>();
  for (let year = first; year <= last; year++) {
    for (const date of readDate(text, year)) found.add(onClockOf(horizon.start ?? date, date));
  }
  const least = earliest > 0 ? minutesAt(earliest, horizon) : dayAt(0, horizon) * DAY_MINUTES;
  const inside = [...found].filter((minutes) => minutes >= least && minutes < to);
  return inside.length > 0 ? inside : found.has(to) ? [to] : [...found].slice(0, 1);
}

/** Reads "2020-07-15T06:00", "15 Jul 06:00", "Day 2 06:00", a day alone or a time alone. */
function readTime(raw: string, horizon: Horizon, earliest = 0): TypedTime | Refusal {
  const text = raw.trim();
  const { date, time } = splitTime(text);
  const day = date === "" && time ? "1" : /^day ?(\d+),?$/i.exec(date)?.[1];
  if (day !== undefined) {
    const midnight = (dayAt(0, horizon) + Number(day) - 1) * DAY_MINUTES;
    const minutes = midnight + (time ? onClockOf(horizon.start ?? time, time) : 0);
    return { minutes, hasDay: date !== "", hasTime: time !== undefined };
  }
  const dates = datesIn(text, horizon, earliest);
  if (dates.length === 0) {
    return { cause: `${quoted(text)} is not a time such as ${quoted(clockTime(0, horizon))}` };
  }
  if (!horizon.start) return { cause: `${quoted(text)} is a date, and there is no "Start time"` };
  if (dates.length > 1) {
    const names = dates.map((minutes) => formatDate(minutes, "D MMM YYYY"));
    return { cause: `${quoted(text)} could be ${names.join(" or ")}` };
  }
  return { minutes: dates[0], hasDay: true, hasTime: time !== undefined };
}

const outside = (text: string, horizon: Horizon): Refusal => ({
  cause: `${quoted(text.trim())} is outside the horizon, which is ${describePeriod(horizon)}`,
});

/** The step that begins at a moment; the horizon's end counts as the step after its last. */
function stepAt(minutes: number, text: string, horizon: Horizon): number | Refusal {
  const [from, to] = lengthOf(horizon);
  if (minutes < from || minutes > to) return outside(text, horizon);
  const step = stepFrom(minutes, horizon);
  if (Math.abs(minutesAt(step, horizon) - minutes) < 1e-6) return step;
  const [before, after] = [step - 1, step].map((near) => clockTime(near, horizon));
  return { cause: `${quoted(text.trim())} is inside a step: use ${before} or ${after}` };
}

const HOURS = /^([-+]?\d+(?:\.\d+)?) ?h?$/i;

/**
 * Where a period begins or ends: at a time as for `readTime`, or so many hours from the start.
 * A time without a day is the first such time from the step `earliest` on.
 */
export function readBoundary(text: string, horizon: Horizon, earliest = 0): number | Refusal {
  const hours = /^\d{8}$/.test(text.trim()) ? undefined : HOURS.exec(text.trim())?.[1];
  const [first, least] = [minutesAt(0, horizon), minutesAt(earliest, horizon)];
  if (hours !== undefined) return stepAt(first + Number(hours) * 60, text, horizon);
  const time = readTime(text, horizon, earliest);
  if (isRefusal(time)) return time;
  const days = time.hasDay ? 0 : Math.ceil((least - time.minutes) / DAY_MINUTES);
  const minutes = time.minutes + days * DAY_MINUTES;
  // The first day counts from where the horizon begins in it.
  const isFirstDay = !time.hasTime && minutes === dayAt(0, horizon) * DAY_MINUTES;
  return stepAt(isFirstDay ? first : minutes, text, horizon);
}

/** The two ends of "06:00-09:00" or "15 Jul to 17 Jul". A hyphen may also be part of a date. */
function endsOf(text: string): string[] {
  const ends = text.split(/\s*(?:[–—]|\.\.)\s*|\s+(?:to|-)\s+/i);
  return ends.length > 1 ? ends : text.split(/(?<=:\d\d|[ap]m|\d [a-z]{3,9})-/i);
}

/** The steps that overlap a span of time. A day is all of it, and a time without a day is daily. */
function stepsOfSpan(text: string, horizon: Horizon): number[] | Refusal {
  const ends = endsOf(text);
  if (ends.length > 2) return { cause: `${quoted(text)} has more than two ends` };
  const [first, last = first] = ends.map((end) => readTime(end, horizon));
  if (isRefusal(first)) return first;
  if (isRefusal(last)) return last;
  let length = last.minutes - first.minutes;
  if (!last.hasTime) length += DAY_MINUTES;
  else if (ends.length === 1) length = 1e-3;
  else if (!last.hasDay)
    length = ((length % DAY_MINUTES) + DAY_MINUTES) % DAY_MINUTES || DAY_MINUTES;
  if (length <= 0) return { cause: `${quoted(text)} ends before it begins` };
  if (!first.hasDay && last.hasDay) return { cause: `${quoted(text)} needs a day to begin on` };
  const steps: number[] = [];
  const [from, to] = lengthOf(horizon);
  const [earliest, latest] = first.hasDay
    ? [first.minutes, first.minutes]
    : [first.minutes - DAY_MINUTES, to];
  for (let begin = earliest; begin <= latest; begin += DAY_MINUTES) {
    const end = Math.min(horizon.steps, stepFrom(begin + length, horizon));
    const start = Math.max(0, Math.floor((begin - from) / horizon.stepMinutes + 1e-9));
    for (let step = start; step < end; step++) steps.push(step);
  }
  return steps.length > 0 ? steps : outside(text, horizon);
}

const STEP_RANGE = /^(\d+)(?:\s*(?:[-–:]|to|\.\.)\s*(\d+))?$/;

function stepsOfPart(text: string, horizon: Horizon): number[] | Refusal {
  const match = STEP_RANGE.exec(text);
  const [from, to] = [Number(match?.[1]), Number(match?.[2] ?? match?.[1])];
  const isRange = from >= 1 && from <= to && to <= horizon.steps;
  // "8:20" is a time of day where steps have dates, and otherwise steps 8 to 20 if there are such.
  const isClock = /^\d\d?:[0-5]\d$/.test(text) && (horizon.start !== undefined || !isRange);
  if (!match || isClock) return stepsOfSpan(text, horizon);
  if (isRange) return Array.from({ length: to - from + 1 }, (_, i) => from - 1 + i);
  return { cause: `${quoted(text)} is not a step or a range of steps from 1 to ${horizon.steps}` };
}

/**
 * The steps (from 0) of a text such as "8-20, 23", "15 Jul", "15 Jul 06:00-09:00" or, for those
 * hours of every day, "06:00-09:00". It is `undefined` for all steps.
 */
export function readSteps(text: string, horizon: Horizon): number[] | Refusal | undefined {
  if (/^\s*(all)?\s*$/i.test(text)) return undefined;
  const chosen = new Set<number>();
  const parts = text.replace(/([a-z]{3} \d\d?), (?=\d{4}\b(?!-))/gi, "$1 ").split(/[,;]/);
  for (const part of parts.flatMap((one) => one.trim() || [])) {
    const steps = stepsOfPart(part, horizon);
    if (!Array.isArray(steps)) return steps;
    for (const step of steps) chosen.add(step);
  }
  return [...chosen];
}
