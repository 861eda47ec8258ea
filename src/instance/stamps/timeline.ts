// Puts rows in their true order, on a clock that never jumps.
import { DAY_MINUTES, formatDate, hoursAndMinutes, type Moment } from "../dates.ts";
import { findClockChanges, type ClockChange } from "./clock-changes.ts";
import type { Stamps } from "./read-stamps.ts";

/** An instant at which one row begins, or several if the file has duplicates. */
export interface Slot {
  /** In minutes on a steady clock, so that differences are true durations. */
  readonly at: number;
  /** What the file's own clock shows. */
  readonly shown: Moment;
  readonly rows: readonly number[];
}

export interface Timeline {
  /** In order of time. There is at least one. */
  readonly slots: readonly Slot[];
  /** The usual number of minutes from one slot to the next. */
  readonly spacing: number;
  readonly isDated: boolean;
  /** The changes of the clock that were inferred, since the stamps have no offsets. */
  readonly changes: readonly ClockChange[];
}

export interface TimelineOptions {
  /** The spacing of a single row. */
  readonly stepMinutes: number;
  readonly areEnds: boolean;
  /** Takes a missing or repeated hour for a gap or a duplicate, whenever it is. */
  readonly isFixedClock?: boolean;
  /** Whether a row has no values, as that of a skipped hour has none. */
  readonly isEmpty?: (row: number) => boolean;
}

/** The commonest distance between neighbouring times, and of equally common ones the least. */
function spacingOf(times: readonly number[]): number | undefined {
  const sorted = Float64Array.from(new Set(times)).sort();
  const counts = new Map<number, number>();
  for (let i = 1; i < sorted.length; i++) {
    const distance = sorted[i] - sorted[i - 1];
    counts.set(distance, (counts.get(distance) ?? 0) + 1);
  }
  return [...counts].sort((a, b) => b[1] - a[1] || a[0] - b[0]).at(0)?.[0];
}

/** The rows in the order in which the file means them: from the bottom, if it is newest first. */
function inFileOrder(times: readonly number[], overflow: Stamps["overflow"]): number[] {
  const trend = times.reduce(
    (sum, time, row) => sum + Math.sign(time - (times[row - 1] ?? time)),
    0,
  );
  const rows = trend < 0 ? [...times.keys()].reverse() : [...times.keys()];
  return overflow?.size
    ? rows.sort((a, b) => Number(overflow.has(b)) - Number(overflow.has(a)))
    : rows;
}

export function timelineOf(stamps: Stamps, options: TimelineOptions): Timeline {
  const { moments, isDated, length } = stamps;
  const { isEmpty = (): boolean => false } = options;
  // A stamp without an offset, among others that have one, is on the clock of the row before it.
  let known = moments.find(({ offset }) => offset !== undefined)?.offset;
  const offsets = moments.map(({ offset }) => (known = offset ?? known));
  const steady = moments.map(({ minutes }, row) => Math.round(minutes) - (offsets[row] ?? 0));
  const usual = spacingOf(steady);
  const spacing =
    (moments.length < 3 ? length : undefined) ?? usual ?? length ?? options.stepMinutes;
  const times = steady.map((time) => time - (options.areEnds ? (length ?? spacing) : 0));
  const mayChange = isDated && known === undefined && !options.isFixedClock;
  const changes = mayChange
    ? findClockChanges(
        times.filter((_, row) => !isEmpty(row)),
        spacing,
        length !== undefined,
      )
    : [];
  const seen = new Set<number>();
  const slots = new Map<number, Slot & { rows: number[] }>();
  for (const row of inFileOrder(times, stamps.overflow)) {
    const time = times[row];
    const within = changes.find(({ minutes }) => time >= minutes && time < minutes + 60);
    if (within && within.jump > 0 && isEmpty(row)) continue;
    let at = time;
    for (const { minutes, jump } of changes) if (time >= minutes + 60) at -= jump;
    if (within && within.jump < 0 && seen.has(time)) at -= within.jump;
    if (within) seen.add(time);
    const offset = offsets[row];
    const shown = offset === undefined ? { minutes: time } : { minutes: time + offset, offset };
    const slot = slots.get(at);
    if (slot) slot.rows.push(row);
    else slots.set(at, { at, shown, rows: [row] });
  }
  return { slots: [...slots.values()].sort((a, b) => a.at - b.at), spacing, isDated, changes };
}

export const endOf = ({ slots, spacing }: Timeline): number => slots[slots.length - 1].at + spacing;

/** The instant of a moment: by its offset if both have one, and else by the file's own clock. */
export function instantOf({ slots }: Timeline, { minutes, offset }: Moment): number {
  if (offset !== undefined && slots[0].shown.offset !== undefined) return minutes - offset;
  const { at, shown } =
    slots.find((slot) => slot.shown.minutes >= minutes) ?? slots[slots.length - 1];
  return at + minutes - shown.minutes;
}

/** What the file's clock shows at an instant. */
export function shownAt({ slots }: Timeline, instant: number): Moment {
  const { at, shown } = slots.findLast((slot) => slot.at <= instant) ?? slots[0];
  return { ...shown, minutes: shown.minutes + instant - at };
}

/** "10 Jun 2026 02:00" or, for a file without dates, "02:00" or "day 2 02:00". */
export function nameInstant(timeline: Timeline, instant: number): string {
  const { minutes } = shownAt(timeline, instant);
  if (timeline.isDated) return formatDate(minutes, "D MMM YYYY HH:mm");
  const day = Math.floor(minutes / DAY_MINUTES);
  const days = day - Math.floor(timeline.slots[0].shown.minutes / DAY_MINUTES);
  return (days > 0 ? `day ${days + 1} ` : "") + hoursAndMinutes(minutes - day * DAY_MINUTES);
}

/** The slots after which some time has no row. */
export function beforeGaps({ slots, spacing }: Timeline): Slot[] {
  return slots.filter(({ at }, i) => i + 1 < slots.length && slots[i + 1].at - at > spacing);
}

/** The same rows, one after the other from the first, whatever their stamps say. */
export function evenly(timeline: Timeline, spacing: number): Timeline {
  const [first] = timeline.slots;
  const slots = timeline.slots.map(({ rows }, i) => ({
    at: first.at + i * spacing,
    shown: { ...first.shown, minutes: first.shown.minutes + i * spacing },
    rows,
  }));
  return { ...timeline, slots, spacing };
}
