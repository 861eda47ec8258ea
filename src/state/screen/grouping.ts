// The label that each study's charts, map and tables are grouped by. It is one choice for all of them.
import { useMemo } from "react";
import { create } from "zustand";
import { defaultLabel, labelsOf } from "../../system/groups.ts";
import type { System } from "../../system/system.ts";
import { useWorkspace } from "../workspace/workspace.ts";

/** A label's key, `null` where the user chose no label, or `undefined` before any choice. */
export type LabelChoice = string | null | undefined;

const useChoices = create<ReadonlyMap<string | undefined, LabelChoice>>(() => new Map());

export const labelChoice = (): LabelChoice =>
  useChoices.getState().get(useWorkspace.getState().activeId);

export function useLabelChoice(): LabelChoice {
  const studyId = useWorkspace(({ activeId }) => activeId);
  return useChoices((choices) => choices.get(studyId));
}

export function chooseLabel(choice: LabelChoice): void {
  const { activeId } = useWorkspace.getState();
  useChoices.setState((all) => new Map(all).set(activeId, choice), true);
}

/** The chosen label if the system has it, and otherwise its usual one. */
export function labelFor(system: System, choice: LabelChoice): string | undefined {
  if (choice === null) return undefined;
  return choice !== undefined && labelsOf(system).includes(choice) ? choice : defaultLabel(system);
}

/** The label to pass to `groupBy` and `groupColours`. */
export function useGroupLabel(system: System): string | undefined {
  const choice = useLabelChoice();
  return useMemo(() => labelFor(system, choice), [system, choice]);
}
