// The local search values a commitment by itself, so its estimates are held against HiGHS's dispatch.
import fc from "fast-check";
import { expect, test } from "vitest";
import { at, FREE, type System } from "../src/system/system.ts";
import { networkOf } from "../src/network/network.ts";
import type { Rules } from "../src/schedule/schedule.ts";
import { Core } from "../src/solve/lagrangian/core.ts";
import { LagrangianDual } from "../src/solve/lagrangian/dual.ts";
import { maximiseDual } from "../src/solve/lagrangian/maximise.ts";
import { Multipliers } from "../src/solve/lagrangian/multipliers.ts";
import { Fleet } from "../src/solve/lagrangian/subproblems/fleet.ts";
import { DenseSimplex } from "../src/solve/local/dense-simplex.ts";
import { LocalSearch } from "../src/solve/local/local-search.ts";
import { randomNumbers } from "../src/solve/random.ts";
import { supports } from "../src/solve/support.ts";
import { TUNING } from "../src/solve/tuning.ts";
import { Milp } from "../src/model/milp.ts";
import { startupCosts } from "./plain-model.ts";
import { expectSame, forRandom, plainSolve, solveMilp } from "./properties.ts";
import { systemOf, type Raw, type Shape } from "./random-instance.ts";

const SHAPE: Shape = { units: 5, steps: 8, extras: false };

function propose(scenarios: System[], rules: Rules, enough = -Infinity) {
  const fleet = new Fleet(scenarios, rules, TUNING);
  const start = new Multipliers(scenarios, rules, fleet.meritOrderPrices());
  const dual = new LagrangianDual(
    fleet,
    maximiseDual(fleet, new Core(scenarios), start, 0.01, () => {}),
  );
  fc.pre(Number.isFinite(dual.evaluate()));
  const lessons = scenarios.map(() => ({ limits: [], capacity: new Map() }));
  return new LocalSearch(dual, lessons, randomNumbers(1)).pass(10, enough);
}

const dispatchCost = (scenarios: System[], { commitment }: ReturnType<typeof propose>) =>
  plainSolve(new Core(scenarios).admitAll(commitment).restricted(), "format");

/** Without what the estimates leave out: ramps between two steps on, line limits and hard rows. */
function loosened(raw: Raw, scale = 1): System {
  const copy = structuredClone({ ...raw, Interfaces: {} });
  for (const unit of Object.values<Raw>(copy.Generators))
    for (const name of ["Ramp up", "Ramp down"]) delete unit[`${name} limit (MW)`];
  for (const line of Object.values<Raw>(copy["Transmission lines"]))
    for (const name of ["Normal", "Emergency"]) delete line[`${name} flow limit (MW)`];
  for (const reserve of Object.values<Raw>(copy.Reserves))
    reserve["Shortfall penalty ($/MW)"] = 200;
  for (const bus of Object.values<Raw>(copy.Buses))
    bus["Load (MW)"] = bus["Load (MW)"].map((mw: number) => scale * mw);
  copy.Parameters["Power balance penalty ($/MW)"] = 1000;
  copy.Parameters["Scenario weight"] = scale;
  return systemOf(copy);
}

test("the dense simplex method ends at HiGHS's optimum, from scratch and after a change", () => {
  for (let seed = 1; seed <= 40; seed++) {
    const random = randomNumbers(seed);
    const [rows, free] = [1 + (seed % 6), 20];
    const list = (length: number, draw: (i: number) => number) =>
      Float64Array.from({ length }, (_, i) => draw(i));
    // Each row has a dear slack in either direction, so there is always a solution.
    const count = free + 2 * rows;
    const patterns = list(count * rows, (i) => {
      const slack = Math.floor(i / rows) - free;
      if (slack < 0) return Math.round(4 * random() - 1);
      return slack >> 1 === i % rows ? 1 - 2 * (slack % 2) : 0;
    });
    const cost = list(count, (j) => (j < free ? Math.round(30 * random() - 5) : 500));
    const width = list(count, () => Infinity);
    const lp = new DenseSimplex(rows, patterns, Int32Array.from(cost.keys()), cost, width);
    lp.startAt(list(rows, () => 0));
    for (let change = 0; change < 3; change++) {
      width.set(list(free, () => Math.max(0, 20 * random() - 5)));
      lp.required.set(list(rows, () => 100 * random()));
      lp.solve();
      const milp = new Milp();
      const scope = milp.scope("");
      const columns = Array.from(cost, (price, j) => scope.variable("x", j, 0, width[j], price));
      lp.required.forEach((required, i) =>
        scope
          .row("row", i)
          .addTerms(columns.map((column, j) => [column, patterns[j * rows + i]]))
          .equals(required),
      );
      expectSame(lp.dualValue(), solveMilp(milp)[0]);
    }
  }
});

test("it proposes only statuses that the units may have", () =>
  forRandom(25, { ...SHAPE, extras: true, moreRules: true }, (raw, rules) => {
    const system = systemOf(raw);
    fc.pre(supports("local", system));
    const { commitment, cost } = propose([system], rules);
    fc.pre(Number.isFinite(cost));
    for (const unit of system.thermal) {
      const on = commitment.get(unit.name);
      expect(startupCosts(unit, Array.from(on, Boolean))).toBeDefined();
      on.forEach((status, t) => expect([FREE, status]).toContain(at(unit.commitment, t)));
    }
  }));

