// A series is one value for all steps, or a list with a value for each.
import { isList, type Json } from "../json.ts";

/** Drops the last digits of a computed number, so that 0.1 + 0.2 is written as 0.3. */
export function tidy(value: number): number {
  return Number(value.toPrecision(15));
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
