/**
 * JSON as the file holds it. Objects are maps because a plain object reorders names such as
 * "101" and cannot hold "__proto__". Values are never mutated, so identity means equality.
 */
export type Json = null | boolean | number | string | JsonList | JsonObject;
export type JsonList = readonly Json[];
export type JsonObject = ReadonlyMap<string, Json>;

/** Keys from the top of the file down to a value. */
export type Path = readonly string[];

export const EMPTY: JsonObject = new Map();

export function isObject(value: Json | undefined): value is JsonObject {
  return value instanceof Map;
}

export function isList(value: Json | undefined): value is JsonList {
  return Array.isArray(value);
}

export function asObject(value: Json | undefined): JsonObject {
  return isObject(value) ? value : EMPTY;
}

/** A bare value stands for a list of one, and a missing one for an empty list. */
export function asList(value: Json | undefined): JsonList {
  return isList(value) ? value : value === undefined ? [] : [value];
}

export function valueAt(root: Json | undefined, path: Path): Json | undefined {
  return path.reduce((value, key) => asObject(value).get(key), root);
}

/** Deep equality, the order of keys included. */
export function sameJson(a: Json | undefined, b: Json | undefined): boolean {
  if (a === b || Object.is(a, b)) return true;
  if (isList(a) && isList(b)) {
    return a.length === b.length && a.every((item, i) => sameJson(item, b[i]));
  }
  if (!isObject(a) || !isObject(b) || a.size !== b.size) return false;
  const keys = b.keys();
  for (const [key, value] of a) {
    if (key !== keys.next().value || !sameJson(value, b.get(key))) return false;
  }
  return true;
}

/** A spreadsheet keeps 15 digits, so saving a number moves it by up to half this share. */
const SPREADSHEET_ROUNDING = 1e-14;

/** Like `sameJson`, but a number is also the same after a spreadsheet has saved it. */
export function sameButForRounding(a: Json | undefined, b: Json | undefined): boolean {
  if (typeof a === "number" && typeof b === "number" && Number.isFinite(a - b))
    return Math.abs(a - b) <= SPREADSHEET_ROUNDING * Math.abs(a);
  if (!isList(a) || !isList(b) || a === b) return sameJson(a, b);
  return a.length === b.length && a.every((item, i) => sameButForRounding(item, b[i]));
}

/** Converts a literal. Only for keys that the program chose: see the note on `Json`. */
export function toJson(value: unknown): Json {
  if (Array.isArray(value)) return value.map(toJson);
  if (typeof value !== "object" || value === null) return value as Json;
  const entries: [string, unknown][] = value instanceof Map ? [...value] : Object.entries(value);
  const present = entries.filter(([, item]) => item !== undefined);
  return new Map(present.map(([key, item]) => [key, toJson(item)]));
}

export function toObject(value: object): JsonObject {
  return asObject(toJson(value));
}
