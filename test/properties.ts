// What the solver's property tests share.
import fc from "fast-check";
import loadHighs from "highs";
import { expect } from "vitest";
import type { System } from "../src/system/system.ts";
import type { Milp } from "../src/model/milp.ts";
import { addBrokenLimits, buildModel } from "../src/model/model.ts";
import { RULE_SETS, type Rules } from "../src/schedule/schedule.ts";
import { modelData } from "../src/solve/highs.ts";
import type { LagrangianDual } from "../src/solve/lagrangian/dual.ts";
import { randomInstance, type Raw, type Shape } from "./random-instance.ts";

export const highs = await loadHighs();
/** More runs, from another seed, for a longer search than the usual quick one. */
const SCALE = Number(process.env.PROPERTY_SCALE ?? 1);

/**
 * Checks `runs` random instances. One that `check` skips with `fc.pre` is replaced by another, and
 * the test fails if more are skipped than `runs`.
 */
export function forRandom(
  runs: number,
  shape: Shape,
  check: (raw: Raw, rules: Rules, seed: number) => Promise<void> | void,
) {
  const property = fc.asyncProperty(
    fc.noBias(fc.nat()),
    fc.constantFrom(...RULE_SETS.filter((rules) => rules !== "pglib" || shape.moreRules)),
    async (seed, rules) => check(randomInstance(seed, shape), rules, seed),
  );
  return fc.assert(property, {
    seed: SCALE,
    numRuns: runs * SCALE,
    maxSkipsPerRun: 1,
    endOnFailure: true,
  });
}

export const margin = (cost: number) => 1e-6 * Math.max(100, Math.abs(cost));

export function expectSame(found: number, expected: number) {
  if (expected === Infinity) expect(found).toBe(Infinity);
  else expect(Math.abs(found - expected)).toBeLessThanOrEqual(margin(expected));
}

/**
 * Checks that the dual's value is at most `optimum`, and that a move of any one multiplier stays
 * below the subgradient's plane. Returns that value.
 */
export function expectDualBelow(dual: LagrangianDual, optimum: number): number {
  const { values, couplings } = dual.multipliers;
  const subgradient = values.slice();
  const value = dual.evaluate(values, subgradient);
  expect(value).toBeLessThanOrEqual(optimum + margin(optimum));
  couplings.forEach(({ lowest, highest }, i) => {
    for (const move of [-0.5, 0.5]) {
      if (values[i] + move < lowest || values[i] + move > highest) continue;
      const there = dual.evaluate(values.with(i, values[i] + move));
      expect(there).toBeLessThanOrEqual(value + move * subgradient[i] + margin(value));
    }
  });
  return value;
}

/** HiGHS's optimum, which is infinite if there is none, and its solution. */
export function solveMilp(milp: Milp) {
  return highs.withModel((mip) => {
    mip.options.set({
      output_flag: false,
      mip_rel_gap: 0,
      mip_heuristic_run_feasibility_jump: false,
    });
    mip.passModel(modelData(milp, true));
    const solved = mip.run().modelStatus === highs.constants.modelStatus.optimal;
    return [solved ? mip.getObjectiveValue() : Infinity, mip.getSolution().colValue] as const;
  });
}

/** The model handed to HiGHS as it is, without any of the search's shortcuts. */
export function plainSolve(scenarios: System | System[], rules: Rules): number {
  const model = buildModel([scenarios].flat(), rules);
  for (;;) {
    const [cost, values] = solveMilp(model.milp);
    if (cost === Infinity || !addBrokenLimits(model, values)) return cost;
  }
}
