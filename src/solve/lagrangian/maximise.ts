// Maximises the Lagrangian dual. That gives a lower bound, the line limits that matter and the few
// statuses that are in doubt, all without solving a linear problem.
import { at } from "../../system/system.ts";
import { limitKey, worstLimits } from "../../network/limits.ts";
import { findOverloads, flowsOverTime, hasLimits } from "../../network/overloads.ts";
import { stepTable } from "../../schedule/schedule.ts";
import type { Core } from "./core.ts";
import { LagrangianDual } from "./dual.ts";
import { firstMetric } from "./first-metric.ts";
import type { Multipliers, ScenarioLimit } from "./multipliers.ts";
import { rAlgorithm } from "./r-algorithm.ts";
import { timeBlocks } from "./time-blocks.ts";
import type { Fleet } from "./subproblems/fleet.ts";

interface Maximum {
  /** The highest value found in $, and the highest of those that are bounds of the whole problem. */
  readonly value: number;
  readonly bound: number;
  /** The multipliers of the last evaluations. */
  readonly recent: readonly Float64Array[];
}

/** Maximises over the couplings that the dual has now, and leaves the best values in its multipliers. */
function maximise(dual: LagrangianDual, gap: number, isRestart: boolean): Maximum {
  const { tuning } = dual.fleet;
  const { window, maxEvaluations, gapShare, tolerance, maxScatter, restartStep } = tuning.dual;
  const { values } = dual.multipliers;
  const history: number[] = [];
  const recent = stepTable(window, values.length);
  const recentValues = new Float64Array(window);
  let [value, bound] = [-Infinity, -Infinity];
  const evaluate = (trial: Float64Array, subgradient: Float64Array): void => {
    const found = dual.evaluate(trial, subgradient);
    if (dual.isBound && found > bound) bound = found;
    if (found > value) {
      value = found;
      values.set(trial);
    }
    recent[history.length % window].set(trial);
    recentValues[history.length % window] = found;
    history.push(value);
  };
  const minGain = Math.max(tolerance.least, Math.min(gap * gapShare, tolerance.most));
  const largest = (): number => values.reduce((most, price) => Math.max(most, Math.abs(price)), 1);
  const runaway = tuning.dual.maxGrowth * largest();
  const converged = (): boolean =>
    largest() > runaway ||
    history.length >= maxEvaluations ||
    (history.length >= 2 * window &&
      value - history[history.length - 1 - window] <= minGain * Math.abs(value) &&
      value - recentValues.toSorted()[window >> 1] <= maxScatter * minGain * Math.abs(value));
  const blocks = timeBlocks(dual.multipliers.couplings, dual.fleet.system, tuning.rAlgorithm);
  const firstStep = tuning.rAlgorithm.firstStep * (isRestart ? restartStep : 1);
  const metric = firstMetric(dual.multipliers, tuning.dual);
  rAlgorithm(
    evaluate,
    values.slice(),
    blocks,
    converged,
    { ...tuning.rAlgorithm, firstStep },
    metric,
  );
  return { value, bound, recent: recent.slice(0, history.length) };
}

/** The mean of the recent plans is close to a dispatch, so its flows show which limits would break. */
function brokenLimits(dual: LagrangianDual, recent: Maximum["recent"]): ScenarioLimit[] {
  const { scenarios, limits } = dual.multipliers;
  if (!scenarios.some(hasLimits)) return [];
  const means = scenarios.map(({ buses, steps }) => {
    const mean = stepTable(buses.length, steps);
    buses.forEach(({ load }, bus) => {
      for (let t = 0; t < steps; t++) mean[bus][t] = -at(load, t);
    });
    return mean;
  });
  for (const trial of recent) {
    dual.evaluate(trial);
    dual.nodes.forEach((nodes, s) => nodes.addInjections(means[s], 1 / recent.length));
  }
  return scenarios.flatMap((system, scenario) => {
    const keys = new Set(limits.filter((limit) => limit.scenario === scenario).map(limitKey));
    const overloads = findOverloads(system, flowsOverTime(system, means[scenario]));
    return worstLimits(overloads, (key) => keys.has(key)).map((limit) => ({ ...limit, scenario }));
  });
}

/**
 * Maximises the dual from `start`, which it overwrites, and again whenever broken line limits have
 * been added. The units' last plans join the core. Returns the best multipliers.
 */
export function maximiseDual(
  fleet: Fleet,
  core: Core,
  start: Multipliers,
  gap: number,
  onBound: (bound: number) => void,
): Multipliers {
  const { minNetworkGain, gapShare, maxNetworkRounds, maxLimitsPerStep } = fleet.tuning.dual;
  const mostLimits = maxLimitsPerStep * fleet.system.steps * fleet.scenarios.length;
  const most = start.values.length - start.limits.length + mostLimits;
  for (let round = 1, multipliers = start, before = -Infinity; ; round++) {
    const dual = new LagrangianDual(fleet, multipliers);
    const { value, bound, recent } = maximise(dual, gap, round > 1);
    onBound(bound);
    const rising = value - before > Math.max(minNetworkGain, gap * gapShare) * Math.abs(value);
    const broken = rising && round < maxNetworkRounds ? brokenLimits(dual, recent) : [];
    if (broken.length === 0) {
      const { priceSpread } = fleet.tuning.core;
      const scaled = [1 - priceSpread, 1, 1 + priceSpread].map((factor) =>
        multipliers.values.map((price) => price * factor),
      );
      for (const trial of [...recent, ...scaled]) {
        dual.evaluate(trial);
        fleet.admitTo(core);
      }
      return multipliers.withLimits([]);
    }
    multipliers = multipliers.withLimits(broken, most);
    before = value;
  }
}
