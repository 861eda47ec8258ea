import fc from "fast-check";
import { expect, test } from "vitest";
import type { System } from "../src/system/system.ts";
import { audit } from "../src/schedule/audit.ts";
import { readSolution } from "../src/schedule/read-solution.ts";
import type { Rules } from "../src/schedule/schedule.ts";
import { writeSolution } from "../src/schedule/write-solution.ts";
import { DEFAULT_SETTINGS } from "../src/solve/result.ts";
import { SearchContext } from "../src/solve/search/context.ts";
import { LagrangianSearch } from "../src/solve/search/lagrangian-stages.ts";
import { canDecompose } from "../src/solve/size.ts";
import { TUNING } from "../src/solve/tuning.ts";
import { dispatchCost, startupCosts } from "./plain-model.ts";
import { expectSame, forRandom, highs, margin, plainSolve } from "./properties.ts";
import { randomInstance, solveRaw, systemOf, type Raw, type Shape } from "./random-instance.ts";

const costOf = async (raw: Raw | Raw[], rules: Rules) =>
  (await solveRaw(raw, rules)).objective ?? Infinity;

function tryEveryCommitment(scenarios: System[], rules: Rules): number {
  const [{ thermal, steps }] = scenarios;
  const all = Array.from({ length: 2 ** steps }, (_, bits) =>
    Array.from({ length: steps }, (__, t) => ((bits >> t) & 1) === 1),
  );
  const allowed = (g: number) =>
    all.filter((row) =>
      scenarios.every((system) => startupCosts(system.thermal[g], row) !== undefined),
    );
  const commitments = thermal.reduce<boolean[][][]>(
    (sofar, _, g) => sofar.flatMap((on) => allowed(g).map((row) => [...on, row])),
    [[]],
  );
  const total = scenarios.reduce((sum, { weight }) => sum + weight, 0);
  const costIn = (system: System, on: boolean[][]) =>
    system.thermal.reduce(
      (sum, unit, g) => sum + startupCosts(unit, on[g]),
      dispatchCost(highs, system, rules, on),
    );
  return Math.min(
    ...commitments.map((on) =>
      scenarios.reduce((sum, system) => sum + (system.weight / total) * costIn(system, on), 0),
    ),
  );
}

const SMALL: Shape = { units: 4, steps: 6, extras: true, moreRules: true };

test("the optimum is that found by trying every commitment of two units", () =>
  forRandom(40, { units: 2, steps: 4, extras: false, moreRules: true }, async (raw, rules) => {
    expectSame(await costOf(raw, rules), tryEveryCommitment([systemOf(raw)], rules));
  }));

test("the optimum is that found by trying every commitment of one unit over a longer horizon", () =>
  forRandom(40, { units: 1, steps: 8, extras: false, moreRules: true }, async (raw, rules) => {
    expectSame(await costOf(raw, rules), tryEveryCommitment([systemOf(raw)], rules));
  }));

test("scenarios with their own loads and unit data share the best commitment", () =>
  forRandom(
    15,
    { units: 2, steps: 3, extras: false, moreRules: true },
    async (raw, rules, seed) => {
      const other = randomInstance(seed + 1, {
        units: 2,
        steps: 3,
        extras: false,
        moreRules: true,
      });
      Object.assign(other.Parameters, { "Scenario name": "s2", "Scenario weight": 3 });
      fc.pre(other.Parameters["Time step (min)"] === raw.Parameters["Time step (min)"]);
      for (const name of ["g1", "g2"]) {
        for (const key of ["Initial status (h)", "Initial power (MW)"])
          other.Generators[name][key] = raw.Generators[name][key];
      }
      expectSame(
        await costOf([raw, other], rules),
        tryEveryCommitment([raw, other].map(systemOf), rules),
      );
    },
  ));

test("no shortcut of the search loses the optimum or overstates the bound", () =>
  forRandom(20, { units: 5, steps: 8, extras: true, moreRules: true }, async (raw, rules) => {
    const optimum = plainSolve(systemOf(raw), rules);
    for (const gap of [0, 0.02]) {
      const { status, objective, bound, conflicts } = await solveRaw(raw, rules, gap);
      expect(status).toBe(optimum === Infinity ? "infeasible" : "optimal");
      expect(conflicts.length > 0).toBe(optimum === Infinity);
      if (objective === null) continue;
      expect(bound).toBeLessThanOrEqual(optimum + margin(optimum));
      expect(objective - bound).toBeLessThanOrEqual(gap * Math.abs(objective) + margin(optimum));
      expect(objective).toBeGreaterThanOrEqual(optimum - margin(optimum));
    }
  }));

