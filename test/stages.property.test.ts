// Each stage of the search by itself, against the optimum that HiGHS finds on the plain model.
// The fleets are large enough for the LP to be fractional and for the core to leave units out.
import { describe, expect, test } from "vitest";
import type { System } from "../src/system/system.ts";
import type { Rules } from "../src/schedule/schedule.ts";
import { addCuts } from "../src/solve/cuts/cutting-planes.ts";
import { Core } from "../src/solve/lagrangian/core.ts";
import { Fleet } from "../src/solve/lagrangian/subproblems/fleet.ts";
import { widenCore } from "../src/solve/lagrangian/widen-core.ts";
import { DEFAULT_SETTINGS } from "../src/solve/result.ts";
import { BranchAndBound } from "../src/solve/search/branch-and-bound.ts";
import { SearchContext } from "../src/solve/search/context.ts";
import { dive } from "../src/solve/search/dive.ts";
import { fractional, type SubMip } from "../src/solve/search/sub-mip.ts";
import { canDecompose } from "../src/solve/size.ts";
import { solve } from "../src/solve/solve.ts";
import { TUNING } from "../src/solve/tuning.ts";
import { launchInline } from "../src/solve/workers/launch-inline.ts";
import { expectSame, highs, margin, plainSolve } from "./properties.ts";
import { randomInstance, systemOf, tuned, type TuningChanges } from "./random-instance.ts";

interface Case {
  system: System;
  rules: Rules;
  optimum: number;
}

/** The first feasible instance of this size from a seed on. Every third size may have storage. */
function caseOf(units: number, index: number): Case {
  const rules = index % 2 ? "ucjl" : "format";
  for (let seed = 1000 * units; ; seed++) {
    // HiGHS takes many seconds to prove the optimum of a large fleet over more steps.
    const steps = units > 15 ? 4 : 6;
    const raw = randomInstance(seed, { units, steps, extras: index % 3 === 2 });
    // With half the usual load, units must be chosen, instead of all running while load is shed.
    for (const bus of Object.values<any>(raw.Buses))
      bus["Load (MW)"] = bus["Load (MW)"].map((mw: number) => mw / 2);
    // In a large fleet, some random fixed status would nearly always contradict another rule.
    for (const unit of Object.values<any>(raw.Generators).slice(3)) {
      delete unit["Must run?"];
      delete unit["Commitment status"];
    }
    // A flow limit with a price rules out the beam search, so only some cases keep their interfaces.
    if (index < 4) delete raw.Interfaces;
    const system = systemOf(raw);
    const optimum = canDecompose([system]) ? plainSolve(system, rules) : Infinity;
    if (optimum < Infinity) return { system, rules, optimum };
  }
}

const CASES = [6, 7, 8, 9, 10, 12, 14, 17, 20, 25].map(caseOf);

function contextOf({ system, rules }: Case, tuning = TUNING) {
  const settings = { ...DEFAULT_SETTINGS, gap: 0, rules };
  return new SearchContext(highs, { scenarios: [system], settings, tuning }, () => {});
}

/** Runs `work` on each case's whole model, and counts the cases for which it returns true. */
function countCases(
  work: (subMip: SubMip, context: SearchContext, found: Case) => boolean,
  tuning = TUNING,
) {
  return CASES.filter((found) => {
    const context = contextOf(found, tuning);
    return context.withSubMip([found.system], (subMip) => work(subMip, context, found));
  }).length;
}

const expectBound = (bound: number, optimum: number) =>
  expect(bound).toBeLessThanOrEqual(optimum + margin(optimum));

test("branch and bound never overstates its bound, and ends at the optimum", () => {
  const branched = countCases((subMip, { best }, { optimum }) => {
    const tree = new BranchAndBound(subMip, best, () => best.cutoff);
    while (!tree.exhausted) {
      tree.plunge();
      expectBound(tree.bound, optimum);
    }
    expectSame(best.objective, optimum);
    expectSame(tree.bound, optimum);
    return tree.nodes > 2;
  });
  expect(branched).toBeGreaterThan(5);
});

test("cuts raise the LP's cost, and cut off no schedule", () => {
  const raised = countCases((subMip, { best }, { optimum }) => {
    const { relaxation, model } = subMip;
    // Every schedule that the tree meets before the cuts must keep its cost after them.
    const schedules: [Map<number, number>, number][] = [];
    const tree = new BranchAndBound(subMip, best, () => best.cutoff);
    const offer = best.offer.bind(best);
    best.offer = (_, values) => {
      const fixed = new Map(subMip.decisions.map((j) => [j, Math.round(values[j])]));
      schedules.push([
        fixed,
        model.milp.cost.reduce((sum, cost, j) => sum + cost * values[j], model.milp.offset),
      ]);
      offer(subMip, values);
    };
    while (!tree.exhausted) tree.plunge();
    const root = relaxation.solve();
    const cut = addCuts(subMip, root, Infinity);
    expectBound(cut.objective, optimum);
    expect(schedules.length).toBeGreaterThan(0);
    for (const [fixed, cost] of schedules) {
      relaxation.fix(fixed);
      expectBound(relaxation.solve()?.objective ?? Infinity, cost);
    }
    return cut.objective > root.objective + margin(optimum);
  });
  expect(raised).toBeGreaterThan(4);
});

