// The dual simplex method with the long-step ratio test, for a problem of a dozen rows.
// One step's dispatch is such a problem, and the local search solves it many thousands of times with
// small changes. That takes microseconds here, and a call to HiGHS takes a hundred times as long.
// Its results only guide the search, so a rounding error here cannot make a schedule or a bound wrong.

/** MW by which a basic column may leave its range. */
const FEASIBLE = 1e-6;
/** A smaller pivot would magnify the rounding errors. */
const MIN_PIVOT = 1e-7;
/** A solve ends after so many pivots for each row, since ties can make the method cycle. */
const PIVOTS_PER_ROW = 10;

/** The columns that may enter the basis, and their ratios. All problems share these tables. */
let candidates = new Int32Array(0);
let ratios = new Float64Array(0);

/**
 * Minimises `cost · x` such that `A x = required` and `0 ≤ x ≤ width`. Many columns of `A` are alike,
 * so each names a pattern of coefficients.
 */
export class DenseSimplex {
  readonly required: Float64Array;
  readonly duals: Float64Array;
  /** By pattern: what one unit of it is worth at the duals. */
  readonly worth: Float64Array;
  /** By row: its basic column, or −1 for an artificial one of no width. */
  private readonly basis: Int32Array;
  private readonly inverse: Float64Array;
  private readonly basicValues: Float64Array;
  /** By column: 1 at zero, −1 at its width, and 0 in the basis. */
  private readonly side: Int8Array;
  private readonly byPattern: Float64Array;
  private readonly byRow: Float64Array;

  constructor(
    private readonly rows: number,
    /** By pattern, then row. */
    readonly patterns: Float64Array,
    private readonly patternOf: Int32Array,
    private readonly cost: Float64Array,
    readonly width: Float64Array,
  ) {
    [this.required, this.duals, this.basicValues, this.byRow] = [0, 1, 2, 3].map(
      () => new Float64Array(rows),
    );
    [this.worth, this.byPattern] = [0, 1].map(() => new Float64Array(patterns.length / rows));
    this.basis = new Int32Array(rows);
    this.inverse = new Float64Array(rows * rows);
    this.side = new Int8Array(cost.length);
    if (ratios.length >= cost.length) return;
    ratios = new Float64Array(cost.length);
    candidates = new Int32Array(cost.length);
  }

  /**
   * Drops the basis and starts from these duals, at which no column of infinite width may be worth
   * more than it costs. This must be called before the first solve.
   */
  startAt(duals: ArrayLike<number>): void {
    const { rows, patterns, worth, inverse } = this;
    this.duals.set(duals);
    for (let p = 0; p < worth.length; p++) {
      worth[p] = 0;
      for (let i = 0; i < rows; i++) worth[p] += duals[i] * patterns[p * rows + i];
    }
    this.basis.fill(-1);
    this.side.fill(1);
    inverse.fill(0);
    for (let i = 0; i < rows; i++) inverse[i * rows + i] = 1;
  }

  /** Raises a column's cost, and returns whether that spoils the last solution. */
  raiseCost(column: number, cost: number): boolean {
    const spoils = this.side[column] === 0 && cost !== this.cost[column];
    this.cost[column] = cost;
    if (spoils) this.startAt(this.duals);
    return spoils;
  }

  /** What one unit of a column would save at the duals, as a number that is never positive. */
  saving(column: number): number {
    return Math.min(0, this.cost[column] - this.worth[this.patternOf[column]]);
  }

  /** The dual's value, which is at most the least cost, and equals it after a complete solve. */
  dualValue(): number {
    const { duals, required, width } = this;
    let sum = 0;
    for (let i = 0; i < duals.length; i++) sum += duals[i] * required[i];
    for (let j = 0; j < width.length; j++)
      if (width[j] < Infinity) sum += this.saving(j) * width[j];
    return sum;
  }

