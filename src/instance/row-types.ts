// Tables in which the `Type` of a row decides which fields it has.
import type { Field, TableId } from "./field.ts";
import type { JsonObject } from "./json.ts";
import { cellValue, fieldByKey } from "./tables.ts";

export const typeField = (table: TableId): Field | undefined => fieldByKey(table, "Type");

/** The row's type as the field table spells it, unless it is missing or not known. */
export function typeOf(table: TableId, record: JsonObject): string | undefined {
  const field = typeField(table);
  const given = field && cellValue(record, field);
  if (typeof given !== "string") return undefined;
  return field?.choices?.find((choice) => choice.toLowerCase() === given.toLowerCase());
}

/** Whether a row of this type must give the field. */
export const isNeeded = (field: Field, type: string | undefined): boolean =>
  field.required ?? (type !== undefined && (field.onlyFor?.includes(type) ?? false));

/** Whether the field belongs to other types than this one. */
export const isForeign = (field: Field, type: string | undefined): boolean =>
  type !== undefined && field.onlyFor !== undefined && !field.onlyFor.includes(type);

/** Whether a row leads from a bus to the same bus, by this field and its `otherEnd`. */
export function isLoop(table: TableId, record: JsonObject, field: Field): boolean {
  const other = field.otherEnd === undefined ? undefined : fieldByKey(table, field.otherEnd);
  if (!other || isForeign(field, typeOf(table, record))) return false;
  const end = cellValue(record, field);
  return typeof end === "string" && end === cellValue(record, other);
}
