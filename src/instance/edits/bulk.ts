import type { Change } from "../change.ts";
import { labelOf, type Field, type TableId } from "../field.ts";
import { THERMAL } from "../fields.ts";
import { isList, sameJson, type Json, type JsonObject } from "../json.ts";
import { ownLabel, rowsOf } from "../tables.ts";
import { during, type Horizon } from "../time.ts";
import { effectiveValue, recordOf, setCell, stepsOf, writeCells } from "./cells.ts";
import { editableField } from "./curve-points.ts";
import { tidy, valueAtStep, withSteps } from "./series.ts";
import { addPerMwh, figureFields, type FieldValues } from "./unit-figures.ts";

/** One edit of many rows. Plain data, so that a sweep can vary it and a run can keep it. */
export interface BulkEdit {
  readonly table: TableId;
  /** Every row, if left out. */
  readonly names?: readonly string[];
  /** The field's key. */
  readonly field: string;
  readonly operation: "set" | "add" | "scale";
  /** A number to add, a percentage to scale by (5 is up 5%), or any value to set. */
  readonly value: Json;
  /** Counted from 0, for series and curves. Every step, if left out. */
  readonly steps?: readonly number[];
  /** What is added to a cost curve is in $/MWh, unless this makes it $ per step at every point. */
  readonly noLoad?: boolean;
}

export interface BulkRow {
  readonly name: string;
  readonly before: Json | undefined;
  readonly after: Json;
}

/** Whether a field holds numbers, so that it can be added to and scaled. */
export function isNumeric({ kind }: Field): boolean {
  return kind === "number" || kind === "numbers" || kind === "curve";
}

/** Leaves alone what is not a number: a missing limit stays missing. */
function operate(edit: BulkEdit, old: Json | undefined): Json | undefined {
  const { operation, value } = edit;
  if (operation === "set") return value;
  if (isList(old)) return old.map((item) => operate(edit, item) ?? null);
  if (typeof old !== "number" || typeof value !== "number") return old;
  const result = operation === "add" ? old + value : old * (1 + value / 100);
  return result === old || !Number.isFinite(result) ? old : tidy(result);
}

function editValue(
  edit: BulkEdit,
  field: Field,
  old: Json | undefined,
  steps: number,
): Json | undefined {
  const editSeries = (series: Json | undefined): Json | undefined => {
    if (!edit.steps) return operate(edit, series);
    const values = edit.steps
      .filter((step) => step < steps)
      .map((step) => [step, operate(edit, valueAtStep(series, step)) ?? null] as const);
    return withSteps(series, steps, values) ?? undefined;
  };
  const eachPoint = field.kind === "curve" && isList(old) && !isList(edit.value);
  if (eachPoint) return old.map((point) => editSeries(point) ?? null);
  return field.series && !isList(edit.value) ? editSeries(old) : operate(edit, old);
}

/** The field that an edit names, which may be one of a thermal unit's figures. */
export function fieldOfEdit(
  doc: JsonObject,
  { table, field: key }: Pick<BulkEdit, "table" | "field">,
): Field | undefined {
  const figures = table === "thermal" ? figureFields(doc) : [];
  return (
    editableField(table, key) ??
    figures.find((field) => field.key === key) ??
    ownLabel(doc, table, key)
  );
}

export const addsPerMwh = (edit: Pick<BulkEdit, "field" | "operation" | "noLoad">): boolean =>
  edit.field === THERMAL.curveCost.key && edit.operation === "add" && !edit.noLoad;

const addedPerMwh = (doc: JsonObject, { value, steps }: BulkEdit, name: string): FieldValues =>
  typeof value === "number" ? addPerMwh(doc, recordOf(doc, "thermal", name), value, steps) : [];

/** The rows that an edit would change, with their values before and after. */
export function previewBulk(doc: JsonObject, edit: BulkEdit): BulkRow[] {
  const field = fieldOfEdit(doc, edit);
  if (!field) return [];
  const rows = rowsOf(doc, edit.table);
  const steps = stepsOf(doc);
  return (edit.names ?? [...rows.keys()]).flatMap((name) => {
    const record = rows.get(name);
    if (!record) return [];
    const before = effectiveValue(record, field);
    const after =
      (addsPerMwh(edit)
        ? (addedPerMwh(doc, edit, name).at(0)?.[1] ?? before)
        : editValue(edit, field, before, steps)) ?? null;
    return sameJson(before ?? null, after) ? [] : { name, before, after };
  });
}

export function bulkChanges(doc: JsonObject, edit: BulkEdit): Change[] {
  const field = fieldOfEdit(doc, edit);
  if (!field) return [];
  const rows = previewBulk(doc, edit);
  if (addsPerMwh(edit)) {
    return rows.flatMap(({ name }) =>
      addedPerMwh(doc, edit, name).map(([target, value]) =>
        setCell(doc, "thermal", name, target, value),
      ),
    );
  }
  return writeCells(
    doc,
    edit.table,
    rows.map(({ name, after }) => ({ name, field, value: after ?? undefined })),
  );
}

/** "Scale Load by +5% in steps 1–4". */
export function describeBulk(edit: BulkEdit, horizon?: Horizon): string {
  const { table, field: key, operation, value, steps } = edit;
  const field = editableField(table, key);
  const label = field && field.kind !== "curve" ? labelOf(field) : key;
  const amount = JSON.stringify(value);
  const action = {
    set: `Set ${label} to ${value === null ? "its default" : amount}`,
    add: `Add ${amount}${addsPerMwh(edit) ? " $/MWh" : ""} to ${label}`,
    scale: `Scale ${label} by ${amount.startsWith("-") ? "" : "+"}${amount}%`,
  }[operation];
  return steps ? `${action} ${during(steps, horizon)}` : action;
}
