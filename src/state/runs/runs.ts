// Every result, each with the documents that it belongs to, and which of them is on screen.
import { create } from "zustand";
import { sameButForAnnotations } from "../../instance/annotations.ts";
import type { ScenarioResult } from "../../schedule/analysis/scenario-result.ts";
import { newId } from "../id.ts";
import { activeStudy, showScenario, useWorkspace, type Study } from "../workspace/workspace.ts";
import {
  resultsOf,
  resultOf,
  type CaseResult,
  type NamedDoc,
  type SolvedCase,
  type ScenarioChoice,
} from "../../study/solved-case.ts";
import type { Simulation } from "../../study/simulation/types.ts";
import { type Origin } from "../../study/solved-case.ts";

export { resultOf, resultsOf, runTitle, scenarioName, systemsOf } from "../../study/solved-case.ts";
export type { Origin, ScenarioChoice, Variant } from "../../study/solved-case.ts";
export type RunResult = CaseResult;

export interface RunFile extends NamedDoc {
  /** That of the open file. */
  readonly id: string;
}

/** A result that the page keeps, under the open study that it was made from. */
export interface Run extends SolvedCase {
  readonly id: string;
  readonly studyId: string;
  readonly files: readonly RunFile[];
  /** Kept until a simulation is complete, since it goes on from these windows. */
  readonly checkpoint?: Simulation;
}

export type RunInputs = Pick<
  Run,
  "studyId" | "files" | "edits" | "omissions" | "variant" | "actual"
>;

interface Runs {
  /** Of every study, oldest first. */
  readonly runs: readonly Run[];
  readonly live: Run | undefined;
  /** Run ids by study. Without one, a study shows its latest run, and a sweep's point only if it has no other. */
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
    runs.findLast((run) => run.studyId === studyId && !run.variant?.index) ??
    runs.findLast((run) => run.studyId === studyId)
  );
}

const relabelled = new WeakMap<Run, Run>();

/** A run that is current takes the open files' labels, so a new label needs no new solve. */
function withOpenLabels(run: Run | undefined, study: Study | undefined): Run | undefined {
  if (!run || !study) return run;
  const hasOpenDocs = ({ files }: Run): boolean =>
    files.every(({ doc }, s) => doc === study.files.at(s)?.doc);
  if (hasOpenDocs(run)) return run;
  const known = relabelled.get(run);
  if (known && hasOpenDocs(known)) return known;
  if (!isCurrent(run, study)) return known ?? run;
  const files = run.files.map((file, s) => ({ ...file, doc: study.files[s].doc }));
  const fresh = { ...run, files };
  relabelled.set(run, fresh);
  return fresh;
}

export function shownRun(): Run | undefined {
  const run = findShown(useRuns.getState(), useWorkspace.getState().activeId);
  return withOpenLabels(run, activeStudy());
}

export function useShownRun(): Run | undefined {
  const studyId = useWorkspace(({ activeId }) => activeId);
  const run = useRuns((state) => findShown(state, studyId));
  return useWorkspace((state) => withOpenLabels(run, activeStudy(state)));
}

/** Whether the open files pose the run's problem. Undoing an edit makes a run current again. */
export function isCurrent({ files }: Run, study: Study | undefined): boolean {
  return (
    files.length === study?.files.length &&
    files.every(({ doc }, s) => sameButForAnnotations(doc, study.files[s].doc))
  );
}

export function useIsCurrent(run: Run | undefined): boolean {
  return useWorkspace((state) => run !== undefined && isCurrent(run, activeStudy(state)));
}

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

/**
 * The shown run's schedule, flows and prices, with the `system` that they belong to. Draw them
 * against that system, which differs from the open file's when `useIsCurrent` is false.
 */
export function useShownResult(): ScenarioResult | undefined {
  const run = useShownRun();
  const scenario = useScenario(run);
  return run && resultOf(run, scenario);
}
