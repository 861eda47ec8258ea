// The two dynamic programs for one thermal unit share its operating ranges but no recursion.
// `ThermalSubproblem` goes over on and off periods, and `UnitStates` over a graph of states.
import { expect, test } from "vitest";
import type { System } from "../src/system/system.ts";
import type { Rules } from "../src/schedule/schedule.ts";
import { IDLE, UnitStates } from "../src/solve/beam/unit-states.ts";
import { Fleet } from "../src/solve/lagrangian/subproblems/fleet.ts";
import { randomNumbers } from "../src/solve/random.ts";
import { startupCosts } from "./plain-model.ts";
import { expectSame, forRandom, margin } from "./properties.ts";
import { systemOf, tuned, type Raw } from "./random-instance.ts";

/** Each unit's value and plan by both programs, at random prices around the units' costs. */
function solveBoth(raw: Raw, rules: Rules, seed: number, rampSteps: number) {
  const plain = systemOf(raw);
  const product = plain.reserves.length;
  const system: System = {
    ...plain,
    reserves: [...plain.reserves, { name: "idle", type: "non-spinning", amount: 1, penalty: 1 }],
    thermal: plain.thermal.map((unit) => ({ ...unit, nonSpinning: 20, reserves: [product] })),
  };
  const random = randomNumbers(1 + (seed % 1000));
  const energy = new Float64Array(system.steps).map(() => 140 * random() - 30);
  const reserve = energy.map(() => Math.max(0, 40 * random() - 20));
  const whileOff = energy.map(() => Math.max(0, 30 * random() - 15));
  const fleet = new Fleet([system], rules, tuned({ dual: { rampSteps } }));
  return fleet.subproblems.map((subproblem, g) => {
    const [{ spinning, nonSpinning }] = subproblem.dispatches;
    spinning.price.set(reserve);
    nonSpinning.price.set(whileOff);
    const offRevenue = whileOff.map((price) => price * 20);
    const states = new UnitStates(subproblem, energy, reserve, offRevenue, Infinity, rampSteps);
    const value = subproblem.solveAt([system.buses.map(() => energy)]);
    const byStates = Array.from(states.bestPlan().path, (s) => states.positionOf(s) !== IDLE);
    const plans = [Array.from(subproblem.on, Boolean), byStates];
    return { unit: system.thermal[g], periods: value, states: states.value, plans };
  });
}

test.each([
  [6, 24],
  [25, 9],
])("with %d units and %d steps, both agree if ramps are tracked for one step", (units, steps) =>
  forRandom(40, { units, steps, extras: false, moreRules: true }, (raw, rules, seed) => {
    for (const { periods, states } of solveBoth(raw, rules, seed, 1)) expectSame(periods, states);
  }),
);

test("with longer ramps the graph of states is never looser, and both plans are allowed", async () => {
  let [tighter, switching] = [0, 0];
  await forRandom(
    60,
    { units: 15, steps: 16, extras: false, moreRules: true },
    (raw, rules, seed) => {
      for (const { unit, periods, states, plans } of solveBoth(raw, rules, seed, 3)) {
        if (states === Infinity) continue;
        expect(periods).toBeLessThanOrEqual(states + margin(states));
        for (const on of plans) expect(startupCosts(unit, on)).toBeDefined();
        if (periods < states - margin(states)) tighter++;
        if (new Set(plans[0]).size > 1) switching++;
      }
    },
  );
  // Only the graph lets the ramp after a start overlap the ramp before a stop.
  expect(tighter).toBeGreaterThan(0);
  expect(switching).toBeGreaterThan(200);
});
