import type { Tuning } from "../tuning.ts";

/** Writes a subgradient of a concave function at `x` into `gradient`. */
export type Concave = (x: Float64Array, gradient: Float64Array) => void;

/** The variables of a block. Each is a list of entries of `x`, which it moves together. */
export type Variables = readonly (readonly number[])[];

/** A symmetric, positive definite matrix, by two entries of `x`. */
export type Metric = (i: number, j: number) => number;

/** Some of the variables, with a metric, a step and a line search of their own. */
class Block {
  /** The symmetric matrix that turns a subgradient into a direction of ascent. */
  private readonly metric: Float64Array;
  private readonly gradient: Float64Array;
  /** The subgradient with which the present line search began. */
  private readonly first: Float64Array;
  private readonly direction: Float64Array;
  private readonly firstSize: number;
  private step: number;
  /** The moves made in the present line search. */
  private moves = 0;

  constructor(
    private readonly variables: Variables,
    private readonly x: Float64Array,
    private readonly tuning: Tuning["rAlgorithm"],
    firstMetric: Metric,
  ) {
    const n = variables.length;
    this.metric = new Float64Array(n * n);
    for (let i = 0; i < n; i++)
      for (let j = 0; j < n; j++)
        this.metric[i * n + j] = firstMetric(variables[i][0], variables[j][0]);
    [this.gradient, this.first, this.direction] = [0, 1, 2].map(() => new Float64Array(n));
    this.firstSize = this.size() || 1;
    this.step = tuning.firstStep * this.firstSize;
  }

  /** Takes in the subgradient at `x`. Returns whether the block is between two line searches. */
  observe(whole: Float64Array): boolean {
    const { variables, gradient, direction } = this;
    const { stepGrowth, stepShrink, maxMoves } = this.tuning;
    let slope = 0;
    for (let i = 0; i < variables.length; i++) {
      gradient[i] = 0;
      for (const entry of variables[i]) gradient[i] += whole[entry];
      slope += direction[i] * gradient[i];
    }
    if (this.moves === 0) return true;
    if (this.moves % 2 === 0) this.step *= stepGrowth;
    if (slope > 0 && this.moves < maxMoves) return false;
    if (this.moves === 1) this.step *= stepShrink;
    this.moves = 0;
    this.dilate();
    return true;
  }

  /** Moves its part of `x`. Returns false if its subgradient gives no direction. */
  move(): boolean {
    const { variables, x, gradient, direction } = this;
    if (this.moves === 0) {
      if (!this.setDirection(gradient)) return false;
      this.first.set(gradient);
    }
    // While its neighbours move, a block's step can grow far beyond what a new direction can bear.
    let square = 0;
    for (let i = 0; i < direction.length; i++) square += direction[i] ** 2;
    const longest = this.tuning.longestMove * Math.max(this.firstSize, this.size());
    const step = Math.min(this.step, longest / Math.sqrt(square));
    for (let i = 0; i < variables.length; i++)
      for (const entry of variables[i]) x[entry] += step * direction[i];
    this.moves++;
    return true;
  }

  /** The norm of its part of `x`. */
  private size(): number {
    let square = 0;
    for (const entries of this.variables) square += this.x[entries[0]] ** 2;
    return Math.sqrt(square);
  }

  /** Dilates space along the change of the subgradient over the last line search. */
  private dilate(): void {
    const { metric, gradient, first: change, direction } = this;
    const n = change.length;
    for (let i = 0; i < n; i++) change[i] -= gradient[i];
    if (!this.setDirection(change)) return;
    const shrink = 1 - 1 / this.tuning.dilation ** 2;
    for (let i = 0; i < n; i++) {
      const weight = shrink * direction[i];
      if (weight !== 0)
        for (let j = 0, at = i * n; j < n; j++) metric[at + j] -= weight * direction[j];
    }
  }

  /** Sets `direction` to the metric times a vector, at unit length. Returns false if that is zero. */
  private setDirection(vector: Float64Array): boolean {
    const { metric, direction } = this;
    const n = vector.length;
    let square = 0;
    for (let i = 0; i < n; i++) {
      let sum = 0;
      for (let j = 0, at = i * n; j < n; j++) sum += metric[at + j] * vector[j];
      direction[i] = sum;
      square += sum * vector[i];
    }
    const length = Math.sqrt(square);
    for (let i = 0; i < n; i++) direction[i] /= length;
    return square > 1e-18;
  }
}

/**
 * Maximises a nonsmooth concave function by Shor's r-algorithm, the subgradient method with space
 * dilation along the difference of successive subgradients (Shor 1985), with an adaptive step.
 * Each block of variables runs the method by itself, on the subgradients that all of them share,
 * and the moves of blocks that overlap add up. So where distant variables hardly interact, neither
 * the evaluations needed nor the work for each variable grow with their number. `x` is the starting
 * point and is overwritten. `done` is asked whenever a block has ended a line search.
 */
export function rAlgorithm(
  evaluate: Concave,
  x: Float64Array,
  variablesByBlock: readonly Variables[],
  done: () => boolean,
  tuning: Tuning["rAlgorithm"],
  firstMetric: Metric = (i, j) => Number(i === j),
): void {
  const blocks = variablesByBlock.map((variables) => new Block(variables, x, tuning, firstMetric));
  const gradient = new Float64Array(x.length);
  for (let moved = true; moved;) {
    evaluate(x, gradient);
    const between = blocks.filter((block) => block.observe(gradient)).length;
    if (between > 0 && done()) return;
    moved = blocks.filter((block) => block.move()).length > 0;
  }
}
