// The checks that the field table implies: keys, kinds, ranges, lengths and references.
import type { Field } from "../field.ts";
import { RESERVE, TABLES, THERMAL } from "../fields.ts";
import { isList, sameJson, type Json, type JsonList } from "../json.ts";
import { parseNumber } from "../number-text.ts";
import type { Fix } from "../problem.ts";
import { fold, nearestKey } from "../spelling.ts";
import { fieldsByKey, keyIn } from "../tables.ts";
import { describeSteps } from "../time.ts";
import { counted, listed, quoted } from "../wording.ts";
import { lazyFix, type RecordCheck } from "./record.ts";

const isFlag = (value: Json): boolean => typeof value === "boolean" || value === 0 || value === 1;

/** What a single value should be, if it is not. */
function expectation(value: Json, field: Field): string | undefined {
  if (field.kind === "boolean") return isFlag(value) ? undefined : "true or false";
  if (field.kind === "status") {
    return value === null || isFlag(value) ? undefined : "true, false or null";
  }
  if (value === null && field.unlimited) return undefined;
  if (typeof value !== "number") return "a number";
  if (!Number.isFinite(value)) return "a finite number";
  if (field.min !== undefined && value < field.min) return `at least ${field.min}`;
  if (field.above !== undefined && value <= field.above) return `above ${field.above}`;
  return field.max !== undefined && value > field.max ? `at most ${field.max}` : undefined;
}

function itemFix(check: RecordCheck, field: Field, bad: Json): Fix | undefined {
  const value = check.value(field) ?? null;
  const replace = (label: string, map: (item: Json) => Json): Fix =>
    check.set(field, label, () => (isList(value) ? value.map(map) : map(value)));
  if (field.max === 1 && typeof bad === "number" && bad > 1 && bad <= 100) {
    return replace("Read as a percentage", (x) => (typeof x === "number" && x > 1 ? x / 100 : x));
  }
  if (bad === null && field.series && field.default !== undefined) {
    const standard = field.default;
    return replace(`Fill the gaps with ${quoted(standard)}`, (item) => item ?? standard);
  }
  const [only] = isList(value) && value.length === 1 && !field.series ? value : [];
  if (only === undefined || field.kind !== "number" || expectation(only, field)) return undefined;
  return check.set(field, `Set to ${quoted(only)}`, () => only);
}

function checkItem(check: RecordCheck, field: Field, value: Json, where = ""): void {
  const wanted = expectation(value, field);
  if (wanted === undefined) return;
  const parsed = typeof value === "string" ? parseNumber(value) : undefined;
  const doubt =
    parsed?.kind === "ambiguous" ? `, which could be ${parsed.point} or ${parsed.comma}` : "";
  const cause =
    value === null
      ? `has no value${where}: it needs ${wanted}`
      : `must be ${wanted}${where}, not ${quoted(value)}${doubt}`;
  const code = wanted.startsWith("at ") || wanted.startsWith("above") ? "range" : "type";
  check.report("invalid", code, field, cause, itemFix(check, field, value));
}

function lengthFix(check: RecordCheck, field: Field, length: number, steps: number): Fix {
  const fit = (series: Json): Json =>
    isList(series)
      ? Array.from({ length: steps }, (_, t) => series[Math.min(t, series.length - 1)] ?? null)
      : series;
  const label =
    length > steps
      ? `Cut to the first ${counted(steps, "step")}`
      : `Pad to ${counted(steps, "step")} with the last value`;
  const values = check.list(field);
  return check.set(field, label, () => (field.kind === "curve" ? values.map(fit) : fit(values)));
}

function checkSeries(check: RecordCheck, field: Field, value: Json, where = ""): void {
  if (!isList(value)) return checkItem(check, field, value, where);
  const steps = check.around.horizon?.steps ?? value.length;
  if (value.length !== steps) {
    const cause = `has ${counted(value.length, "value")}${where}, but the horizon has ${counted(steps, "step")}`;
    let fix = value.length > 0 ? lengthFix(check, field, value.length, steps) : undefined;
    if (!fix && !field.required) fix = check.remove(field, "Use the default");
    check.report("invalid", "series-length", field, cause, fix);
  }
  const first = value.findIndex((item) => expectation(item, field) !== undefined);
  if (first < 0) return;
  const bad = value.flatMap((item, step) => (expectation(item, field) ? step : []));
  checkItem(check, field, value[first], `${where} in ${describeSteps(bad)}`);
}

const foldedNames = new WeakMap<ReadonlySet<string>, Map<string, string>>();

/** The name that differs from this one only in letter case or spacing. */
function likeName(name: string, known: ReadonlySet<string>): string | undefined {
  const folded = foldedNames.get(known) ?? new Map(Array.from(known, (each) => [fold(each), each]));
  foldedNames.set(known, folded);
  return folded.get(fold(name));
}

