// Where each table's rows and cells are in a file, whatever version it is written in.
import type { Field, TableId } from "./field.ts";
import { CONTINGENCY, LINE, RESERVE, TABLES, THERMAL } from "./fields.ts";
import { asObject, isObject, type Json, type JsonObject, type Path } from "./json.ts";
import { holdsLabel, isLabel, labelField } from "./labels.ts";

/** A table, a row or a cell, in terms that do not depend on the file's version. */
export interface Place {
  readonly table: TableId;
  /** The row; "" for the parameters. */
  readonly name?: string;
  /** The field's main `key`. */
  readonly field?: string;
  /** Counted from 0. */
  readonly step?: number;
}

const LEGACY_RESERVE_KEY = "Spinning (MW)";
export const LEGACY_RESERVE_NAME = "r1";

/** The keys that a file with `Branches` uses for a value that it does not have yet. */
export const NEXT_KEYS: ReadonlyMap<Field, string> = new Map([
  [LINE.susceptance, "Susceptance (p.u.)"],
  [LINE.normalLimit, "Normal flow limit (MVA)"],
  [LINE.emergencyLimit, "Emergency flow limit (MVA)"],
  [CONTINGENCY.lines, "Affected branches"],
]);

export function sectionKey(doc: JsonObject, table: TableId): string {
  const { sections } = TABLES[table];
  return sections.find((key) => doc.has(key)) ?? sections[0];
}

export function sectionOf(doc: JsonObject, table: TableId): JsonObject {
  return asObject(doc.get(sectionKey(doc, table)));
}

/** Up to 0.2, `Reserves` is itself the record of the only product. */
export function hasLegacyReserve(doc: JsonObject): boolean {
  const amount = sectionOf(doc, "reserves").get(LEGACY_RESERVE_KEY);
  return amount !== undefined && !isObject(amount);
}

/** Whether the section is one record, so that rows cannot be added, renamed or removed. */
export function isSingleRecord(doc: JsonObject, table: TableId): boolean {
  return table === "parameters" || (table === "reserves" && hasLegacyReserve(doc));
}

function generatorTable(record: Json | undefined): TableId {
  const type = asObject(record).get(THERMAL.type.key);
  return typeof type === "string" && type.toLowerCase() === "profiled" ? "profiled" : "thermal";
}

export type Rows = ReadonlyMap<string, JsonObject>;

const rowCache = new WeakMap<JsonObject, Partial<Record<TableId, Rows>>>();

function findRows(doc: JsonObject, table: TableId, section: JsonObject): Rows {
  if (isSingleRecord(doc, table)) {
    return new Map([[table === "reserves" ? LEGACY_RESERVE_NAME : "", section]]);
  }
  const sharesSection = table === "thermal" || table === "profiled";
  // An empty section may be `EMPTY`, which would give several tables one identity.
  if (!sharesSection && section.size > 0 && [...section.values()].every(isObject))
    return section as Rows;
  const rows = new Map<string, JsonObject>();
  for (const [name, record] of section) {
    if (!sharesSection || generatorTable(record) === table) rows.set(name, asObject(record));
  }
  return rows;
}

/** A table's records by name, in file order. The same map until its section is edited. */
export function rowsOf(doc: JsonObject, table: TableId): Rows {
  const section = sectionOf(doc, table);
  const cached = rowCache.get(section) ?? {};
  rowCache.set(section, cached);
  return (cached[table] ??= findRows(doc, table, section));
}

/** The spelling of a field that this record uses, if it has the field. */
export function keyIn(record: JsonObject, field: Field): string | undefined {
  return record.has(field.key) ? field.key : field.aliases?.find((key) => record.has(key));
}

/** What the file says, or `undefined` where it leaves the field out or says `null`. */
export function cellValue(record: JsonObject, field: Field): Json | undefined {
  return record.get(keyIn(record, field) ?? field.key) ?? undefined;
}

const keyIndex: Partial<Record<TableId, ReadonlyMap<string, Field>>> = {};

/** A table's fields under each of their spellings. */
export function fieldsByKey(table: TableId): ReadonlyMap<string, Field> {
  return (keyIndex[table] ??= new Map(
    TABLES[table].fields.flatMap((field) =>
      [field.key, ...(field.aliases ?? [])].map((key) => [key, field] as const),
    ),
  ));
}

