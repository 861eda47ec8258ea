// A sweep as the page's job. Each point is kept as a run.
import { solveOrigin } from "../../study/solved-case.ts";
import { planFrom, type SweepPlan } from "../../study/sweep-plan.ts";
import { forEachPoint, solveSweep, type SweepPoint } from "../../study/sweep.ts";
import { describeReach } from "../../study/wording/simulation-wording.ts";
import { resolve } from "../../system/resolve.ts";
import { newId } from "../id.ts";
import { useWorkspace } from "../workspace/workspace.ts";
import { openActual, rolls } from "./rolling-settings.ts";
import { addRun, useRuns, type Run, type RunFile, type RunInputs } from "./runs.ts";
import { simulateRun, type RollingOrigin } from "./simulate-run.ts";
import {
  checkInputs,
  goOn,
  markBusy,
  rollingOrigin,
  withActual,
  withCurrentLimits,
} from "./simulating.ts";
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
      addRun(inputsAt(index, files), solveOrigin(settings, warm), result);
      onPointDone();
    },
  });
}

/** Whether a sweep has nothing more to do for a point, given its run. */
const isSettled = (run: Run | undefined): boolean =>
  run !== undefined && run.checkpoint?.status !== "stopped";

/**
 * Each point is one simulation on one worker. All meet the same draw of forecast errors. `earlier`
 * has the runs of the points that were begun before, by index.
 */
function simulatePoints(
  sweep: Sweep,
  origin: RollingOrigin,
  earlier: ReadonlyMap<number, Run>,
  tools: JobTools,
): Promise<void> {
  const { base } = sweep;
  const { workers } = useSettings.getState();
  checkInputs(base);
  const { realTime } = origin.rolling;
  const actualFile = realTime && "fileName" in realTime ? base.actual : undefined;
  const reached = new Map<number, string>();
  const showReach = (): void => tools.report({ detail: [...reached.values()].join(" · ") });
  const simulatePoint = async (point: SweepPoint<RunFile>): Promise<void> => {
    const { index, label, files, actual, refusal } = point;
    if (refusal) return void addRun(sweep.inputsAt(index, files), origin, refusal);
    await simulateRun(tools, {
      origin,
      inputs: withActual(sweep.inputsAt(index, files), origin.rolling, () => actual),
      earlier: earlier.get(index),
      // Only the time limit can have changed.
      keepEdited: true,
      onWindows(windows, run) {
        if (index === 0) markBusy(run);
        reached.set(index, `${label}: ${describeReach(windows, resolve(files[0].doc))}`);
        showReach();
      },
    });
    reached.delete(index);
    showReach();
  };
  markBusy(earlier.get(0));
  return forEachPoint(
    { files: base.files, actual: actualFile },
    sweep.plan,
    { workers, signal: tools.signal },
    async (point) => {
      if (!isSettled(earlier.get(point.index))) await simulatePoint(point);
      sweep.onPointDone();
    },
  ).finally(() => markBusy(undefined));
}

function runPoints(
  base: RunInputs,
  plan: SweepPlan,
  sweepId: string,
  work: (sweep: Sweep, tools: JobTools) => Promise<void>,
): Promise<void> {
  const inputsAt: Sweep["inputsAt"] = (index, files) => {
    const { label, amount } = plan.points[index];
    const edits = index === 0 ? base.edits : [...base.edits, label];
    const recipe = index === 0 ? plan.recipe : undefined;
    const variant = { sweepId, sweep: plan.title, label, index, amount, recipe };
    return { ...base, files, edits, variant };
  };
  return runJob("sweep", base.studyId, (tools) => {
    let done = 0;
    const showCount = (count: number): void =>
      tools.report({ phase: `Sweep: ${count} of ${plan.points.length} done` });
    showCount(done);
    return work({ base, plan, inputsAt, onPointDone: () => showCount(++done) }, tools);
  });
}

export async function runSweep(base: RunInputs, plan: SweepPlan): Promise<void> {
  const study = useWorkspace.getState().studies.find(({ id }) => id === base.studyId);
  if (!study || !rolls(study)) return runPoints(base, plan, newId(), solvePoints);
  const origin = rollingOrigin(study);
  const inputs = withActual(base, origin.rolling, (name) => openActual(study, name));
  return runPoints(inputs, plan, newId(), (sweep, tools) =>
    simulatePoints(sweep, origin, new Map(), tools),
  );
}

/**
 * How to go on with the sweep of simulations that a run belongs to, if some of its points are
 * stopped or not begun. They get the sweep's own settings, but for the time limit and the workers.
 */
export function restOfSweep(
  { studyId, variant }: Run,
  runs: readonly Run[],
): (() => Promise<void>) | undefined {
  const points = new Map(
    runs.flatMap((run) =>
      run.studyId === studyId && run.variant && run.variant.sweepId === variant?.sweepId
        ? [[run.variant.index, run]]
        : [],
    ),
  );
  const first = points.get(0);
  if (!first?.variant?.recipe || first.origin.kind !== "solve" || !first.origin.rolling)
    return undefined;
  const { sweepId, recipe } = first.variant;
  const plan = planFrom(recipe);
  if (plan.points.every((_, index) => isSettled(points.get(index)))) return undefined;
  const { files, actual, edits, omissions } = first;
  const origin = { ...first.origin, rolling: first.origin.rolling };
  return () =>
    runPoints({ studyId, files, actual, edits, omissions }, plan, sweepId, (sweep, tools) =>
      simulatePoints(sweep, withCurrentLimits(origin), points, tools),
    );
}

/** Goes on with an unfinished run on its own files, and with the rest of its sweep if it has one. */
export async function goOnAsItWas(run: Run): Promise<void> {
  const rest = restOfSweep(run, useRuns.getState().runs);
  if (rest) await rest();
  else if (run.checkpoint) await goOn(run, run);
}
