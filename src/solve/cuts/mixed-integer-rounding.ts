// Gomory's mixed-integer cut (1960) from a weighted sum of the model's rows. It is valid for any
// weights, so a poor choice of them can weaken a cut but not make it wrong.
import type { Milp, Term } from "../../model/milp.ts";
import type { LpSolution } from "../search/relaxation.ts";

/** The right-hand side must be this far from whole, because the cut divides by that distance. */
const MIN_FRACTION = 0.01;
/** A cut keeps no coefficient that is smaller than this share of its largest. */
const MIN_COEFFICIENT = 1e-5;

/** The inequality `Σ terms ≥ least`. */
export interface Cut {
  readonly terms: readonly Term[];
  readonly least: number;
  /** The cut's distance from the point that it cuts off, with each column scaled by its range. */
  readonly depth: number;
}

/**
 * A column or a row's activity, replaced by its distance from its nearer bound, which is never
 * negative.
 */
interface Distance {
  readonly index: number;
  readonly isRow: boolean;
  readonly bound: number;
  /** This is 1 for a distance above a lower bound, and −1 for one below an upper bound. */
  readonly sign: number;
  readonly coefficient: number;
  readonly whole: boolean;
}

/**
 * Whether a coefficient is only the rounding error of a cancellation, too small to matter at any
 * value.
 */
function isNegligible({ lower, upper }: Milp, column: number, coefficient: number): boolean {
  const range = Math.max(-lower[column], upper[column]);
  return Math.abs(coefficient) * (range < Infinity ? range : 1e5) < 1e-10;
}

/** Whether a row's distance from `bound` is whole in every schedule. */
function isWholeRow(milp: Milp, row: number, bound: number): boolean {
  const { starts, indices, values, integer } = milp;
  for (let e = starts[row]; e < starts[row + 1]; e++) {
    if (!integer[indices[e]] || !Number.isInteger(values[e])) return false;
  }
  return Number.isInteger(bound);
}

/** Adds a multiple of a row to `sum`, which holds coefficients by column. */
export function addRow(milp: Milp, row: number, weight: number, sum: Map<number, number>): void {
  const { starts, indices, values } = milp;
  for (let e = starts[row]; e < starts[row + 1]; e++)
    sum.set(indices[e], (sum.get(indices[e]) ?? 0) + weight * values[e]);
}

/** The cut from the rows weighted by `multipliers`, if there is a safe one that cuts off the point. */
export function mirCut(
  milp: Milp,
  point: LpSolution,
  multipliers: readonly Term[],
): Cut | undefined {
  const distances: Distance[] = [];
  let constant = 0;
  const measure = (index: number, isRow: boolean, coefficient: number): boolean => {
    const [lower, upper] = isRow
      ? [milp.rowLower[index], milp.rowUpper[index]]
      : [milp.lower[index], milp.upper[index]];
    const value = (isRow ? point.activities : point.values)[index];
    const sign = value - lower <= upper - value ? 1 : -1;
    const bound = sign > 0 ? lower : upper;
    if (!Number.isFinite(bound)) return false;
    constant -= coefficient * bound;
    const whole = isRow ? isWholeRow(milp, index, bound) : milp.integer[index] === 1;
    if (lower < upper)
      distances.push({ index, isRow, bound, sign, coefficient: sign * coefficient, whole });
    return true;
  };
  const sum = new Map<number, number>();
  for (const [row, weight] of multipliers) {
    if (Math.abs(weight) > 1e-11 && measure(row, true, -weight)) addRow(milp, row, weight, sum);
  }
  for (const [column, coefficient] of sum) {
    if (!isNegligible(milp, column, coefficient) && !measure(column, false, coefficient))
      return undefined;
  }
  const fraction = constant - Math.floor(constant);
  if (fraction < MIN_FRACTION || fraction > 1 - MIN_FRACTION) return undefined;
  const cut = new Map<number, number>();
  let least = 1;
  for (const { index, isRow, bound, sign, coefficient, whole } of distances) {
    const part = coefficient - Math.floor(coefficient);
    const [above, below] = whole ? [part, 1 - part] : [coefficient, -coefficient];
    const weight = sign * (whole ? Math.min : Math.max)(above / fraction, below / (1 - fraction));
    least += weight * bound;
    if (isRow) addRow(milp, index, weight, cut);
    else cut.set(index, (cut.get(index) ?? 0) + weight);
  }
  return dropTinyTerms(milp, point, cut, least);
}

/**
 * Drops the tiniest terms and lowers the right-hand side by the most that they could add, and a
 * little more for rounding errors. Returns no cut if it is then barely violated or badly scaled.
 */
function dropTinyTerms(
  milp: Milp,
  { values }: LpSolution,
  cut: ReadonlyMap<number, number>,
  exact: number,
): Cut | undefined {
  const { lower, upper } = milp;
  let largest = 0;
  for (const coefficient of cut.values()) largest = Math.max(largest, Math.abs(coefficient));
  const terms: Term[] = [];
  let [least, activity, square] = [exact - 1e-7 * Math.max(1, Math.abs(exact)), 0, 0];
  for (const [column, coefficient] of cut) {
    const most = coefficient * (coefficient > 0 ? upper : lower)[column];
    if (isNegligible(milp, column, coefficient)) continue;
    if (Math.abs(coefficient) < MIN_COEFFICIENT * largest && Number.isFinite(most)) least -= most;
    else {
      if (Math.abs(coefficient) < 1e-8 * largest) return undefined;
      terms.push([column, coefficient / largest]);
      activity += coefficient * values[column];
      square += (coefficient * Math.min(upper[column] - lower[column], 100)) ** 2;
    }
  }
  if (terms.length === 0 || !(least - activity > 0.01)) return undefined;
  return { terms, least: least / largest, depth: (least - activity) / Math.sqrt(square) };
}
