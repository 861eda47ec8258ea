// The one job that the solver is busy with, its progress and its log.
import { create } from "zustand";
import type { System } from "../../system/system.ts";
import type { Solution } from "../../schedule/verdict.ts";
import type { Progress, SolveResult, SolveSettings, WarmStart } from "../../solve/result.ts";
import type { solve as solveScenarios } from "../../solve/solve.ts";
import type { PooledLaunch } from "../../solve/workers/worker-pool.ts";
import { keepUnfinished, loadSavedRuns } from "../storage/stored-runs.ts";
import {
  addRun,
  replaceRun,
  resultsOf,
  shownRun,
  showRun,
  systemsOf,
  useRuns,
  type Run,
  type RunInputs,
} from "./runs.ts";
import { useSettings } from "./solving-settings.ts";
import { newId } from "../id.ts";
import { whileUserWaits } from "../screen/attention.ts";
import { showSection } from "../screen/view.ts";
import { activeStudy, useWorkspace } from "../workspace/workspace.ts";
import { clockTime } from "../../instance/time.ts";
import { withExtendedPrices } from "../../study/extended-prices.ts";
import { priceCommitment } from "../../study/price-commitment.ts";
import { solveOrigin, UNPROVEN } from "../../study/solved-case.ts";

const MOST_LOG_LINES = 3000;
/** News from the solver waits this long for more, so that drawing does not starve the search. */
const REDRAW_MS = 200;
/** The first schedule waits only to see whether the run ends with it. */
const FIRST_DRAW_MS = 10;
/** An earlier run stays off screen for this long after Solve, as drawing it would delay a quick one. */
const SWITCH_MS = 300;
/** The best schedule of a solve in progress is stored again this often, for its bound and its time. */
const STORE_AGAIN_MS = 5000;
const INTERRUPTED =
  "This is the best schedule of a solve that had not ended when the page was closed or reloaded. Press Solve to go on from it.";

export interface Job {
  readonly kind: "solve" | "simulation" | "sweep" | "prices";
  /** By `performance.now()`. */
  readonly startedAt: number;
  readonly progress: Omit<Progress, "seconds"> & { readonly detail?: string };
  readonly stop: () => void;
}

interface Solving {
  readonly job: Job | undefined;
  /** Of the latest job. */
  readonly log: readonly string[];
}

export const useSolving = create<Solving>(() => ({ job: undefined, log: [] }));

export interface Listeners {
  readonly warmStart?: WarmStart;
  readonly onProgress?: (progress: Progress) => void;
  readonly onSolution?: (solution: Solution) => void;
  readonly logPrefix?: string;
}

export interface JobTools {
  readonly signal: AbortSignal;
  readonly report: (progress: Partial<Job["progress"]>) => void;
  readonly showLive: (run: Run) => void;
  readonly endIdleWorkers: () => void;
  readonly solve: (
    scenarios: readonly System[],
    settings: SolveSettings,
    listeners: Listeners,
  ) => Promise<SolveResult>;
}

interface Solver {
  readonly solve: typeof solveScenarios;
  readonly launch: PooledLaunch;
}

/** Even a module that is loaded takes a turn to import, in which the page would draw first. */
let solver: Solver | undefined;

async function loadSolver(): Promise<Solver> {
  if (solver) return solver;
  const [{ solve }, { launchInBrowser }] = await Promise.all([
    import("../../solve/solve.ts"),
    import("../../solve/workers/solver-client.ts"),
  ]);
  return (solver = { solve, launch: launchInBrowser });
}

/** Gets a worker ready for the next solve. If that fails, the solve will say why. */
export function prepareSolver(): void {
  loadSolver()
    .then(({ launch }) => useSolving.getState().job ?? launch.warmUp())
    .catch(() => undefined);
}

/** The best schedule so far, as the run that Stop would leave. */
function asStopped(live: Run, id: string, { progress, startedAt }: Job): Run {
  const { bound, gap } = progress;
  const seconds = (performance.now() - startedAt) / 1000;
  const result = { ...live.result, bound, gap, seconds, notes: [INTERRUPTED] };
  return { ...live, id, endedAt: Date.now(), result: { ...result, ended: "stopped" } };
}

