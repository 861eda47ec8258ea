import { timeSpan, type Horizon } from "../../instance/time.ts";
import { KEY_HOUR_KINDS, type KeyHour } from "../../schedule/analysis/key-hours.ts";
import { priceName } from "../../schedule/analysis/penalty-prices.ts";
import { formatNumber } from "./format.ts";

export const KEY_HOUR_TABLE = {
  title: "Hours that matter",
  header: ["What", "When", "Where"],
  numbers: ["Size"],
};

/** So many of each kind are listed at first. */
export const MOST_OF_A_KIND = 3;

export function keyHourCells(hour: KeyHour, horizon: Horizon): string[] {
  const { kind, from, to, value, unit, place } = hour;
  return [
    priceName(KEY_HOUR_KINDS[kind].name, hour.setByPenalty),
    timeSpan(from, to - 1, horizon),
    place?.name ?? "",
    `${to - from > 1 ? "up to " : ""}${formatNumber(value, Math.abs(value) < 1000 ? 2 : 0)} ${unit}`,
  ];
}
