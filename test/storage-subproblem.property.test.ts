// A storage unit's subproblem against HiGHS, on a unit that trades any amount at given prices.
import fc from "fast-check";
import { expect, test } from "vitest";
import type { StorageUnit, System } from "../src/system/system.ts";
import { StorageSubproblem } from "../src/solve/lagrangian/subproblems/storage.ts";
import { randomNumbers } from "../src/solve/random.ts";
import { expectSame, forRandom, margin, plainSolve } from "./properties.ts";
import { systemOf } from "./random-instance.ts";

/** The unit alone at one bus, with a bid that buys or sells at these prices. */
function trading(system: System, unit: StorageUnit, cost: number[]): System {
  const terminals = [{ bus: 0, sign: 1 }] as const;
  return {
    ...system,
    balancePenalty: -1,
    buses: [{ name: "b", load: 0 }],
    storage: [{ ...unit, bus: 0 }],
    profiled: [{ name: "market", bus: 0, terminals, minPower: -1e4, maxPower: 1e4, cost }],
    thermal: [],
    loads: [],
    lines: [],
    interfaces: [],
    contingencies: [],
    reserves: [],
  };
}

test("the subproblem is exact without switches, and a lower bound with them", async () => {
  let checked = 0;
  await forRandom(150, { units: 1, steps: 8, extras: true }, (raw, rules, seed) => {
    const system = systemOf(raw);
    const random = randomNumbers(1 + (seed % 1000));
    const series = (value: () => number) => Array.from({ length: system.steps }, value);
    const prices = series(() => Math.round(100 * random()) - 30);
    for (const given of system.storage) {
      const loss = seed % 3 ? given.loss : series(() => [0, 0.3, 1][Math.floor(3 * random())]);
      const unit = { ...given, loss };
      const linear = { ...unit, simultaneous: 1, minCharge: 0, minDischarge: 0 };
      const solve = (storage: StorageUnit, at: number[], mw = new Float64Array(system.steps)) =>
        new StorageSubproblem(storage, system).solve(Float64Array.from(at), mw);
      const optimum = plainSolve(trading(system, linear, prices), rules);
      fc.pre(optimum < Infinity);
      const injections = new Float64Array(system.steps);
      expectSame(solve(linear, prices, injections), optimum);
      // The plan's MW are a subgradient.
      injections.forEach((mw, t) => {
        for (const move of [-0.1, 0.1])
          expect(solve(linear, prices.with(t, prices[t] + move))).toBeLessThanOrEqual(
            optimum - move * mw + margin(optimum),
          );
      });
      const exact = plainSolve(trading(system, unit, prices), rules);
      expect(solve(unit, prices)).toBeLessThanOrEqual(exact + margin(exact));
      checked++;
    }
  });
  expect(checked).toBeGreaterThan(30);
});
