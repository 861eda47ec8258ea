// The library's sweep whose points are simulations.
import type { Launch } from "../solve/workers/protocol.ts";
import { InputError } from "../instance/input-error.ts";
import { prepareSimulation } from "../study/simulation/summary.ts";
import { forEachPoint } from "../study/sweep.ts";
import { listOf, planOf, settingsOf, type Instances, type Sweep } from "./options.ts";
import { simulateInstances, type SimulateOptions, type SimulationResult } from "./simulate.ts";

/** `workers` is the number of points simulated at once. */
export type SimulateSweepOptions = Omit<SimulateOptions, "onWindow" | "resume">;

export interface SimulatedPoint extends SimulationResult {
  readonly label: string;
  /** The swept amount, where there is one. */
  readonly value: number | undefined;
}

/** The actual instance takes each point's edit too. A point that is invalid is refused before any solve. */
export async function simulateSweep(
  launch: Launch,
  instances: Instances,
  sweep: Sweep,
  options: SimulateSweepOptions = {},
): Promise<SimulatedPoint[]> {
  const base = { files: listOf(instances), actual: options.actual && listOf(options.actual)[0] };
  prepareSimulation(base.files, base.actual, options.ignoreUnmodelled ?? false);
  const plan = planOf(sweep, base.files[0]);
  await forEachPoint(base, plan, { workers: 1 }, async ({ label, refusal }) => {
    if (refusal) throw new InputError(`${label}: ${refusal.failure}`);
  });
  const points: SimulatedPoint[] = [];
  const pool = { workers: settingsOf(options).workers, signal: options.signal };
  await forEachPoint(base, plan, pool, async ({ index, label, files, actual }) => {
    const own = { ...options, workers: 1, actual: actual && { ...actual, notes: [] } };
    const result = await simulateInstances(launch, files, own);
    points[index] = { label, value: plan.points[index].amount?.value, ...result };
  });
  return points;
}
