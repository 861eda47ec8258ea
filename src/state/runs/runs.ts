// Every result, each with the documents that it belongs to, and which of them is on screen.
import { create } from "zustand";
import { sameJson, type JsonObject } from "../../instance/json.ts";
import { resolve } from "../../system/resolve.ts";
import type { System } from "../../system/system.ts";
import { expectedResult } from "../../schedule/analysis/expected.ts";
import { scenarioResults, type ScenarioResult } from "../../schedule/analysis/scenario-result.ts";
import type { Rules } from "../../schedule/schedule.ts";
import type { SolveResult, SolveSettings } from "../../solve/result.ts";
import { newId } from "../id.ts";
import { activeStudy, showScenario, useWorkspace, type Study } from "../workspace/workspace.ts";

export interface RunFile {
  /** That of the open file. */
  readonly id: string;
  readonly name: string;
  readonly doc: JsonObject;
}

export type Origin =
  | ({ readonly kind: "solve" } & SolveSettings)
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

export type RunResult = Omit<SolveResult, "warmStart">;

export interface Run {
  readonly id: string;
  readonly studyId: string;
  /** Counted from 1 in its study; 0 for the best schedule of a solve in progress. */
  readonly number: number;
  /** Milliseconds since 1970. */
  readonly endedAt: number;
  /** One for each scenario. */
  readonly files: readonly RunFile[];
  /** The names of the edits since the files were opened, oldest first. */
  readonly edits: readonly string[];
  /** What the files ask for that the model has no rule for, and that the result leaves out. */
  readonly omissions: readonly string[];
  readonly origin: Origin;
  readonly variant?: Variant;
  readonly result: RunResult;
}

export type RunInputs = Pick<Run, "studyId" | "files" | "edits" | "omissions" | "variant">;

interface Runs {
  /** Of every study, oldest first. */
  readonly runs: readonly Run[];
  readonly live: Run | undefined;
  /** Run ids by study. Without one, a study shows its latest run. */
  readonly shown: ReadonlyMap<string, string>;
  /** The run that the shown one is compared with, where the user chose it. */
  readonly baseId: string | undefined;
  /** Whether several scenarios are shown as their weighted mean. */
  readonly expected: boolean;
}

export const useRuns = create<Runs>(() => ({
  runs: [],
  live: undefined,
  shown: new Map(),
  baseId: undefined,
  expected: false,
}));

export function inputsOf(study: Study): Omit<RunInputs, "omissions"> {
  return {
    studyId: study.id,
    files: study.files.map(({ id, name, doc }) => ({ id, name, doc })),
    edits: study.undo.map(({ label }) => label),
  };
}

export const systemsOf = ({ files }: Pick<Run, "files">): System[] =>
  files.map(({ doc }) => resolve(doc));

const lastNumbers = new Map<string, number>();

/** The next number of a study or, given one, marks it as used. A deleted run's is not used again. */
export function takeNumber(studyId: string, used?: number): number {
  const last = lastNumbers.get(studyId) ?? 0;
  const number = used ?? last + 1;
  lastNumbers.set(studyId, Math.max(last, number));
  return number;
}

export function addRun(inputs: RunInputs, origin: Origin, result: RunResult): Run {
  const { runs } = useRuns.getState();
  const number = takeNumber(inputs.studyId);
  const run = { ...inputs, id: newId(), number, endedAt: Date.now(), origin, result };
  useRuns.setState({ runs: [...runs, run] });
  return run;
}

export function replaceRun(run: Run): void {
  useRuns.setState(({ runs }) => ({ runs: runs.map((old) => (old.id === run.id ? run : old)) }));
}

export function deleteRuns(ids: readonly string[]): void {
  useRuns.setState(({ runs }) => ({ runs: runs.filter(({ id }) => !ids.includes(id)) }));
}

