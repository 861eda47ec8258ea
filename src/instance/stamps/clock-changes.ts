// Tells a change of the clocks from a gap or a duplicate, by when clocks really changed.
import { DAY_MINUTES } from "../dates.ts";

/** The hour from `minutes` on is skipped (a jump of 60) or comes twice (-60). */
export interface ClockChange {
  readonly minutes: number;
  readonly jump: number;
}

/** A zone for each rule of daylight saving time that a power system keeps, or kept this century. */
const ZONES = [
  "America/New_York",
  "Europe/Berlin",
  "Europe/London",
  "Europe/Helsinki",
  "Australia/Sydney",
  "Pacific/Auckland",
  "America/Santiago",
  "America/Sao_Paulo",
  "America/Mexico_City",
  "Asia/Jerusalem",
  "Africa/Cairo",
];
const MOST_YEARS = 60;
const MINUTE_MS = 60_000;
const WEEKS = 28 * DAY_MINUTES;

const formats = new Map<string, Intl.DateTimeFormat>();

function offsetAt(timeZone: string, utcMinutes: number): number {
  const format =
    formats.get(timeZone) ??
    new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset" });
  formats.set(timeZone, format);
  const [, sign, hours, minutes] =
    /GMT([-+−])(\d\d):(\d\d)/.exec(format.format(utcMinutes * MINUTE_MS)) ?? [];
  return sign ? (sign === "+" ? 1 : -1) * (Number(hours) * 60 + Number(minutes)) : 0;
}

/** A zone's changes in some spans of four weeks, which are counted from 1970. */
function changesOf(zone: string, spans: readonly number[]): ClockChange[] {
  return spans.flatMap((span) => {
    let [from, to] = [span * WEEKS, (span + 1) * WEEKS];
    const [before, after] = [offsetAt(zone, from), offsetAt(zone, to)];
    if (Math.abs(after - before) !== 60) return [];
    while (to - from > 60) {
      const middle = from + Math.floor((to - from) / 120) * 60;
      if (offsetAt(zone, middle) === before) from = middle;
      else to = middle;
    }
    return { minutes: to + Math.min(before, after), jump: after - before };
  });
}

/** The whole hours that are missing from some clock times, or are there twice. */
function oddHours(times: readonly number[], spacing: number): ClockChange[] {
  const counts = new Map<number, number>();
  for (const time of times) counts.set(time, (counts.get(time) ?? 0) + 1);
  const hourHas = (from: number, count: number): boolean => {
    for (let time = from; time < from + 60; time += spacing)
      if ((counts.get(time) ?? 0) !== count) return false;
    return true;
  };
  return [...counts.keys()].flatMap((time) => {
    if (hourHas(time, 2) && counts.get(time - spacing) !== 2 && counts.get(time + 60) !== 2)
      return { minutes: time, jump: -60 };
    const next = time + spacing;
    return hourHas(next, 0) && counts.has(next + 60) ? { minutes: next, jump: 60 } : [];
  });
}

/**
 * The changes of the clock that local times passed through, in order: none, unless an hour is
 * missing or repeated just when some zone's clocks changed. A stamp may be an hour off, since it
 * may be its row's end. Where rows are `numbered` through the day, the day's end may be what moves.
 */
export function findClockChanges(
  times: readonly number[],
  spacing: number,
  numbered: boolean,
): ClockChange[] {
  const odd = 60 % spacing === 0 ? oddHours(times, spacing) : [];
  if (odd.length === 0) return [];
  const spanAt = (time: number): number => Math.floor(time / WEEKS);
  const days = new Set(times.map((time) => Math.floor(time / DAY_MINUTES)));
  const spans = [
    ...new Set(
      [...days].flatMap((day) => [-1, 2].map((near) => spanAt((day + near) * DAY_MINUTES))),
    ),
  ];
  if (spans.length > 13 * MOST_YEARS) return [];
  spans.sort((a, b) => a - b);
  const [first, last] = [
    times.reduce((a, b) => Math.min(a, b)),
    times.reduce((a, b) => Math.max(a, b)),
  ];
  const shownAs = ({ minutes, jump }: ClockChange): ClockChange | undefined => {
    const dayEnd = (Math.floor(minutes / DAY_MINUTES) + 1) * DAY_MINUTES - Math.max(0, jump);
    return odd.find(
      (hour) =>
        hour.jump === jump &&
        (Math.abs(hour.minutes - minutes) <= 60 || (numbered && hour.minutes === dayEnd)),
    );
  };
  let best = { changes: [] as ClockChange[], score: 0 };
  for (const zone of ZONES) {
    const changes = changesOf(zone, spans).filter(
      (change) => shownAs(change) ?? (change.minutes > first && change.minutes + 60 < last),
    );
    const shown = changes.filter(shownAs).length;
    const score = shown * 2 >= changes.length ? shown - changes.length / 1000 : 0;
    if (score > best.score)
      best = { changes: changes.map((change) => shownAs(change) ?? change), score };
    if (shown === odd.length && shown === changes.length) break;
  }
  return best.changes;
}