  /** Solves from the last basis, after any change of `required` and `width`. */
  solve(): void {
    const { side, cost, worth, patternOf, width } = this;
    for (let j = 0; j < side.length; j++) {
      const reduced = cost[j] - worth[patternOf[j]];
      if (reduced * side[j] < -1e-9 && width[j] < Infinity) side[j] = -side[j];
    }
    for (let pivots = 0; pivots < PIVOTS_PER_ROW * this.rows; pivots++) {
      this.findBasicValues();
      let leaving = -1;
      let worst = FEASIBLE;
      for (let i = 0; i < this.rows; i++) {
        const value = this.basicValues[i];
        const excess = Math.max(-value, value - (this.basis[i] < 0 ? 0 : width[this.basis[i]]));
        if (excess > worst) {
          leaving = i;
          worst = excess;
        }
      }
      if (leaving < 0 || !this.pivot(leaving, worst)) return;
    }
  }

  private findBasicValues(): void {
    const { rows, side, width, patternOf, patterns, byPattern, byRow, inverse } = this;
    byPattern.fill(0);
    for (let j = 0; j < side.length; j++) if (side[j] < 0) byPattern[patternOf[j]] += width[j];
    byRow.set(this.required);
    for (let p = 0; p < byPattern.length; p++) {
      const amount = byPattern[p];
      if (amount !== 0) for (let i = 0; i < rows; i++) byRow[i] -= amount * patterns[p * rows + i];
    }
    for (let i = 0; i < rows; i++) {
      let sum = 0;
      for (let k = 0; k < rows; k++) sum += inverse[i * rows + k] * byRow[k];
      this.basicValues[i] = sum;
    }
  }

  /** Takes a row's column out of the basis, which it misses by `excess`. False if none can replace it. */
  private pivot(row: number, excess: number): boolean {
    const {
      rows,
      side,
      width,
      cost,
      worth,
      patternOf,
      patterns,
      inverse,
      byPattern: slopes,
    } = this;
    const sign = this.basicValues[row] < 0 ? -1 : 1;
    for (let p = 0; p < slopes.length; p++) {
      let sum = 0;
      for (let i = 0; i < rows; i++) sum += inverse[row * rows + i] * patterns[p * rows + i];
      slopes[p] = sign * sum;
    }
    let count = 0;
    for (let j = 0; j < side.length; j++) {
      const slope = slopes[patternOf[j]];
      if (slope * side[j] <= MIN_PIVOT || width[j] === 0) continue;
      ratios[count] = (cost[j] - worth[patternOf[j]]) / slope;
      candidates[count++] = j;
    }
    // The columns move to their other bounds in the order of their ratios, until one is enough.
    for (let left = excess; count > 0;) {
      let best = 0;
      for (let c = 1; c < count; c++) if (ratios[c] < ratios[best]) best = c;
      const column = candidates[best];
      left -= Math.abs(slopes[patternOf[column]]) * width[column];
      if (left <= FEASIBLE) {
        const step = Math.max(0, ratios[best]);
        for (let i = 0; i < rows; i++) this.duals[i] += step * sign * inverse[row * rows + i];
        for (let p = 0; p < slopes.length; p++) worth[p] += step * slopes[p];
        if (this.basis[row] >= 0) side[this.basis[row]] = -sign;
        this.enter(row, column);
        return true;
      }
      side[column] = -side[column];
      ratios[best] = ratios[--count];
      candidates[best] = candidates[count];
    }
    return false;
  }

  private enter(row: number, column: number): void {
    const { rows, inverse, patterns, byRow } = this;
    const first = this.patternOf[column] * rows;
    for (let i = 0; i < rows; i++) {
      let sum = 0;
      for (let k = 0; k < rows; k++) sum += inverse[i * rows + k] * patterns[first + k];
      byRow[i] = sum;
    }
    for (let k = 0; k < rows; k++) inverse[row * rows + k] /= byRow[row];
    for (let i = 0; i < rows; i++) {
      if (i === row || byRow[i] === 0) continue;
      for (let k = 0; k < rows; k++) inverse[i * rows + k] -= byRow[i] * inverse[row * rows + k];
    }
    this.basis[row] = column;
    this.side[column] = 0;
  }
}
