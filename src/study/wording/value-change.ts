// How the values of one field changed, in a few words.
import { isList, sameButForRounding, sameJson, type Json } from "../../instance/json.ts";
import { timeSpans, type Horizon } from "../../instance/time.ts";
import { formatNumber } from "./format.ts";

export interface ValuePair {
  readonly before?: Json;
  readonly after?: Json;
}

const entryAt = (value: Json | undefined, i: number): Json | undefined =>
  isList(value) ? value[i] : value;

/** The entries that differ, where a single value stands for a whole list of it. */
export function changedEntries({ before, after }: ValuePair): (ValuePair & { index: number })[] {
  const length = Math.max(...[before, after].map((value) => (isList(value) ? value.length : 1)));
  return Array.from({ length }, (_, index) => ({
    index,
    before: entryAt(before, index),
    after: entryAt(after, index),
  })).filter((entry) => !sameButForRounding(entry.before, entry.after));
}

const leaves = (pair: ValuePair): ValuePair[] =>
  isList(pair.before) || isList(pair.after) ? changedEntries(pair).flatMap(leaves) : [pair];

/** " 10:00–14:00", or nothing for the whole horizon. */
export const spanOf = (steps: readonly number[], horizon: Horizon): string =>
  steps.length === horizon.steps ? "" : ` ${timeSpans(steps, horizon)}`;

/** When a series changed. A step at zero keeps its value under any factor, so it counts as changed. */
export function whenChanged(pair: ValuePair, horizon: Horizon, scaled: boolean): string {
  if (!isList(pair.before) && !isList(pair.after)) return "";
  const steps = changedEntries(pair).map(({ index }) => index);
  const changed = new Set(steps);
  const isWhole = Array.from({ length: horizon.steps }).every(
    (_, t) => changed.has(t) || (scaled && entryAt(pair.before, t) === 0),
  );
  return isWhole ? "" : spanOf(steps, horizon);
}

const signed = (value: number): string =>
  (value > 0 ? "+" : "−") + formatNumber(Math.abs(value), 4);

function valueText(value: Json | undefined): string {
  if (typeof value === "number") return formatNumber(value, Math.abs(value) < 1 ? 4 : 2);
  return typeof value === "string" || typeof value === "boolean" ? String(value) : "none";
}

/** The number that all have, but for rounding. */
function shared(values: readonly number[], tolerance: number): number | undefined {
  const [first] = values;
  return values.every((value) => Math.abs(value - first) <= tolerance) ? first : undefined;
}

/**
 * "+30%", "+5 MW", "3 → 4 h" or "set to 4 h", if one rule covers every pair. A percentage comes
 * first where it is a round one, or where many values share it.
 */
export function commonChange(pairs: readonly ValuePair[], unit: string): string | undefined {
  const all = pairs.flatMap(leaves);
  if (all.length === 0) return undefined;
  const [{ before, after }] = all;
  const suffix = unit && ` ${unit}`;
  const each = (value: (old: number, now: number) => number): number[] =>
    all.map((pair) =>
      typeof pair.before === "number" && typeof pair.after === "number"
        ? value(pair.before, pair.after)
        : NaN,
    );
  const percent = shared(
    each((old, now) => 100 * (now / old - 1)),
    0.01,
  );
  const [hadOne, hasOne] = [
    all.every((pair) => sameJson(pair.before, before)),
    all.every((pair) => sameJson(pair.after, after)),
  ];
  if (percent !== undefined && !(hasOne && after === 0)) {
    const isRound = Math.abs(percent - Math.round(percent)) < 1e-3 && Math.abs(percent) >= 0.5;
    // Hours and counts are set, not scaled, though 2 to 4 is also a round percentage.
    if (!hasOne || (isRound && unit.startsWith("$")))
      return `${signed(Number(percent.toPrecision(4)))}%`;
  }
  if (hasOne && hadOne)
    return `${valueText(before)} → ${valueText(after)}${after === undefined ? "" : suffix}`;
  if (hasOne) return after === undefined ? "removed" : `set to ${valueText(after)}${suffix}`;
  const added = shared(
    each((old, now) => now - old),
    1e-6,
  );
  return added === undefined ? undefined : signed(added) + suffix;
}
