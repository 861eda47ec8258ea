// What the Sweep form holds. Each open file has its own, which lasts as long as the browser's tab.
import { create } from "zustand";
import type { BulkEdit } from "../../../instance/edits/bulk.ts";
import type { TableId } from "../../../instance/field.ts";
import { BUS } from "../../../instance/fields.ts";
import type { Selection } from "../../../state/screen/view.ts";
import { readPreference, writePreference } from "../../../state/storage/preferences.ts";
import { useWorkspace } from "../../../state/workspace/workspace.ts";

export interface SweepChoices {
  readonly kind: "range" | "outage";
  readonly table: TableId;
  readonly field: string;
  readonly operation: BulkEdit["operation"];
  /** The rows that were chosen in the form. Selecting others elsewhere does not change them. */
  readonly rows?: Selection;
  /** These three are the texts as they were typed. */
  readonly from: string;
  readonly to: string;
  readonly count: string;
}

type ByStudy = Partial<Record<string, SweepChoices>>;

const FIRST_CHOICES: SweepChoices = {
  kind: "range",
  table: "buses",
  field: BUS.load.key,
  operation: "scale",
  from: "90",
  to: "110",
  count: "5",
};

const useForms = create<ByStudy>(() => readPreference<ByStudy>("sweeps", "sessionStorage"));

export function useSweepChoices(): [SweepChoices, (change: Partial<SweepChoices>) => void] {
  const studyId = useWorkspace((state) => state.activeId) ?? "";
  const choices = { ...FIRST_CHOICES, ...useForms((forms) => forms[studyId]) };
  const update = (change: Partial<SweepChoices>): void => {
    useForms.setState({ [studyId]: { ...choices, ...change } });
    writePreference("sweeps", useForms.getState(), "sessionStorage");
  };
  return [choices, update];
}
