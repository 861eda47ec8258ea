// Finds the columns that say when each row is, by their headers and by what they hold.
import { simplify } from "../text/headers.ts";
import { readClock, readCount, stampReader, textOf, type TimeCell } from "./stamp-text.ts";

export type TimeRow = readonly TimeCell[];

/** The column (from 0) that holds each part of the time. */
export interface TimeParts {
  /** A date, with or without its time. */
  readonly date?: number;
  /** The same moment in UTC, beside a local `date`. */
  readonly utc?: number;
  readonly year?: number;
  readonly month?: number;
  readonly day?: number;
  /** A time of day such as "06:00". */
  readonly clock?: number;
  readonly hour?: number;
  readonly minute?: number;
  /** Counts from 1 within the hour if there is one, or else within the day, or else throughout. */
  readonly period?: number;
}

export interface TimeColumns extends TimeParts {
  /** Every column of times or calendar parts, whether it is needed or not. */
  readonly all: readonly number[];
  /** Whether the stamps are those of each row's start or end, where a header says so. */
  readonly marks?: "start" | "end";
  /** Whether a header says that the times are in UTC. */
  readonly isUtc?: boolean;
}

const SAMPLE = 40;

/** Headers, as `simplify` leaves them, of the parts that are plain numbers. */
const NUMBERED = {
  year: /^(year|yr|yyyy|jahr|année|annee|año|ano)$/,
  month: /^(month|mo|mon|mm|monat|mois|mes)$/,
  day: /^(day|dd|dy|dayof(month|year)|tag|jour|día|dia)$/,
  hour: /^(opr|delivery|trading|market|local)?(h|he|hb|hh|hrs?|hours?|stunde|heure|hora|ora|timeh)(of(the)?day|end(ing)?|beg(in(ning)?)?|start(ing)?|number|h)?([a-z]{1,3}t|utc)?$/,
  minute: /^(min|minutes?|timemin)$/,
  period:
    /^(t|sp|snapshot|(opr|delivery|trading|settlement|time)?(period|periodo|interval|step)s?(id|number)?)$/,
} as const;
const TIME_WORD =
  /time|date|stamp|zeit|datum|fecha|^(day|hours?|period|snapshot|interval)|^(start|begin|when|mtu)$/;
const CALENDAR = /^(week(day|number)?|dayofweek|dow|quarter|season|timezone|tz|dst(flag)?)$/;
const MONTH_NAME = /^\p{L}{3,9}\.?$/u;

const wordsOf = (title: string): string =>
  title.replace(/(?<=[a-z])(?=[A-Z])|_/g, " ").toLowerCase();

function marksOf(title: string): TimeColumns["marks"] {
  const words = wordsOf(title);
  if (/\b(start(ing)?|beg(in(ning)?)?|from|hb|von)\b/.test(words)) return "start";
  return /\b(end|he|to|bis)\b|ending\b/.test(words) ? "end" : undefined;
}

const saysUtc = (title: string): boolean => /\b(utc|gmt)\b(?! ?[-+−/])/.test(wordsOf(title));

/** What a column holds. "stamp" is a date with its time, and "other" is of no use. */
type Kind = Exclude<keyof TimeParts, "utc"> | "stamp" | "other";

function kindOf(title: string, texts: readonly string[], followsDay: boolean): Kind | undefined {
  const word = simplify(title);
  const most = (test: (text: string) => unknown): boolean =>
    texts.filter(test).length * 2 > texts.length;
  const isTitled = TIME_WORD.test(word) || NUMBERED.hour.test(word);
  if (CALENDAR.test(word)) return "other";
  // A number is a date, or a time of day, only where its header or its place says so.
  const areNumbers = most((text) => /^[\d]+([.,]\d+)?$/.test(text));
  const read = stampReader(2000);
  const isDotted = (text: string): boolean => /^\d\d?\.(00|15|30|45|[0-5][05])$/.test(text);
  if (areNumbers ? (isTitled || followsDay) && texts.every(isDotted) : most(readClock)) {
    // Under "Hour", 0.50 is half an hour.
    const isDecimal =
      areNumbers &&
      texts.some((text) => text.endsWith(".50")) &&
      !texts.some((text) => text.endsWith(".10"));
    if (!isDecimal) return "clock";
  }
  if ((!areNumbers || isTitled || word === "") && most(read))
    return texts.some((text) => read(text)?.time) ? "stamp" : "date";
  const areCounts = most((text) => readCount(text) !== undefined);
  for (const part of ["year", "month", "day", "hour", "minute", "period"] as const) {
    if (!NUMBERED[part].test(word)) continue;
    return areCounts || (part === "month" && most((text) => MONTH_NAME.test(text)))
      ? part
      : "other";
  }
  if (!areCounts || !/^(local)?(time|zeit|uhrzeit)(stamp)?([a-z]{1,3}t|utc)?$/.test(word))
    return undefined;
  return followsDay ? "hour" : "period";
}

