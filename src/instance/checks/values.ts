// The checks that the field table implies for one value: kinds, ranges, lengths and references.
import { unitOf, type Field } from "../field.ts";
import { TABLES } from "../fields.ts";
import { isList, isObject, type Json, type JsonList } from "../json.ts";
import { MAX_MAGNITUDE } from "../limits.ts";
import { parseNumber } from "../text/number-text.ts";
import type { Fix } from "../problem.ts";
import { fold, nearestKey } from "../spelling.ts";
import { describeSteps, during } from "../time.ts";
import { counted, listed, quoted } from "../wording.ts";
import type { RecordCheck, Surroundings } from "./record.ts";

const isFlag = (value: Json): boolean => typeof value === "boolean" || value === 0 || value === 1;

const SOLVABLE = `smaller in size than ${quoted(MAX_MAGNITUDE)}`;

/** A huge limit is no limit, and a huge time is for ever. Any other huge number defeats the solver. */
function isTooLarge(value: number, field: Field): boolean {
  if (Math.abs(value) < MAX_MAGNITUDE || unitOf(field) === "h") return false;
  return value < 0 !== (field.floor ?? false) || !(field.unlimited ?? field.ceiling);
}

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
  if (field.max !== undefined && value > field.max) return `at most ${field.max}`;
  return isTooLarge(value, field) ? SOLVABLE : undefined;
}

function itemFix(check: RecordCheck, field: Field, bad: Json): Fix | undefined {
  const value = check.value(field) ?? null;
  const replace = (label: string, map: (item: Json) => Json): Fix =>
    check.set(field, label, () => (isList(value) ? value.map(map) : map(value)));
  if (field.max === 1 && typeof bad === "number" && bad > 1 && bad <= 100) {
    return replace("Read as a percentage", (x) => (typeof x === "number" && x > 1 ? x / 100 : x));
  }
  if (typeof bad === "number" && isTooLarge(bad, field) && field.penalty) {
    return replace("Forbid it instead, with -1", (x) =>
      typeof x === "number" && isTooLarge(x, field) ? -1 : x,
    );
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
  const code = wanted === SOLVABLE ? "too-large" : /^(at|above) /.test(wanted) ? "range" : "type";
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
  // A value that cannot be read is often mended in the file's text, where only its position helps.
  const { horizon } = check.around;
  const position = horizon?.start ? ` (${describeSteps(bad, undefined)})` : "";
  checkItem(check, field, value[first], `${where} ${during(bad, horizon)}${position}`);
}

const foldedNames = new WeakMap<ReadonlySet<string>, Map<string, string>>();

/** The name that differs from this one only in letter case or spacing. */
function likeName(name: string, known: ReadonlySet<string>): string | undefined {
  const folded = foldedNames.get(known) ?? new Map(Array.from(known, (each) => [fold(each), each]));
  foldedNames.set(known, folded);
  return folded.get(fold(name));
}

export const UNKNOWN_REFERENCE = "unknown-reference";

export function namesRow(name: Json, { refers = [] }: Field, around: Surroundings): boolean {
  return typeof name === "string" && refers.some((table) => around.names(table).has(name));
}

function checkNames(check: RecordCheck, field: Field, names: JsonList): void {
  const tables = field.refers ?? [];
  const exists = (name: Json): boolean => namesRow(name, field, check.around);
  if (names.every(exists)) return;
  const unknown = names.filter((name) => !exists(name));
  const [first] = unknown;
  const known = check.around.names(tables[0]);
  const meant = typeof first === "string" ? likeName(first, known) : undefined;
  const many = field.kind === "references";
  const value = check.value(field);
  let fix: Fix | undefined;
  if (field.kind === "weights" && isObject(value)) {
    const weights = [...value];
    fix =
      meant !== undefined && !value.has(meant)
        ? check.set(
            field,
            `Change to ${quoted(meant)}`,
            () => new Map(weights.map(([name, weight]) => [name === first ? meant : name, weight])),
          )
        : check.set(
            field,
            "Remove the unknown names",
            () => new Map(weights.filter(([name]) => exists(name))),
          );
  } else if (meant !== undefined) {
    const mended = many ? names.map((name) => (name === first ? meant : name)) : meant;
    fix = check.set(field, `Change to ${quoted(meant)}`, () => mended);
  } else if (many) fix = check.set(field, "Remove the unknown names", () => names.filter(exists));
  const cause = `names ${listed(unknown.map(quoted))}, but ${TABLES[tables[0]].title} has no such row`;
  check.report("invalid", UNKNOWN_REFERENCE, field, cause, fix);
}

function checkWeights(check: RecordCheck, field: Field, value: Json): void {
  if (!isObject(value)) {
    const names = isList(value) ? value : [value];
    const weights = new Map(names.flatMap((name) => (typeof name === "string" ? [[name, 1]] : [])));
    const label = names.length > 0 ? "Give each a weight of 1" : "Make it an empty object";
    const fix = weights.size === names.length ? check.set(field, label, () => weights) : undefined;
    const cause = `must give a weight for each name, as in {"l1": 1, "l2": -1}, and not be ${quoted(value)}`;
    return check.report("invalid", "type", field, cause, fix);
  }
  for (const [name, weight] of value) {
    if (check.sound(field)) checkItem(check, field, weight, ` for ${quoted(name)}`);
  }
  checkNames(check, field, [...value.keys()]);
}

function checkChoice(check: RecordCheck, field: Field, value: Json): void {
  const choices = field.choices ?? [];
  const word = typeof value === "string" ? value.toLowerCase() : "";
  if (choices.some((choice) => choice.toLowerCase() === word)) return;
  const meant = nearestKey(word, choices);
  const fix = meant === undefined ? undefined : check.set(field, `Change to ${meant}`, () => meant);
  const cause = `must be ${choices.join(" or ")}, not ${quoted(value)}`;
  check.report("invalid", "choice", field, cause, fix);
}

export function checkValue(check: RecordCheck, field: Field, value: Json): void {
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
    case "weights":
      return checkWeights(check, field, value);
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
