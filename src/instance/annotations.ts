// Labels and coordinates describe a row without changing the problem, so a result outlives their edits.
import type { Field, TableId } from "./field.ts";
import { DEVICE_TABLES } from "./fields.ts";
import { LOCATION } from "./fields/labels.ts";
import { asObject, isObject, sameJson, type Json, type JsonObject } from "./json.ts";
import { holdsLabel, isLabel } from "./labels.ts";
import { fieldByKey } from "./tables.ts";

export const isAnnotation = (field: Field): boolean =>
  isLabel(field) || field === LOCATION.latitude || field === LOCATION.longitude;

/** `tables` share a section, and a key that is a field of any of them counts as one. */
function bare(record: JsonObject, tables: readonly TableId[]): JsonObject {
  return new Map(
    [...record].filter(([key, value]) => {
      const field = tables.map((table) => fieldByKey(table, key)).find(Boolean);
      return !(field ? isAnnotation(field) : holdsLabel(key, value));
    }),
  );
}

/** Whether two objects have the same keys in the same order, with values that are `alike`. */
function sameEntries(
  a: JsonObject,
  b: JsonObject,
  alike: (ours: Json, theirs: Json | undefined, key: string) => boolean,
): boolean {
  const keys = b.keys();
  for (const [key, value] of a) {
    const theirs = b.get(key);
    if (key !== keys.next().value || (value !== theirs && !alike(value, theirs, key))) return false;
  }
  return a.size === b.size;
}

/** Whether two files differ at most in their rows' labels and coordinates. */
export function sameButForAnnotations(a: JsonObject, b: JsonObject): boolean {
  return sameEntries(a, b, (ours, theirs, section) => {
    const tables = DEVICE_TABLES.flatMap(({ id, sections }) =>
      sections.includes(section) ? id : [],
    );
    if (tables.length === 0 || !isObject(ours)) return sameJson(ours, theirs);
    return sameEntries(ours, asObject(theirs), (x, y) =>
      isObject(x) && isObject(y) ? sameJson(bare(x, tables), bare(y, tables)) : sameJson(x, y),
    );
  });
}
