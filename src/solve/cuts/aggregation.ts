// The aggregation heuristic of Marchand and Wolsey (2001) chooses the sums of rows to round. It
// starts from a coupling row, and substitutes out each continuous column that is strictly within
// its bounds, by adding a tight row that holds that column.
import type { Milp, Term } from "../../model/milp.ts";
import type { LpSolution } from "../search/relaxation.ts";
import type { Tuning } from "../tuning.ts";
import { addRow, mirCut, type Cut } from "./mixed-integer-rounding.ts";

/**
 * Dividing by more MW than this would make an output's coefficient as small as the rounding errors.
 */
const MAX_DIVISOR = 1e6;
/** A row or a column within this of a bound counts as being at it. */
const TIGHT = 1e-6;

export class RowAggregator {
  /** By continuous column: the tight rows that it is in, with its coefficient. */
  private readonly tightRows = new Map<number, Term[]>();
  /** By row: how many continuous columns it has. */
  private readonly continuous: Int32Array;

  constructor(
    private readonly milp: Milp,
    private readonly lp: LpSolution,
    cuts: readonly number[],
    private readonly tuning: Tuning["cuts"],
  ) {
    const { starts, indices, values, integer } = milp;
    const skipped = new Set(cuts);
    this.continuous = new Int32Array(lp.activities.length);
    for (let row = 0; row < lp.activities.length; row++) {
      if (skipped.has(row) || !this.isTight(row)) continue;
      for (let e = starts[row]; e < starts[row + 1]; e++) {
        if (integer[indices[e]]) continue;
        this.continuous[row]++;
        const rows = this.tightRows.get(indices[e]);
        if (rows) rows.push([row, values[e]]);
        else this.tightRows.set(indices[e], [[row, values[e]]]);
      }
    }
  }

  /** The first violated cut from a sum that starts with the row `base`, if there is one. */
  cutFrom(base: number): Cut | undefined {
    if (!this.isTight(base)) return undefined;
    const path = new Map([[base, 1]]);
    const sum = new Map<number, number>();
    addRow(this.milp, base, 1, sum);
    for (let replaced = 0; replaced <= this.tuning.maxSubstitutions;) {
      const { bounds, loose } = this.chooseSubstitutions(sum, path);
      // A column without bounds must be substituted out before any cut is possible.
      if (loose?.distance !== Infinity) {
        const cut = this.deepestCut(sum, path, bounds);
        if (cut || !loose) return cut;
        replaced++;
      }
      path.set(loose.row, loose.weight);
      addRow(this.milp, loose.row, loose.weight, sum);
    }
    return undefined;
  }

  private isTight(row: number): boolean {
    const activity = this.lp.activities[row];
    const { rowLower, rowUpper } = this.milp;
    return Math.min(activity - rowLower[row], rowUpper[row] - activity) <= TIGHT;
  }

  /** How far a column's LP value is from its nearer bound. */
  private distance(column: number): number {
    const value = this.lp.values[column];
    return Math.min(value - this.milp.lower[column], this.milp.upper[column] - value);
  }

  /**
   * Finds the variable bounds, which are rows that bound a continuous column by statuses alone.
   * `loose` is the row that removes the column furthest from its bounds among the others.
   */
  private chooseSubstitutions(
    sum: ReadonlyMap<number, number>,
    path: ReadonlyMap<number, number>,
  ): { bounds: Term[]; loose?: { row: number; weight: number; distance: number } } {
    const { values, duals } = this.lp;
    const { rowLower, rowUpper } = this.milp;
    const bounds: Term[] = [];
    let loose: { row: number; weight: number; distance: number } | undefined;
    for (const [column, coefficient] of sum) {
      if (Math.abs(coefficient) < 1e-9) continue;
      let [own, other]: (Term | undefined)[] = [];
      const length = (row: number): number =>
        rowLower[row] === rowUpper[row] && this.distance(column) === Infinity
          ? 0
          : this.continuous[row];
      for (const entry of this.tightRows.get(column) ?? []) {
        const [row] = entry;
        if (path.has(row)) continue;
        if (this.continuous[row] === 1 && (values[column] > TIGHT || duals[row] !== 0)) {
          if (!own || Math.abs(duals[row]) > Math.abs(duals[own[0]])) own = entry;
        } else if (!other || length(row) < length(other[0])) other = entry;
      }
      const distance = this.distance(column) * Math.abs(coefficient);
      if (own) bounds.push([own[0], -coefficient / own[1]]);
      else if (other && distance > (loose?.distance ?? TIGHT)) {
        loose = { row: other[0], weight: -coefficient / other[1], distance };
        if (distance === Infinity) break;
      }
    }
    return { bounds, loose };
  }

  /**
   * Tries each fractional status's coefficient as the divisor, and returns the most violated cut.
   */
  private deepestCut(
    sum: ReadonlyMap<number, number>,
    path: ReadonlyMap<number, number>,
    bounds: readonly Term[],
  ): Cut | undefined {
    const { milp, lp } = this;
    const bounded = new Map(sum);
    for (const [row, weight] of bounds) addRow(milp, row, weight, bounded);
    const divisors = new Set<number>();
    for (const [column, coefficient] of bounded) {
      const usable =
        milp.integer[column] &&
        this.distance(column) > 1e-4 &&
        Math.abs(coefficient) > 1e-3 &&
        Math.abs(coefficient) < MAX_DIVISOR;
      if (usable && divisors.size < this.tuning.maxDivisors) divisors.add(Math.abs(coefficient));
    }
    const rows = [...path, ...bounds];
    const divided = (by: number): Term[] => rows.map(([row, weight]) => [row, weight / by]);
    const cuts = [...divisors].flatMap((divisor) => mirCut(milp, lp, divided(divisor)) ?? []);
    return cuts.sort((a, b) => b.depth - a.depth)[0];
  }
}
