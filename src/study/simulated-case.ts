// A simulation's windows as the result of one case, with real time inside it.
import type { Rules } from "../schedule/schedule.ts";
import { resolveScenarios } from "../system/scenarios.ts";
import { dayAheadResult, realTimeResult } from "./simulation/results.ts";
import type { Simulation } from "./simulation/types.ts";
import type { CaseResult, SolvedCase, WindowSummary } from "./solved-case.ts";

export type SimulatedFiles = Pick<SolvedCase, "files" | "actual">;

export const summariseWindow = (window: WindowSummary): WindowSummary => {
  const { from, to, status, objective, bound, gap, seconds } = window;
  return { from, to, status, objective, bound, gap, seconds };
};

/** Joins and audits the windows. A conflict in real time is told as text, as its cells are in another file. */
export function simulatedResult(
  { files, actual }: SimulatedFiles,
  simulation: Simulation,
  rules: Rules,
): CaseResult {
  const { status, windows, outdated } = simulation;
  const { result } = dayAheadResult(resolveScenarios(files), simulation, rules);
  const realTime =
    actual && realTimeResult(resolveScenarios([actual])[0], simulation, rules).result;
  const conflicts = (realTime?.conflicts ?? []).flatMap(({ message, remedies = [] }) => [
    `${actual?.name}: ${message}`,
    ...remedies.map((remedy) => remedy.message),
  ]);
  return {
    ...result,
    ...(status === "infeasible" && { status }),
    ...(conflicts.length > 0 && { failure: conflicts.join(" ") }),
    ...(realTime?.solution && { realTime: { solution: realTime.solution } }),
    notes: [...result.notes, ...(realTime?.notes ?? [])],
    simulation: {
      windows: windows.map(summariseWindow),
      complete: status === "complete",
      outdated,
    },
  };
}
