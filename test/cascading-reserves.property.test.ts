// Random instances with non-spinning products and chains: the optimum, and the fast paths' bounds.
import fc from "fast-check";
import { expect, test } from "vitest";
import type { Rules } from "../src/schedule/schedule.ts";
import { enumerate } from "../src/solve/beam/enumerate.ts";
import { LossModel } from "../src/solve/beam/loss-model.ts";
import { Core } from "../src/solve/lagrangian/core.ts";
import { LagrangianDual } from "../src/solve/lagrangian/dual.ts";
import { maximiseDual } from "../src/solve/lagrangian/maximise.ts";
import { Multipliers } from "../src/solve/lagrangian/multipliers.ts";
import { Fleet } from "../src/solve/lagrangian/subproblems/fleet.ts";
import { randomNumbers } from "../src/solve/random.ts";
import { dispatchCost, startupCosts } from "./plain-model.ts";
import { expectSame, forRandom, highs, margin, plainSolve } from "./properties.ts";
import { solveRaw, systemOf, tuned, type Raw } from "./random-instance.ts";
import { addCascades } from "./random-reserves.ts";

function forCascades(
  runs: number,
  units: number,
  steps: number,
  check: (raw: Raw, rules: Rules, seed: number) => Promise<void> | void,
) {
  return forRandom(runs, { units, steps, extras: false }, (raw, rules, seed) => {
    addCascades(raw, seed, steps);
    return check(raw, rules, seed);
  });
}

test("the optimum is that found by trying every commitment", async () => {
  let offeredWhileOff = 0;
  await forCascades(30, 2, 3, async (raw, rules) => {
    const system = systemOf(raw);
    let least = Infinity;
    for (let bits = 0; bits < 2 ** 6; bits++) {
      const on = [0, 3].map((first) => [0, 1, 2].map((t) => ((bits >> (first + t)) & 1) === 1));
      const switching = system.thermal.map((unit, g) => startupCosts(unit, on[g]));
      if (switching.includes(undefined)) continue;
      least = Math.min(least, switching[0] + switching[1] + dispatchCost(highs, system, rules, on));
    }
    const { objective, solution } = await solveRaw(raw, rules);
    expectSame(objective ?? Infinity, least);
    const isUsed = (r: number) =>
      solution?.schedules[0].offers[r].up.some((row) => row.some((mw) => mw > 1));
    if (system.reserves.some(({ type }, r) => type === "non-spinning" && isUsed(r)))
      offeredWhileOff++;
  });
  expect(offeredWhileOff).toBeGreaterThan(3);
});

test("the dual and the enumeration agree on their value, and prove no more than the optimum", async () => {
  let improved = 0;
  await forCascades(50, 4, 4, (raw, rules, seed) => {
    // Without lines the bounds come close to the optimum, so that a false one shows.
    const system = systemOf({
      ...raw,
      "Transmission lines": {},
      Contingencies: {},
      Interfaces: {},
    });
    const optimum = plainSolve(system, rules);
    fc.pre(optimum < Infinity);
    const fleet = new Fleet(
      [system],
      rules,
      // The two agree only where they relax the ramp limits alike.
      tuned({ dual: { rampSteps: 1, rampedReserveFrom: Infinity }, beam: { rampSteps: 1 } }),
    );
    const start = new Multipliers([system], rules, fleet.meritOrderPrices());
    const best = maximiseDual(fleet, new Core([system]), start, 1e-4, () => {});
    const random = randomNumbers(1 + (seed % 1000));
    const near = () => best.values.map((price) => price * (1 + 0.2 * (random() - 0.5)));
    const dual = new LagrangianDual(fleet, best);
    const [here, there] = [seed % 2 ? near() : best.values, near()].map((values) =>
      values.map((x, i) =>
        Math.min(best.couplings[i].highest, Math.max(best.couplings[i].lowest, x)),
      ),
    );
    const elsewhere = dual.evaluate(there);
    const subgradient = here.slice();
    const value = dual.evaluate(here, subgradient);
    const plane = subgradient.reduce((sum, mw, i) => sum + mw * (there[i] - here[i]), value);
    expect(elsewhere).toBeLessThanOrEqual(plane + margin(plane));
    expectSame(new LossModel(dual, true).value, value);
    const { bound } = enumerate(dual, optimum + 100, 1e6);
    expect(Math.max(value, bound)).toBeLessThanOrEqual(optimum + margin(optimum));
    if (bound > value + 1) improved++;
  });
  expect(improved).toBeGreaterThan(10);
});
