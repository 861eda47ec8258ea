// The label that each study's charts, map and tables are grouped by. It is one choice for all of them.
import { useMemo } from "react";
import { create } from "zustand";
import { labelFor, type LabelChoice } from "../../system/groups.ts";
import type { System } from "../../system/system.ts";
import { readPreference, writePreference } from "../storage/preferences.ts";
import { useWorkspace } from "../workspace/workspace.ts";

/** The choices of this many studies outlast the page. */
const MOST_REMEMBERED = 100;

const remembered = (): [string, LabelChoice][] =>
  Object.entries(readPreference<Record<string, LabelChoice>>("grouping"));

const useChoices = create<ReadonlyMap<string | undefined, LabelChoice>>(
  () => new Map(remembered()),
);

export const labelChoice = (studyId = useWorkspace.getState().activeId): LabelChoice =>
  useChoices.getState().get(studyId);

export function useLabelChoice(): LabelChoice {
  const studyId = useWorkspace(({ activeId }) => activeId);
  return useChoices((choices) => choices.get(studyId));
}

export function chooseLabel(choice: LabelChoice): void {
  chooseLabelOf(useWorkspace.getState().activeId, choice);
}

export function chooseLabelOf(studyId: string | undefined, choice: LabelChoice): void {
  useChoices.setState((all) => new Map(all).set(studyId, choice), true);
  if (studyId === undefined) return;
  const others = remembered().filter(([id]) => id !== studyId);
  writePreference("grouping", {
    ...Object.fromEntries(others.slice(1 - MOST_REMEMBERED)),
    [studyId]: choice,
  });
}

/** The label to pass to `groupBy` and `groupColours`. */
export function useGroupLabel(system: System): string | undefined {
  const choice = useLabelChoice();
  return useMemo(() => labelFor(system, choice), [system, choice]);
}
