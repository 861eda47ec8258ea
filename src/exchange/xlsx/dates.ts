// A spreadsheet stores a date or a duration as a number of days. Only the cell's format tells.
import { DAY_MINUTES, formatDate, hoursAndMinutes, writeMoment } from "../../instance/dates.ts";
import type { XlsxPackage } from "./package.ts";

export type TimeFormat = "date" | "date and time" | "time" | "duration";

/** The formats that a workbook uses by their numbers alone. From 27 on, most are East Asian. */
const BUILT_IN: readonly (readonly [first: number, last: number, TimeFormat])[] = [
  [14, 17, "date"],
  [18, 21, "time"],
  [22, 22, "date and time"],
  [27, 31, "date"],
  [32, 35, "time"],
  [36, 36, "date"],
  [45, 47, "duration"],
  [50, 58, "date"],
];

/** What a format code such as `d-mmm-yy` or `[h]:mm` shows, unless that is a plain number. */
export function timeFormatOf(code: string): TimeFormat | undefined {
  // Excel's own limit is 255 characters.
  const bare = code.slice(0, 255).replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|General/gi, "");
  const signs = bare.split(";")[0].toLowerCase();
  // Letters beside a number's digits, as in `0.0 MW`, are its unit.
  if (/[0#?]/.test(signs.replace(/(?<=s\]?)[.,]0+/, "")) || /^(standard|boolean)$/.test(signs))
    return undefined;
  if (signs.includes("[")) return "duration";
  const hasTime = /[hs]/.test(signs);
  if (/[dy]|mmm/.test(signs)) return hasTime ? "date and time" : "date";
  return hasTime ? "time" : signs.includes("m") ? "date" : undefined;
}

/** The time format of each style, by the style's number. */
export function readTimeFormats(parts: XlsxPackage, part: string): (TimeFormat | undefined)[] {
  const custom = new Map<number, TimeFormat | undefined>();
  const styles: number[] = [];
  // Conditional formats and named styles use the same tags in other lists.
  let list = "";
  parts.visit(part, {
    open: (tag, attribute) => {
      if (tag === "numFmts" || tag === "cellXfs") list = tag;
      else if (tag === "xf" && list === "cellXfs") styles.push(Number(attribute("numFmtId")));
      else if (tag === "numFmt" && list === "numFmts")
        custom.set(Number(attribute("numFmtId")), timeFormatOf(attribute("formatCode") ?? ""));
    },
    close: (tag) => {
      if (tag === list) list = "";
    },
  });
  return styles.map((id) =>
    custom.has(id) ? custom.get(id) : BUILT_IN.find(([from, to]) => id >= from && id <= to)?.[2],
  );
}

const DAY_SECONDS = DAY_MINUTES * 60;
/** The number of 1 January 1970 in each date system. */
const UNIX_DAY = { 1900: 25_569, 1904: 24_107 };
export type DateSystem = keyof typeof UNIX_DAY;
/** No spreadsheet shows a date after the year 9999. */
const LAST_DAY = 2_958_465;
/** A cell that shows only a time of day, and holds more days than this, holds a date too. */
const LONGEST_SPAN = 3660;

function elapsed(seconds: number): string {
  if (seconds < 0) return `-${elapsed(-seconds)}`;
  const rest = seconds % 60 === 0 ? "" : `:${String(seconds % 60).padStart(2, "0")}`;
  return hoursAndMinutes(Math.floor(seconds / 60)) + rest;
}

/** "2025-01-31", "2025-01-31T06:00" or, for a time or a duration, "06:00" and "36:00". */
export function timeText(days: number, format: TimeFormat, system: DateSystem): string | number {
  if (Math.abs(days) > LAST_DAY) return days;
  const seconds = Math.round(days * DAY_SECONDS);
  if (format === "duration" || (format === "time" && days < LONGEST_SPAN)) return elapsed(seconds);
  if (days < 0) return days;
  if (days < 1 && format === "date and time") return elapsed(seconds);
  // The 1900 system counts a 29 February 1900 that never was.
  const unixDay = UNIX_DAY[system] - Number(system === 1900 && days < 60);
  const minutes = seconds / 60 - unixDay * DAY_MINUTES;
  return format === "date" && seconds % DAY_SECONDS === 0
    ? formatDate(minutes, "YYYY-MM-DD")
    : writeMoment({ minutes });
}

/** A cell of the type "d" holds ISO text, in which a time alone may stand on the day 0. */
export function isoText(text: string, format: TimeFormat | undefined): string {
  const days = Date.parse(`${text.replace(/Z$/, "")}Z`) / (DAY_SECONDS * 1000) + UNIX_DAY[1900];
  if (!/^\d{4}-.*T/.test(text) || Number.isNaN(days)) return text;
  return String(
    timeText(text.startsWith("1899") ? days % 1 : days, format ?? "date and time", 1900),
  );
}
