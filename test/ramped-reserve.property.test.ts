// The dual in which a unit's ramp limits its spinning reserve, as it is used for short steps.
import fc from "fast-check";
import { expect, test } from "vitest";
import { LagrangianDual } from "../src/solve/lagrangian/dual.ts";
import { Multipliers } from "../src/solve/lagrangian/multipliers.ts";
import { Fleet } from "../src/solve/lagrangian/subproblems/fleet.ts";
import { isShortOfRamp } from "../src/solve/lagrangian/subproblems/ramp-reserve-dispatch.ts";
import { randomNumbers } from "../src/solve/random.ts";
import { DEFAULT_SETTINGS } from "../src/solve/result.ts";
import { solve } from "../src/solve/solve.ts";
import { TUNING } from "../src/solve/tuning.ts";
import { launchInline } from "../src/solve/workers/launch-inline.ts";
import { expectDualBelow, forRandom, margin } from "./properties.ts";
import { systemOf, tuned } from "./random-instance.ts";
import { relaxedOptimum } from "./relaxed-model.ts";

const ALWAYS = tuned({ dual: { rampedReserveFrom: 0 } });
const NEVER = tuned({ dual: { rampedReserveFrom: Infinity } });

test("at any prices it is at most the relaxed model's optimum, and has a subgradient", async () => {
  let differs = 0;
  await forRandom(
    60,
    { units: 3, steps: 6, extras: false, moreRules: true },
    (raw, rules, seed) => {
      const scenarios = [systemOf(raw)];
      const multipliers = new Multipliers(scenarios, rules, []);
      const { values, couplings } = multipliers;
      const random = randomNumbers(1 + (seed % 1000));
      const level = 60 * random();
      couplings.forEach(({ highest }, i) => (values[i] = Math.min(highest, level + 10 * random())));
      const optimum = relaxedOptimum(multipliers, rules);
      fc.pre(optimum < Infinity);
      const dual = new LagrangianDual(new Fleet(scenarios, rules, ALWAYS), multipliers);
      const value = expectDualBelow(dual, optimum);
      const plain = new LagrangianDual(new Fleet(scenarios, rules, NEVER), multipliers).evaluate();
      if (value > plain + margin(plain)) differs++;
    },
  );
  expect(differs).toBeGreaterThan(5);
});

test("where the reserve needs more units than the load does, the dual sees that", async () => {
  const unit = (i: number) => ({
    Bus: "b",
    Type: "Thermal",
    "Production cost curve (MW)": [10, 100],
    "Production cost curve ($)": [500 + i, 1400 + i],
    "Ramp up limit (MW)": 5,
    "Startup limit (MW)": 10,
    "Initial status (h)": 1,
    "Initial power (MW)": 25,
    "Reserve eligibility": ["r"],
  });
  const system = systemOf({
    Parameters: { Version: "0.4", "Time horizon (h)": 24 },
    Buses: { b: { "Load (MW)": 200 } },
    Generators: Object.fromEntries(Array.from({ length: 8 }, (_, i) => [`g${i}`, unit(i)])),
    Reserves: { r: { Type: "spinning", "Amount (MW)": 40 } },
  });
  expect(isShortOfRamp(system, TUNING)).toBe(true);
  const multipliers = new Multipliers([system], "format", []);
  multipliers.values.fill(10, 0, 24).fill(80, 25);
  const boundWith = (tuning = TUNING) =>
    new LagrangianDual(new Fleet([system], "format", tuning), multipliers).evaluate();
  const { objective } = await solve(
    [system],
    { ...DEFAULT_SETTINGS, gap: 0.2 },
    { launch: launchInline },
  );
  expect(boundWith()).toBeLessThan(objective);
  expect(boundWith(NEVER)).toBeLessThan(boundWith() - objective / 2);
});
