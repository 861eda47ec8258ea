// One solve of a model as a linear problem, with some of its columns held at given values.
import { Milp } from "../model/milp.ts";
import { modelData, type Highs } from "./highs.ts";

export interface FixedLpSolution {
  readonly objective: number;
  /** These two are by column. */
  readonly values: Float64Array;
  readonly reducedCosts: Float64Array;
  /** By row: what the cost gains when the row's bound rises by one. */
  readonly duals: Float64Array;
}

/**
 * The MW that a row with a preferred dual may buy or sell at that price. It is well above HiGHS's
 * tolerance, and too little to reach the next corner of the cost.
 */
const TRADE = 1e-4;

/**
 * Solves with each column held at its value in `held`, unless that is NaN or missing. Returns
 * `undefined` if there is no solution.
 *
 * Where the duals are not unique, those nearest to `preferred`, by row, are taken: letting a row
 * trade a little at a price subtracts its distance from that price from the dual's objective.
 */
export function solveFixed(
  highs: Highs,
  milp: Milp,
  held: Float64Array,
  preferred: ReadonlyMap<number, number> = new Map(),
): FixedLpSolution | undefined {
  const isHeld = (column: number): boolean => !Number.isNaN(held[column] ?? NaN);
  const cost = [...milp.cost];
  const lower = milp.lower.map((bound, j) => (isHeld(j) ? held[j] : bound));
  const upper = milp.upper.map((bound, j) => (isHeld(j) ? held[j] : bound));
  const [rowLower, rowUpper] = [[...milp.rowLower], [...milp.rowUpper]];
  const [starts, indices, values]: number[][] = [[0], [], []];
  rowLower.forEach((_, row) => {
    const first = indices.length;
    let constant = 0;
    for (let e = milp.starts[row]; e < milp.starts[row + 1]; e++) {
      if (isHeld(milp.indices[e])) constant += milp.values[e] * held[milp.indices[e]];
      else {
        indices.push(milp.indices[e]);
        values.push(milp.values[e]);
      }
    }
    rowLower[row] -= constant;
    rowUpper[row] -= constant;
    const price = preferred.get(row);
    // A row of held columns alone decides nothing, and their rounding must not break it.
    if (indices.length === first) [rowLower[row], rowUpper[row]] = [-Infinity, Infinity];
    else if (price !== undefined) {
      indices.push(cost.push(price) - 1);
      values.push(1);
      lower.push(-TRADE);
      upper.push(TRADE);
    } else if (indices.length === first + 1 && values[first] > 0) {
      // Where a row repeats a column's upper bound, the row gets the price.
      if (rowUpper[row] / values[first] <= upper[indices[first]] + 1e-9)
        upper[indices[first]] = Infinity;
    }
    starts.push(indices.length);
  });
  const problem = { cost, lower, upper, rowLower, rowUpper, starts, indices, values };
  return highs.withModel((lp) => {
    lp.options.set({ output_flag: false });
    lp.passModel(modelData(Object.assign(new Milp(), problem, { offset: milp.offset }), false));
    lp.raw.run();
    if (lp.getModelStatus() !== highs.constants.modelStatus.optimal) return undefined;
    const { colValue, colDual, rowDual } = lp.getSolution();
    const columns = milp.cost.length;
    return {
      objective: lp.getObjectiveValue(),
      values: colValue.slice(0, columns),
      reducedCosts: colDual.slice(0, columns),
      // An empty row's price is open, so it too takes the preferred one.
      duals: rowDual.map((dual, row) =>
        starts[row] === starts[row + 1] ? (preferred.get(row) ?? 0) : dual,
      ),
    };
  });
}
