import { timeSpan, type Horizon } from "../../instance/time.ts";
import { KEY_HOUR_KINDS, type KeyHour } from "../../schedule/analysis/key-hours.ts";
import { priceName } from "../../schedule/analysis/penalty-prices.ts";
import { formatNumber } from "./format.ts";

/** It has no column "Where" if none of the hours has a place. */
export function keyHourTable(hours: readonly KeyHour[]): {
  title: string;
  header: string[];
  numbers: string[];
} {
  const where = hours.some(({ place }) => place) ? ["Where"] : [];
  return { title: "Hours that matter", header: ["What", "When", ...where], numbers: ["Size"] };
}

/** So many of each kind are listed at first. */
export const MOST_OF_A_KIND = 3;

export function keyHourCells(hour: KeyHour, horizon: Horizon, header: readonly string[]): string[] {
  const { kind, from, to, value, unit, place } = hour;
  return [
    priceName(KEY_HOUR_KINDS[kind].name, hour.setByPenalty),
    timeSpan(from, to - 1, horizon),
    ...(header.includes("Where") ? [place?.name ?? ""] : []),
    `${to - from > 1 ? "up to " : ""}${formatNumber(value, Math.abs(value) < 1000 ? 2 : 0)} ${unit}`,
  ];
}
