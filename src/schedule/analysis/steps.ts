// Arithmetic on values by step.
import { at, type Series, type System } from "../../instance/system.ts";

/** MW below which a value is the solver's rounding. */
export const NEGLIGIBLE_MW = 1e-4;

export function total(values: ArrayLike<number>): number {
  let sum = 0;
  for (let t = 0; t < values.length; t++) sum += values[t];
  return sum;
}

/** Skips NaN. `-Infinity` if nothing is left. */
export function largest(values: ArrayLike<number>): number {
  let most = -Infinity;
  for (let t = 0; t < values.length; t++) if (values[t] > most) most = values[t];
  return most;
}

export function byStep(steps: number, value: (step: number) => number): Float64Array {
  const values = new Float64Array(steps);
  for (let t = 0; t < steps; t++) values[t] = value(t);
  return values;
}

export const expand = (series: Series, steps: number): Float64Array =>
  byStep(steps, (t) => at(series, t));

export function sumRows(rows: Iterable<Series | Float64Array>, steps: number): Float64Array {
  const sums = new Float64Array(steps);
  for (const row of rows) {
    for (let t = 0; t < steps; t++) sums[t] += typeof row === "number" ? row : row[t];
  }
  return sums;
}

/** MWh, for MW by step. */
export const energyOf = (power: ArrayLike<number>, { stepMinutes }: System): number =>
  (total(power) * stepMinutes) / 60;

export const fixedLoad = ({ buses, steps }: System): Float64Array =>
  sumRows(
    buses.map(({ load }) => load),
    steps,
  );
