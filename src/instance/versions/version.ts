// Which version of the format a file is in. Several 0.5 files say "0.4", so the keys decide.
import type { Field, TableId } from "../field.ts";
import { PARAMETERS, TABLES } from "../fields.ts";
import { asObject, type Json, type JsonObject } from "../json.ts";
import {
  cellValue,
  fieldByKey,
  fieldsOf,
  hasLegacyReserve,
  rowsOf,
  sectionOf,
  type Rows,
} from "../tables.ts";

/** "0.1" to "0.5", if the file states one of them in any form. */
export function versionOf(doc: JsonObject): string | undefined {
  const given = cellValue(sectionOf(doc, "parameters"), PARAMETERS.version);
  const text = typeof given === "string" || typeof given === "number" ? String(given) : "";
  return /^v?(0\.[1-5])(\.\d+)?$/.exec(text.trim())?.[1];
}

/** The sections that only version 0.5 has. */
export const NEXT_SECTIONS: readonly string[] = [
  "Interfaces",
  "Virtual transactions",
  "Shunt devices",
];

export function isNextTable(table: TableId): boolean {
  return NEXT_SECTIONS.includes(TABLES[table].sections[0]);
}

/** Whether only version 0.5 can hold this value of a field. */
export function isNextValue(field: Field, value: Json | undefined): boolean {
  if (value === undefined || value === null) return false;
  const isChosen = (choice: string): boolean =>
    typeof value === "string" && choice.toLowerCase() === value.toLowerCase();
  return field.since !== undefined || (field.nextChoices?.some(isChosen) ?? false);
}

/** Whether only an AC model reads a field. */
export const isAcData = (field: Field): boolean =>
  field.since !== undefined && field.unmodelled === "named";

/** The fields of version 0.5 that a table of this file does not use yet. */
export function addableFields(doc: JsonObject, table: TableId): Field[] {
  if (table === "reserves" && hasLegacyReserve(doc)) return [];
  const used = fieldsOf(doc, table);
  return TABLES[table].fields.filter((field) => field.since && !used.includes(field));
}

const nextKeysByRows = new WeakMap<Rows, readonly string[]>();

/** The keys, and the choices, by which a table's rows need version 0.5. */
function nextKeysIn(table: TableId, rows: Rows): readonly string[] {
  const known = nextKeysByRows.get(rows);
  if (known) return known;
  const found = new Set<string>();
  for (const record of rows.values()) {
    for (const [key, value] of record) {
      const field = fieldByKey(table, key);
      if (field && isNextValue(field, value))
        found.add(!field.since && typeof value === "string" ? value : key);
    }
  }
  nextKeysByRows.set(rows, [...found]);
  return [...found];
}

/** The sections, keys and choices of a file that only version 0.5 has. */
export function nextFeaturesOf(doc: JsonObject): string[] {
  const sections = NEXT_SECTIONS.filter((key) => asObject(doc.get(key)).size > 0);
  const keys = Object.values(TABLES).flatMap(({ id }) => nextKeysIn(id, rowsOf(doc, id)));
  return [...new Set([...(doc.has("Branches") ? ["Branches"] : []), ...sections, ...keys])];
}

/** Whether `doc` has had the upgrade to 0.5 that `base` has not. */
export function isUpgradedToNext(base: JsonObject, doc: JsonObject): boolean {
  return versionOf(doc) === "0.5" && versionOf(base) !== "0.5" && !doc.has(TABLES.lines.title);
}

/** Whether a file says that it is of version 0.5, or has a section or value that only 0.5 has. */
export function isNextFormat(doc: JsonObject): boolean {
  return versionOf(doc) === "0.5" || nextFeaturesOf(doc).length > 0;
}