/** Puts runs back among the others, in order. */
export function restoreRuns(restored: readonly Run[]): void {
  useRuns.setState(({ runs }) => {
    const known = new Set(runs.map(({ id }) => id));
    const added = restored.filter(({ id }) => !known.has(id));
    return { runs: [...runs, ...added].sort((a, b) => a.number - b.number) };
  });
}

export function showRun(run: Run, baseId?: string): void {
  useRuns.setState(({ shown }) => ({ shown: new Map(shown).set(run.studyId, run.id), baseId }));
}

function findShown({ runs, live, shown }: Runs, studyId: string | undefined): Run | undefined {
  if (studyId === undefined) return undefined;
  if (live?.studyId === studyId) return live;
  return (
    runs.find(({ id }) => id === shown.get(studyId)) ??
    runs.findLast((run) => run.studyId === studyId && !run.variant?.index)
  );
}

export function shownRun(): Run | undefined {
  return findShown(useRuns.getState(), useWorkspace.getState().activeId);
}

export function useShownRun(): Run | undefined {
  const studyId = useWorkspace(({ activeId }) => activeId);
  return useRuns((state) => findShown(state, studyId));
}

/** Whether the open files say what the run's do. Undoing an edit makes a run current again. */
export function isCurrent({ files }: Run, study: Study | undefined): boolean {
  return (
    files.length === study?.files.length &&
    files.every(({ doc }, s) => sameJson(doc, study.files[s].doc))
  );
}

export function useIsCurrent(run: Run | undefined): boolean {
  return useWorkspace((state) => run !== undefined && isCurrent(run, activeStudy(state)));
}

export function runTitle({ number, origin, variant }: Run): string {
  if (number === 0) return "Best so far";
  const detail = origin.kind === "file" ? origin.fileName : variant?.label;
  return detail === undefined ? `Run ${number}` : `Run ${number}: ${detail}`;
}

export interface RunResults {
  /** Empty for a run without a schedule. */
  readonly scenarios: readonly ScenarioResult[];
  readonly expected: ScenarioResult | undefined;
}

const resultCache = new WeakMap<Run, RunResults>();

export function resultsOf(run: Run): RunResults {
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

/** The run's scenario for the file on screen, unless the user asked for the expected values. */
export function useScenario(run: Run | undefined): ScenarioChoice {
  const fileId = useWorkspace((state) => activeStudy(state)?.activeFileId);
  const expected = useRuns((state) => state.expected);
  if (run && expected && resultsOf(run).expected) return "expected";
  return Math.max(0, run?.files.findIndex(({ id }) => id === fileId) ?? 0);
}

export function chooseScenario(run: Run, scenario: ScenarioChoice): void {
  useRuns.setState({ expected: scenario === "expected" });
  const id = scenario === "expected" ? undefined : run.files[scenario].id;
  if (id !== undefined && activeStudy()?.files.some((file) => file.id === id)) showScenario(id);
}

// Choosing a scenario anywhere in the page ends the view of expected values.
useWorkspace.subscribe((now, before) => {
  if (activeStudy(now)?.activeFileId === activeStudy(before)?.activeFileId) return;
  useRuns.setState({ expected: false });
});

export function resultOf(run: Run, scenario: ScenarioChoice): ScenarioResult | undefined {
  const { scenarios, expected } = resultsOf(run);
  return scenario === "expected" ? expected : scenarios[scenario];
}

/**
 * The shown run's schedule, flows and prices, with the `system` that they belong to. Draw them
 * against that system, which differs from the open file's when `useIsCurrent` is false.
 */
export function useShownResult(): ScenarioResult | undefined {
  const run = useShownRun();
  const scenario = useScenario(run);
  return run && resultOf(run, scenario);
}

/** Its own name where that tells it from the others, and otherwise its file's. */
export function scenarioName(run: Run, scenario: number): string {
  const names = systemsOf(run).map(({ name }) => name);
  const distinct = new Set(names).size === names.length && names[scenario] !== "";
  return distinct ? names[scenario] : run.files[scenario].name;
}
