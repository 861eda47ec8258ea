// A solver leaves integers up to 1e-5 from whole, and a file may round every value. Times a unit's
// size, either can break a rule by more than the audit allows.
import type { Milp } from "../milp.ts";

const SWEEPS = 200;
/** By how much a row may stay broken. */
const TOLERANCE = 1e-7;

/** Half a unit in the last of so many significant digits. */
const roundingOf = (value: number, digits: number): number =>
  value === 0 ? 0 : 5 * 10 ** (Math.floor(Math.log10(Math.abs(value))) - digits);

/** Projects onto each broken row in turn (Agmon 1954), within `lower` and `upper`. False once none moves. */
function sweep(milp: Milp, x: Float64Array, lower: Float64Array, upper: Float64Array): boolean {
  const { starts, indices, values, rowLower, rowUpper } = milp;
  let moved = false;
  for (let row = 0; row < rowLower.length; row++) {
    let sum = 0;
    for (let k = starts[row]; k < starts[row + 1]; k++) sum += values[k] * x[indices[k]];
    const miss = Math.min(Math.max(sum, rowLower[row]), rowUpper[row]) - sum;
    if (Math.abs(miss) <= TOLERANCE) continue;
    const room = (k: number): number =>
      (miss * values[k] > 0 ? upper : lower)[indices[k]] - x[indices[k]];
    let reach = 0;
    for (let k = starts[row]; k < starts[row + 1]; k++) reach += values[k] * room(k);
    if (Math.abs(reach) <= TOLERANCE) continue;
    const share = Math.min(1, miss / reach);
    for (let k = starts[row]; k < starts[row + 1]; k++) x[indices[k]] += share * room(k);
    moved = true;
  }
  return moved;
}

/**
 * Rounds the integers of `x`, then moves other columns to satisfy the rows again, each by no more
 * than the noise can explain. Exact values stay as they are. Returns the largest such move.
 */
export function settle(milp: Milp, x: Float64Array, digits: number | undefined): number {
  const given = x.slice();
  let noise = 0;
  milp.indices.forEach((j, k) => {
    if (milp.integer[j] === 0) return;
    noise = Math.max(noise, Math.abs(milp.values[k] * (x[j] - Math.round(x[j]))));
  });
  const [lower, upper] = [x.slice(), x.slice()];
  given.forEach((value, j) => {
    const radius = 2 * noise + (digits === undefined ? 0 : roundingOf(value, digits));
    const bound = [milp.lower[j], milp.upper[j]].find((b) => Math.abs(b - value) <= radius);
    const fixed = milp.integer[j] === 1 ? Math.round(value) + 0 : bound;
    x[j] = fixed ?? value;
    [lower[j], upper[j]] = fixed === undefined ? [value - radius, value + radius] : [fixed, fixed];
  });
  for (let i = 0; i < SWEEPS && sweep(milp, x, lower, upper); i++);
  return x.reduce(
    (most, value, j) => (milp.integer[j] ? most : Math.max(most, Math.abs(value - given[j]))),
    0,
  );
}
