// A sweep as the page's job. Each point is kept as a run.
import { newId } from "../id.ts";
import { addRun, type RunInputs } from "./runs.ts";
import { useSettings } from "./solving-settings.ts";
import { runJob, warmStartOf } from "./solving.ts";
import type { SweepPlan } from "../../study/sweep-plan.ts";
import { solveOrigin } from "../../study/solved-case.ts";
import { solveSweep } from "../../study/sweep.ts";

export function runSweep(base: RunInputs, plan: SweepPlan): Promise<void> {
  const { cold, ...settings } = useSettings.getState();
  const sweepId = newId();
  return runJob("sweep", base.studyId, ({ solve, report, signal }) => {
    let done = 0;
    const showCount = (): void => report({ phase: `Sweep: ${done} of ${plan.points.length} done` });
    showCount();
    return solveSweep(base.files, plan, settings, {
      signal,
      cold,
      warmStart: warmStartOf(base.studyId),
      solve: (scenarios, own, { label, warmStart }) =>
        solve(scenarios, own, { warmStart, logPrefix: `[${label}] ` }),
      onPoint(index, files, result, warm) {
        const { label, amount } = plan.points[index];
        const edits = index === 0 ? base.edits : [...base.edits, label];
        const variant = { sweepId, sweep: plan.title, label, index, amount };
        addRun(
          { ...base, files, edits, variant },
          solveOrigin({ ...settings, workers: 1 }, warm),
          result,
        );
        done++;
        showCount();
      },
    });
  });
}