/** Does nothing while another job runs. Closing the study stops the job. */
export async function runJob(
  kind: Job["kind"],
  studyId: string,
  work: (tools: JobTools) => Promise<void>,
): Promise<void> {
  if (useSolving.getState().job) return;
  const controller = new AbortController();
  const { signal } = controller;
  let job: Job = {
    kind,
    startedAt: performance.now(),
    progress: { phase: "Starting", objective: null, bound: null, gap: null },
    stop: () => controller.abort(),
  };
  let log: string[] = [];
  let live: Run | undefined;
  let over = false;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let stored: Run | undefined;
  const store = (current: Job | undefined): void => {
    const fresh = stored && Date.now() - stored.endedAt < STORE_AGAIN_MS;
    if (current && fresh && stored?.result.solution === live?.result.solution) return;
    stored = current && live && asStopped(live, stored?.id ?? newId(), current);
    keepUnfinished(studyId, stored);
  };
  const publish = (current: Job | undefined): void => {
    clearTimeout(timer);
    timer = undefined;
    log = log.slice(-MOST_LOG_LINES);
    if (live && kind === "solve") store(current);
    useRuns.setState({ live: current && live });
    useSolving.setState({ job: current, log: [...log] });
  };
  const changed = (delay = REDRAW_MS): void => {
    if (!over) timer ??= setTimeout(() => publish(job), delay);
  };
  const studyIn = (): ReturnType<typeof activeStudy> =>
    useWorkspace.getState().studies.find(({ id }) => id === studyId);
  const unsubscribe = useWorkspace.subscribe(() => studyIn() ?? controller.abort());
  publish(job);
  try {
    const study = studyIn();
    const [{ solve, launch }] = await Promise.all([loadSolver(), study && loadSavedRuns(study)]);
    await work({
      signal,
      report(progress) {
        job = { ...job, progress: { ...job.progress, ...progress } };
        changed();
      },
      showLive(run) {
        if (!live) {
          clearTimeout(timer);
          timer = undefined;
        }
        changed(live ? REDRAW_MS : FIRST_DRAW_MS);
        live = run;
      },
      endIdleWorkers: () => launch.endIdle(),
      solve: (scenarios, settings, { logPrefix = "", ...listeners }) =>
        solve(scenarios, settings, {
          ...listeners,
          launch,
          signal,
          onLog(line) {
            log.push(logPrefix + line);
            changed();
          },
        }),
    });
  } finally {
    // If one solve of a sweep throws, the others are still running.
    over = true;
    controller.abort();
    unsubscribe();
    publish(undefined);
  }
}

const warmStarts = new Map<string, WarmStart>();

/** After a reload the limits found are gone, but the last schedule is still a good start. */
export function warmStartOf(studyId: string): WarmStart | undefined {
  if (warmStarts.has(studyId)) return warmStarts.get(studyId);
  const { runs } = useRuns.getState();
  const last = runs.findLast((run) => run.studyId === studyId && run.result.solution);
  if (!last) return undefined;
  const [{ system, schedule }] = resultsOf(last).scenarios;
  return {
    commitment: new Map(system.thermal.map(({ name }, g) => [name, schedule.isOn[g]])),
    limits: [],
  };
}

/** Solves with the current settings, and shows each better schedule and then the result. */
export function solveInputs(inputs: RunInputs): Promise<void> {
  const { studyId } = inputs;
  const { cold, ...settings } = useSettings.getState();
  const ifWaiting = whileUserWaits();
  const showResults = (): void => {
    if (activeStudy()?.id === studyId) ifWaiting(() => showSection("results"));
  };
  const timer = setTimeout(showResults, shownRun() ? SWITCH_MS : 0);
  return runJob("solve", studyId, async ({ solve, report, showLive }) => {
    const earlier = cold ? undefined : warmStartOf(studyId);
    const origin = solveOrigin(settings, earlier !== undefined);
    const { warmStart, ...result } = await solve(systemsOf(inputs), settings, {
      warmStart: earlier,
      onProgress: report,
      onSolution(solution) {
        const soFar = {
          ...UNPROVEN,
          objective: solution.verdict.cost,
          solution,
        };
        showLive({ ...inputs, id: "live", number: 0, endedAt: Date.now(), origin, result: soFar });
      },
    });
    if (result.solution) warmStarts.set(studyId, warmStart);
    showRun(addRun(inputs, origin, result));
    showResults();
  }).finally(() => clearTimeout(timer));
}

export function extendPrices(run: Run): Promise<void> {
  return runJob("prices", run.studyId, async ({ solve, report, signal }) => {
    const result = await withExtendedPrices(run, {
      solve: (scenarios, settings, options = {}) => solve(scenarios, settings, options),
      onWindow: (from, horizon) =>
        report({ phase: `Computing extended prices from ${clockTime(from, horizon)}` }),
    });
    if (!signal.aborted) replaceRun({ ...run, result });
  });
}

export function priceRun(run: Run): Promise<void> {
  return runJob("prices", run.studyId, async ({ solve, report, signal }) => {
    const result = await priceCommitment(run, (scenarios, settings) =>
      solve(scenarios, settings, { onProgress: ({ phase }) => report({ phase }) }),
    );
    if (!signal.aborted) replaceRun({ ...run, result });
  });
}
