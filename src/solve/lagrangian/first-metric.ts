import type { Tuning } from "../tuning.ts";
import type { Multipliers } from "./multipliers.ts";
import type { Metric } from "./r-algorithm.ts";

/**
 * The metric from which the r-algorithm starts. It holds what the method would otherwise spend many
 * evaluations learning. A unit gives all its headroom to the best-paid product, so a step's reserve
 * prices move together, and they move with the price of energy, for which that headroom could be
 * used instead. A flow responds little to its multiplier, so that has to move far. An unlikely
 * scenario has a small subgradient, but its prices have as far to go.
 */
export function firstMetric({ couplings, scenarios }: Multipliers, tuning: Tuning["dual"]): Metric {
  return (i, j) => {
    const [a, b] = [couplings[i], couplings[j]];
    if (a.step !== b.step || a.scenario !== b.scenario) return 0;
    const own = a.flow ? tuning.metric.flow : a.products ? tuning.metric.product : 1;
    const oneSide = a.products && b.products && a.side === b.side;
    const withEnergy = !a.flow && !b.flow && a.side !== "down" && b.side !== "down";
    const sum = (i === j ? own : 0) + (oneSide ? 1 : 0) + (withEnergy ? 1 : 0);
    return sum / (a.weight * scenarios.length);
  };
}
