// Carries what was typed in a record over to the file, which may have changed since it was shown.
import { replaceSections, type Change } from "../change.ts";
import { isObject, sameJson, type Json, type JsonObject, type Path } from "../json.ts";

/** An object as the text first had it, as it was typed, and as the file has it now. */
export interface Versions<T = JsonObject> {
  readonly shown: T;
  readonly typed: T;
  readonly current: T;
}

/** Whether the keys that two objects share come in another order in the second. */
export function isReordered(
  a: ReadonlyMap<string, unknown>,
  b: ReadonlyMap<string, unknown>,
): boolean {
  const order = [...b.keys()].filter((key) => a.has(key));
  return [...a.keys()].filter((key) => b.has(key)).some((key, i) => key !== order[i]);
}

/**
 * The changes that give the record at `path` the values that were typed. Any other value stays the
 * file's own. `onOverwrite` hears of each key whose value the file had changed too.
 */
export function mergeTyped(
  path: Path,
  { shown, typed, current }: Versions<Json | undefined>,
  onOverwrite: (path: Path) => void,
): Change[] {
  if (sameJson(shown, typed) || typed === undefined) return [];
  if (!isObject(shown) || !isObject(typed) || !isObject(current))
    return [{ kind: "set", path, value: typed }];
  const merged = new Map<string, Json>();
  for (const key of new Set([...typed.keys(), ...current.keys()])) {
    const [was, wanted, now] = [shown, typed, current].map((record) => record.get(key));
    const isTyped = !sameJson(was, wanted) && !sameJson(now, wanted);
    if (isTyped && !sameJson(was, now)) onOverwrite([...path, key]);
    const value = isTyped ? wanted : now;
    if (value !== undefined) merged.set(key, value);
  }
  if (isReordered(shown, typed)) return [{ kind: "set", path, value: merged }];
  // A change for each key lets the other scenarios tell which values are this one's own.
  return replaceSections(current, merged)
    .filter(({ path: [key] }) => !Object.is(current.get(key), merged.get(key)))
    .map((change) => ({ ...change, path: [...path, ...change.path] }));
}
