// The units' subproblems with every ramp limit, and the statuses that probing fixes with them.
import fc from "fast-check";
import { expect, test } from "vitest";
import type { Rules } from "../src/schedule/schedule.ts";
import { Core } from "../src/solve/lagrangian/core.ts";
import { LagrangianDual } from "../src/solve/lagrangian/dual.ts";
import { Fleet } from "../src/solve/lagrangian/subproblems/fleet.ts";
import { TUNING } from "../src/solve/tuning.ts";
import { FREE, type System } from "../src/system/system.ts";
import { expectDualBelow, expectSame, forRandom, margin } from "./properties.ts";
import { systemOf, tuned, type Raw, type Shape } from "./random-instance.ts";
import { randomScenarios } from "./random-scenarios.ts";
import { randomMultipliers, relaxedOptimum } from "./relaxed-model.ts";

const SHAPE: Shape = { units: 3, steps: 9, extras: true, moreRules: true };
/** Otherwise a fast unit beside slow ones would offer more reserve than it has. */
const NEVER_SHORT = tuned({ dual: { rampedReserveFrom: Infinity } });

/** With slow units, and without what the subproblems relax anyway: storage and daily limits. */
function slowed(raw: Raw): System {
  const system = systemOf({ ...raw, "Storage units": {} });
  const thermal = system.thermal.map((unit, g) => ({
    ...unit,
    rampUp: Math.min(unit.rampUp, 7 + 4 * g),
    rampDown: Math.min(unit.rampDown, 15 - 3 * g),
  }));
  return { ...system, thermal };
}

function dualOf(scenarios: System[], rules: Rules, seed: number, tuning = TUNING) {
  const multipliers = randomMultipliers(scenarios, rules, seed);
  // The model has no row for a requirement of 0 MW, so a price would pay the dual's units alone.
  multipliers.couplings.forEach(({ required }, i) => required === 0 && (multipliers.values[i] = 0));
  return new LagrangianDual(new Fleet(scenarios, rules, tuning), multipliers);
}

/** Returns the dual's value in $ before and after it obeys the ramps, and the relaxed model's optimum. */
function checkBound(scenarios: System[], rules: Rules, seed: number, tuning = TUNING) {
  const dual = dualOf(scenarios, rules, seed, tuning);
  const optimum = relaxedOptimum(dual.multipliers, rules);
  fc.pre(optimum < Infinity);
  const before = dual.evaluate();
  dual.fleet.obeyRamps();
  return { before, after: expectDualBelow(dual, optimum), optimum };
}

test("at any prices the dual is at most the relaxed model's optimum, and has a subgradient", async () => {
  let raised = 0;
  await forRandom(80, SHAPE, (raw, rules, seed) => {
    const { before, after } = checkBound([slowed(raw)], rules, seed);
    if (after > before + margin(before)) raised++;
  });
  expect(raised).toBeGreaterThan(20);
});

test("without daily limits and flexiramp, it equals that optimum under the format's rules", () =>
  forRandom(60, { ...SHAPE, extras: false, moreRules: false }, (raw, _, seed) => {
    const { after, optimum } = checkBound([slowed(raw)], "format", seed, NEVER_SHORT);
    expectSame(after, optimum);
  }));

test("it is a bound with several scenarios", () =>
  forRandom(30, SHAPE, (_, rules, seed) => {
    checkBound(randomScenarios(seed, { ...SHAPE, steps: 5 }), rules, seed);
  }));

test("it is still a bound where it widens ramps and joins on periods to save time", async () => {
  const coarse = tuned({ ramps: { maxSteps: 4, maxGroups: 1 } });
  let lowered = 0;
  await forRandom(40, { ...SHAPE, extras: false, moreRules: false }, (raw, _, seed) => {
    const dual = dualOf([slowed(raw)], "format", seed, coarse);
    const optimum = relaxedOptimum(dual.multipliers, "format");
    fc.pre(optimum < Infinity);
    dual.fleet.obeyRamps();
    expect(dual.evaluate()).toBeLessThanOrEqual(optimum + margin(optimum));
    if (dual.evaluate() < optimum - margin(optimum)) lowered++;
  });
  expect(lowered).toBeGreaterThan(5);
});

test("probing fixes a status only if every plan with the other one loses more than the room", async () => {
  let [fixed, free] = [0, 0];
  await forRandom(12, { ...SHAPE, steps: 5 }, (raw, rules, seed) => {
    const system = slowed(raw);
    const dual = dualOf([system], rules, seed);
    if (seed % 2) dual.fleet.obeyRamps();
    const value = dual.evaluate();
    fc.pre(Number.isFinite(value));
    const [core, room] = [new Core([system]), 400];
    dual.fleet.admitWithin(core, room, [dual.nodes[0].prices]);
    core.restricted()[0].thermal.forEach(({ commitment }, g) => {
      const unit = system.thermal[g];
      if (unit.commitment !== FREE) return;
      (commitment as number[]).forEach((status, t) => {
        free += Number(status === FREE);
        if (status === FREE) return;
        fixed++;
        const other = Array.from({ length: system.steps }, (_, i) => (i === t ? 1 - status : FREE));
        const thermal = system.thermal.with(g, { ...unit, commitment: other });
        const cost = relaxedOptimum(dual.multipliers, rules, [{ ...system, thermal }]);
        expect(cost).toBeGreaterThan(value + room - margin(value));
      });
    });
  });
  expect(Math.min(fixed, free)).toBeGreaterThan(10);
});