/** Whether the column after a repeated date numbers the day's parts, whatever its header is. */
function countsWithinDays(sample: readonly TimeRow[], date: number): "hour" | "period" | undefined {
  const dated = sample.filter((row) => textOf(row[date]) !== "");
  const texts = dated.map((row) => textOf(row[date + 1]));
  const repeats = dated.some((row, i) => row[date] === dated.at(i + 1)?.[date]);
  if (!repeats || !texts.every((text) => /^\d\d?$/.test(text))) return undefined;
  const counts = [...new Set(texts.map(Number))];
  const [least, most] = [Math.min(...counts), Math.max(...counts)];
  if (counts.length < 2 || most - least >= 2 * counts.length) return undefined;
  return most <= 25 ? "hour" : least <= 1 ? "period" : undefined;
}

/**
 * The time columns of the rows under a header, if there are any. `holdsValues` keeps a column out
 * of the search, as it should one that is named after a device.
 */
export function findTimeColumns(
  header: TimeRow,
  rows: readonly TimeRow[],
  holdsValues: (column: number) => boolean = () => false,
): TimeColumns | undefined {
  const sample = rows.slice(0, SAMPLE);
  const titles = Array.from(header, (cell) => textOf(cell).slice(0, 100));
  const kinds = new Map<number, Kind>();
  titles.forEach((title, column) => {
    if (holdsValues(column)) return;
    const texts = sample.flatMap((row) => textOf(row[column]) || []);
    const followsDay = ["date", "day"].includes(kinds.get(column - 1) ?? "");
    const kind = texts.length > 0 ? kindOf(title, texts, followsDay) : undefined;
    if (kind) kinds.set(column, kind);
  });
  const all = [...kinds.keys()];
  /** The columns of a kind, with those of starts before those of ends. */
  const ofKind = (kind: Kind): number[] => {
    const isEnd = (column: number): number => Number(marksOf(titles[column]) === "end");
    return all.filter((column) => kinds.get(column) === kind).sort((a, b) => isEnd(a) - isEnd(b));
  };
  const first = (kind: Kind): number | undefined => ofKind(kind).at(0);
  // A stamp that never changes, such as when the file was made, is not the row's.
  const varies = (column: number): boolean =>
    rows.length < 2 || rows.some((row) => row[column] !== rows[0][column]);
  const isMidnight = (column: number): boolean => {
    const read = stampReader(2000);
    return sample.length > 1 && sample.every((row) => !read(textOf(row[column]))?.time?.minutes);
  };
  const hasHours = (first("clock") ?? first("hour") ?? first("period")) !== undefined;
  const stamps = ofKind("stamp").filter(
    (column) => !hasHours || (varies(column) && !isMidnight(column)),
  );
  stamps.sort((a, b) => Number(varies(b)) - Number(varies(a)));
  const described = (parts: TimeParts, column: number | undefined): TimeColumns => {
    const title = column === undefined ? "" : titles[column];
    const isUtc = saysUtc(title) || (parts.date !== undefined && saysUtc(titles[parts.date]));
    return { ...parts, all, marks: marksOf(title), isUtc };
  };
  if (stamps.length > 0) {
    const twins = stamps.filter(
      (c) => (marksOf(titles[c]) === "end") === (marksOf(titles[stamps[0]]) === "end"),
    );
    const date = twins.find((column) => !saysUtc(titles[column])) ?? twins[0];
    return described({ date, utc: twins.find((c) => c !== date && saysUtc(titles[c])) }, date);
  }
  const date = first("date") ?? ofKind("stamp").find(isMidnight);
  const [day, clock] = [first("day"), first("clock")];
  const calendar =
    date !== undefined
      ? { date }
      : day === undefined
        ? {}
        : { year: first("year"), month: first("month"), day };
  if (!hasHours && date !== undefined && date + 2 < header.length && !holdsValues(date + 1)) {
    const kind = countsWithinDays(sample, date);
    if (kind && !kinds.has(date + 1)) {
      kinds.set(date + 1, kind);
      all.push(date + 1);
    }
  }
  const [hour, minute] = [first("hour"), first("minute")];
  const within =
    clock !== undefined
      ? { clock }
      : { hour, minute, period: minute === undefined ? first("period") : undefined };
  const parts: TimeParts = { ...calendar, ...within };
  if (Object.values(parts).every((column) => column === undefined)) return undefined;
  return described(parts, clock ?? hour ?? date);
}
