// The Lagrangian stages with several scenarios, storage and flexiramp. The scenarios differ in all
// that they may: their networks, products, unit data and the order of their units.
import fc from "fast-check";
import { expect, test } from "vitest";
import type { System } from "../src/system/system.ts";
import type { Rules } from "../src/schedule/schedule.ts";
import { Core } from "../src/solve/lagrangian/core.ts";
import { LagrangianDual } from "../src/solve/lagrangian/dual.ts";
import { maximiseDual } from "../src/solve/lagrangian/maximise.ts";
import { Multipliers } from "../src/solve/lagrangian/multipliers.ts";
import { Fleet } from "../src/solve/lagrangian/subproblems/fleet.ts";
import { widenCore } from "../src/solve/lagrangian/widen-core.ts";
import { DEFAULT_SETTINGS, type WarmStart } from "../src/solve/result.ts";
import { buildSubMip } from "../src/solve/search/sub-mip.ts";
import { solve } from "../src/solve/solve.ts";
import { TUNING } from "../src/solve/tuning.ts";
import { earlierMultipliers } from "../src/solve/warm-start.ts";
import { launchInline } from "../src/solve/workers/launch-inline.ts";
import { expectDualBelow, expectSame, forRandom, highs, margin, plainSolve } from "./properties.ts";
import { tuned, type Shape } from "./random-instance.ts";
import { randomScenarios } from "./random-scenarios.ts";
import { randomMultipliers, relaxedOptimum } from "./relaxed-model.ts";

const SHAPE: Shape = { units: 4, steps: 5, extras: true, moreRules: true };

/** The cost of these systems' LP, and the Lagrangian bound at its duals. */
function boundAtLp(fleet: Fleet, systems: System[], rules: Rules) {
  const { model, relaxation } = buildSubMip(highs, systems, rules, [], TUNING);
  const lp = relaxation.solve();
  relaxation.dispose();
  return lp && { cost: lp.objective, ...widenCore(fleet, new Core(systems), model, lp) };
}

test("at any prices the dual is at most the relaxed model's optimum, and has a subgradient", () =>
  forRandom(40, SHAPE, (_, rules, seed) => {
    const scenarios = randomScenarios(seed, SHAPE);
    const multipliers = randomMultipliers(scenarios, rules, seed);
    const optimum = relaxedOptimum(multipliers, rules);
    fc.pre(optimum < Infinity);
    const dual = new LagrangianDual(new Fleet(scenarios, rules, TUNING), multipliers);
    expectDualBelow(dual, optimum);
  }));

test("without the rules that the subproblems leave out, the two are equal", () =>
  forRandom(40, SHAPE, (_, __, seed) => {
    const loose = (system: System): System => ({
      ...system,
      storage: system.storage.map((unit) => ({
        ...unit,
        simultaneous: 1,
        minCharge: 0,
        minDischarge: 0,
      })),
      reserves: system.reserves.map((product) => ({ ...product, amount: 5 })),
      thermal: system.thermal.map((unit) => ({
        ...unit,
        rampUp: Infinity,
        rampDown: Infinity,
        shutdownLimit: Infinity,
        maxDailyEnergy: Infinity,
        maxDailyStarts: Infinity,
      })),
    });
    const scenarios = randomScenarios(seed, SHAPE).map(loose);
    const multipliers = randomMultipliers(scenarios, "format", seed);
    const optimum = relaxedOptimum(multipliers, "format");
    fc.pre(optimum < Infinity);
    const fleet = new Fleet(scenarios, "format", TUNING);
    expectSame(new LagrangianDual(fleet, multipliers).evaluate(), optimum);
    // Exact subproblems are at least as tight as the LP, at its own duals.
    const lp = boundAtLp(fleet, scenarios, "format");
    if (lp) expect(lp.bound).toBeGreaterThanOrEqual(lp.cost - margin(lp.cost));
  }));

test("the bounds of the dual and of the core's LP never pass the optimum", async () => {
  let priced = 0;
  await forRandom(16, SHAPE, (_, rules, seed) => {
    const scenarios = randomScenarios(seed, SHAPE);
    const optimum = plainSolve(scenarios, rules);
    fc.pre(optimum < Infinity);
    const expectBound = (bound: number) =>
      expect(bound).toBeLessThanOrEqual(optimum + margin(optimum));
    const [fleet, core] = [new Fleet(scenarios, rules, TUNING), new Core(scenarios)];
    const start = new Multipliers(scenarios, rules, fleet.meritOrderPrices());
    const { limits } = maximiseDual(fleet, core, start, 0.01, expectBound);
    if (limits.some(({ scenario }) => scenario > 0)) priced++;
    expectBound(boundAtLp(fleet, core.restricted(), rules)?.bound ?? -Infinity);
  });
  expect(priced).toBeGreaterThan(1);
});

test("the search ends at the optimum, and again from its own multipliers", () =>
  forRandom(8, SHAPE, async (_, rules, seed) => {
    const scenarios = randomScenarios(seed, SHAPE);
    const optimum = plainSolve(scenarios, rules);
    fc.pre(optimum < Infinity);
    const settings = { ...DEFAULT_SETTINGS, gap: 0, rules };
    const tuning = tuned({ search: { exactUpToColumns: 0, smallNetworkColumns: 0 } });
    const from = (warmStart?: WarmStart) =>
      solve(scenarios, settings, { launch: launchInline, tuning, warmStart });
    const { objective, warmStart } = await from();
    expectSame(objective, optimum);
    const earlier = earlierMultipliers({ scenarios, settings, tuning, warmStart });
    expect(earlier.values).toEqual(warmStart.multipliers.values);
    expect(earlier.limits.map(({ scenario, step }) => [scenario, step])).toEqual(
      warmStart.multipliers.limits.map(({ scenario, step }) => [scenario, step]),
    );
    expectSame((await from(warmStart)).objective, optimum);
  }));
