// Groups the multipliers by time for the r-algorithm. A price moves the units' plans only for some
// hours around its own step, so the multipliers of distant steps can be searched side by side.
import type { Tuning } from "../tuning.ts";
import type { WeightedCoupling } from "./multipliers.ts";
import type { Variables } from "./r-algorithm.ts";

/**
 * Cuts the periods into blocks twice, with the second cuts halfway between the first, so that any
 * two neighbours share a block. Periods that fit into one block are left whole.
 */
function overlapping(periods: readonly Variables[], tuning: Tuning["rAlgorithm"]): Variables[] {
  const perPeriod = periods.reduce((sum, { length }) => sum + length, 0) / periods.length;
  const fitting = Math.max(tuning.leastBlockSteps, tuning.blockSize / perPeriod);
  const length = Math.min(tuning.blockSteps, fitting);
  if (periods.length <= length) return [periods.flat()];
  const half = Math.max(1, Math.floor(length / 2));
  const blocks: Variables[] = [];
  for (let from = -half; from < periods.length; from += half)
    blocks.push(periods.slice(Math.max(0, from), from + 2 * half).flat());
  return blocks;
}

/**
 * The blocks of a vector with one multiplier for each of `couplings`. Where steps are short, a
 * unit's minimum times span many blocks, so further blocks move the prices of whole hours.
 * Many scenarios are divided into groups, each with blocks of its own.
 */
export function timeBlocks(
  couplings: readonly WeightedCoupling[],
  { steps, stepMinutes }: { readonly steps: number; readonly stepMinutes: number },
  tuning: Tuning["rAlgorithm"],
): Variables[] {
  const ratio = Math.max(1, Math.floor(tuning.coarseMinutes / stepMinutes));
  const scenarios = 1 + couplings.reduce((last, { scenario }) => Math.max(last, scenario), 0);
  const standing = couplings.filter(({ flow }) => !flow).length / steps;
  const count = Math.min(scenarios, Math.ceil(standing / tuning.sharedPerStep));
  const groups = Array.from({ length: count }, () => ({
    byStep: Array.from({ length: steps }, (): number[][] => []),
    byHour: Array.from({ length: Math.ceil(steps / ratio) }, (): number[][] => []),
  }));
  couplings.forEach(({ scenario, step, flow }, i) => {
    const { byStep, byHour } = groups[scenario % count];
    // Every step has the same standing couplings in the same order, and its flow limits after them.
    if (!flow) (byHour[Math.floor(step / ratio)][byStep[step].length] ??= []).push(i);
    byStep[step].push([i]);
  });
  return groups.flatMap(({ byStep, byHour }) => [
    ...overlapping(byStep, tuning),
    ...(ratio > 1 ? overlapping(byHour, tuning) : []),
  ]);
}
