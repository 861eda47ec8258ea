// Turns the time columns of each row into what a calendar and a clock show.
import { DAY_MINUTES, formatDate, type DateOrder, type Moment } from "../dates.ts";
import { InputError } from "../input-error.ts";
import type { Horizon } from "../time.ts";
import { quoted } from "../wording.ts";
import {
  hasTightRanges,
  isRange,
  readClock,
  readCount,
  stampReader,
  textOf,
  type Stamp,
} from "./stamp-text.ts";
import type { TimeColumns, TimeRow } from "./time-columns.ts";

/** One way to read the stamps of all rows. */
export interface Stamps {
  readonly moments: readonly Moment[];
  /** Without dates, the minutes count from the first midnight. */
  readonly isDated: boolean;
  /** Set where the dates could be read in the other order too. */
  readonly order?: DateOrder;
  /** Whether a stamp is its row's start or end, where the file shows it. */
  readonly marks?: "start" | "end";
  /** How long a row lasts, where the rows are numbered hours or periods. */
  readonly length?: number;
  /** The rows of a 25th hour, whose minutes are those of the next day's first. */
  readonly overflow?: ReadonlySet<number>;
  /** What had to be assumed. */
  readonly note?: string;
}

/** Names a cell in a message, as "loads.csv: cell A7" does. */
export type CellNamer = (row: number, column: number) => string;

interface Reading {
  readonly rows: readonly TimeRow[];
  readonly columns: TimeColumns;
  readonly horizon: Horizon;
  readonly refuse: (row: number, column: number, cause: string) => never;
}

type DayTimes = Pick<Stamps, "moments" | "marks" | "length" | "overflow" | "note">;

const range = (numbers: readonly number[]): [least: number, most: number] => [
  numbers.reduce((a, b) => Math.min(a, b), Infinity),
  numbers.reduce((a, b) => Math.max(a, b), -Infinity),
];

/** With `repeats`, an empty cell is the one above it, as under a merged cell. */
function textsOf({ rows }: Reading, column: number, repeats = false): string[] {
  let above = "";
  return rows.map((row) => (above = textOf(row[column]) || (repeats ? above : "")));
}

function countsOf(reading: Reading, column: number, repeats = false): number[] {
  return textsOf(reading, column, repeats).map(
    (text, row) => readCount(text) ?? reading.refuse(row, column, "is not a time"),
  );
}

function stampsIn(
  reading: Reading,
  column: number,
  texts: readonly string[],
  year: number,
): Stamp[] {
  const read = stampReader(year, hasTightRanges(texts));
  return texts.map((text, row) => read(text) ?? reading.refuse(row, column, "is not a date"));
}

/** The date of each row, and whether the file says in which year it is. */
function datesOf(reading: Reading): { stamps: Stamp[]; isDated: boolean } | undefined {
  const { date, year, month, day, clock, hour, period } = reading.columns;
  const { start } = reading.horizon;
  const column = date ?? day;
  if (column === undefined) return undefined;
  let texts = textsOf(reading, column, (clock ?? hour ?? period) !== undefined);
  if (date === undefined && month === undefined) {
    const days = countsOf(reading, column, true);
    const [first] = range(days);
    return {
      stamps: days.map((n) => ({ days: [{ minutes: (n - first) * DAY_MINUTES }] })),
      isDated: false,
    };
  }
  if (date === undefined && month !== undefined) {
    const [months, years] = [month, year].map((part) =>
      part === undefined ? [] : textsOf(reading, part, true),
    );
    const name = (text: string): string =>
      /^(0?[1-9]|1[0-2])$/.test(text)
        ? formatDate((Number(text) - 1) * 31 * DAY_MINUTES, "MMM")
        : text;
    const names = new Map(Array.from(new Set(months), (text) => [text, name(text)]));
    texts = texts.map((text, row) =>
      `${text} ${names.get(months[row])} ${years[row] ?? ""}`.trim(),
    );
  }
  const [inLeapYear, inOther] = [2000, 2001].map(
    (each) => stampReader(each)(texts[0])?.days[0].minutes,
  );
  const hasYear = inLeapYear === inOther;
  const isLeap = !hasYear && texts.some((text) => /29 feb|feb\w* 29/i.test(text));
  const assumed = start ? Number(formatDate(start.minutes, "YYYY")) : isLeap ? 2000 : 2001;
  let stamps = stampsIn(reading, column, texts, assumed);
  if (!hasYear) {
    // Dates without a year that leap by more than half of one have passed New Year.
    const next = stampReader(assumed + 1);
    const minutes = stamps.map(({ days }) => days[0].minutes);
    const wraps = minutes.findIndex((at, row) => at < minutes[row - 1] - 183 * DAY_MINUTES);
    const isEarly = start && range(minutes)[1] < start.minutes - 183 * DAY_MINUTES;
    const from = isEarly ? 0 : wraps < 0 ? Infinity : wraps;
    stamps = stamps.map((stamp, row) => (row < from ? stamp : (next(texts[row]) ?? stamp)));
  }
  return { stamps, isDated: hasYear || start !== undefined };
}

