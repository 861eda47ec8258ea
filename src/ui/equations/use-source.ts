import { useMemo } from "react";
import { systemsOf, useIsCurrent, useShownRun, type Run } from "../../state/runs/runs.ts";
import { useSettings } from "../../state/runs/solving-settings.ts";
import { useView } from "../../state/screen/view.ts";
import { useIsChecking, useStudyProblems } from "../../state/workspace/problems.ts";
import { activeStudy, useWorkspace } from "../../state/workspace/workspace.ts";
import type { Source } from "../../study/equations/excerpt.ts";
import type { ModelledTable } from "../../study/equations/selection.ts";
import { resolveScenarios } from "../../system/scenarios.ts";

export interface Chosen {
  /** Missing while the file is being checked, or has an error. */
  readonly source: Source | undefined;
  readonly scenario: number;
  readonly error: string | undefined;
  /** The finished run with a schedule that is on screen, whether or not it is the source. */
  readonly run: Run | undefined;
  readonly isCurrent: boolean;
  readonly isSolving: boolean;
  /** Whether the run has this device, scenario and step. */
  readonly covers: boolean;
}

/** The run on screen if it can be shown and `prefersFile` does not rule it out, or else the open files. */
export function useSource(table: ModelledTable, name: string, prefersFile: boolean): Chosen {
  const files = useWorkspace((state) => activeStudy(state)?.files);
  const fileId = useWorkspace((state) => activeStudy(state)?.activeFileId);
  const rules = useSettings((settings) => settings.rules);
  const step = useView((view) => view.step);
  const shown = useShownRun();
  const isSolving = shown?.number === 0;
  const run = shown?.result.solution && !isSolving ? shown : undefined;
  const isCurrent = useIsCurrent(run);
  const checking = useIsChecking();
  const error = useStudyProblems().find(({ blocks }) => blocks === "invalid")?.message;
  const ofRun = useMemo(
    () => run && { systems: systemsOf(run), rules: run.origin.rules, result: run.result },
    [run],
  );
  const inRun = run?.files.findIndex(({ id }) => id === fileId) ?? -1;
  const system = ofRun?.systems[inRun];
  const isUnreached = run?.result.simulation?.complete === false && step >= (system?.steps ?? 0);
  const covers = !!system?.[table].some((device) => device.name === name) && !isUnreached;
  const usesRun = covers && (isCurrent || !prefersFile);
  const usesFiles = !usesRun && !checking && error === undefined;
  const ofFiles = useMemo(
    () => (files && usesFiles ? { systems: resolveScenarios(files), rules } : undefined),
    [files, usesFiles, rules],
  );
  const scenario = usesRun ? inRun : (files?.findIndex(({ id }) => id === fileId) ?? 0);
  return { source: usesRun ? ofRun : ofFiles, scenario, error, run, isCurrent, isSolving, covers };
}
