// Settles which part of a file the horizon holds, and whether the horizon changes to hold it.
import { DAY_MINUTES, formatDate, readMoment } from "../dates.ts";
import { InputError } from "../input-error.ts";
import { dayAt, describePeriod, MAX_STEPS, minutesAt, type Horizon } from "../time.ts";
import { counted, quoted } from "../wording.ts";
import { TIME_ANSWERS, type Asking, type TimeOption } from "./questions.ts";
import { endOf, instantOf, nameInstant, shownAt, type Slot, type Timeline } from "./timeline.ts";

export interface Period {
  readonly horizon: Horizon;
  /** The instant of the timeline at which the horizon begins. */
  readonly from: number;
}

/** "15 minutes", "4 hours" or "366 days". */
export function duration(minutes: number): string {
  if (minutes > DAY_MINUTES && minutes % DAY_MINUTES === 0)
    return counted(minutes / DAY_MINUTES, "day");
  return minutes % 60 === 0 ? counted(minutes / 60, "hour") : counted(minutes, "minute");
}

/** Where the horizon begins by its own date or, for a file without dates, by its time of day. */
function ownStart(timeline: Timeline, horizon: Horizon): number | undefined {
  if (timeline.isDated) return horizon.start && instantOf(timeline, horizon.start);
  const [{ at, shown }] = timeline.slots;
  const timeOfDay = minutesAt(0, horizon) - dayAt(0, horizon) * DAY_MINUTES;
  return shown.minutes + timeOfDay > 0 && shown.minutes < DAY_MINUTES
    ? at - shown.minutes + timeOfDay
    : undefined;
}

/** The midnight before the highest total, or as near it as leaves `length` minutes of the file. */
function peakStart(timeline: Timeline, length: number, totalOf: (slot: Slot) => number): number {
  const totals = timeline.slots.map(totalOf);
  const { shown } =
    timeline.slots[totals.reduce((best, total, i) => (total > totals[best] ? i : best), 0)];
  // A horizon shorter than a day takes that part of the day which holds the peak.
  const part = Math.min(length, DAY_MINUTES);
  const start = instantOf(timeline, {
    minutes: shown.minutes - ((shown.minutes % DAY_MINUTES) % part),
  });
  return Math.max(timeline.slots[0].at, Math.min(start, endOf(timeline) - length));
}

function typedStart(timeline: Timeline, text: string): number {
  const moment = readMoment(text);
  if (!moment)
    throw new InputError(
      `the period must be ${TIME_ANSWERS.period.join(", ")} or a date such as 2024-07-15, not ${quoted(text)}`,
    );
  if (!timeline.isDated)
    throw new InputError(`the period ${quoted(text)} is a date, and the file has none`);
  const [from, first] = [instantOf(timeline, moment), timeline.slots[0].at];
  if (from >= first && from < endOf(timeline)) return from;
  throw new InputError(
    `the period ${quoted(text)} is outside the file, which runs from ${nameInstant(timeline, first)} to ${nameInstant(timeline, endOf(timeline))}`,
  );
}

export function choosePeriod(
  timeline: Timeline,
  horizon: Horizon,
  asking: Asking,
  totalOf: (slot: Slot) => number,
): Period {
  const { stepMinutes } = horizon;
  const [first, end] = [timeline.slots[0].at, endOf(timeline)];
  const [length, span] = [horizon.steps * stepMinutes, end - first];
  const startingAt = (from: number, steps = horizon.steps): Period => {
    const start = timeline.isDated ? shownAt(timeline, from) : horizon.start;
    return { from, horizon: { steps, stepMinutes, ...(start && { start }) } };
  };
  const given = asking.choices.period;
  const isTyped = given !== undefined && !TIME_ANSWERS.period.some((word) => word === given);
  const own = ownStart(timeline, horizon);
  const meets = own !== undefined && own < end && own + length > first;
  const isDatedToo = timeline.isDated && horizon.start !== undefined;
  if (span === length && !isTyped && (!isDatedToo || own === first))
    return isDatedToo ? { horizon, from: first } : startingAt(first);

  const periods = new Map<string, Period & TimeOption>();
  const offer = (value: string, label: string, period: Period): unknown =>
    periods.set(value, { ...period, value, label });
  if (meets) offer("horizon", "Take the rows at the horizon's times", { horizon, from: own });
  const steps = Math.ceil(span / stepMinutes);
  if (steps <= MAX_STEPS) {
    const verb = span > length ? "Extend" : span < length ? "Shorten" : "Move";
    offer(
      "file",
      `${verb} the horizon to the file's ${counted(steps, "step")}`,
      startingAt(first, steps),
    );
  }
  const moved = isDatedToo ? ", and move the horizon there" : "";
  if (span !== length || given === "first")
    offer(
      "first",
      span > length ? `Take the first ${duration(length)}${moved}` : `Fill the first steps${moved}`,
      startingAt(first),
    );
  if (span > length) {
    const from = peakStart(timeline, length, totalOf);
    offer(
      "peak",
      `Take the ${duration(length)} with the peak, from ${nameInstant(timeline, from)}${moved}`,
      startingAt(from),
    );
  }
  if (isDatedToo)
    offer("in-order", "Take the rows in order, and keep the horizon's dates", {
      horizon,
      from: first,
    });
  if (isTyped) {
    const from = typedStart(timeline, given);
    offer(
      given,
      `Take ${duration(length)} from ${formatDate(shownAt(timeline, from).minutes, "D MMM YYYY HH:mm")}${moved}`,
      startingAt(from),
    );
  }
  const ours = horizon.start ? describePeriod(horizon) : duration(length);
  const answer = asking.ask(
    "period",
    `The file has ${duration(span)} from ${nameInstant(timeline, first)}, and the horizon is ${ours}`,
    Array.from(periods.values(), ({ value, label }) => ({ value, label })),
    meets && (isDatedToo || (own <= first && end <= own + length))
      ? "horizon"
      : span === length
        ? "in-order"
        : undefined,
  );
  return periods.get(answer) ?? startingAt(first);
}
