// Solving again after a small edit: from nothing, and from the last run.
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { readJson } from "../src/instance/read.ts";
import { resolve } from "../src/system/resolve.ts";
import { at, type System, type ThermalUnit } from "../src/system/system.ts";
import { launchInThreads } from "../src/solve/workers/solver-thread-client.ts";
import type { SolveResult, WarmStart } from "../src/solve/result.ts";
import { solve } from "../src/solve/solve.ts";
import { median } from "./editor-trace.ts";
import { runInPage } from "./solve-page.ts";
import { CAP_SECONDS, fileOf, type Case } from "./solve-runs.ts";

const REPEATS = 3;
const EVENING = 18;
const launch = launchInThreads(pathToFileURL("dist/cli/solver-thread.cjs"));

type Edit = (system: System, busiest: number) => System;

const ofUnit =
  (change: (unit: ThermalUnit) => Partial<ThermalUnit>): Edit =>
  (system, busiest) => ({
    ...system,
    thermal: system.thermal.map((unit, g) => (g === busiest ? { ...unit, ...change(unit) } : unit)),
  });

export const EDITS: Record<string, Edit> = {
  cost: ofUnit(({ curve }) => ({
    curve: curve.map(({ mw, cost }) => ({
      mw,
      cost: typeof cost === "number" ? 1.05 * cost : cost.map((_, t) => 1.05 * at(cost, t)),
    })),
  })),
  ramp: ofUnit(({ rampUp, maxPower }) => ({ rampUp: 0.9 * Math.min(rampUp, at(maxPower, 0)) })),
  load: (system) => ({
    ...system,
    buses: system.buses.map((bus) => ({
      ...bus,
      load: Array.from(
        { length: system.steps },
        (_, t) => at(bus.load, t) * (t === EVENING ? 1.02 : 1),
      ),
    })),
  }),
};

const run = ({ gap }: Case, system: System, warmStart?: WarmStart): Promise<SolveResult> =>
  solve(
    [system],
    { gap, rules: "ucjl", timeLimit: CAP_SECONDS, workers: 1 },
    { launch, warmStart },
  );

async function solveAsItIs(
  instance: Case,
): Promise<{ system: System; busiest: number; warmStart: WarmStart }> {
  const system = resolve(readJson(readFileSync(fileOf(instance)), instance.name).doc);
  const { solution, warmStart } = await run(instance, system);
  const energy = solution?.schedules[0].production.map((row) => row.reduce((a, b) => a + b)) ?? [];
  return { system, busiest: energy.indexOf(Math.max(...energy)), warmStart };
}

export interface Pair {
  readonly cold: number;
  readonly warm: number;
}

/** Median seconds, in a worker that has already solved the instance as it was. */
export async function runEdited(instance: Case, edit: Edit): Promise<Pair> {
  const { system, busiest, warmStart } = await solveAsItIs(instance);
  const edited = edit(system, busiest);
  const [cold, warm]: number[][] = [[], []];
  for (let round = 0; round < REPEATS; round++) {
    warm.push((await run(instance, edited, warmStart)).seconds);
    cold.push((await run(instance, edited)).seconds);
  }
  return { cold: median(cold), warm: median(warm) };
}

/** The edit of costs, typed into the page: as a tab's first solve, and as its second. */
export async function runEditedInPage(address: string, instance: Case): Promise<Pair> {
  const { system, busiest } = await solveAsItIs(instance);
  const { name, curve } = EDITS.cost(system, busiest).thermal[busiest];
  const typed = {
    query: `${name} production cost curve ($)`,
    text: JSON.stringify(curve.map(({ cost }) => cost)),
  };
  const seconds = async (solvedBefore: boolean): Promise<number> =>
    (await runInPage(address, instance, { ...typed, solvedBefore })).seconds;
  return { cold: await seconds(false), warm: await seconds(true) };
}
