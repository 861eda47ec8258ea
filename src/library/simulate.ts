// The library's rolling horizon.
import { writeSolution } from "../schedule/write-solution.ts";
import { solve } from "../solve/solve.ts";
import type { Launch } from "../solve/workers/protocol.ts";
import type { Instance } from "../study/instance.ts";
import type { SimulatedResult } from "../study/simulation/results.ts";
import { simulate } from "../study/simulation/simulate.ts";
import {
  prepareSimulation,
  summariseSimulation,
  type SimulationSummary,
} from "../study/simulation/summary.ts";
import { DEFAULT_SIMULATION, type FinishedWindow } from "../study/simulation/types.ts";
import type { Solution } from "./api.ts";
import { demand, listOf, settingsOf, type Instances, type SolveOptions } from "./options.ts";
import { toPlain } from "./plain.ts";

export type { FinishedWindow };

/** The gap, 0.01 by default, the time limit and the progress are each window's. */
export interface SimulateOptions extends SolveOptions {
  /** The hours kept of each solve, and the hours beyond them that it sees. Each is 24 by default. */
  readonly window?: number;
  readonly lookAhead?: number;
  /** Dispatched in real time after each window. */
  readonly actual?: Instance;
  /** Each is one hour by default. */
  readonly realTimeWindow?: number;
  readonly realTimeLookAhead?: number;
  /** Gets each window as it is finished. The next one waits for a promise that this returns. */
  readonly onWindow?: (window: FinishedWindow) => unknown;
  /** Windows that `onWindow` got in an earlier run. Those whose data is unchanged are not solved again. */
  readonly resume?: Iterable<FinishedWindow>;
}

export interface SimulationResult extends SimulationSummary {
  /** Of the steps that are done. `null` if there are none. */
  readonly solution: Solution | null;
  readonly actualSolution: Solution | null;
}

function plainSolution(part: SimulatedResult | undefined): Solution | null {
  const solution = part?.result.solution;
  return solution ? (toPlain(writeSolution(part.scenarios, solution)) as Solution) : null;
}

export async function simulateInstances(
  launch: Launch,
  instances: Instances,
  options: SimulateOptions = {},
): Promise<SimulationResult> {
  const { signal, onProgress, onWindow, realTimeWindow = 1, realTimeLookAhead = 1 } = options;
  const {
    gap = DEFAULT_SIMULATION.gap,
    window = DEFAULT_SIMULATION.window,
    lookAhead = DEFAULT_SIMULATION.lookAhead,
  } = options;
  for (const [name, hours] of Object.entries({ window, realTimeWindow }))
    demand(typeof hours === "number" && hours > 0, name, "a number of hours above 0", hours);
  for (const [name, hours] of Object.entries({ lookAhead, realTimeLookAhead }))
    demand(typeof hours === "number" && hours >= 0, name, "a number of hours from 0", hours);
  const settings = {
    ...settingsOf({ ...options, gap }),
    window,
    lookAhead,
    realTimeWindow,
    realTimeLookAhead,
  };
  const actual = options.actual && listOf(options.actual)[0];
  const study = prepareSimulation(listOf(instances), actual, options.ignoreUnmodelled ?? false);
  const simulation = await simulate(study.forecast.scenarios, settings, {
    solve: (systems, own, warmStart) =>
      solve(systems, own, { launch, signal, onProgress, warmStart }),
    signal,
    actual: study.actual?.scenarios[0],
    done: options.resume,
    onWindow,
  });
  const { summary, dayAhead, realTime } = summariseSimulation(study, simulation, settings.rules);
  return { ...summary, solution: plainSolution(dayAhead), actualSolution: plainSolution(realTime) };
}
