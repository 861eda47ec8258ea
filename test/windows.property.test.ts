// The search of a long horizon in windows, with windows of a few steps, against HiGHS's optimum.
import { expect, test } from "vitest";
import { addBrokenLimits, buildModel } from "../src/model/model.ts";
import type { Rules } from "../src/schedule/schedule.ts";
import { stepTable } from "../src/schedule/schedule.ts";
import { randomNumbers } from "../src/solve/random.ts";
import { DEFAULT_SETTINGS, type WarmStart } from "../src/solve/result.ts";
import { SearchContext } from "../src/solve/search/context.ts";
import { estimateColumns } from "../src/solve/size.ts";
import { solve } from "../src/solve/solve.ts";
import { TUNING } from "../src/solve/tuning.ts";
import { commitmentOf } from "../src/solve/warm-start.ts";
import { withPins } from "../src/solve/windows/state.ts";
import { boundWindow, sharesOf } from "../src/solve/windows/window-bound.ts";
import { launchInline } from "../src/solve/workers/launch-inline.ts";
import type { System } from "../src/system/system.ts";
import { expectSame, forRandom, highs, margin, plainSolve, solveMilp } from "./properties.ts";
import { systemOf, tuned, type Raw, type Shape } from "./random-instance.ts";
import { randomScenarios } from "./random-scenarios.ts";

const SHAPE: Shape = { units: 2, steps: 9, extras: true, moreRules: true };

/** The stages within a window have tests of their own, and are kept short here. */
const QUICK = {
  dual: { maxEvaluations: 40 },
  tree: { maxNodes: 0 },
  neighbourhood: { rins: false, maxNodes: 5 },
  penalties: { maxRounds: 1, maxNodes: 5 },
};

/** With `fits` false, the whole model is just too large to build. */
async function solveInWindows(
  scenarios: System[],
  {
    rules = "format",
    fits,
    atOnce,
    warmStart,
  }: { rules?: Rules; fits: boolean; atOnce?: boolean; warmStart?: WarmStart },
) {
  const hours = scenarios[0].stepMinutes / 60;
  const windows = {
    fromSteps: 0,
    planAtOnceUpToHours: atOnce ? Infinity : 0,
    kept: 3,
    lookAhead: 2,
    pinnedSteps: 1,
    maxColumns: fits ? Infinity : estimateColumns(scenarios) - 1,
    atOnceUpToColumns: scenarios.length > 1 ? Infinity : 0,
    explainAtOnceUpToColumns: 0,
    maxRounds: 2,
    windowsToJudge: Infinity,
    boundHours: [3 * hours, 4 * hours],
    overlapHours: 2 * hours,
  };
  const log: string[] = [];
  const result = await solve(
    scenarios,
    { ...DEFAULT_SETTINGS, gap: 0, rules },
    {
      launch: launchInline,
      tuning: tuned(QUICK, { windows }),
      warmStart,
      onLog: (line) => log.push(line),
    },
  );
  return { ...result, log: log.join("\n") };
}

test.each([
  [10, 3, 2],
  [100, 48, 8],
  [37, 5, 5],
  [9, 48, 8],
])("the shares of %i steps add up to 1 in each", (steps, length, overlap) => {
  const sums = new Float64Array(steps);
  for (const { from, weights } of sharesOf(steps, length, overlap)) {
    if (from > 0) expect(weights[0]).toBe(0);
    weights.forEach((weight, t) => (sums[from + t] += weight));
  }
  for (const sum of sums) expect(sum).toBeCloseTo(1, 12);
});

test("windows give an audited schedule, a true bound and, where the whole fits, the optimum", async () => {
  const seen = { bounded: 0, unproven: 0, infeasible: 0 };
  await forRandom(20, SHAPE, async (raw, rules, seed) => {
    const scenarios = seed % 4 === 0 ? randomScenarios(seed, SHAPE) : [systemOf(raw)];
    const optimum = plainSolve(scenarios, rules);
    const fits = seed % 3 === 0;
    const result = await solveInWindows(scenarios, { rules, fits });
    // Only a case that needs all its steps to be seen at once may be given up.
    if (!fits && result.failure?.includes("too large to search at once")) return;
    expect(result.failure).toBeUndefined();
    if (optimum === Infinity) {
      expect(result.status).toBe("infeasible");
      seen.infeasible++;
      return;
    }
    expect(result.solution.verdict.violations).toEqual([]);
    expect(result.solution.prices[0].lmp[0]).toHaveLength(SHAPE.steps);
    expect(result.objective).toBeGreaterThan(optimum - margin(optimum));
    expect(result.bound).toBeLessThan(optimum + margin(optimum));
    if (fits) expectSame(result.objective, optimum);
    else expect(result.log).not.toContain("Building the full model");
    if (result.status === "feasible") {
      expect(result.notes[0]).toContain("too large to search at once");
      seen.unproven++;
    }
    if (result.log.includes("windows give a bound")) seen.bounded++;
  });
  for (const count of Object.values(seen)) expect(count).toBeGreaterThan(1);
});