/** The lengths in minutes of the periods into which markets divide a day. */
const PERIOD_LENGTHS = [60, 30, 15, 10, 5, 1];

function fromPeriods(periods: readonly number[], days: number, { stepMinutes }: Horizon): DayTimes {
  const [least, most] = range(periods);
  const first = Math.min(least, 1);
  const count = most - first + 1;
  // A day on which the clocks change is an hour longer or shorter.
  const fills = (length: number): boolean =>
    days > 0 && [0, 60, -60].includes(count * length - DAY_MINUTES);
  const length = PERIOD_LENGTHS.find(fills) ?? stepMinutes;
  const moments = periods.map((period) => ({ minutes: (period - first) * length }));
  const overflow = new Set(
    [...periods.keys()].filter((row) => moments[row].minutes >= DAY_MINUTES),
  );
  return { moments, marks: "start", length, overflow };
}

function fromHours(reading: Reading, column: number, hasDays: boolean): DayTimes {
  const { minute, period, marks } = reading.columns;
  let hours = countsOf(reading, column, (minute ?? period) !== undefined);
  const [least, most] = range(hours);
  if (hasDays && most >= 100 && hours.every((hour) => hour % 100 < 60 && hour <= 2400)) {
    const moments = hours.map((hour) => ({ minutes: Math.floor(hour / 100) * 60 + (hour % 100) }));
    return { moments, marks: marks ?? (most === 2400 && least > 0 ? "end" : undefined) };
  }
  if (!hours.every(Number.isInteger)) {
    // A spreadsheet keeps a time as a share of the day.
    const size = hasDays && most <= 1 ? DAY_MINUTES : 60;
    return { moments: hours.map((hour) => ({ minutes: hour * size })), marks };
  }
  if (hasDays && most > 25) {
    // The hours count through the year, and say nothing that the dates do not.
    hours = hours.map((hour) => (hour - Math.min(least, 1)) % 24);
    return { moments: hours.map((hour) => ({ minutes: hour * 60 })), marks: "start", length: 60 };
  }
  // Some markets call the repeated hour 25, and list it where it happens.
  if (hasDays)
    hours = hours.map((hour, row, all) => (hour === 25 && all[row - 1] <= 3 ? all[row - 1] : hour));
  const shown = least === 0 ? "start" : (marks ?? (most >= 24 || least === 1 ? "end" : undefined));
  const overflow = new Set([...hours.keys()].filter((row) => hours[row] === 25));
  const parts = minute ?? period;
  const counts = parts === undefined ? [] : countsOf(reading, parts);
  const [fewest, perHour] = range(counts);
  const isDivided =
    minute !== undefined ||
    (fewest === 1 && perHour <= 12 && hours.some((hour, row) => hour === hours[row - 1]));
  if (!isDivided)
    return {
      moments: hours.map((hour) => ({ minutes: hour * 60 })),
      marks: shown,
      length: 60,
      overflow,
    };
  const isEnding = least > 0 && (marks === "end" || most >= 24);
  const moments = hours.map((hour, row) => ({
    minutes:
      (hour - Number(isEnding)) * 60 +
      (minute === undefined ? ((counts[row] - 1) * 60) / perHour : counts[row]),
  }));
  return { moments, marks: minute !== undefined && perHour === 60 ? "end" : "start", overflow };
}

/** A row at 24:00 ends its day, unless the same file begins one at 00:00. */
function marksOfClock(
  moments: readonly Moment[],
  texts: readonly string[],
  { marks }: TimeColumns,
): Stamps["marks"] {
  if (isRange(texts[0]) || hasTightRanges(texts) || /^\d\d?-\d\d?$/.test(texts[0])) return "start";
  const has = (time: number): boolean => moments.some(({ minutes }) => minutes === time);
  return marks ?? (has(DAY_MINUTES) && !has(0) ? "end" : undefined);
}

function timesOf(reading: Reading, dates: readonly Stamp[] | undefined): DayTimes {
  const { columns, horizon } = reading;
  const { date, clock, hour, minute, period } = columns;
  if (clock !== undefined) {
    const texts = textsOf(reading, clock);
    const moments = texts.map(
      (text, row) => readClock(text) ?? reading.refuse(row, clock, "is not a time"),
    );
    return { moments, marks: marksOfClock(moments, texts, columns) };
  }
  if (hour !== undefined) return fromHours(reading, hour, dates !== undefined);
  if (minute !== undefined)
    return { moments: countsOf(reading, minute).map((minutes) => ({ minutes })) };
  const seen = new Map<number, number>();
  const places = (dates ?? []).map(({ days: [{ minutes }] }) => {
    seen.set(minutes, (seen.get(minutes) ?? 0) + 1);
    return seen.get(minutes) ?? 1;
  });
  if (period !== undefined) {
    const periods = countsOf(reading, period);
    // Numbers that never begin again count through the file, and not within each day.
    const runsOn =
      seen.size > 1 && new Set(periods).size === periods.length && range(places)[1] > 2;
    return fromPeriods(runsOn ? places : periods, seen.size, horizon);
  }
  const moments = (dates ?? []).map(({ time }) => time ?? { minutes: 0 });
  if (date !== undefined && dates?.some(({ time }) => time))
    return { moments, marks: marksOfClock(moments, textsOf(reading, date), columns) };
  // A date that stands on many rows, with no time, leaves their order to tell.
  return range(places)[1] > 2
    ? {
        ...fromPeriods(places, seen.size, horizon),
        note: "The dates have no times, so each day's rows are taken in order from midnight",
      }
    : { moments, marks: "start" };
}

