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

export const labelChoice = (): LabelChoice =>
  useChoices.getState().get(useWorkspace.getState().activeId);

export function useLabelChoice(): LabelChoice {
  const studyId = useWorkspace(({ activeId }) => activeId);
  return useChoices((choices) => choices.get(studyId));
}

export function chooseLabel(choice: LabelChoice): void {
  const { activeId } = useWorkspace.getState();
  useChoices.setState((all) => new Map(all).set(activeId, choice), true);
  if (activeId === undefined) return;
  const others = remembered().filter(([id]) => id !== activeId);
  writePreference("grouping", {
    ...Object.fromEntries(others.slice(1 - MOST_REMEMBERED)),
    [activeId]: choice,
  });
}

/** The label to pass to `groupBy` and `groupColours`. */
export function useGroupLabel(system: System): string | undefined {
  const choice = useLabelChoice();
  return useMemo(() => labelFor(system, choice), [system, choice]);
}
