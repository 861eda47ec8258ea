// Adds, renames and removes the column of a label.
import type { Change } from "../change.ts";
import type { TableId } from "../field.ts";
import { TABLES } from "../fields.ts";
import { LOCATION } from "../fields/labels.ts";
import { isNameHeader, readHeader } from "../text/headers.ts";
import type { JsonObject } from "../json.ts";
import { isLabel } from "../labels.ts";
import { fold, nearestKey } from "../spelling.ts";
import { fieldsByKey, fieldsOf, rowPath, rowsOf } from "../tables.ts";
import { quoted } from "../wording.ts";

/** The keys of a table's label columns. */
export const labelKeys = (doc: JsonObject, table: TableId): string[] =>
  fieldsOf(doc, table).flatMap((field) => (isLabel(field) ? field.key : []));

/** The values that a label has in a table, each once. */
export function labelValues(doc: JsonObject, table: TableId, key: string): string[] {
  const values = Array.from(rowsOf(doc, table).values(), (record) => record.get(key)).flatMap(
    (value) => (typeof value === "string" || typeof value === "number" ? String(value).trim() : []),
  );
  return [...new Set(values)].filter((value) => value !== "");
}

/** The key for a typed name of a label, or why it cannot be one. "fuel" gives "Fuel". */
export function readLabelKey(text: string, table: TableId): { key: string } | { cause: string } {
  const typed = text.trim();
  if (typed === "") return { cause: "the label needs a name" };
  if (isNameHeader(typed, table)) return { cause: `${quoted(typed)} is the column of names` };
  const { field } = readHeader(typed, table);
  if (field)
    return isLabel(field) ? { key: field.key } : { cause: `${quoted(field.key)} is a field` };
  if (fold(typed) === fold(LOCATION.area.key) && fieldsByKey(table).has("Bus"))
    return { cause: "a device takes the area of its bus, so add it to Buses" };
  const near = fieldsByKey(table).get(nearestKey(typed, [...fieldsByKey(table).keys()]) ?? "");
  // "Fuel 2" is a second label, and no slip.
  if (near && !(isLabel(near) && /\d$/.test(typed)))
    return { cause: `${quoted(typed)} would read as a misspelling of ${quoted(near.key)}` };
  return { key: typed };
}

/** As `readLabelKey`, for a column that the table does not have yet. `old` is the key that it replaces. */
export function readNewLabelKey(
  text: string,
  doc: JsonObject,
  table: TableId,
  old?: string,
): ReturnType<typeof readLabelKey> {
  const read = readLabelKey(text, table);
  if ("cause" in read) return read;
  const keys = new Set([...rowsOf(doc, table).values()].flatMap((record) => [...record.keys()]));
  const twin = [...keys].find((key) => key !== old && fold(key) === fold(read.key));
  return twin === undefined
    ? read
    : { cause: `${TABLES[table].title} already has a column ${quoted(twin)}` };
}

/** Labels the named rows. A column without values is kept in the file by an empty one in its first row. */
export function addLabel(
  doc: JsonObject,
  table: TableId,
  key: string,
  value = "",
  names: Iterable<string> = rowsOf(doc, table).keys(),
): Change[] {
  const rows = rowsOf(doc, table);
  return [...names]
    .filter((name) => rows.get(name)?.has(key) === false)
    .slice(0, value === "" ? 1 : undefined)
    .map((name) => ({ kind: "set", path: [...rowPath(doc, table, name), key], value }));
}

/** A row that has both keys keeps both. */
export const renameLabel = (doc: JsonObject, table: TableId, key: string, to: string): Change[] =>
  [...rowsOf(doc, table)]
    .filter(([, record]) => record.has(key) && !record.has(to))
    .map(([name]) => ({ kind: "rename", path: [...rowPath(doc, table, name), key], to }));

export const removeLabel = (doc: JsonObject, table: TableId, key: string): Change[] =>
  [...rowsOf(doc, table)]
    .filter(([, record]) => record.has(key))
    .map(([name]) => ({ kind: "remove", path: [...rowPath(doc, table, name), key] }));
