// A result together with all that it was made from: what a report or a workbook is written about.
import { version } from "../../package.json";
import { scenarioNames, type NamedDoc } from "../instance/scenario-names.ts";
import { expectedResult } from "../schedule/analysis/expected.ts";
import { scenarioResults, type ScenarioResult } from "../schedule/analysis/scenario-result.ts";
import type { Rules } from "../schedule/schedule.ts";
import type { SolveSettings, SolveResult } from "../solve/result.ts";
import { resolveScenarios } from "../system/scenarios.ts";
import type { System } from "../system/system.ts";

export type { NamedDoc };

export interface SolveOrigin extends SolveSettings {
  readonly kind: "solve";
  /** Of UC Studio. Runs of the first release record neither this nor `warm`. */
  readonly version?: string;
  /** Whether the search began from an earlier run's schedule, which a repeat would lack. */
  readonly warm?: boolean;
}

export const solveOrigin = (settings: SolveSettings, warm: boolean): SolveOrigin => ({
  kind: "solve",
  ...settings,
  version,
  warm,
});

export type Origin =
  | SolveOrigin
  | { readonly kind: "file"; readonly fileName: string; readonly rules: Rules };

/** One point of a sweep: the instance with one more edit, which the open file does not have. */
export interface Variant {
  readonly sweepId: string;
  readonly sweep: string;
  readonly label: string;
  /** Its place in the sweep, where 0 is the instance as it stands. */
  readonly index: number;
  /** The swept amount, if the sweep has one. */
  readonly amount?: { readonly value: number; readonly axis: string };
}

export type CaseResult = Omit<SolveResult, "warmStart">;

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
  readonly result: CaseResult;
}

export const systemsOf = ({ files }: Pick<SolvedCase, "files">): System[] =>
  resolveScenarios(files);

export function runTitle({ number, origin, variant }: SolvedCase): string {
  if (number === 0) return "Best so far";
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

export type ScenarioChoice = number | "expected";

export function resultOf(run: SolvedCase, scenario: ScenarioChoice): ScenarioResult | undefined {
  const { scenarios, expected } = resultsOf(run);
  return scenario === "expected" ? expected : scenarios[scenario];
}

export function scenarioName({ files }: SolvedCase, scenario: number): string {
  return scenarioNames(files)[scenario];
}
