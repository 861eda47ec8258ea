import type { Milp } from "../../model/milp.ts";
import { addBrokenLimits, type Model } from "../../model/model.ts";
import { finite, modelData, type Highs, type HighsModel } from "../highs.ts";

/** The values at which binary columns are fixed, by column. */
export type Fixings = ReadonlyMap<number, number>;

type BoundChange = (bound: number, row: number, side: number) => number;

export interface LpSolution {
  readonly objective: number;
  readonly values: Float64Array;
  readonly reducedCosts: Float64Array;
  readonly duals: Float64Array;
  readonly activities: Float64Array;
}

/** An estimated dual below this share of the mean is taken for the estimate's error. */
const NOISE = 0.02;
/** A starting basis gets at most so many pivots for each row, of which a good one needs about a third. */
const PIVOTS_PER_ROW = 1;

/** Sets the duals to zero that are too small to show that their inequality binds. */
function withoutNoise(duals: ReadonlyMap<number, number>, milp: Milp): Map<number, number> {
  const isEquation = (row: number): boolean => milp.rowLower[row] === milp.rowUpper[row];
  const sizes = [...duals].filter(([row]) => isEquation(row)).map(([, dual]) => Math.abs(dual));
  const least = (NOISE * sizes.reduce((a, b) => a + b, 0)) / sizes.length;
  return new Map(
    Array.from(duals, ([row, dual]) => [
      row,
      Math.abs(dual) < least && !isEquation(row) ? 0 : dual,
    ]),
  );
}

/** The model without integrality, kept in HiGHS so that each solve starts from the last basis. */
export class Relaxation {
  fixed: Fixings = new Map();
  private readonly lp: HighsModel;
  private columns: number;
  private rows: number;
  /**
   * The solution of the LP as it stands. It is kept because HiGHS is slow to find that nothing has
   * changed.
   */
  private last: LpSolution | undefined;

  constructor(
    private readonly highs: Highs,
    private readonly model: Model,
  ) {
    const { milp } = model;
    this.lp = highs.createModel();
    // The model is built without what presolve would remove, so presolve only costs time.
    this.lp.options.set({ output_flag: false, presolve: "off" });
    this.lp.passModel(modelData(milp, false));
    this.columns = milp.cost.length;
    this.rows = milp.rowLower.length;
  }

  /**
   * Solves with the line limits that the model has now. Returns `undefined` if nothing costs below
   * `cutoff`.
   */
  solveOnce(cutoff = Infinity): LpSolution | undefined {
    this.syncModel();
    if (this.last) return this.last.objective <= cutoff ? this.last : undefined;
    this.lp.options.set("objective_bound", finite(cutoff));
    const { optimal, infeasible, unboundedOrInfeasible, objectiveBound } =
      this.highs.constants.modelStatus;
    const none: number[] = [infeasible, unboundedOrInfeasible, objectiveBound];
    let status = this.run();
    if (status !== optimal && !none.includes(status)) {
      // Numerical trouble often goes away with a fresh start, and with presolve.
      this.lp.clearSolver();
      this.lp.options.set("presolve", "on");
      status = this.run();
      this.lp.options.set("presolve", "off");
    }
    if (none.includes(status)) return undefined;
    if (status !== optimal)
      throw new Error(`HiGHS could not solve a linear problem (status ${status})`);
    const { colValue, colDual, rowDual, rowValue } = this.lp.getSolution();
    this.last = {
      objective: this.lp.getObjectiveValue(),
      values: colValue,
      reducedCosts: colDual,
      duals: rowDual,
      activities: rowValue,
    };
    return this.last;
  }

  /**
   * Builds a starting basis from estimated duals, by row. It first solves with those rows moved
   * into the objective, where each device is on its own, and then with the priced rows held at
   * their bounds. The real LP is then only a few pivots away.
   */
  startAt(estimates: ReadonlyMap<number, number>): void {
    this.syncModel();
    const prices = withoutNoise(estimates, this.model.milp);
    const { cost, rowLower, rowUpper, starts, indices, values } = this.model.milp;
    const net = new Float64Array(cost);
    for (const [row, price] of prices)
      for (let e = starts[row]; e < starts[row + 1]; e++) net[indices[e]] -= price * values[e];
    const rows = [...prices.keys()].sort((a, b) => a - b);
    this.setCosts(0, net);
    this.startWithSums();
    this.setRowBounds(rows, (_, __, side) => side * Infinity);
    this.run();
    this.setRowBounds(rows, (bound, row) => {
      const price = prices.get(row) ?? 0;
      return price === 0 ? bound : (price > 0 ? rowLower : rowUpper)[row];
    });
    // Holding a row that should be slack can make this far harder than the real LP.
    this.lp.options.set("simplex_iteration_limit", Math.ceil(PIVOTS_PER_ROW * this.rows));
    this.run();
    this.lp.options.set("simplex_iteration_limit", 2 ** 31 - 1);
    this.setRowBounds(rows, (bound) => bound);
    this.setCosts(0, new Float64Array(cost));
  }

