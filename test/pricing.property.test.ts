// The searches that build on the Lagrangian prices must hold at any prices, not only at good ones.
import fc from "fast-check";
import { expect, test } from "vitest";
import { at, FREE, type System } from "../src/system/system.ts";
import type { Rules } from "../src/schedule/schedule.ts";
import { BeamSearch } from "../src/solve/beam/beam-search.ts";
import { enumerate } from "../src/solve/beam/enumerate.ts";
import { maximiseDual } from "../src/solve/lagrangian/maximise.ts";
import { Core } from "../src/solve/lagrangian/core.ts";
import { Fleet } from "../src/solve/lagrangian/subproblems/fleet.ts";
import { LagrangianDual } from "../src/solve/lagrangian/dual.ts";
import { Multipliers } from "../src/solve/lagrangian/multipliers.ts";
import { randomNumbers } from "../src/solve/random.ts";
import { DEFAULT_SETTINGS } from "../src/solve/result.ts";
import { buildSubMip } from "../src/solve/search/sub-mip.ts";
import { TUNING } from "../src/solve/tuning.ts";
import { startupCosts } from "./plain-model.ts";
import { expectSame, forRandom, highs, margin, plainSolve } from "./properties.ts";
import { systemOf, type Raw, type Shape } from "./random-instance.ts";

const SHAPE: Shape = { units: 4, steps: 6, extras: false };

/** The best prices without line limits, for an odd seed each moved by up to a fifth. */
function priced(system: System, rules: Rules, seed: number) {
  const fleet = new Fleet([system], rules, TUNING);
  const start = new Multipliers([system], rules, fleet.meritOrderPrices());
  const best = maximiseDual(fleet, new Core([system]), start, DEFAULT_SETTINGS.gap, () => {});
  const random = randomNumbers(1 + (seed % 1000));
  const prices = best.values
    .slice(0, start.values.length)
    .map((price) => price * (1 + (seed % 2) * 0.4 * (random() - 0.5)));
  const dual = new LagrangianDual(fleet, new Multipliers([system], rules, prices));
  return { dual, value: dual.evaluate() };
}

/** Without what the enumeration leaves out: ramps, line limits and reserves. */
function loosened(raw: Raw): Raw {
  for (const unit of Object.values<Raw>(raw.Generators)) {
    for (const name of ["Ramp up", "Ramp down", "Startup", "Shutdown"])
      delete unit[`${name} limit (MW)`];
    if (unit.Type === "Thermal") unit["Reserve eligibility"] = [];
  }
  for (const line of Object.values<Raw>(raw["Transmission lines"]))
    for (const name of ["Normal", "Emergency"]) delete line[`${name} flow limit (MW)`];
  return { ...raw, Reserves: {} };
}

test("going through the commitments never proves more than the optimum", async () => {
  let improved = 0;
  await forRandom(80, SHAPE, (raw, rules, seed) => {
    const system = systemOf(seed % 4 < 2 ? loosened(raw) : raw);
    const optimum = plainSolve(system, rules);
    fc.pre(optimum < Infinity);
    const { dual, value } = priced(system, rules, seed);
    for (const nodes of [30, 1e6]) {
      const { bound } = enumerate(dual, optimum + 100, nodes);
      expect(bound).toBeLessThanOrEqual(optimum + margin(optimum));
      if (bound > value + 1) improved++;
    }
  });
  expect(improved).toBeGreaterThan(30);
});

test("the beam search proposes only statuses that the units may have", () =>
  forRandom(80, { ...SHAPE, steps: 10 }, (raw, rules, seed) => {
    const system = systemOf(raw);
    const { dual, value } = priced(system, rules, seed);
    fc.pre(Number.isFinite(value));
    const beam = new BeamSearch(dual);
    fc.pre(beam.searchClosest({ units: 3, width: 2 }));
    const first = beam.score;
    for (let round = 0; round < 5; round++) beam.searchRandom({ units: 3, width: 20 });
    expect(beam.score).toBeLessThanOrEqual(first);
    expect(beam.score).toBeGreaterThanOrEqual(-margin(value));
    for (const unit of system.thermal) {
      const on = beam.losses.commitment.get(unit.name);
      expect(startupCosts(unit, Array.from(on, Boolean))).toBeDefined();
      on.forEach((status, t) => expect([FREE, status]).toContain(at(unit.commitment, t)));
    }
  }));

test("a relaxation that starts at some prices ends at the same cost", () =>
  forRandom(30, SHAPE, (raw, rules, seed) => {
    const system = systemOf(raw);
    const { dual, value } = priced(system, rules, seed);
    fc.pre(Number.isFinite(value));
    const [plain, started] = [false, true].map((starts) => {
      const { model, relaxation } = buildSubMip(highs, [system], rules, [], TUNING);
      if (starts) relaxation.startAt(dual.multipliers.rowDuals(model));
      const cost = relaxation.solve()?.objective ?? Infinity;
      relaxation.dispose();
      return cost;
    });
    expectSame(started, plain);
  }));
