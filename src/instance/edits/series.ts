// A series is one value for all steps, or a list with a value for each.
import { isList, type Json } from "../json.ts";

/** Up to 1e22 these are exact, so a whole number divided by one is the nearest to its decimal. */
const POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** Rounds a computed number to 15 digits, so that 0.1 + 0.2 is written as 0.3. */
export function tidy(value: number): number {
  const scale: number | undefined = POWERS_OF_TEN[14 - Math.floor(Math.log10(Math.abs(value)))];
  // `toPrecision` alone is too slow for a bulk edit of half a million values.
  return scale ? Math.round(value * scale) / scale : Number(value.toPrecision(15));
}

export function valueAtStep(series: Json | undefined, step: number): Json | undefined {
  return (isList(series) ? series[step] : series) ?? undefined;
}

/** A list of at least `steps` values. A longer one keeps its tail, and a gap is `null`. */
export function spread(series: Json | undefined, steps: number): Json[] {
  const length = Math.max(steps, isList(series) ? series.length : 0);
  return Array.from({ length }, (_, step) => valueAtStep(series, step) ?? null);
}

/** Replaces some steps. One value stays one value for as long as all steps agree. */
export function withSteps(
  series: Json | undefined,
  steps: number,
  values: Iterable<readonly [step: number, value: Json]>,
): Json {
  const list = spread(series, steps);
  for (const [step, value] of values) list[step] = value;
  return !isList(series) && list.every((value) => value === list[0]) ? list[0] : list;
}

/** The one value that best stands for a series: the mean of numbers, or else the first. */
export function collapse(series: readonly Json[]): Json {
  const numbers = series.filter((value) => typeof value === "number");
  if (numbers.length === 0 || series.every((value) => value === series[0]))
    return series[0] ?? null;
  return tidy(numbers.reduce((sum, value) => sum + value, 0) / numbers.length);
}
