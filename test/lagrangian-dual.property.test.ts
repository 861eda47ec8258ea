// The dual function and the enumeration on cases with line limits and a bid between two buses.
import fc from "fast-check";
import { expect, test } from "vitest";
import type { Bid, System } from "../src/system/system.ts";
import { ratingOf } from "../src/network/limits.ts";
import { enumerate } from "../src/solve/beam/enumerate.ts";
import { Core } from "../src/solve/lagrangian/core.ts";
import { LagrangianDual } from "../src/solve/lagrangian/dual.ts";
import { maximiseDual } from "../src/solve/lagrangian/maximise.ts";
import { Multipliers, type ScenarioLimit } from "../src/solve/lagrangian/multipliers.ts";
import { Fleet } from "../src/solve/lagrangian/subproblems/fleet.ts";
import { randomNumbers } from "../src/solve/random.ts";
import { supports } from "../src/solve/support.ts";
import { TUNING } from "../src/solve/tuning.ts";
import { expectSame, forRandom, margin, plainSolve } from "./properties.ts";
import { randomInstance, systemOf, type Shape } from "./random-instance.ts";

const SHAPE: Shape = { units: 6, steps: 3, extras: false };

/** Adds a bid that earns $8 for each of up to 20 MW that it injects at one bus and withdraws at another. */
function withTransfer(system: System): System {
  const terminals: Bid["terminals"] = [
    { bus: 0, sign: 1 },
    { bus: system.buses.length - 1, sign: -1 },
  ];
  const transfer = { name: "transfer", bus: 0, terminals, minPower: 0, maxPower: 20, cost: -8 };
  return { ...system, profiled: [...system.profiled, transfer] };
}

const normalLimits = (system: System): ScenarioLimit[] =>
  [...system.lines, ...system.interfaces]
    .flatMap((_, flowgate) =>
      Array.from({ length: system.steps }, (__, step): ScenarioLimit => ({
        scenario: 0,
        flowgate,
        contingency: undefined,
        step,
        direction: (flowgate + step) % 2 ? 1 : -1,
      })),
    )
    .filter((limit) => ratingOf(system, limit) < Infinity);

test("the subgradient gives a plane that lies above the dual function", () =>
  forRandom(60, SHAPE, (raw, rules, seed) => {
    const system = withTransfer(systemOf(raw));
    const multipliers = new Multipliers([system], rules, [], normalLimits(system));
    const dual = new LagrangianDual(new Fleet([system], rules, TUNING), multipliers);
    const random = randomNumbers(1 + (seed % 1000));
    // Every penalty is at least $20, so these lie inside the multipliers' ranges.
    const here = multipliers.values.map((_, i) => 1 + (i < system.steps ? 90 : 15) * random());
    const subgradient = here.slice();
    const value = dual.evaluate(here, subgradient);
    fc.pre(Number.isFinite(value));
    here.forEach((_, i) => {
      for (const move of [-0.5, 0.5]) {
        const there = dual.evaluate(here.with(i, here[i] + move));
        expect(there).toBeLessThanOrEqual(value + move * subgradient[i] + margin(value));
      }
    });
  }));

test("with a bid between two buses, the dual's bound holds where lines have prices", async () => {
  let priced = 0;
  await forRandom(16, SHAPE, (raw, rules) => {
    const system = withTransfer(systemOf(raw));
    const optimum = plainSolve(system, rules);
    fc.pre(optimum < Infinity);
    const fleet = new Fleet([system], rules, TUNING);
    const start = new Multipliers([system], rules, fleet.meritOrderPrices());
    const { limits } = maximiseDual(fleet, new Core([system]), start, 0, (bound) =>
      expect(bound).toBeLessThanOrEqual(optimum + margin(optimum)),
    );
    if (limits.length > 0) priced++;
  });
  expect(priced).toBeGreaterThan(2);
});

test("where no line has a price, that bid lowers the dual and the enumeration by what it earns", () =>
  forRandom(20, SHAPE, (raw, rules) => {
    const plain = systemOf(raw);
    const [before, after] = [plain, withTransfer(plain)].map((system) => {
      const multipliers = new Multipliers([system], rules, [30, 45, 60]);
      const dual = new LagrangianDual(new Fleet([system], rules, TUNING), multipliers);
      const value = dual.evaluate();
      fc.pre(Number.isFinite(value));
      return [value, enumerate(dual, value + 1e4, 1e6).bound];
    });
    fc.pre(Number.isFinite(before[1]));
    before.forEach((value, i) => expectSame(after[i], value - 8 * 20 * plain.steps));
  }));

test("storage and flexiramp rule out some fast paths", () => {
  const systems = Array.from({ length: 30 }, (_, seed) =>
    systemOf(randomInstance(seed, { ...SHAPE, extras: true })),
  );
  const found = systems.map((system) =>
    [
      system.reserves.some(({ type }) => type === "flexiramp")
        ? "flexiramp"
        : system.storage.length > 0
          ? "storage"
          : "plain",
      ...(["dual", "local", "beam"] as const).filter((path) => supports(path, system)),
    ].join(" "),
  );
  expect(new Set(found)).toEqual(
    new Set(["flexiramp dual local", "storage dual local", "plain dual local beam"]),
  );
});
