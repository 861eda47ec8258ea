import type { Basis } from "highs";
import { addBrokenLimits, type Model } from "../model/model.ts";
import { boundsOf, modelData, type Highs, type HighsModel } from "./highs.ts";

export interface LpSolution {
  readonly objective: number;
  readonly values: Float64Array;
  readonly reducedCosts: Float64Array;
  readonly duals: Float64Array;
}

/** The model without integrality, kept in HiGHS so that each solve starts from the last basis. */
export class Relaxation {
  /** The integer columns. */
  readonly binaries: Int32Array;
  private readonly lp: HighsModel;
  private columns: number;
  private rows: number;

  constructor(
    private readonly highs: Highs,
    private readonly model: Model,
  ) {
    const { milp } = model;
    this.binaries = Int32Array.from([...milp.integer.keys()].filter((j) => milp.integer[j] === 1));
    this.lp = highs.createModel();
    // The model is built without what presolve would remove, so presolve only costs time.
    this.lp.options.set({ output_flag: false, presolve: "off" });
    this.lp.passModel(modelData(milp, boundsOf(milp), false));
    this.columns = milp.cost.length;
    this.rows = milp.rowLower.length;
  }

  /** Solves with the limits that the model holds now. `undefined` if infeasible. */
  solveOnce(): LpSolution | undefined {
    this.catchUp();
    const { optimal, empty, infeasible, unboundedOrInfeasible } = this.highs.constants.modelStatus;
    let status = this.lp.run().modelStatus;
    if (![optimal, empty, infeasible, unboundedOrInfeasible].some((known) => known === status)) {
      // A warm start can end in numerical trouble that a fresh one avoids.
      this.lp.clearSolver();
      status = this.lp.run().modelStatus;
    }
    if (status === infeasible || status === unboundedOrInfeasible) return undefined;
    if (status !== optimal)
      throw new Error(`HiGHS could not solve a linear problem (status ${status})`);
    const { colValue, colDual, rowDual } = this.lp.getSolution();
    return {
      objective: this.lp.getObjectiveValue(),
      values: colValue,
      reducedCosts: colDual,
      duals: rowDual,
    };
  }

  /** Solves again and again until no transmission limit is broken. */
  solve(onRound?: (solution: LpSolution) => void): LpSolution | undefined {
    for (;;) {
      const solution = this.solveOnce();
      if (solution) onRound?.(solution);
      if (!solution || !addBrokenLimits(this.model, solution.values)) return solution;
    }
  }

  /** Fixes binary columns at `valueOf`, or frees those for which it is `undefined`. */
  fix(columns: ArrayLike<number>, valueOf: (column: number) => number | undefined): void {
    if (columns.length === 0) return;
    const indices = Int32Array.from(columns).sort();
    const lower = Float64Array.from(indices, (j) => valueOf(j) ?? 0);
    const upper = Float64Array.from(indices, (j) => valueOf(j) ?? 1);
    this.lp.changeColsBounds({ kind: "set", indices }, lower, upper);
  }

  freeAll(): void {
    this.fix(this.binaries, () => undefined);
  }

  /** Moves both bounds of the rows, in ascending order, to `by` above those of the model. */
  shiftRows(rows: readonly number[], by: number): void {
    const { rowLower, rowUpper } = this.model.milp;
    const shifted = (bounds: readonly number[]): number[] => rows.map((row) => bounds[row] + by);
    this.lp.changeRowsBounds({ kind: "set", indices: rows }, shifted(rowLower), shifted(rowUpper));
  }

  basis(): Basis {
    return this.lp.getBasis();
  }

  dispose(): void {
    this.lp.dispose();
  }

  /** Hands HiGHS what the model has gained since the last solve. */
  private catchUp(): void {
    const { cost, lower, upper, rowLower, rowUpper, starts, indices, values } = this.model.milp;
    const tail = (list: number[], from: number): Float64Array =>
      Float64Array.from(list.slice(from));
    if (cost.length > this.columns) {
      this.lp.addVars(tail(lower, this.columns), tail(upper, this.columns));
      this.lp.changeColsCost(
        { kind: "range", from: this.columns, to: cost.length - 1 },
        tail(cost, this.columns),
      );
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
