// What the tests of the rolling horizon share.
import { solve } from "../src/solve/solve.ts";
import { launchInline } from "../src/solve/workers/launch-inline.ts";
import { dayAheadResult, realTimeResult } from "../src/study/simulation/results.ts";
import { simulate, type SimulateOptions } from "../src/study/simulation/simulate.ts";
import { DEFAULT_SIMULATION, type SimulationSettings } from "../src/study/simulation/types.ts";
import { systemOf, type Raw } from "./random-instance.ts";

export async function simulateRaw(
  raws: Raw | Raw[],
  changes: Partial<SimulationSettings>,
  {
    actual: rawActual,
    ...options
  }: Partial<Omit<SimulateOptions, "actual">> & { actual?: Raw } = {},
) {
  const scenarios = [raws].flat().map(systemOf);
  const actual = rawActual && systemOf(rawActual);
  const settings = { ...DEFAULT_SIMULATION, gap: 0, ...changes };
  const simulation = await simulate(scenarios, settings, {
    solve: (systems, own, warmStart) => solve(systems, own, { launch: launchInline, warmStart }),
    actual,
    ...options,
  });
  if (simulation.ended === "failed") throw new Error(simulation.failure);
  return {
    ...simulation,
    dayAhead: dayAheadResult(scenarios, simulation, settings.rules).result,
    realTime: actual && realTimeResult(actual, simulation, settings.rules).result,
  };
}
