// One simulation within a job: its windows are stored as they end, and it leaves one run.
import { clockTime } from "../../instance/time.ts";
import { simulate } from "../../study/simulation/simulate.ts";
import type { FinishedWindow, Simulation } from "../../study/simulation/types.ts";
import { systemsOf, UNPROVEN, type Rolling, type SolveOrigin } from "../../study/solved-case.ts";
import { newId } from "../id.ts";
import { messageOf } from "../screen/notices.ts";
import { saveChanges } from "../storage/autosave.ts";
import { keepUnderway } from "../storage/stored-runs.ts";
import { pauser } from "../turn.ts";
import { joinWith, withAuditor } from "../workers/audit-client.ts";
import { deleteRuns, restoreRuns, takeNumber, type Run, type RunInputs } from "./runs.ts";
import type { JobTools, Listeners } from "./solving.ts";

/** How a simulation stands if the page is closed while it runs. */
const INTERRUPTED: Simulation = {
  status: "stopped",
  ended: "stopped",
  conflicts: [],
  windows: [],
  resumed: 0,
  outdated: 0,
};

/** Joining this many windows is the tab's peak of memory, so the solver gives up its own first. */
const MANY_WINDOWS = 100;

export type RollingOrigin = SolveOrigin & { readonly rolling: Rolling };

export interface SimulationTask {
  readonly inputs: RunInputs;
  readonly origin: RollingOrigin;
  /** The unfinished run to go on from. It gives way to the new one, unless some of its windows are dropped. */
  readonly earlier?: Run;
  /** Whether its windows are kept after an edit, for as long as they obey the rules. */
  readonly keepEdited?: boolean;
  /** Of the window that is being solved. */
  readonly onProgress?: Listeners["onProgress"];
  /** Called for each of the earlier run's windows that still holds, before `onWindows`. */
  readonly onChecked?: (window: FinishedWindow) => void;
  /** Called before the first solve and after each window, with all that are done. */
  readonly onWindows?: (windows: readonly FinishedWindow[], run: Run) => void;
}

export async function simulateRun(
  { solve, signal, endIdleWorkers }: JobTools,
  { inputs, origin, earlier, keepEdited, onChecked, onWindows, onProgress }: SimulationTask,
): Promise<Run> {
  const { studyId, files, actual, edits, omissions, variant } = inputs;
  const { gap, timeLimit, rules, workers, rolling } = origin;
  const { window, lookAhead } = rolling;
  const scenarios = systemsOf({ files });
  const done = earlier?.checkpoint?.windows ?? [];
  const windows: FinishedWindow[] = [];
  const own = { studyId, files, actual, edits, omissions, variant, origin };
  let run: Run = {
    ...own,
    id: newId(),
    number: 0,
    endedAt: Date.now(),
    result: UNPROVEN,
    checkpoint: INTERRUPTED,
  };
  let release: (() => void) | undefined;
  const point = variant ? `${variant.label}, ` : "";
  let logPrefix = "";
  const pause = pauser();
  const simulation = await simulate(
    scenarios,
    { gap, timeLimit, rules, workers, window, lookAhead },
    {
      signal,
      done,
      keepEdited,
      actual: actual && systemsOf({ files: [actual] })[0],
      solve: (systems, settings, warmStart) =>
        solve(systems, settings, { warmStart, logPrefix, onProgress }),
      onSpan: ({ from }) => void (logPrefix = `[${point}${clockTime(from, scenarios[0])}] `),
      onChecked(checked) {
        onChecked?.(checked);
        return pause();
      },
      onResume(kept) {
        windows.push(...kept);
        const replaced = kept.length === done.length ? earlier : undefined;
        run = {
          ...run,
          id: replaced?.id ?? run.id,
          number: replaced?.number ?? takeNumber(studyId),
        };
        release = keepUnderway({ run, windows });
        if (replaced) deleteRuns([replaced.id]);
        onWindows?.(windows, run);
      },
      onWindow(finished) {
        windows.push(finished);
        saveChanges();
        onWindows?.(windows, run);
      },
    },
  ).catch((error: unknown): Simulation => {
    // Once it has begun, a fault must not cost the windows that are done.
    if (!release) throw error;
    return { ...INTERRUPTED, windows, ended: "failed", failure: messageOf(error) };
  });
  if (windows.length >= MANY_WINDOWS) endIdleWorkers();
  const result = await withAuditor((auditor) => joinWith(auditor, inputs, simulation, rules));
  const checkpoint = simulation.status === "complete" ? undefined : simulation;
  const finished = { ...run, endedAt: Date.now(), result, checkpoint };
  release?.();
  restoreRuns([finished]);
  return finished;
}