export function fieldByKey(table: TableId, key: string): Field | undefined {
  return fieldsByKey(table).get(key);
}

/** The labels that a record has, as text. An empty one is left out. */
export function labelsIn(record: JsonObject, table: TableId): Map<string, string> | undefined {
  const fields = fieldsByKey(table);
  let labels: Map<string, string> | undefined;
  record.forEach((value, key) => {
    if (typeof value !== "string" && typeof value !== "number") return;
    const field = fields.get(key);
    const text = (field ? isLabel(field) : holdsLabel(key, value)) ? String(value).trim() : "";
    if (text !== "") (labels ??= new Map()).set(key, text);
  });
  return labels;
}

/** The fields to offer for a table: the main ones, and the rare ones and labels that it uses. */
export function fieldsOf(doc: JsonObject, table: TableId): Field[] {
  const legacy = hasLegacyReserve(doc);
  if (legacy && table === "reserves") return [RESERVE.amount];
  const used = new Set<string>(legacy ? [THERMAL.providesSpinning.key] : []);
  const known = fieldsByKey(table);
  const labels = new Set<string>();
  for (const record of rowsOf(doc, table).values()) {
    record.forEach((value, key) => {
      used.add(key);
      if (holdsLabel(key, value) && !known.has(key)) labels.add(key);
    });
  }
  const isUsed = ({ key, aliases = [] }: Field): boolean =>
    used.has(key) || aliases.some((alias) => used.has(alias));
  const isRare = (field: Field): boolean => field.rare ?? (legacy && field === THERMAL.reserves);
  const all = TABLES[table].fields;
  const fields = all.filter((field) => !isRare(field) || isUsed(field));
  if (table === "parameters") return fields;
  // The file's own labels follow the usual ones, or else the buses that the row is connected to.
  const last = all.findLastIndex((field) => isLabel(field) || field.kind === "reference");
  const ahead = fields.filter((field) => all.indexOf(field) <= last).length;
  return fields.toSpliced(ahead, 0, ...Array.from(labels, labelField));
}

/** The label of this key that a table has beyond those of the field table, if it has one. */
export function ownLabel(doc: JsonObject, table: TableId, key: string): Field | undefined {
  if (fieldByKey(table, key)) return undefined;
  return fieldsOf(doc, table).find((field) => field.key === key);
}

export function rowPath(doc: JsonObject, table: TableId, name: string): Path {
  const section = sectionKey(doc, table);
  return isSingleRecord(doc, table) ? [section] : [section, name];
}

/** Where a cell is, or where an edit would put it. */
export function cellPath(doc: JsonObject, table: TableId, name: string, field: Field): Path {
  const [section, single] = [sectionKey(doc, table), isSingleRecord(doc, table)];
  const rows = asObject(doc.get(section));
  const key =
    keyIn(single ? rows : asObject(rows.get(name)), field) ??
    (sectionKey(doc, "lines") === "Branches" ? NEXT_KEYS.get(field) : undefined) ??
    field.key;
  return single ? [section, key] : [section, name, key];
}

export function pathOf(doc: JsonObject, { table, name, field: key }: Place): Path {
  const field = key === undefined ? undefined : fieldByKey(table, key);
  if (field) return cellPath(doc, table, name ?? "", field);
  return name === undefined ? [sectionKey(doc, table)] : rowPath(doc, table, name);
}

/** The table, row and field that a path leads to, as far as the field table knows them. */
export function placeOf(doc: JsonObject, path: Path): Place | undefined {
  const id = Object.values(TABLES).find(({ sections }) => sections.includes(path[0]))?.id;
  if (id === undefined) return undefined;
  const single = isSingleRecord(doc, id);
  if (!single && path.length < 2) return { table: id };
  const name = single ? [...rowsOf(doc, id).keys()][0] : path[1];
  const table = id === "thermal" ? generatorTable(sectionOf(doc, id).get(name)) : id;
  return { table, name, field: fieldByKey(table, path[single ? 1 : 2] ?? "")?.key };
}
