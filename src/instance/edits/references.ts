// Every place where one device names another.
import type { Change } from "../change.ts";
import type { Field, TableId } from "../field.ts";
import { DEVICE_TABLES, TABLES, THERMAL } from "../fields.ts";
import {
  asList,
  asObject,
  isList,
  isObject,
  type Json,
  type JsonObject,
  type Path,
} from "../json.ts";
import { isForeign, typeOf } from "../row-types.ts";
import { isSingleRecord, rowsOf, sectionKey, sectionOf } from "../tables.ts";

export interface Reference {
  /** Section, row and key. */
  readonly path: Path;
  /** The table of the row that holds the reference. */
  readonly table: TableId;
  /** A name, a list of names, or an object of weights by name. */
  readonly value: Json;
  /** Whether the row means nothing without it. */
  readonly required: boolean;
}

function nameOf(value: Json): string | undefined {
  return typeof value === "string" || typeof value === "number" ? String(value) : undefined;
}

export function namesIn(value: Json | undefined): string[] {
  if (isObject(value)) return [...value.keys()];
  return asList(value).flatMap((item) => nameOf(item) ?? []);
}

/** A `Fuel` label need not name a row, but one that does is a reference like any other. */
const mayName = (field: Field, target: TableId): boolean =>
  field.refers?.includes(target) ?? (target === "fuels" && field === THERMAL.fuel);

/** The references to the rows of `target` whose names pass a test. */
export function referencesTo(
  doc: JsonObject,
  target: TableId,
  matches: (name: string) => boolean,
): Reference[] {
  const found: Reference[] = [];
  const search = (
    section: string,
    rows: JsonObject,
    key: string,
    table: TableId,
    isRequired: (record: JsonObject) => boolean,
  ): void => {
    for (const [name, record] of rows) {
      const value = asObject(record).get(key);
      if (value === undefined) continue;
      if (typeof value === "string" ? matches(value) : namesIn(value).some(matches)) {
        found.push({
          path: [section, name, key],
          table,
          value,
          required: isRequired(asObject(record)),
        });
      }
    }
  };
  for (const { id, fields } of DEVICE_TABLES) {
    if (isSingleRecord(doc, id)) continue;
    for (const field of fields.filter((one) => mayName(one, target))) {
      for (const key of [field.key, ...(field.aliases ?? [])]) {
        search(sectionKey(doc, id), rowsOf(doc, id), key, id, (record) =>
          field.onlyFor ? !isForeign(field, typeOf(id, record)) : (field.required ?? false),
        );
      }
    }
  }
  return found;
}

/** Gives each name its replacement, or drops it where that is `undefined`. */
export function replaceNames(
  value: Json,
  replace: (name: string) => string | undefined,
): Json | undefined {
  if (isObject(value)) {
    const weights = new Map<string, Json>();
    for (const [name, weight] of value) {
      const next = replace(name);
      const merges =
        next !== name && next !== undefined && value.has(next) && replace(next) === next;
      if (next !== undefined && !merges) weights.set(next, weight);
    }
    return weights;
  }
  if (isList(value)) {
    return [...new Set(value.map((item) => replaceNames(item, replace)))].filter(
      (item) => item !== undefined,
    );
  }
  const name = nameOf(value);
  if (name === undefined) return value;
  const next = replace(name);
  return next === name ? value : next;
}

/** Why a row cannot take a name, if it cannot. */
export function nameRefusal(doc: JsonObject, table: TableId, name: string): string | undefined {
  if (name.trim() === "") return `a ${TABLES[table].noun} needs a name`;
  return sectionOf(doc, table).has(name) ? `the name "${name}" is taken` : undefined;
}

/** Renames rows, and every reference to them. The new names must be free. */
export function renameRows(
  doc: JsonObject,
  table: TableId,
  renames: ReadonlyMap<string, string>,
): Change[] {
  if (renames.size === 0 || isSingleRecord(doc, table)) return [];
  const rename = (name: string): string => renames.get(name) ?? name;
  // References come first, since one may be held by a row that is itself renamed.
  const changes = referencesTo(doc, table, (name) => renames.has(name)).map(
    ({ path, value }): Change => ({
      kind: "set",
      path,
      value: replaceNames(value, rename) ?? null,
    }),
  );
  const section = sectionKey(doc, table);
  for (const [from, to] of renames) changes.push({ kind: "rename", path: [section, from], to });
  return changes;
}