test("its estimate is the dispatch's cost, and nearly always the optimum", async () => {
  let optimal = 0;
  await forRandom(16, { ...SHAPE, steps: 6 }, (raw, _, seed) => {
    const scenarios = seed % 2 ? [loosened(raw, 0.6)] : [loosened(raw, 0.5), loosened(raw, 0.8)];
    const optimum = plainSolve(scenarios, "format");
    fc.pre(optimum < Infinity && networkOf(scenarios[0]).islands.references.length === 1);
    const found = propose(scenarios, "format");
    expectSame(found.cost, dispatchCost(scenarios, found));
    if (found.cost <= optimum + 1e-4 * Math.abs(optimum)) optimal++;
  });
  expect(optimal).toBeGreaterThanOrEqual(14);
});

test("a unit that is pinned to starts and stops counts in the estimate as in the dispatch", async () => {
  let switching = 0;
  await forRandom(16, { ...SHAPE, steps: 6 }, (raw) => {
    const free = loosened(raw, 0.6);
    fc.pre(
      plainSolve(free, "format") < Infinity && networkOf(free).islands.references.length === 1,
    );
    const first = propose([free], "format");
    for (const { name, initialStatus } of free.thermal.filter((_, g) => g % 3 > 0)) {
      const on = Array.from(first.commitment.get(name), Boolean);
      raw.Generators[name]["Commitment status"] = on;
      if (on.includes(initialStatus < 0)) switching++;
    }
    const system = loosened(raw, 0.6);
    const found = propose([system], "format");
    expectSame(found.cost, dispatchCost([system], found));
  });
  expect(switching).toBeGreaterThan(8);
});

test("with flexiramp too, its estimate is the dispatch's cost", async () => {
  let dearer = 0;
  await forRandom(16, { ...SHAPE, steps: 6 }, (raw) => {
    const plain = loosened(raw, 0.6);
    raw.Reserves.flex = { Type: "flexiramp", "Amount (MW)": 45 };
    for (const unit of Object.values<Raw>(raw.Generators))
      if (unit.Type === "Thermal") {
        unit["Reserve eligibility"] = [...(unit["Reserve eligibility"] ?? []), "flex"];
        // A shutdown limit restricts the offers two steps ahead, which a short uptime hides from it.
        delete unit["Shutdown limit (MW)"];
      }
    const system = loosened(raw, 0.6);
    const optimum = plainSolve(plain, "format");
    fc.pre(optimum < Infinity && networkOf(system).islands.references.length === 1);
    const found = propose([system], "format");
    expectSame(found.cost, dispatchCost([system], found));
    if (found.cost > optimum + 1) dearer++;
  });
  expect(dearer).toBeGreaterThan(4);
});

/** Cheap units of 20 to 100 MW that ramp by `ramp` MW, and dear ones of 5 to 30 MW that ramp by 10. */
function rampingFleet(load: number[], ramp: number, reserve: number, penalty = 1000): System {
  const unit = (mw: number[], perMw: number, limit: number, initial: number) => ({
    Bus: "b",
    Type: "Thermal",
    "Production cost curve (MW)": mw,
    "Production cost curve ($)": mw.map((x) => 50 + perMw * x),
    "Ramp up limit (MW)": limit,
    "Ramp down limit (MW)": limit,
    "Startup limit (MW)": mw[0],
    "Minimum uptime (h)": 2,
    "Initial status (h)": initial > 0 ? 9 : -9,
    "Initial power (MW)": initial,
    "Reserve eligibility": ["r"],
  });
  const cheap = [10, 11].map((perMw) => unit([20, 100], perMw, ramp, load[0] / 2));
  const dear = [40, 41, 42, 43].map((perMw) => unit([5, 30], perMw, 10, 0));
  return systemOf({
    Parameters: {
      Version: "0.4",
      "Time horizon (h)": load.length,
      "Power balance penalty ($/MW)": penalty,
    },
    Buses: { b: { "Load (MW)": load } },
    Generators: Object.fromEntries([...cheap, ...dear].map((own, g) => [`g${g}`, own])),
    Reserves: { r: { Type: "spinning", "Amount (MW)": load.map((_, t) => (t > 1 ? reserve : 0)) } },
  });
}

test.each([
  ["a jump of the load", rampingFleet([100, 100, 100, 100, 100, 135, 135, 135], 10, 0)],
  ["reserve while the load climbs", rampingFleet([80, 80, 88, 96, 104, 112, 120, 120], 8, 14)],
])("it starts a unit where the others have the capacity for %s, but not the ramp", (_, system) => {
  const found = propose([system], "format");
  expect([2, 3, 4, 5].some((g) => found.commitment.get(`g${g}`).includes(1))).toBe(true);
  expect(dispatchCost([system], found)).toBeLessThan(1.02 * plainSolve(system, "format"));
});

test("it names the steps whose penalty it could not avoid, and no others", () => {
  const peakOf = (mw: number) => [rampingFleet([150, 150, 150, 150, mw, 150], 1000, 0)];
  expect(propose(peakOf(400), "format", Infinity).unavoided).toEqual([4]);
  expect(propose(peakOf(210), "format", Infinity).unavoided).toEqual([]);
  // A schedule that is not within the gap anyway is not searched for its penalties.
  expect(propose(peakOf(400), "format").unavoided).toEqual([]);
});

test("within the gap it spends more to avoid shed load or a dear penalty, but not a cheap one", () => {
  // The two cheap units lack 0.1 MW, which costs less at each penalty than to start a third.
  const peakOf = (mw: number) => [150, 150, 150, 150, mw, 150];
  const unavoided = (system: System) => propose([system], "format", Infinity).unavoided;
  const shortOfReserve = (penalty: number): System => {
    const system = rampingFleet(peakOf(190), 1000, 10.1);
    return { ...system, reserves: [{ ...system.reserves[0], penalty }] };
  };
  expect(unavoided(rampingFleet(peakOf(200.1), 1000, 0, 300))).toEqual([]);
  expect(unavoided(shortOfReserve(900))).toEqual([]);
  expect(unavoided(shortOfReserve(300))).toEqual([4]);
});