test("a few hours of many steps are planned at once, and in windows only if that fails", async () => {
  const seen = { planned: 0, infeasible: 0 };
  await forRandom(16, SHAPE, async (raw, rules) => {
    const optimum = plainSolve(systemOf(raw), rules);
    const result = await solveInWindows([systemOf(raw)], { rules, fits: true, atOnce: true });
    expect(result.status).toBe(optimum < Infinity ? "optimal" : "infeasible");
    expectSame(result.objective ?? Infinity, optimum);
    if (optimum === Infinity) seen.infeasible++;
    else if (!result.log.includes("Scheduling one period")) seen.planned++;
  });
  for (const count of Object.values(seen)) expect(count).toBeGreaterThan(1);
});

test("a small fleet without storage or line limits is planned by one beam over all windows", async () => {
  let planned = 0;
  await forRandom(8, { ...SHAPE, extras: false, moreRules: false }, async (raw, rules) => {
    const system = { ...systemOf({ ...raw, Interfaces: {} }), contingencies: [] };
    system.lines = system.lines.map((line) => ({ ...line, normalLimit: Infinity }));
    const optimum = plainSolve(system, rules);
    if (optimum === Infinity) return;
    const { log, objective, bound } = await solveInWindows([system], { rules, fits: false });
    expect(objective).toBeGreaterThan(optimum - margin(optimum));
    expect(bound).toBeLessThan(optimum + margin(optimum));
    if (log.includes("Beam search estimates")) planned++;
  });
  expect(planned).toBeGreaterThan(1);
});

// With the statuses fixed the windows' LPs are tight, so a seam that overcharges shows at once.
test("the windows' bounds add up to no more than any commitment costs, at any payments", async () => {
  let tight = 0;
  await forRandom(20, SHAPE, async (raw, rules, seed) => {
    const free = seed % 4 === 0 ? randomScenarios(seed, SHAPE) : [systemOf(raw)];
    const settings = { ...DEFAULT_SETTINGS, gap: 0, rules };
    const model = buildModel(free, rules);
    let [objective, values] = solveMilp(model.milp);
    while (objective < Infinity && addBrokenLimits(model, values))
      [objective, values] = solveMilp(model.milp);
    if (objective === Infinity) return;
    const commitment = commitmentOf(model, values);
    for (const on of commitment.values()) on.set(on.map(Math.round));
    const random = randomNumbers(1 + (seed % 1000));
    const prices = ({ length }: readonly unknown[]) =>
      stepTable(length, SHAPE.steps).map((row) =>
        row.map(() => (seed % 2) * (100 * random() - 30)),
      );
    const worth = {
      on: prices(free[0].thermal),
      level: free.map(({ storage }) => prices(storage)),
    };
    for (const scenarios of [free, free.map((own) => withPins(own, commitment))]) {
      const request = { scenarios, settings, tuning: TUNING };
      const context = new SearchContext(highs, request, () => {});
      const bound = sharesOf(SHAPE.steps, 3 + (seed % 2), 1 + (seed % 3))
        .map((share) => boundWindow(context, share, worth, Infinity))
        .reduce((sum, part) => sum + part);
      expect(bound).toBeLessThan(objective + margin(objective));
      if (bound > objective - 0.01 * Math.abs(objective)) tight++;
    }
  });
  expect(tight).toBeGreaterThan(2);
});

/** A cheap unit that rests long, and a dear one. The load must be met. */
function twoUnits(load: number[]): Raw {
  const unit = (cost: number) => ({
    Bus: "b",
    Type: "Thermal",
    "Production cost curve (MW)": [0, 100],
    "Production cost curve ($)": [10, 100 * cost],
    "Initial status (h)": 10,
    "Initial power (MW)": 50,
  });
  return {
    Parameters: {
      Version: "0.4",
      "Time horizon (h)": load.length,
      "Power balance penalty ($/MW)": -1,
    },
    Buses: { b: { "Load (MW)": load } },
    Generators: { cheap: unit(1), dear: { ...unit(5), "Minimum downtime (h)": 9 } },
  };
}

const loadWith = (step: number, mw: number) =>
  Array.from({ length: 24 }, (_, t) => (t === step ? mw : 50));

test("a window that earlier ones have left without a schedule is solved again with them", async () => {
  const scenarios = [systemOf(twoUnits(loadWith(7, 150)))];
  // The last schedule stops the dear unit, which could then not be back for the peak.
  const commitment = new Map([["dear", new Float64Array(24)]]);
  const result = await solveInWindows(scenarios, {
    fits: false,
    warmStart: { commitment, limits: [] },
  });
  expect(result.log).toMatch(/Starting from the last schedule\n.*windows' schedule/);
  expectSame(result.objective, plainSolve(scenarios, "format"));
  expect(result.notes.join()).toContain("each price is that of its own period");
});

test.each([0, 16])(
  "a load that cannot be met in step %i is named by its own step",
  async (step) => {
    const result = await solveInWindows([systemOf(twoUnits(loadWith(step, 250)))], { fits: false });
    expect(result.status).toBe("infeasible");
    const [{ place, message, remedies }] = result.conflicts;
    expect(place.step).toBe(step);
    expect(message).toMatch(new RegExp(`step ${step + 1}\\b`));
    expect(remedies.length).toBeGreaterThan(0);
    for (const { effect, edits } of remedies) {
      expect(effect).not.toBe("complete");
      for (const edit of edits) expect([step, undefined]).toContain(edit.step);
    }
  },
);