function checkNames(check: RecordCheck, field: Field, names: JsonList): void {
  const tables = field.refers ?? [];
  const exists = (name: Json): boolean =>
    typeof name === "string" && tables.some((table) => check.around.names(table).has(name));
  if (names.every(exists)) return;
  const unknown = names.filter((name) => !exists(name));
  const [first] = unknown;
  const known = check.around.names(tables[0]);
  const meant = typeof first === "string" ? likeName(first, known) : undefined;
  const many = field.kind === "references";
  let fix: Fix | undefined;
  if (meant !== undefined) {
    const mended = many ? names.map((name) => (name === first ? meant : name)) : meant;
    fix = check.set(field, `Change to ${quoted(meant)}`, () => mended);
  } else if (many) fix = check.set(field, "Remove the unknown names", () => names.filter(exists));
  const cause = `names ${listed(unknown.map(quoted))}, but ${TABLES[tables[0]].title} has no such row`;
  check.report("invalid", "unknown-reference", field, cause, fix);
}

function checkChoice(check: RecordCheck, field: Field, value: Json): void {
  const choices = field.choices ?? [];
  const word = typeof value === "string" ? value.toLowerCase() : "";
  if (choices.some((choice) => choice.toLowerCase() === word)) return;
  if (field === RESERVE.type && word === "non-spinning") {
    return check.report(
      "unmodelled",
      "unmodelled",
      field,
      "is non-spinning, which is not modelled",
    );
  }
  const meant = nearestKey(word, choices);
  const fix = meant === undefined ? undefined : check.set(field, `Change to ${meant}`, () => meant);
  const cause = `must be ${choices.join(" or ")}, not ${quoted(value)}`;
  check.report("invalid", "choice", field, cause, fix);
}

function checkValue(check: RecordCheck, field: Field, value: Json): void {
  switch (field.kind) {
    case "text":
      if (typeof value === "string" || typeof value === "number") return;
      return check.report("invalid", "type", field, `must be text, not ${quoted(value)}`);
    case "choice":
      return checkChoice(check, field, value);
    case "reference":
      if (typeof value === "string") return checkNames(check, field, [value]);
      return check.report("invalid", "type", field, `must be a name, not ${quoted(value)}`);
    case "references":
      return checkNames(check, field, check.list(field));
    case "numbers":
    case "curve": {
      const [checkOne, noun] =
        field.kind === "curve" ? [checkSeries, "point"] : [checkItem, "position"];
      for (const [i, item] of check.list(field).entries()) {
        if (check.sound(field)) checkOne(check, field, item, ` at ${noun} ${i + 1}`);
      }
      return;
    }
    default:
      return field.series ? checkSeries(check, field, value) : checkItem(check, field, value);
  }
}

/** Whether a value says nothing that leaving it out would not. */
export function isDefault(value: Json, field: Field): boolean {
  if (value === null || value === field.default || sameJson(value, field.default)) return true;
  return isList(value) && value.every((item) => item === field.default);
}

function checkUnmodelled(check: RecordCheck, field: Field, value: Json): void {
  if (field.unmodelled === "kept" || isDefault(value, field)) return;
  if (field.unmodelled === "refused") {
    const fix = check.remove(field, "Remove it, and solve without it");
    check.report(
      "unmodelled",
      "unmodelled",
      field,
      "is not modelled, and would change the optimum",
      fix,
    );
  } else if (field.refers) {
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
function checkKeys(check: RecordCheck): Map<Field, Fix> | undefined {
  const fields = fieldsByKey(check.around.table);
  let renames: Map<Field, Fix> | undefined;
  for (const [key, value] of check.record) {
    const field = fields.get(key);
    const used = field && keyIn(check.record, field);
    if (field && used === key) {
      if (value !== null) (field.unmodelled ? checkUnmodelled : checkValue)(check, field, value);
    } else if (field) {
      const cause = `is ignored, because "${used}" is the same field`;
      check.report("warning", "repeated-field", key, cause, check.remove(key, "Remove it"));
    } else {
      const meant = suggestionFor(check, key);
      if (!meant || keyIn(check.record, meant) !== undefined || renames?.has(meant)) {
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

export const MISSING_INITIAL = "missing-initial-conditions";

export function checkValues(check: RecordCheck): void {
  const renames = checkKeys(check);
  const { table, single } = check.around;
  const given = (key: string): boolean => (check.record.get(key) ?? null) !== null;
  const initial: Field[] = [];
  for (const field of TABLES[table].fields) {
    if (!field.required || check.value(field) !== undefined || field.unless?.some(given)) continue;
    if (single && field === RESERVE.type) continue;
    const rename = renames?.get(field);
    const isInitial = field === THERMAL.initialStatus || field === THERMAL.initialPower;
    if (isInitial && !rename) initial.push(field);
    else check.report("invalid", "missing", field, "is required, but missing", rename);
  }
  if (initial.length === 0) return;
  const cause = initial.length > 1 ? `and "${initial[1].key}" are` : "is";
  check.report("invalid", MISSING_INITIAL, initial[0], `${cause} required, but missing`);
}
