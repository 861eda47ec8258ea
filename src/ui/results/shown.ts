import type { Place } from "../../instance/tables.ts";
import type { ScenarioResult } from "../../schedule/analysis/scenario-result.ts";
import type { Rules } from "../../schedule/schedule.ts";
import { chooseScenario, useRuns, type Run, type ScenarioChoice } from "../../state/runs/runs.ts";
import { goTo } from "../../state/screen/view.ts";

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

/** What a run is naturally compared with: its sweep's start, or the last schedule before it. */
function defaultBase(run: Run, runs: readonly Run[]): Run | undefined {
  const solved = runs.filter((other) => other.studyId === run.studyId && other.result.solution);
  const sweepId = run.variant?.index ? run.variant.sweepId : undefined;
  return (
    solved.find(({ variant }) => variant?.index === 0 && variant.sweepId === sweepId) ??
    solved.findLast(({ number, variant }) => number < run.number && !variant?.index)
  );
}

/** The run that the user chose to compare with, or else the natural one. */
export function useBase(run: Run): Run | undefined {
  return useRuns(
    ({ runs, baseId }) =>
      runs.find(({ id, studyId }) => id === baseId && id !== run.id && studyId === run.studyId) ??
      defaultBase(run, runs),
  );
}
