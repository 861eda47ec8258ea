// Arithmetic on values by step.
import { at, type Series, type System } from "../../system/system.ts";
import { stepTable, type StepTable } from "../schedule.ts";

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

/** A table of the same shape. A buffer for each row, as `map` makes, would take far longer. */
export function mapTable(
  table: StepTable,
  value: (old: number, row: number, step: number) => number,
): StepTable {
  const mapped = stepTable(table.length, table.at(0)?.length ?? 0);
  table.forEach((row, i) => {
    const to = mapped[i];
    for (let t = 0; t < row.length; t++) to[t] = value(row[t], i, t);
  });
  return mapped;
}

export const expand = (series: Series, steps: number): Float64Array =>
  byStep(steps, (t) => at(series, t));

export function sumRows(rows: Iterable<Series | Float64Array>, steps: number): Float64Array {
  const sums = new Float64Array(steps);
  for (const row of rows) {
    // A loop for each kind of row, since one that meets both is compiled to slow code.
    if (row instanceof Float64Array) for (let t = 0; t < steps; t++) sums[t] += row[t];
    else if (row !== 0) for (let t = 0; t < steps; t++) sums[t] += at(row, t);
  }
  return sums;
}

/** MWh, for MW by step. */
export const energyOf = (power: ArrayLike<number>, { stepMinutes }: System): number =>
  (total(power) * stepMinutes) / 60;

/** MW by step: the fixed load less all that profiled units could give. */
export function netAvailableLoad(system: System): Float64Array {
  const available = system.profiled.map(({ maxPower }) => maxPower);
  const supply = sumRows(available, system.steps);
  return fixedLoad(system).map((mw, t) => mw - supply[t]);
}

export const fixedLoad = ({ buses, steps }: System): Float64Array =>
  sumRows(
    buses.map(({ load }) => load),
    steps,
  );
