// Solves each point of a sweep on a pool of workers. Each result is kept as a run.
import { applyChanges } from "../../instance/change.ts";
import { newId } from "../id.ts";
import { addRun, systemsOf, type RunInputs, type RunResult } from "./runs.ts";
import { findObstacles } from "./solving-obstacles.ts";
import { useSettings } from "./solving-settings.ts";
import { runJob, warmStartOf } from "./solving.ts";
import type { SweepPlan } from "../../study/sweep-plan.ts";

const refused = (failure: string): RunResult => ({
  status: "no-solution",
  ended: "failed",
  failure,
  seconds: 0,
  objective: null,
  bound: null,
  gap: null,
  conflicts: [],
  notes: [],
});

export function runSweep(base: RunInputs, { title, points }: SweepPlan): Promise<void> {
  const { workers, ...rest } = useSettings.getState();
  // Separate solves share out the cores better than the workers of one solve do.
  const settings = { ...rest, workers: 1 };
  const sweepId = newId();
  return runJob("sweep", base.studyId, async ({ solve, report, signal }) => {
    let hint = warmStartOf(base.studyId);
    let done = 0;
    const solvePoint = async (index: number): Promise<void> => {
      const { label, amount, changes } = points[index];
      const inputs: RunInputs = {
        ...base,
        files: base.files.map((file) => ({
          ...file,
          doc: applyChanges(file.doc, changes(file.doc)).doc,
        })),
        edits: index === 0 ? base.edits : [...base.edits, label],
        variant: { sweepId, sweep: title, label, index, amount },
      };
      const origin = { kind: "solve", ...settings } as const;
      const [obstacle] = findObstacles(inputs.files, "invalid");
      if (obstacle) return void addRun(inputs, origin, refused(obstacle.problem.message));
      const listeners = { warmStart: hint, logPrefix: `[${label}] ` };
      const { warmStart, ...result } = await solve(systemsOf(inputs), settings, listeners);
      if (index === 0 && result.solution) hint = warmStart;
      if (result.solution || !signal.aborted) addRun(inputs, origin, result);
    };
    const waiting = [...points.keys()].reverse();
    const drain = async (): Promise<void> => {
      for (
        let index = waiting.pop();
        index !== undefined && !signal.aborted;
        index = waiting.pop()
      ) {
        report({ phase: `Sweep: ${done} of ${points.length} done` });
        await solvePoint(index);
        report({ phase: `Sweep: ${++done} of ${points.length} done` });
      }
    };
    await Promise.all(Array.from({ length: workers }, drain));
  });
}
