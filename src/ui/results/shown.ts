import { useMemo } from "react";
import type { JsonObject } from "../../instance/json.ts";
import { findRenames } from "../../instance/renames.ts";
import type { Place } from "../../instance/tables.ts";
import type { ScenarioResult } from "../../schedule/analysis/scenario-result.ts";
import type { Rules } from "../../schedule/schedule.ts";
import { chooseScenario, useRuns, type Run, type ScenarioChoice } from "../../state/runs/runs.ts";
import { goTo } from "../../state/screen/view.ts";
import { activeFile, useDoc, useWorkspace } from "../../state/workspace/workspace.ts";

/** The props of every view of one run. */
export interface Shown {
  readonly run: Run;
  readonly scenario: ScenarioChoice;
  readonly result: ScenarioResult;
}

/** The rules that can bind; none for expected values, which are no schedule. */
export const rulesOf = ({ run, scenario }: Shown): Rules | undefined =>
  scenario === "expected" ? undefined : run.origin.rules;

export function goToPlace(run: Run, scenario: number, place: Place): void {
  chooseScenario(run, scenario);
  goTo(place);
}

function sweepStart({ variant: point }: Run, runs: readonly Run[]): Run | undefined {
  if (!point?.index) return undefined;
  return runs.find(({ variant }) => variant?.index === 0 && variant.sweepId === point.sweepId);
}

/** What a run is naturally compared with: its sweep's start, or the last schedule before it. */
function defaultBase(run: Run, runs: readonly Run[]): Run | undefined {
  const solved = runs.filter((other) => other.studyId === run.studyId && other.result.solution);
  return (
    sweepStart(run, solved) ??
    solved.findLast(({ number, variant }) => number < run.number && !variant?.index)
  );
}

/** The run that the user chose to compare with, or else the natural one. */
export function baseOf(
  run: Run,
  { runs, baseId }: ReturnType<typeof useRuns.getState>,
): Run | undefined {
  return (
    runs.find(({ id, studyId }) => id === baseId && id !== run.id && studyId === run.studyId) ??
    defaultBase(run, runs)
  );
}

export const useBase = (run: Run): Run | undefined => useRuns((state) => baseOf(run, state));

/**
 * The file on screen as it stood when the run was made. A sweep's point has an edit that the file
 * never had, so this is the file of the sweep's start, if that run is still there.
 */
export function useSourceDoc({ run }: Shown): JsonObject | undefined {
  const source = useRuns(({ runs }) => (run.variant?.index ? sweepStart(run, runs) : run));
  const fileId = useWorkspace((state) => activeFile(state)?.id);
  return (source?.files.find(({ id }) => id === fileId) ?? source?.files[0])?.doc;
}

/** Turns the names of a run's thermal units into those that they have in the open file. */
export function useNamesNow({ run }: Shown): (names: readonly string[]) => string[] {
  const doc = useDoc();
  const renamed = useMemo(() => findRenames(run.files[0].doc, doc).get("thermal"), [run, doc]);
  return (names) => names.map((name) => renamed?.get(name) ?? name);
}