test.each(["fast", "careful"] as const)("a %s dive rounds the LP to a good schedule", (pace) => {
  const rounded = countCases((subMip, { best }, { optimum }) => {
    const root = subMip.relaxation.solve();
    dive(subMip, best, pace);
    expectBound(optimum, best.objective);
    // The dive leaves the LP as it found it.
    expectSame(subMip.relaxation.solve().objective, root.objective);
    const isGood = best.objective < optimum + 0.1 * Math.abs(optimum);
    return isGood && fractional(subMip, root.values).length > 0;
  });
  expect(rounded).toBeGreaterThan(5);
});

test("a dive without rounds finds a schedule only where the LP is whole", () => {
  const found = countCases(
    (subMip, { best }) => {
      const whole = fractional(subMip, subMip.relaxation.solve().values).length === 0;
      dive(subMip, best, "fast");
      return whole === (best.commitment !== undefined);
    },
    tuned({ dive: { maxRounds: 0 } }),
  );
  expect(found).toBe(CASES.length);
});

test("widening a core of one schedule lowers its LP, with a valid bound in every round", () => {
  const lowered = countCases((whole, context, { system, rules, optimum }) => {
    dive(whole, context.best, "fast");
    if (!context.best.commitment) return false;
    const core = new Core([system]);
    core.admitAll(context.best.commitment);
    const fleet = new Fleet([system], rules, TUNING);
    const costs: number[] = [];
    for (let grew = true; grew;) {
      grew = context.withSubMip(core.restricted(), (subMip) => {
        const lp = subMip.relaxation.solve();
        expectBound(lp.objective, costs.at(-1) ?? context.best.objective);
        costs.push(lp.objective);
        const widened = widenCore(fleet, core, subMip.model, lp);
        expectBound(widened.bound, optimum);
        expect(widened.bound).toBeGreaterThan(-Infinity);
        return widened.grew;
      });
    }
    return costs.at(-1) < costs[0] - margin(optimum);
  });
  expect(lowered).toBeGreaterThan(5);
});

describe("with every other stage switched off", () => {
  const OFF: TuningChanges = {
    search: { exactUpToColumns: 0, smallNetworkColumns: 0, probes: false },
    ramps: { minGain: Infinity },
    dual: { maxMultipliers: 0 },
    core: { maxRounds: 0 },
    local: { maxUnitSteps: 0 },
    beam: { maxUnitSteps: 0 },
    enumeration: { shares: [] },
    cuts: { maxRounds: 0 },
    tree: { maxNodes: 0 },
    neighbourhood: { rins: false },
  };
  const { dual, core, local, beam, enumeration, cuts, tree, ramps } = TUNING;
  // The beam search is skipped where ramps make reserve scarce.
  const withoutScarcity = { ...dual, rampedReserveFrom: Infinity };
  const STAGES: [name: string, on: TuningChanges, logged: RegExp][] = [
    ["the dual", { dual }, /^Estimating prices/],
    ["the core", { dual, core: { ...core, widenFromColumns: 0 } }, /close calls/],
    ["the local search", { dual, local }, /^Local search/],
    ["the beam search", { dual, beam: { ...beam, maxProducts: 9 } }, /^Beam search/],
    ["the enumeration", { dual: withoutScarcity, local, beam, enumeration }, /^Proving the gap/],
    ["the dual with every ramp limit", { dual, ramps }, /with every ramp limit/],
    ["probing", { dual, local, search: { probes: true } }, /^Probing leaves/],
    ["the cuts", { cuts }, /^[1-9]\d* cuts/],
    ["RINS", { neighbourhood: { rins: true } }, /^Improving the best/],
    ["the tree", { tree }, /^Narrowing the gap/],
  ];

  /** Solves the five smallest cases exactly, and returns the lines that were logged. */
  async function solveWith(changes: TuningChanges) {
    const log: string[] = [];
    for (const { system, rules, optimum } of CASES.slice(0, 5)) {
      const result = await solve(
        [system],
        { ...DEFAULT_SETTINGS, gap: 0, rules },
        {
          launch: launchInline,
          tuning: tuned(OFF, changes),
          onLog: (line) => log.push(line.replace(/^.*? s {2}/, "")),
        },
      );
      expect(result).toMatchObject({ status: "optimal", ended: "finished" });
      expectSame(result.objective, optimum);
    }
    return log;
  }

  test("HiGHS alone finds the optimum, and no other stage runs", async () => {
    const log = await solveWith({});
    expect(log).toContain("Searching all remaining schedules");
    for (const [, , logged] of STAGES) expect(log.filter((line) => logged.test(line))).toEqual([]);
  });

  test.each(STAGES)("the search uses %s, and still ends at the optimum", async (_, on, logged) => {
    expect(await solveWith(on)).toContainEqual(expect.stringMatching(logged));
  });

  test("a tree that has given up runs again once RINS has found a better schedule", async () => {
    const log = await solveWith({
      neighbourhood: { rins: true },
      tree: { ...tree, maxNodes: 1, reviewNodes: 1, firstBelowGap: 2 },
    });
    const phases = log.filter((line) =>
      /^(Narrowing|Improving the best|Searching all|Checking)/.test(line),
    );
    expect(phases.join()).toContain(
      "Narrowing the gap,Improving the best schedule,Narrowing the gap",
    );
  });
});
