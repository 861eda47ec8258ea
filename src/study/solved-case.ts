// A result together with all that it was made from: what a report or a workbook is written about.
import { version } from "../../package.json";
import { scenarioNames, type NamedDoc } from "../instance/scenario-names.ts";
import { expectedResult } from "../schedule/analysis/expected.ts";
import { scenarioResults, type ScenarioResult } from "../schedule/analysis/scenario-result.ts";
import type { Rules } from "../schedule/schedule.ts";
import type { Solution, SolveSettings, SolveResult } from "../solve/result.ts";
import { resolve } from "../system/resolve.ts";
import { resolveScenarios } from "../system/scenarios.ts";
import type { System } from "../system/system.ts";
import { windowOf, type Window } from "../system/window.ts";
import type { ForecastErrors } from "./forecast-errors.ts";
import type { SweepPoint, SweepRecipe } from "./sweep-plan.ts";

export type { NamedDoc };

/** What real time is dispatched against: drawn forecast errors, or the instance of this name. */
export type RealTimeSource = { readonly errors: ForecastErrors } | { readonly fileName: string };

/** The settings of a rolling horizon. The gap and the time limit then hold for each window. */
export interface Rolling {
  /** In hours, as is `lookAhead`. */
  readonly window: number;
  readonly lookAhead: number;
  readonly realTime?: RealTimeSource;
}

export interface SolveOrigin extends SolveSettings {
  readonly kind: "solve";
  /** Of UC Studio. Runs of the first release record neither this nor `warm`. */
  readonly version?: string;
  /** Whether the search began from an earlier run's schedule, which a repeat would lack. */
  readonly warm?: boolean;
  readonly rolling?: Rolling;
}

export const solveOrigin = (settings: SolveSettings, warm: boolean): SolveOrigin => ({
  kind: "solve",
  ...settings,
  // Earlier releases searched with several workers, which their runs record.
  workers: 1,
  version,
  warm,
});

export type Origin =
  | SolveOrigin
  | { readonly kind: "file"; readonly fileName: string; readonly rules: Rules };

/** One point of a sweep: the instance with one more edit, which the open file does not have. */
export interface Variant extends Pick<SweepPoint, "label" | "amount"> {
  readonly sweepId: string;
  readonly sweep: string;
  /** Its place in the sweep, where 0 is the instance as it stands. */
  readonly index: number;
  /** Set on point 0, so that a sweep can go on with the points that it has not begun. */
  readonly recipe?: SweepRecipe;
}

/** One window's own solve, which covers its look-ahead too. */
export interface WindowSummary
  extends Window, Pick<SolveResult, "status" | "objective" | "bound" | "gap" | "seconds"> {}

export interface SimulationSummary {
  /** The result covers these windows' steps, which may be only the first part of the horizon. */
  readonly windows: readonly WindowSummary[];
  readonly complete: boolean;
  /** How many of the windows were solved before the last edit of the files or the settings. */
  readonly outdated: number;
}

export interface CaseResult extends Omit<SolveResult, "warmStart"> {
  readonly simulation?: SimulationSummary;
  /** A solution of the case's `actual` instance, over the same period. */
  readonly realTime?: { readonly solution: Solution };
}

/** The common part of a result that no search has proved anything about. */
export const UNPROVEN = {
  status: "feasible",
  ended: "finished",
  seconds: 0,
  objective: null,
  bound: null,
  gap: null,
  conflicts: [],
  notes: [],
} as const satisfies CaseResult;

export interface SolvedCase {
  /** Counted from 1 among its study's runs; 0 for the best schedule of a solve in progress. */
  readonly number: number;
  /** Milliseconds since 1970. */
  readonly endedAt: number;
  /** One for each scenario. */
  readonly files: readonly NamedDoc[];
  /** The names of the edits since the files were opened, oldest first. */
  readonly edits: readonly string[];
  /** What the files ask for that the model has no rule for, and that the result leaves out. */
  readonly omissions: readonly string[];
  readonly origin: Origin;
  readonly variant?: Variant;
  /** What really happened, for a simulation with real time. */
  readonly actual?: NamedDoc;
  readonly result: CaseResult;
}

/** What tells which period a result covers. */
export interface Coverage {
  readonly files: readonly NamedDoc[];
  readonly result?: Pick<CaseResult, "simulation">;
}

/** The minutes that an unfinished simulation has reached; otherwise the whole horizon's. */
export function minutesCovered({ files, result }: Coverage): number {
  const { steps, stepMinutes } = resolve(files[0].doc);
  return (result?.simulation?.windows.at(-1)?.to ?? steps) * stepMinutes;
}

/** The first minutes of a system, or the system itself if it has no more. */
export function firstMinutes(system: System, minutes: number): System {
  const to = Math.round(minutes / system.stepMinutes);
  return to < system.steps ? windowOf(system, { from: 0, to }) : system;
}

/** The scenarios, over the period that the result covers. */
export const systemsOf = (run: Coverage): System[] =>
  resolveScenarios(run.files).map((system) => firstMinutes(system, minutesCovered(run)));

export const isUnfinished = ({ result }: Pick<SolvedCase, "result">): boolean =>
  result.simulation?.complete === false;

export function runTitle({ number, origin, variant, result }: SolvedCase): string {
  if (number === 0) return result.simulation ? "Done so far" : "Best so far";
  const detail = origin.kind === "file" ? origin.fileName : variant?.label;
  return detail === undefined ? `Run ${number}` : `Run ${number}: ${detail}`;
}

export interface CaseResults {
  /** Empty for a run without a schedule. */
  readonly scenarios: readonly ScenarioResult[];
  readonly expected: ScenarioResult | undefined;
}

const resultCache = new WeakMap<SolvedCase, CaseResults>();

export function resultsOf(run: SolvedCase): CaseResults {
  let results = resultCache.get(run);
  if (!results) {
    const { solution } = run.result;
    const scenarios = solution ? scenarioResults(systemsOf(run), solution) : [];
    results = { scenarios, expected: expectedResult(scenarios) };
    resultCache.set(run, results);
  }
  return results;
}

const realTimeCache = new WeakMap<SolvedCase, ScenarioResult>();

/** The actual instance with its real-time schedule and prices, if the run has them. */
export function realTimeOf(run: SolvedCase): ScenarioResult | undefined {
  const { actual, result } = run;
  if (actual && result.realTime && !realTimeCache.has(run)) {
    const system = firstMinutes(resolveScenarios([actual])[0], minutesCovered(run));
    realTimeCache.set(run, scenarioResults([system], result.realTime.solution)[0]);
  }
  return realTimeCache.get(run);
}

export type ScenarioChoice = number | "expected";

export function resultOf(run: SolvedCase, scenario: ScenarioChoice): ScenarioResult | undefined {
  const { scenarios, expected } = resultsOf(run);
  return scenario === "expected" ? expected : scenarios[scenario];
}

export function scenarioName({ files }: SolvedCase, scenario: number): string {
  return scenarioNames(files)[scenario];
}