test("the Lagrangian bound, with priced line limits too, never passes the optimum", () =>
  forRandom(40, SMALL, async (raw, rules) => {
    const scenarios = [systemOf(raw)];
    const optimum = await costOf(raw, rules);
    fc.pre(optimum < Infinity && canDecompose(scenarios));
    const settings = { ...DEFAULT_SETTINGS, gap: 0, rules };
    const context = new SearchContext(highs, { scenarios, settings, tuning: TUNING }, () => {});
    new LagrangianSearch(context).run();
    expect(context.best.bound).toBeLessThanOrEqual(optimum + margin(optimum));
    expect(context.best.objective).toBeGreaterThanOrEqual(optimum - margin(optimum));
  }));

test("the audit accepts the written solution at the solver's cost", () =>
  forRandom(40, SMALL, async (raw, rules) => {
    const { solution, bound } = await solveRaw(raw, rules);
    fc.pre(solution !== undefined);
    const scenarios = [systemOf(raw)];
    const { schedules } = readSolution(
      writeSolution(scenarios, solution),
      scenarios,
      "solution.json",
    );
    const verdict = audit(scenarios, schedules, rules);
    expect(verdict.violations).toEqual([]);
    expectSame(verdict.cost, bound);
  }));

test("renaming and reordering devices changes nothing", () =>
  forRandom(20, SMALL, async (raw, rules) => {
    const renamed: Raw = JSON.parse(
      JSON.stringify(raw).replaceAll(/"([bgwsplrc])(\d)"/g, '"$2 <$1>"'),
    );
    const reversed = Object.fromEntries(
      Object.entries(renamed).map(([key, section]) => [
        key,
        Object.fromEntries(Object.entries(section).reverse()),
      ]),
    );
    expectSame(await costOf(reversed, rules), await costOf(raw, rules));
  }));

const LOOSER: [section: string, key: string, loosen: (value: any) => any][] = [
  ...["Ramp up", "Ramp down", "Startup", "Shutdown"].map(
    (name): [string, string, (x: number) => number] => [
      "Generators",
      `${name} limit (MW)`,
      (x) => x + 9,
    ],
  ),
  ["Generators", "Minimum uptime (h)", (x) => x / 2],
  ["Generators", "Minimum downtime (h)", (x) => x / 2],
  ["Generators", "Commitment status", () => null],
  ["Transmission lines", "Normal flow limit (MW)", (x) => x + 10],
  ["Transmission lines", "Emergency flow limit (MW)", (x) => x + 10],
  ["Storage units", "Maximum level (MWh)", (x) => x + 20],
  ["Reserves", "Amount (MW)", (x) => x / 2],
];

test("loosening a limit never raises the cost", () =>
  forRandom(30, SMALL, async (raw, rules, seed) => {
    const [section, key, loosen] = LOOSER[seed % LOOSER.length];
    const looser = structuredClone(raw);
    for (const record of Object.values<Raw>(looser[section])) {
      if (key in record)
        record[key] = Array.isArray(record[key]) ? record[key].map(loosen) : loosen(record[key]);
    }
    const before = await costOf(raw, rules);
    fc.pre(before < Infinity);
    expect(await costOf(looser, rules)).toBeLessThanOrEqual(before + margin(before));
  }));

test("starting from another instance's solve gives the same optimum", () =>
  forRandom(20, SMALL, async (raw, rules, seed) => {
    const { warmStart } = await solveRaw(
      seed % 2 ? randomInstance(seed + 1, SMALL) : raw,
      rules,
      0.05,
    );
    const warm = await solveRaw(raw, rules, 0, warmStart);
    expectSame(warm.objective ?? Infinity, await costOf(raw, rules));
  }));

test("a bus's price lies between the savings of less load there and the cost of more", () =>
  forRandom(
    30,
    { units: 3, steps: 3, extras: false, moreRules: true },
    async (raw, rules, seed) => {
      const { solution } = await solveRaw(raw, rules);
      fc.pre(solution !== undefined);
      const on = solution.schedules[0].isOn.map((row) => Array.from(row, Boolean));
      const system = systemOf(raw);
      const [b, t] = [seed % system.buses.length, seed % system.steps];
      // At zero, a change of load also changes what the bus may shed or dump.
      fc.pre(raw.Buses[`b${b + 1}`]["Load (MW)"][t] !== 0);
      const costWith = (change: number) => {
        const moved = structuredClone(raw);
        moved.Buses[`b${b + 1}`]["Load (MW)"][t] += change;
        return dispatchCost(highs, systemOf(moved), rules, on);
      };
      const price = solution.prices[0].lmp[b][t];
      expect(price).toBeLessThanOrEqual((costWith(0.01) - costWith(0)) / 0.01 + 1e-3);
      expect(price).toBeGreaterThanOrEqual((costWith(0) - costWith(-0.01)) / 0.01 - 1e-3);
    },
  ));
