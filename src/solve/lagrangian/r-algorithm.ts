import type { Tuning } from "../tuning.ts";

/** Writes a subgradient of a concave function at `x` into `gradient`. */
export type Concave = (x: Float64Array, gradient: Float64Array) => void;

/**
 * Maximises a nonsmooth concave function by Shor's r-algorithm, the subgradient method with space
 * dilation along the difference of successive subgradients (Shor 1985), with an adaptive step. `x`
 * is the starting point and is overwritten. `done` is asked after each line search.
 */
export function rAlgorithm(
  evaluate: Concave,
  x: Float64Array,
  done: () => boolean,
  { dilation, stepGrowth, stepShrink, firstStep, maxMoves }: Tuning["rAlgorithm"],
): void {
  const n = x.length;
  // The metric is the symmetric matrix that turns a subgradient into a direction of ascent.
  const metric = new Float64Array(n * n);
  for (let i = 0; i < n; i++) metric[i * n + i] = 1;
  const [gradient, change, direction] = [0, 1, 2].map(() => new Float64Array(n));
  /**
   * Sets `direction` to the metric times a vector, at unit length. Returns false if that is zero.
   */
  const setDirection = (vector: Float64Array): boolean => {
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
  };
  let step = firstStep * Math.hypot(...x) || 1;
  evaluate(x, gradient);
  while (!done() && setDirection(gradient)) {
    change.set(gradient);
    let moves = 0;
    for (let slope = 1; slope > 0 && moves < maxMoves;) {
      for (let i = 0; i < n; i++) x[i] += step * direction[i];
      evaluate(x, gradient);
      if (++moves % 2 === 0) step *= stepGrowth;
      slope = 0;
      for (let i = 0; i < n; i++) slope += direction[i] * gradient[i];
    }
    if (moves === 1) step *= stepShrink;
    for (let i = 0; i < n; i++) change[i] -= gradient[i];
    if (!setDirection(change)) return;
    for (let i = 0; i < n; i++) {
      const weight = (1 - 1 / dilation ** 2) * direction[i];
      if (weight !== 0)
        for (let j = 0, at = i * n; j < n; j++) metric[at + j] -= weight * direction[j];
    }
  }
}
