// A rolling horizon as the page's job: what it goes on from, and how it shows while it runs.
import { sameButForAnnotations } from "../../instance/annotations.ts";
import { clockTime } from "../../instance/time.ts";
import { drawActual } from "../../study/forecast-errors.ts";
import { RunningSolution } from "../../study/simulation/running-solution.ts";
import { prepare } from "../../study/prepare.ts";
import { summariseWindow } from "../../study/simulated-case.ts";
import { checkSimulation } from "../../study/simulation/spans.ts";
import {
  solveOrigin,
  systemsOf,
  UNPROVEN,
  type NamedDoc,
  type Rolling,
} from "../../study/solved-case.ts";
import { describeProgress } from "../../study/wording/simulation-wording.ts";
import { whileUserWaits } from "../screen/attention.ts";
import { showSection } from "../screen/view.ts";
import { readPreference, writePreference } from "../storage/preferences.ts";
import { activeStudy, type Study } from "../workspace/workspace.ts";
import { findActual, openActual, rollingOf, useRolling } from "./rolling-settings.ts";
import { showRun, useRuns, type Run, type RunInputs } from "./runs.ts";
import { simulateRun, type RollingOrigin, type SimulationTask } from "./simulate-run.ts";
import { useSettings } from "./solving-settings.ts";
import { runJob } from "./solving.ts";

/** Drawing takes longer as the result grows, so the charts wait this long for each step done. */
const REDRAW_MS_PER_STEP = 3;

/** The simulation that this tab is busy with, or point 0 of its sweep. It outlives a reload, and not the tab. */
interface Busy {
  readonly fileId: string;
  readonly number: number;
}

let interrupted = readPreference<Busy>("simulating", "sessionStorage");

export function markBusy(run: Run | undefined): void {
  const busy: Partial<Busy> = { fileId: run?.files[0].id, number: run?.number };
  writePreference("simulating", busy, "sessionStorage");
}

/** The run that a reload cut short, once it is among `runs`. It is given only once. */
export function takeInterrupted(study: Study, runs: readonly Run[]): Run | undefined {
  const { fileId, number } = interrupted;
  const run = runs.find(
    (each) => each.studyId === study.id && each.files[0].id === fileId && each.number === number,
  );
  if (run) interrupted = {};
  return run?.checkpoint || run?.variant ? run : undefined;
}

/** The current settings. A simulation never starts from an earlier run's schedule. */
export function rollingOrigin(study: Study): RollingOrigin {
  const { cold: _, ...settings } = useSettings.getState();
  const { gap } = useRolling.getState();
  return { ...solveOrigin({ ...settings, gap }, false), rolling: rollingOf(study) };
}

/** Throws `InputError`, with the file's name, for what cannot be simulated. */
export function checkInputs({ files, actual }: RunInputs): void {
  const [actualSystem] = actual ? prepare([{ ...actual, notes: [] }], true).scenarios : [];
  const names = [...files, ...(actual ? [actual] : [])].map(({ name }) => name);
  checkSimulation(systemsOf({ files }), actualSystem, names);
}

/** Errors are drawn on the first scenario. `fileNamed` finds an actual instance that is a file. */
export function withActual(
  inputs: RunInputs,
  { realTime }: Rolling,
  fileNamed: (name: string) => NamedDoc | undefined,
): RunInputs {
  const file =
    realTime &&
    ("errors" in realTime
      ? drawActual(inputs.files[0], realTime.errors)
      : fileNamed(realTime.fileName));
  return { ...inputs, actual: file && { name: file.name, doc: file.doc } };
}

/**
 * After a window with no schedule, the edit that mends it keeps the windows before it. Any other
 * edit keeps only those whose data it has not touched.
 */
