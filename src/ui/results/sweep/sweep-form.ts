// What the Sweep form holds. Each open file has its own, which lasts as long as the browser's tab.
import { create } from "zustand";
import type { BulkEdit } from "../../../instance/edits/bulk.ts";
import type { TableId } from "../../../instance/field.ts";
import { BUS, FUEL } from "../../../instance/fields.ts";
import type { JsonObject } from "../../../instance/json.ts";
import { effectiveValue, recordOf } from "../../../instance/edits/cells.ts";
import type { Selection } from "../../../state/screen/view.ts";
import { readPreference, writePreference } from "../../../state/storage/preferences.ts";
import { useWorkspace } from "../../../state/workspace/workspace.ts";

export interface SweepChoices {
  readonly kind: "range" | "outage" | "fuel" | "carbon";
  /** The fuel whose price is swept. */
  readonly fuel?: string;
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

/** A range to begin with, when the form turns to another kind of sweep or another fuel. */
export function startingRange(
  doc: JsonObject,
  kind: SweepChoices["kind"],
  fuel: string,
): Pick<SweepChoices, "operation" | "from" | "to"> {
  const { operation, from, to } = FIRST_CHOICES;
  if (kind === "carbon") return { operation: "set", from: "0", to: "100" };
  if (kind !== "fuel") return { operation, from, to };
  const given = effectiveValue(recordOf(doc, "fuels", fuel), FUEL.price);
  // A price that varies by step would lose its shape to one new value.
  if (typeof given !== "number") return { operation: "scale", from: "50", to: "150" };
  const top = Math.max(1, Math.ceil(given));
  return { operation: "set", from: String(top / 2), to: String(top * 1.5) };
}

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
