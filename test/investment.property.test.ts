import fc from "fast-check";
import { expect, test } from "vitest";
import { asBuilt } from "../src/network/as-built.ts";
import { audit } from "../src/schedule/audit.ts";
import { readSolution } from "../src/schedule/read-solution.ts";
import type { Rules } from "../src/schedule/schedule.ts";
import { writeSolution } from "../src/schedule/write-solution.ts";
import { writeModel } from "../src/model/files/write-model.ts";
import { at } from "../src/system/system.ts";
import { readSolverSolution } from "../src/model/files/read-solver-solution.ts";
import { everyPlan, withCandidates } from "./plain-investment.ts";
import { dispatchCost } from "./plain-model.ts";
import { expectSame, forRandom, highs } from "./properties.ts";
import { solveRaw, systemOf, type Raw, type Shape } from "./random-instance.ts";

const SHAPE: Shape = { units: 3, steps: 3, extras: true };

const costOf = async (raws: Raw[], rules: Rules) =>
  (await solveRaw(raws, rules)).objective ?? Infinity;

async function tryEveryPlan(raws: Raw[], rules: Rules): Promise<number> {
  const plans = raws.map(everyPlan);
  let best = Infinity;
  for (const [p, { cost }] of plans[0].entries()) {
    const scenarios = plans.map((each) => each[p].raw);
    best = Math.min(best, cost + (await costOf(scenarios, rules)));
  }
  return best;
}

test("the optimum is that found by trying every plan of what to build", () =>
  forRandom(10, SHAPE, async (plain, rules, seed) => {
    const raw = withCandidates(plain, seed);
    expectSame(await costOf([raw], rules), await tryEveryPlan([raw], rules));
  }));

test("so it is with a negative susceptance, where flows can run in a loop", () =>
  forRandom(6, { units: 2, steps: 2, extras: false }, async (plain, rules, seed) => {
    const lines = Object.values<Raw>(plain["Transmission lines"]);
    // The fraction keeps it from cancelling the others, which are whole numbers.
    if (lines.length > 0) lines[seed % lines.length]["Susceptance (S)"] *= -0.731;
    const raw = withCandidates(plain, seed);
    expectSame(await costOf([raw], rules), await tryEveryPlan([raw], rules));
  }));

test("scenarios with their own loads share the best plan", () =>
  forRandom(6, SHAPE, async (plain, rules, seed) => {
    const raw = withCandidates(plain, seed);
    const other = structuredClone(raw);
    Object.assign(other.Parameters, { "Scenario name": "s2", "Scenario weight": 3 });
    for (const bus of Object.values<Raw>(other.Buses))
      bus["Load (MW)"] = bus["Load (MW)"].map((mw) => mw * 0.6).toReversed();
    expectSame(await costOf([raw, other], rules), await tryEveryPlan([raw, other], rules));
  }));

test("a model file and a solution file keep the optimum", () =>
  forRandom(8, SHAPE, async (plain, rules, seed) => {
    const raw = withCandidates(plain, seed);
    const { solution, objective } = await solveRaw(raw, rules);
    fc.pre(solution !== undefined);
    const systems = [systemOf(raw)];
    const text = [...writeModel(systems, rules, "lp")].join("");
    const outside = highs.solve(text, { mip_rel_gap: 0 });
    expectSame(outside.ObjectiveValue, objective);
    const sol = Object.values<any>(outside.Columns).map(
      ({ Name, Primal }) => `${Name} ${Primal}\n`,
    );
    const header = `# Objective value = ${outside.ObjectiveValue}\n`;
    const read = readSolverSolution(header + sol.join(""), systems, rules, "m.sol");
    const { violations, cost } = audit(systems, read.schedules, rules);
    expect(violations).toEqual([]);
    expect(cost / objective).toBeCloseTo(1, 3);
    const { schedules } = readSolution(writeSolution(systems, solution), systems, "s.json", rules);
    const verdict = audit(systems, schedules, rules);
    expect(verdict.violations).toEqual([]);
    expectSame(verdict.cost, objective);
  }));

test("a price lies between the costs of the last and the next MW in the system as built", () =>
  forRandom(20, { ...SHAPE, extras: false }, async (plain, rules, seed) => {
    const raw = withCandidates(plain, seed);
    const { solution } = await solveRaw(raw, rules);
    fc.pre(solution !== undefined);
    const [{ built, isOn }] = solution.schedules;
    const whole = asBuilt(systemOf(raw), built);
    const system = { ...whole, contingencies: whole.contingencies.filter((c) => !c.leftOut) };
    const on = isOn.map((row) => Array.from(row, Boolean));
    const [step, by] = [Math.abs(seed) % system.steps, 0.01];
    const costWith = (bus: number, more: number) => {
      const load = Array.from({ length: system.steps }, (_, t) => at(system.buses[bus].load, t));
      load[step] += more;
      const buses = system.buses.with(bus, { ...system.buses[bus], load });
      return dispatchCost(highs, { ...system, buses }, rules, on);
    };
    const now = costWith(0, 0);
    system.buses.forEach(({ load }, bus) => {
      // At a load of zero the rights to shed and to dump change, so the cost is not convex there.
      if (at(load, step) === 0) return;
      const price = solution.prices[0].lmp[bus][step];
      expect(price).toBeLessThanOrEqual((costWith(bus, by) - now) / by + 0.01);
      expect(price).toBeGreaterThanOrEqual((now - costWith(bus, -by)) / by - 0.01);
    });
  }));
