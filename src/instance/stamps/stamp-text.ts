// One cell of a time column, in the forms that publishers and spreadsheets write.
import { readDate, readSerialDate, splitTime, type DateReading, type Moment } from "../dates.ts";

export type TimeCell = string | number | boolean | undefined;

export const textOf = (cell: TimeCell): string => String(cell ?? "").trim();

const LONGEST_STAMP = 100;
const RANGE = /\s+(?:[-–—]|to)\s+|\s*[–—]\s*/;
/** The end of "00:00-01:00", which after a date may as well be an offset from UTC. */
const TIGHT_END = /(?<=\d[:.]\d\d)-\d\d?[:.]\d\d$/;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+/i;
/** A zone's name or the mark of a repeated hour. The order of the rows tells the same. */
const CLOCK_MARK = /(?<=[\dM])\s*(?:\([A-Z/ ]+\)|\b(?!UTC)[A-Z]{1,3}T|\*|(?<=\d)[ABX])$/;

/** Whether a column's stamps end in "-01:00" as ranges do: an offset seldom changes. */
export function hasTightRanges(texts: readonly string[]): boolean {
  const ends = texts.slice(0, 4).map((text) => TIGHT_END.exec(text.slice(0, LONGEST_STAMP))?.[0]);
  return ends.length > 2 && !ends.includes(undefined) && new Set(ends).size === ends.length;
}

export const isRange = (text: string): boolean => RANGE.test(text.slice(0, LONGEST_STAMP));

/** A stamp without the end of its range, and without what `splitTime` does not expect. */
function plain(text: string): string {
  if (text.length > LONGEST_STAMP) return "";
  return text
    .split(RANGE)[0]
    .replace(WEEKDAY, "")
    .replace(/^(\d\d)([a-z]{3})(\d{4})[: ]/i, "$1 $2 $3 ")
    .replace(/\s+/g, " ")
    .replace(CLOCK_MARK, "")
    .replace(/(?<=:\d\d:\d\d)[.,]\d+/, "")
    .replace(/(?<=^| )(\d\d?)[.h](\d\d)(?:\.\d\d)?$/, "$1:$2");
}

/** The minutes since midnight of "06:30", "6.30", "6:30 AM", "06:00 - 07:00" or "06 - 07". */
export function readClock(text: string): Moment | undefined {
  const hours = /^(\d\d?)\s*[-–]\s*\d\d?$/.exec(text);
  if (hours) return { minutes: Number(hours[1]) * 60 };
  // A spreadsheet keeps a time alone as one on its day zero.
  const { date, time } = splitTime(plain(text).replace(TIGHT_END, ""));
  return /^(1899-12-3[01]|190[04]-01-0[01])?$/.test(date) ? time : undefined;
}

/** The number of "7", "H7", "HE 07", "Hour 7", "0.25" or, for a repeated hour, "02X" or "2*". */
export function readCount(text: string): number | undefined {
  const digits = /^(?:[a-z][a-z _#]{0,12})?(\d{1,6}(?:[.,]\d+)?) ?[*abxh]?$/i.exec(text)?.[1];
  return digits === undefined ? undefined : Number(digits.replace(",", "."));
}

export interface Stamp {
  /** The midnights that its date may stand for. */
  readonly days: readonly DateReading[];
  readonly time?: Moment;
}

function fromNumber(text: string): Stamp | undefined {
  if (/^1\d{9}(000)?$/.test(text))
    return { days: [{ minutes: 0 }], time: { minutes: Number(text.slice(0, 10)) / 60, offset: 0 } };
  if (!/^\d{5}([.,]\d+)?$/.test(text)) return undefined;
  const serial = Number(text.replace(",", "."));
  const [days, [moment]] = [readSerialDate(Math.floor(serial)), readSerialDate(serial)];
  if (days.length === 0) return undefined;
  const minutes = moment.minutes - days[0].minutes;
  return minutes === 0 ? { days } : { days, time: { minutes } };
}

/** A reader of dates with or without times. `year` completes a date such as "5 Jul". */
export function stampReader(
  year: number,
  tightRanges = false,
): (text: string) => Stamp | undefined {
  // Reading a date is slow, and each comes many times.
  const known = new Map<string, DateReading[]>();
  return (text) => {
    const numeric = fromNumber(text);
    if (numeric) return numeric;
    const { date, time } = splitTime(
      plain(tightRanges ? text.replace(TIGHT_END, "") : text)
        .replace(/^(\d{8})[T :]?(\d\d)(\d\d)(?:\d\d)?(Z?)$/, "$1 $2:$3$4")
        .replace(/^(\d+[-/.]\d+[-/.]\d+),? (?:HE? ?)?(\d\d?)$/i, "$1 $2:00"),
    );
    let days = known.get(date);
    if (!days) known.set(date, (days = readDate(date, year)));
    return days.length > 0 ? { days, time } : undefined;
  };
}
