/** Writes a supergradient of the function at `x`. */
export type Concave = (x: Float64Array, gradient: Float64Array) => void;

/** How much the space is stretched at each turn, and how the step adapts. */
const DILATION = 3;
const GROWTH = 1.2;
const SHRINK = 0.85;

/**
 * Maximises a concave function that has kinks, by Shor's r-algorithm (Shor 1985) with an adaptive
 * step. `x` is the start and is overwritten. `done` is asked after each line search.
 */
export function ascend(
  evaluate: Concave,
  x: Float64Array,
  firstStep: number,
  done: () => boolean,
): void {
  const n = x.length;
  // The metric, as the symmetric matrix that turns a gradient into a direction.
  const metric = new Float64Array(n * n);
  for (let i = 0; i < n; i++) metric[i * n + i] = 1;
  const [gradient, change, direction] = [0, 1, 2].map(() => new Float64Array(n));
  /** Sets `direction` to the image of a vector, at unit length in the metric. */
  const aim = (vector: Float64Array): boolean => {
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
  let step = firstStep;
  evaluate(x, gradient);
  while (!done() && aim(gradient)) {
    change.set(gradient);
    let moves = 0;
    for (let slope = 1; slope > 0 && moves < 40;) {
      for (let i = 0; i < n; i++) x[i] += step * direction[i];
      evaluate(x, gradient);
      if (++moves % 2 === 0) step *= GROWTH;
      slope = 0;
      for (let i = 0; i < n; i++) slope += direction[i] * gradient[i];
    }
    if (moves === 1) step *= SHRINK;
    for (let i = 0; i < n; i++) change[i] -= gradient[i];
    if (!aim(change)) return;
    for (let i = 0; i < n; i++) {
      const weight = (1 - 1 / DILATION ** 2) * direction[i];
      if (weight !== 0)
        for (let j = 0, at = i * n; j < n; j++) metric[at + j] -= weight * direction[j];
    }
  }
}
