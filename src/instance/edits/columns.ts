// The columns of a table on screen, derived from the field table.
import { labelOf, unitOf, type Field, type TableId } from "../field.ts";
import { THERMAL } from "../fields.ts";
import type { Json, JsonObject } from "../json.ts";
import { fieldsOf, hasLegacyReserve, rowsOf, type Rows } from "../tables.ts";
import { clockTime, timeStamp, type Horizon } from "../time.ts";
import { effectiveValue, givenValue } from "./cells.ts";
import { valueAtStep } from "./series.ts";
import { shownFigureFields } from "./unit-figures.ts";

export interface Column {
  /** Unique in its table, and its header on the clipboard. */
  readonly key: string;
  readonly label: string;
  /** The unit in brackets, or a step's clock time. */
  readonly detail: string;
  /** Left out for the column of names. */
  readonly field?: Field;
  /** Set where the column is one step of a series. */
  readonly step?: number;
  /** The date and time of that step, where the horizon has dates. */
  readonly when?: string;
}

export const NAME_COLUMN: Column = { key: "Name", label: "Name", detail: "" };

export function fieldColumn(field: Field): Column {
  const unit = unitOf(field);
  return { key: field.key, label: labelOf(field), detail: unit && `(${unit})`, field };
}

const latest = new Map<
  TableId,
  { rows: WeakRef<Rows>; legacy: boolean; figures: number; columns: readonly Column[] }
>();

/**
 * The same list for as long as it has the same fields, so that an edit redraws only its own row.
 * A generator's type is not among them: it decides which table the row is in.
 */
export function fieldColumns(doc: JsonObject, table: TableId): readonly Column[] {
  const [rows, legacy, last] = [rowsOf(doc, table), hasLegacyReserve(doc), latest.get(table)];
  const figures = table === "thermal" ? shownFigureFields(doc) : [];
  const hasFigures = figures.every((field, i) => last?.columns[i + 1]?.field === field);
  if (
    last?.rows.deref() === rows &&
    last.legacy === legacy &&
    last.figures === figures.length &&
    hasFigures
  )
    return last.columns;
  const fields = fieldsOf(doc, table).filter(
    (field) => field !== THERMAL.type && field.key !== NAME_COLUMN.key,
  );
  const fresh = [NAME_COLUMN, ...[...figures, ...fields].map(fieldColumn)];
  const same =
    fresh.length === last?.columns.length &&
    fresh.every(({ field }, i) => field === last.columns[i].field);
  const columns = same ? last.columns : fresh;
  latest.set(table, { rows: new WeakRef(rows), legacy, figures: figures.length, columns });
  return columns;
}

export function stepColumns(field: Field, horizon: Horizon): Column[] {
  const steps = Array.from({ length: horizon.steps }, (_, step) => {
    const label = String(step + 1);
    const detail = clockTime(step, horizon);
    // Steps shorter than a minute share their time stamps, and a key must be unique.
    return horizon.start && horizon.stepMinutes >= 1
      ? { key: timeStamp(step, horizon), label, detail, field, step, when: detail }
      : { key: label, label, detail, field, step };
  });
  return [NAME_COLUMN, ...steps];
}

/** "Bus", "Step 3" or "15 Jul 06:00". */
export function columnName({ key, step, when }: Column): string {
  return when ?? (step === undefined ? key : `Step ${key}`);
}

/** " in step 3" or " on 15 Jul 06:00", to follow a field's name; nothing for a whole field. */
export function columnTime({ key, step, when }: Column): string {
  if (step === undefined) return "";
  return when === undefined ? ` in step ${key}` : ` on ${when}`;
}

/** What a cell shows: the file's value, or else the default. */
export function shownValue(
  name: string,
  record: JsonObject,
  { field, step }: Column,
): Json | undefined {
  if (!field) return name;
  const value = effectiveValue(record, field);
  return step === undefined ? value : valueAtStep(value, step);
}

export function isDefault(record: JsonObject, { field, step }: Column): boolean {
  if (!field) return false;
  const value = givenValue(record, field);
  return (step === undefined ? value : valueAtStep(value, step)) === undefined;
}
