import { expect, test } from "vitest";
import { randomNumbers } from "../random.ts";
import { TUNING } from "../tuning.ts";
import { rAlgorithm } from "./r-algorithm.ts";
import { timeBlocks } from "./time-blocks.ts";

/** The mean error after 150 evaluations of a function that ties each price to its neighbour's. */
function errorAfterSearch(steps: number, stepMinutes: number) {
  const random = randomNumbers(steps);
  const best = Float64Array.from({ length: steps }, () => 10 + 10 * random());
  const x = new Float64Array(steps).fill(15);
  let evaluations = 0;
  const evaluate = (at: Float64Array, gradient: Float64Array) => {
    evaluations++;
    const miss = (t: number) => at[t] - best[t];
    for (let t = 0; t < steps; t++) gradient[t] = -Math.sign(miss(t));
    for (let t = 1; t < steps; t++) {
      gradient[t] -= Math.sign(miss(t) - miss(t - 1));
      gradient[t - 1] += Math.sign(miss(t) - miss(t - 1));
    }
  };
  const couplings = Array.from(best, (_, step) => ({ scenario: 0, step }));
  const blocks = timeBlocks(couplings, { steps, stepMinutes }, TUNING.rAlgorithm);
  rAlgorithm(evaluate, x, blocks, () => evaluations >= 150, TUNING.rAlgorithm);
  return x.reduce((sum, price, t) => sum + Math.abs(price - best[t]), 0) / steps;
}

test.each([
  [8, 60],
  [48, 60],
  [2000, 60],
  [288, 5],
])("%i steps of %i minutes converge in the same number of evaluations", (steps, minutes) => {
  expect(errorAfterSearch(steps, minutes)).toBeLessThan(0.05);
});