/** Times without days begin another day where they fall back, as from 23:00 to 00:00. */
function throughMidnights(moments: readonly Moment[]): readonly Moment[] {
  const leaps = moments.slice(1).map(({ minutes }, row) => minutes - moments[row].minutes);
  const [least, most] = range(moments.map(({ minutes }) => minutes));
  if (most - least > DAY_MINUTES) return moments;
  const direction = leaps.filter((leap) => leap < 0).length * 2 > leaps.length ? -1 : 1;
  let days = 0;
  const running = moments.map((moment, row) => {
    if (leaps[row - 1] * direction < -DAY_MINUTES / 2) days += direction;
    return { ...moment, minutes: moment.minutes + days * DAY_MINUTES };
  });
  return running.map((moment) => ({
    ...moment,
    minutes: moment.minutes - Math.min(0, days) * DAY_MINUTES,
  }));
}

/** Whether numbered periods run up in order and then start over, as on a second day. */
function beginsAgain({ moments, length = 0 }: DayTimes): boolean {
  const cycle = range(moments.map(({ minutes }) => minutes))[1] + length;
  return moments.every(({ minutes }, row) => minutes === (row * length) % cycle);
}

/**
 * The ways to read the rows' stamps: one, or two where day and month could be in either order.
 * Throws `InputError` for a stamp that cannot be read.
 */
export function readStamps(
  columns: TimeColumns,
  rows: readonly TimeRow[],
  horizon: Horizon,
  cellName: CellNamer,
): Stamps[] {
  const refuse = (row: number, column: number, cause: string): never => {
    const text = textOf(rows[row][column]);
    throw new InputError(
      `${cellName(row, column)}: ${text === "" ? "the row has no time" : `${quoted(text)} ${cause}`}`,
    );
  };
  const reading = { rows, columns, horizon, refuse };
  const dates = datesOf(reading);
  const times = timesOf(reading, dates?.stamps);
  if (!dates) {
    const isCounted = (columns.clock ?? columns.hour) === undefined;
    if (isCounted && beginsAgain(times)) return stampsInOrder(rows.length, horizon);
    const moments = isCounted ? times.moments : throughMidnights(times.moments);
    return [{ ...times, moments, overflow: undefined, isDated: false }];
  }
  const { stamps, isDated } = dates;
  const { utc } = columns;
  const inUtc = utc === undefined ? undefined : stampsIn(reading, utc, textsOf(reading, utc), 2000);
  const dayOf = ({ days }: Stamp, order: DateOrder): number =>
    days.find((day) => (day.order ?? order) === order)?.minutes ?? NaN;
  const readings = (["month first", "day first"] as const).map((order) => {
    const moments = stamps.map((stamp, row): Moment => {
      const time = times.moments[row];
      const minutes = Math.round(dayOf(stamp, order) + time.minutes);
      const other = inUtc && Math.round(dayOf(inUtc[row], order) + (inUtc[row].time?.minutes ?? 0));
      const offset =
        time.offset ?? (other === undefined ? (columns.isUtc ? 0 : undefined) : minutes - other);
      return offset === undefined ? { minutes } : { minutes, offset };
    });
    const misfit = moments.findIndex(
      ({ minutes, offset = 0 }) => !(Math.abs(offset) <= 14 * 60) || Number.isNaN(minutes),
    );
    return { order, moments, misfit };
  });
  const whole = readings.filter(({ misfit }) => misfit < 0);
  if (whole.length === 0) {
    const row = Math.max(...readings.map(({ misfit }) => misfit));
    refuse(
      row,
      columns.date ?? 0,
      utc === undefined
        ? "has day and month in another order than the dates above it"
        : "does not agree with the row's time in UTC",
    );
  }
  const differ =
    whole.length > 1 &&
    whole[0].moments.some(({ minutes }, row) => minutes !== whole[1].moments[row].minutes);
  return differ
    ? whole.map(({ order, moments }) => ({ ...times, moments, order, isDated }))
    : [{ ...times, moments: whole[0].moments, isDated }];
}

/** The stamps of rows that have none, and follow one another a step apart. */
export function stampsInOrder(count: number, { stepMinutes }: Horizon): Stamps[] {
  const moments = Array.from({ length: count }, (_, row) => ({ minutes: row * stepMinutes }));
  return [{ moments, isDated: false, marks: "start", length: stepMinutes }];
}