function keepsEdited(earlier: Run, inputs: RunInputs, origin: RollingOrigin): boolean {
  const { status, failure } = earlier.checkpoint ?? {};
  if (status === "infeasible" || failure !== undefined) return true;
  const [before, now] = [earlier, inputs].map(({ files, actual }) => [
    ...files,
    ...(actual ? [actual] : []),
  ]);
  return (
    earlier.origin.kind === "solve" &&
    earlier.origin.gap === origin.gap &&
    before.length === now.length &&
    before.every(({ doc }, i) => sameButForAnnotations(doc, now[i].doc))
  );
}

function runSimulation({ inputs, origin, earlier }: SimulationTask): Promise<void> {
  checkInputs(inputs);
  const ifWaiting = whileUserWaits();
  return runJob("simulation", inputs.studyId, async (tools) => {
    if (activeStudy()?.id === inputs.studyId) ifWaiting(() => showSection("results"));
    const scenarios = systemsOf({ files: inputs.files });
    const running = new RunningSolution(scenarios, origin.rules);
    let [added, drawnAt] = [0, -Infinity];
    const onChecked: SimulationTask["onChecked"] = (window) => {
      running.add(window);
      added++;
      tools.report({ phase: `Checking what is done, up to ${clockTime(window.to, scenarios[0])}` });
    };
    const onWindows: SimulationTask["onWindows"] = (windows, run) => {
      markBusy(run);
      tools.report(describeProgress(windows, scenarios[0]));
      while (added < windows.length) running.add(windows[added++]);
      if (performance.now() - drawnAt < (windows.at(-1)?.to ?? 0) * REDRAW_MS_PER_STEP) return;
      const solution = running.solution();
      if (!solution) return;
      drawnAt = performance.now();
      const simulation = { windows: windows.map(summariseWindow), complete: false, outdated: 0 };
      const result = { ...UNPROVEN, objective: solution.verdict.cost, solution, simulation };
      tools.showLive({ ...run, id: "live", number: 0, checkpoint: undefined, result });
    };
    const keepEdited = earlier && keepsEdited(earlier, inputs, origin);
    const onProgress: SimulationTask["onProgress"] = ({ gap }) => tools.report({ gap });
    showRun(
      await simulateRun(tools, {
        inputs,
        origin,
        earlier,
        keepEdited,
        onChecked,
        onWindows,
        onProgress,
      }),
    );
  }).finally(() => markBusy(undefined));
}

/** Goes on from the study's latest run if that is an unfinished one of the same kind, unless `afresh`. */
export function simulateInputs(study: Study, inputs: RunInputs, afresh = false): Promise<void> {
  const origin = rollingOrigin(study);
  const last = useRuns.getState().runs.findLast((run) => run.studyId === study.id && !run.variant);
  const kindOf = ({
    rules,
    rolling,
  }: Pick<RollingOrigin, "rules"> & Partial<Pick<RollingOrigin, "rolling">>): string =>
    JSON.stringify([rules, rolling]);
  const goesOn = !afresh && last?.checkpoint && kindOf(last.origin) === kindOf(origin);
  return runSimulation({
    inputs: withActual(inputs, origin.rolling, (name) => openActual(study, name)),
    origin,
    earlier: goesOn ? last : undefined,
  });
}

/** A run's own settings, but for the time limit, which may be why it ended. */
export function withCurrentLimits({ gap, rules, rolling }: RollingOrigin): RollingOrigin {
  const { timeLimit, workers } = useSettings.getState();
  return { ...solveOrigin({ gap, timeLimit, rules, workers }, false), rolling };
}

export async function goOn(earlier: Run, inputs: RunInputs): Promise<void> {
  const study = activeStudy();
  if (earlier.origin.kind !== "solve" || !earlier.origin.rolling || !study) return;
  const { rolling } = earlier.origin;
  const origin = withCurrentLimits({ ...earlier.origin, rolling });
  const actualNamed = (name: string): NamedDoc | undefined =>
    findActual(study, name) ?? earlier.actual;
  const own = inputs === earlier ? inputs : withActual(inputs, rolling, actualNamed);
  await runSimulation({ inputs: own, origin, earlier });
}
