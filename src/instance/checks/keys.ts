// The checks of a record's keys: missing, misspelt, repeated or not modelled.
import type { Field } from "../field.ts";
import { RESERVE, TABLES, THERMAL } from "../fields.ts";
import { isList, sameJson, type Json } from "../json.ts";
import { holdsLabel, isLabel } from "../labels.ts";
import type { Fix } from "../problem.ts";
import { isForeign, isLoop, isNeeded, typeOf } from "../row-types.ts";
import { nearestKey } from "../spelling.ts";
import { fieldsByKey, keyIn } from "../tables.ts";
import { quoted } from "../wording.ts";
import { lazyFix, type RecordCheck } from "./record.ts";
import { checkValue } from "./values.ts";

/** Whether a value says nothing that leaving it out would not. */
function isDefault(value: Json, field: Field): boolean {
  if (value === null || value === field.default || sameJson(value, field.default)) return true;
  return isList(value) && value.every((item) => item === field.default);
}

function checkUnmodelled(check: RecordCheck, field: Field, value: Json): void {
  if (field.unmodelled === "kept" || isDefault(value, field)) return;
  if (field.refers) {
    checkValue(check, field, value);
    const cause = "is kept, but not modelled: the format has no rule for losing a generator";
    check.report("warning", "generator-outage", field, cause);
  } else check.remarks.push({ code: "ac-data", path: check.path(field) });
}

const suggestions = new Map<string, string | undefined>();

/** Remembered, since a file repeats its unknown keys in every record. */
function suggestionFor(check: RecordCheck, key: string): Field | undefined {
  const { table } = check.around;
  const fields = fieldsByKey(table);
  const id = `${table} ${key}`;
  if (suggestions.size > 1000) suggestions.clear();
  if (!suggestions.has(id)) suggestions.set(id, nearestKey(key, [...fields.keys()]));
  return fields.get(suggestions.get(id) ?? "");
}

/** Returns the fixes that would supply a field by renaming a misspelt key. */
function checkKeys(check: RecordCheck, type: string | undefined): Map<Field, Fix> | undefined {
  const fields = fieldsByKey(check.around.table);
  let renames: Map<Field, Fix> | undefined;
  for (const [key, value] of check.record) {
    const field = fields.get(key);
    const used = field && keyIn(check.record, field);
    if (field && value !== null && isForeign(field, type)) {
      const cause = `is ignored, because the type is ${type}`;
      check.report("warning", "other-type", key, cause, check.remove(key, "Remove it"));
    } else if (field && used === key) {
      if (value !== null) (field.unmodelled ? checkUnmodelled : checkValue)(check, field, value);
    } else if (field) {
      const cause = `is ignored, because "${used}" is the same field`;
      check.report("warning", "repeated-field", key, cause, check.remove(key, "Remove it"));
    } else {
      const meant = suggestionFor(check, key);
      if (!meant || keyIn(check.record, meant) !== undefined || renames?.has(meant)) {
        const isOwnLabel = check.around.table !== "parameters" && holdsLabel(key, value);
        // "Fuel 2" beside "Fuel" is a second label, and no slip.
        if (!isOwnLabel || (meant && !isLabel(meant)))
          check.remarks.push({ code: "unknown-key", path: check.path(key) });
        continue;
      }
      const fix = lazyFix(`Rename to "${meant.key}"`, () => [
        { kind: "rename", path: check.path(key), to: meant.key },
      ]);
      (renames ??= new Map()).set(meant, fix);
      const cause = `is not a known key and is ignored; it looks like "${meant.key}"`;
      check.report("warning", "misspelt-key", key, cause, fix);
    }
  }
  return renames;
}

/** After a change of type, a field can take the value of its counterpart in the former type. */
function takeOver(check: RecordCheck, field: Field, type: string | undefined): Fix | undefined {
  const former = TABLES[check.around.table].fields.find(
    (other) => isForeign(other, type) && other.kind === field.kind && check.record.has(other.key),
  );
  if (!former || !field.onlyFor || field.otherEnd !== undefined) return undefined;
  return lazyFix(`Take it from "${former.key}"`, () => [
    { kind: "rename", path: check.path(former), to: field.key },
  ]);
}

export const MISSING_INITIAL = "missing-initial-conditions";

/** Checks each key and its value, then that none is missing. */
export function checkFields(check: RecordCheck): void {
  const { table, single } = check.around;
  const type = typeOf(table, check.record);
  const renames = checkKeys(check, type);
  const given = (key: string): boolean => (check.record.get(key) ?? null) !== null;
  const initial: Field[] = [];
  for (const field of TABLES[table].fields) {
    if (isLoop(table, check.record, field)) {
      const cause = `is ${quoted(check.value(field))}, as is its source: a ${TABLES[table].noun} cannot join a bus to itself`;
      check.report("invalid", "self-loop", field, cause);
    }
    if (!isNeeded(field, type) || check.value(field) !== undefined || field.unless?.some(given))
      continue;
    if (single && field === RESERVE.type) continue;
    const rename = renames?.get(field) ?? takeOver(check, field, type);
    const isInitial = field === THERMAL.initialStatus || field === THERMAL.initialPower;
    if (isInitial && !rename) initial.push(field);
    else check.report("invalid", "missing", field, "is required, but missing", rename);
  }
  if (initial.length === 0) return;
  const cause = initial.length > 1 ? `and "${initial[1].key}" are` : "is";
  check.report("invalid", MISSING_INITIAL, initial[0], `${cause} required, but missing`);
}
