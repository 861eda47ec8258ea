// A sweep as the page's job. Each point is kept as a run.
import { solveOrigin } from "../../study/solved-case.ts";
import type { SweepPlan } from "../../study/sweep-plan.ts";
import { forEachPoint, solveSweep } from "../../study/sweep.ts";
import { describeReach } from "../../study/wording/simulation-wording.ts";
import { resolve } from "../../system/resolve.ts";
import { newId } from "../id.ts";
import { useWorkspace, type Study } from "../workspace/workspace.ts";
import { openActual, rolls } from "./rolling-settings.ts";
import { addRun, type RunFile, type RunInputs } from "./runs.ts";
import { simulateRun } from "./simulate-run.ts";
import { checkInputs, rollingOrigin, withActual } from "./simulating.ts";
import { useSettings } from "./solving-settings.ts";
import { runJob, warmStartOf, type JobTools } from "./solving.ts";

interface Sweep {
  readonly base: RunInputs;
  readonly plan: SweepPlan;
  readonly inputsAt: (index: number, files: readonly RunFile[]) => RunInputs;
  readonly onPointDone: () => void;
}

function solvePoints(
  { base, plan, inputsAt, onPointDone }: Sweep,
  { solve, signal }: JobTools,
): Promise<void> {
  const { cold, ...settings } = useSettings.getState();
  return solveSweep(base.files, plan, settings, {
    signal,
    cold,
    warmStart: warmStartOf(base.studyId),
    solve: (scenarios, own, { label, warmStart }) =>
      solve(scenarios, own, { warmStart, logPrefix: `[${label}] ` }),
    onPoint(index, files, result, warm) {
      addRun(inputsAt(index, files), solveOrigin({ ...settings, workers: 1 }, warm), result);
      onPointDone();
    },
  });
}

/** Each point is one simulation on one worker. All meet the same draw of forecast errors. */
function simulatePoints(study: Study, sweep: Sweep, tools: JobTools): Promise<void> {
  const { workers, ...settings } = rollingOrigin(study);
  const origin = { ...settings, workers: 1 };
  const base = withActual(sweep.base, origin.rolling, (name) => openActual(study, name));
  checkInputs(base);
  const { realTime } = origin.rolling;
  const actualFile = realTime && "fileName" in realTime ? base.actual : undefined;
  const reached = new Map<number, string>();
  const showReach = (): void => tools.report({ detail: [...reached.values()].join(" · ") });
  const pool = { workers, signal: tools.signal };
  return forEachPoint(
    { files: base.files, actual: actualFile },
    sweep.plan,
    pool,
    async (point) => {
      const { index, label, files, actual, refusal } = point;
      if (refusal) addRun(sweep.inputsAt(index, files), origin, refusal);
      else
        await simulateRun(tools, {
          origin,
          inputs: withActual(sweep.inputsAt(index, files), origin.rolling, () => actual),
          onWindows(windows) {
            reached.set(index, `${label}: ${describeReach(windows, resolve(files[0].doc))}`);
            showReach();
          },
        });
      reached.delete(index);
      showReach();
      sweep.onPointDone();
    },
  );
}

export function runSweep(base: RunInputs, plan: SweepPlan): Promise<void> {
  const sweepId = newId();
  const inputsAt: Sweep["inputsAt"] = (index, files) => {
    const { label, amount } = plan.points[index];
    const edits = index === 0 ? base.edits : [...base.edits, label];
    return { ...base, files, edits, variant: { sweepId, sweep: plan.title, label, index, amount } };
  };
  const study = useWorkspace.getState().studies.find(({ id }) => id === base.studyId);
  return runJob("sweep", base.studyId, (tools) => {
    let done = 0;
    const showCount = (count: number): void =>
      tools.report({ phase: `Sweep: ${count} of ${plan.points.length} done` });
    showCount(done);
    const sweep = { base, plan, inputsAt, onPointDone: (): void => showCount(++done) };
    return study && rolls(study) ? simulatePoints(study, sweep, tools) : solvePoints(sweep, tools);
  });
}
