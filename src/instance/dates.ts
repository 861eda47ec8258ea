// Dates as text, and back. Nothing here depends on the time zone of the machine.
import dayjs from "dayjs";
import customParseFormat from "dayjs/plugin/customParseFormat.js";
import utc from "dayjs/plugin/utc.js";

dayjs.extend(utc);
dayjs.extend(customParseFormat);

export const DAY_MINUTES = 1440;
const MINUTE_MS = 60_000;

export interface Moment {
  /** What the calendar and the clock show, as minutes since they showed 1 January 1970 00:00. */
  readonly minutes: number;
  /** How many minutes that clock is ahead of UTC, where the text says so. */
  readonly offset?: number;
}

export type DateOrder = "month first" | "day first";

export interface DateReading extends Moment {
  /** Set for a date such as 7/5/2020, which countries write in different orders. */
  readonly order?: DateOrder;
}

/** Formats by a Day.js pattern, such as "D MMM YYYY". */
export function formatDate(minutes: number, pattern: string): string {
  return dayjs.utc(Math.round(minutes * MINUTE_MS)).format(pattern);
}

/** "06:00". The hours do not wrap, so the end of a day is "24:00". */
export function hoursAndMinutes(minutes: number): string {
  const pad = (value: number): string => String(value).padStart(2, "0");
  return `${pad(Math.floor(minutes / 60))}:${pad(minutes % 60)}`;
}

/** "-07:00", or "" where there is no offset. */
export function offsetText(offset: number | undefined): string {
  return offset === undefined ? "" : (offset < 0 ? "-" : "+") + hoursAndMinutes(Math.abs(offset));
}

/** ISO 8601, as in "2020-07-05T06:00-07:00". Spreadsheets prefer a space for the T. */
export function writeMoment({ minutes, offset }: Moment, separator: "T" | " " = "T"): string {
  const seconds = Number.isInteger(minutes) ? "" : ":ss";
  return formatDate(minutes, `YYYY-MM-DD[${separator}]HH:mm${seconds}`) + offsetText(offset);
}

/** The beginning of the month that lies `later` months after the one that holds `minutes`. */
export function monthStart(minutes: number, later = 0): number {
  const first = dayjs.utc(minutes * MINUTE_MS).startOf("month");
  return first.add(later, "month").valueOf() / MINUTE_MS;
}

/** What the clock of `reference` shows at a moment. Without both offsets, it is the same clock. */
export function onClockOf(reference: Moment, { minutes, offset }: Moment): number {
  const isKnown = offset !== undefined && reference.offset !== undefined;
  return isKnown ? minutes - offset + reference.offset : minutes;
}

const NAMED_MONTHS = ["D MMM YYYY", "D MMMM YYYY", "MMM D YYYY", "MMMM D YYYY"];

/** The midnights that a date without a time may stand for. */
function readDay(text: string, year: number | undefined): DateReading[] {
  const spaced = text.replace(/^(\d{4})(\d\d)(\d\d)$/, "$1-$2-$3").toLowerCase();
  const parts = spaced.split(/[\s,./-]+/).filter((part) => part !== "");
  const isNamed = /[a-z]/.test(spaced);
  if (parts.length === 2 && isNamed && year !== undefined) parts.push(String(year));
  if (parts.length !== 3) return [];
  const isYearFirst = parts[0].length === 4 && !/[a-z]/.test(parts[0]);
  if (!isYearFirst && parts[2].length === 2)
    parts[2] = (Number(parts[2]) < 70 ? "20" : "19") + parts[2];
  const plain = parts
    .map((part) => part.replace(/^0(?=\d$)/, "").replace(/^[a-z]/, (first) => first.toUpperCase()))
    .join(" ");
  const read = (pattern: string, order?: DateOrder): DateReading[] => {
    const day = dayjs.utc(plain, pattern, true);
    return day.isValid() ? [{ minutes: day.valueOf() / MINUTE_MS, ...(order && { order }) }] : [];
  };
  if (isYearFirst) return read("YYYY M D");
  if (isNamed) return NAMED_MONTHS.flatMap((pattern) => read(pattern)).slice(0, 1);
  if (text.includes(".")) return read("D M YYYY");
  return [...read("M D YYYY", "month first"), ...read("D M YYYY", "day first")];
}

const TIME =
  /(?:[T\s]|^)(\d\d?)(?::([0-5]\d)(?::([0-5]\d)(?:\.0+)?)?)? ?(?:([ap])\.?m\.?)? ?(?:(Z|UTC)|(?:UTC)?([-+−])(0\d|1[0-4])(?::?([0-5]\d))?)?$/i;
const LONGEST_DATE = 60;

/** Splits "5 Jul 6:30 PM" into "5 Jul" and 1110 minutes. A text without a time is all date. */
export function splitTime(text: string): { date: string; time?: Moment } {
  const match = text.length > LONGEST_DATE ? null : TIME.exec(text);
  if (!match) return { date: text };
  const [all, hour, minute, second, half, zulu, sign, offsetHours, offsetMinutes]: (
    | string
    | undefined
  )[] = match;
  // A bare number at the end, as in "Jul 5", is part of the date.
  const isTime = (minute ?? half) !== undefined || /^T/i.test(all ?? "");
  const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour);
  const minutes = hours * 60 + Number(minute ?? 0) + Number(second ?? 0) / 60;
  if (!isTime || minutes > DAY_MINUTES || (half && Number(hour) > 12)) return { date: text };
  const size = Number(offsetHours ?? 0) * 60 + Number(offsetMinutes ?? 0);
  const offset = sign === "+" ? size : 0 - size;
  return {
    date: text.slice(0, match.index).trim(),
    time: (zulu ?? sign) ? { minutes, offset } : { minutes },
  };
}

/** A column of time stamps repeats each date many times in a row, and reading one is slow. */
let latestDay = { key: "", readings: [] as DateReading[] };

/**
 * The moments that a text may stand for: none if it is not a date, and two for "7/5/2020".
 * It reads ISO 8601 and what spreadsheets make of it. `year` completes a date such as "5 Jul".
 */
export function readDate(text: string, year?: number): DateReading[] {
  const { date, time } = splitTime(text.trim());
  if (date.length > LONGEST_DATE) return [];
  const key = `${year} ${date}`;
  if (latestDay.key !== key) latestDay = { key, readings: readDay(date, year) };
  return latestDay.readings.map((day) => ({
    ...day,
    ...time,
    minutes: day.minutes + (time?.minutes ?? 0),
  }));
}

/** A spreadsheet keeps a date as a number of days, in which this is 1 January 1970. */
const SERIAL_1970 = 25_569;
const SERIAL_2100 = 73_051;

/** The date that a spreadsheet stores as this number, if that is one from 1970 to 2099. */
export function readSerialDate(serial: number): Moment[] {
  const isDate = serial >= SERIAL_1970 && serial < SERIAL_2100;
  return isDate ? [{ minutes: Math.round((serial - SERIAL_1970) * DAY_MINUTES) }] : [];
}

/** The moment that a text stands for, if it leaves no doubt. */
export function readMoment(text: string, year?: number): Moment | undefined {
  const [first, ...others] = readDate(text, year);
  if (!first || others.some(({ minutes }) => minutes !== first.minutes)) return undefined;
  const { minutes, offset } = first;
  return offset === undefined ? { minutes } : { minutes, offset };
}