  /** Solves again and again until no transmission limit is broken. */
  solve(onRound?: (solution: LpSolution) => void): LpSolution | undefined {
    for (;;) {
      const solution = this.solveOnce();
      if (solution) onRound?.(solution);
      if (!solution || !addBrokenLimits(this.model, solution.values)) return solution;
    }
  }

  /** Fixes these binary columns, and frees all others. */
  fix(fixings: Fixings): void {
    const changed: number[] = [];
    for (const column of this.fixed.keys()) if (!fixings.has(column)) changed.push(column);
    for (const [column, value] of fixings)
      if (this.fixed.get(column) !== value) changed.push(column);
    this.fixed = fixings;
    if (changed.length === 0) return;
    this.last = undefined;
    const indices = Int32Array.from(changed).sort();
    const lower = Array.from(indices, (column) => fixings.get(column) ?? 0);
    const upper = Array.from(indices, (column) => fixings.get(column) ?? 1);
    this.lp.changeColsBounds({ kind: "set", indices }, lower, upper);
  }

  /** Moves the bounds of the rows, in ascending order, to `by` above those of the model. */
  shiftRows(rows: readonly number[], by: number): void {
    if (rows.length === 0) return;
    this.last = undefined;
    this.syncModel();
    this.setRowBounds(rows, (bound) => (Number.isFinite(bound) ? bound + by : bound));
  }

  /** Lets the columns, in ascending order, range from 0 to `most`. */
  allow(columns: readonly number[], most: number): void {
    if (columns.length === 0) return;
    this.last = undefined;
    const all = (value: number): number[] => columns.map(() => value);
    this.lp.changeColsBounds({ kind: "set", indices: columns }, all(0), all(most));
  }

  dispose(): void {
    this.lp.dispose();
  }

  /**
   * A free column that an equation defines, such as a bus's supply, is in every optimal basis. Starting
   * with it there saves a pivot for each.
   */
  private startWithSums(): void {
    const { lower, upper, rowLower, rowUpper, starts, indices } = this.model.milp;
    const status = this.highs.constants.basisStatus;
    const colStatus = Int32Array.from(lower, (bound, j) =>
      bound > -Infinity ? status.lower : upper[j] < Infinity ? status.upper : status.zero,
    );
    const rowStatus = new Int32Array(rowLower.length).fill(status.basic);
    for (let row = 0; row < rowLower.length; row++) {
      const last = indices[starts[row + 1] - 1];
      if (rowLower[row] !== rowUpper[row] || colStatus[last] !== status.zero) continue;
      colStatus[last] = status.basic;
      rowStatus[row] = status.lower;
    }
    if (colStatus.includes(status.basic)) this.lp.setBasis({ colStatus, rowStatus });
  }

  private setCosts(from: number, costs: Float64Array): void {
    this.lp.changeColsCost({ kind: "range", from, to: from + costs.length - 1 }, costs);
  }

  /** Gives HiGHS a function of the model's own row bounds. `side` is −1 for a lower bound, or 1. */
  private setRowBounds(rows: readonly number[], change: BoundChange): void {
    const { rowLower, rowUpper } = this.model.milp;
    const lower = rows.map((row) => change(rowLower[row], row, -1));
    const upper = rows.map((row) => change(rowUpper[row], row, 1));
    this.lp.changeRowsBounds({ kind: "set", indices: rows }, lower, upper);
  }

  /** The model's status. Unlike the plain `run`, it does not throw when HiGHS gives up. */
  private run(): number {
    this.lp.raw.run();
    return this.lp.getModelStatus();
  }

  /** Hands HiGHS what the model has gained since the last solve. */
  private syncModel(): void {
    const { cost, lower, upper, rowLower, rowUpper, starts, indices, values } = this.model.milp;
    const tail = (list: number[], from: number): Float64Array =>
      Float64Array.from(list.slice(from));
    if (cost.length > this.columns || rowLower.length > this.rows) this.last = undefined;
    if (cost.length > this.columns) {
      this.lp.addVars(tail(lower, this.columns), tail(upper, this.columns));
      this.setCosts(this.columns, tail(cost, this.columns));
      this.columns = cost.length;
    }
    if (rowLower.length === this.rows) return;
    const first = starts[this.rows];
    this.lp.addRows({
      lower: tail(rowLower, this.rows),
      upper: tail(rowUpper, this.rows),
      matrix: {
        format: "csr",
        numRows: rowLower.length - this.rows,
        numCols: this.columns,
        starts: Int32Array.from(starts.slice(this.rows), (start) => start - first),
        indices: Int32Array.from(indices.slice(first)),
        values: tail(values, first),
      },
    });
    this.rows = rowLower.length;
  }
}
