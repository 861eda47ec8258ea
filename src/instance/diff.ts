import type { Change } from "./change.ts";
import {
  asObject,
  isObject,
  sameJson,
  valueAt,
  type Json,
  type JsonObject,
  type Path,
} from "./json.ts";

export interface Difference {
  /** For `renamed`, `before` and `after` are the names. `reordered` is about an object's keys. */
  readonly kind: "added" | "removed" | "changed" | "renamed" | "reordered";
  /** With the names of the newer file. */
  readonly path: Path;
  readonly before?: Json;
  readonly after?: Json;
  /** For `removed`: the key that followed and is still there. */
  readonly next?: string;
}

/** The keys that `other` lacks, grouped by the shared key that follows them. */
function gaps(
  keys: readonly string[],
  other: JsonObject,
  after: string | undefined,
): Map<string | undefined, string[]> {
  const groups = new Map<string | undefined, string[]>();
  let run: string[] = [];
  for (const key of keys) {
    if (!other.has(key)) run.push(key);
    else if (run.length > 0) {
      groups.set(key, run);
      run = [];
    }
  }
  return groups.set(after, run);
}

/** Whether two values in one position are likely to be one thing under two names. */
function alike(a: Json | undefined, b: Json | undefined): boolean {
  if (!isObject(a) || !isObject(b)) return sameJson(a, b);
  const same = [...a].filter(([key, value]) => sameJson(value, b.get(key))).length;
  return same * 2 > Math.max(a.size, b.size);
}

/** Each object's keys without those that both begin and end with, and the key that comes `after`. */
function unsettledKeys(
  a: JsonObject,
  b: JsonObject,
): { ours: string[]; theirs: string[]; after: string | undefined } {
  const [ours, theirs] = [[...a.keys()], [...b.keys()]];
  const most = Math.min(a.size, b.size);
  let [head, tail] = [0, 0];
  while (head < most && ours[head] === theirs[head]) head++;
  while (head + tail < most && ours[a.size - 1 - tail] === theirs[b.size - 1 - tail]) tail++;
  return {
    ours: ours.slice(head, a.size - tail),
    theirs: theirs.slice(head, b.size - tail),
    after: ours[a.size - tail],
  };
}

/** Lists the removed keys and a changed order. Returns the old name of each renamed key. */
function compareKeys(
  a: JsonObject,
  b: JsonObject,
  path: Path,
  found: Difference[],
): Map<string, string> | undefined {
  const { ours, theirs, after } = unsettledKeys(a, b);
  if (ours.length === 0) return undefined;
  const oldNames = new Map<string, string>();
  const added = gaps(theirs, a, after);
  for (const [next, removed] of gaps(ours, b, after)) {
    removed.forEach((key, i) => {
      const heir = added.get(next)?.[i];
      if (heir !== undefined && alike(a.get(key), b.get(heir))) oldNames.set(heir, key);
      else found.push({ kind: "removed", path: [...path, key], before: a.get(key), next });
    });
  }
  const kept = theirs.filter((key) => a.has(key));
  if (ours.filter((key) => b.has(key)).some((key, i) => key !== kept[i]))
    found.push({ kind: "reordered", path, before: [...a.keys()] });
  return oldNames;
}

function compare(a: JsonObject, b: JsonObject, parent: Path, found: Difference[]): void {
  const oldNames = compareKeys(a, b, parent, found);
  for (const [key, after] of b) {
    const oldName = oldNames?.get(key);
    const before = a.get(oldName ?? key);
    if (before === after && oldName === undefined) continue;
    const path = [...parent, key];
    if (oldName !== undefined) found.push({ kind: "renamed", path, before: oldName, after: key });
    if (before === undefined) found.push({ kind: "added", path, after });
    else if (isObject(before) && isObject(after)) compare(before, after, path, found);
    else if (!sameJson(before, after)) found.push({ kind: "changed", path, before, after });
  }
}

/** Every difference, field by field. Parts that the two files share cost nothing to compare. */
export function diffInstances(before: JsonObject, after: JsonObject): Difference[] {
  const found: Difference[] = [];
  if (before !== after) compare(before, after, [], found);
  return found;
}

/** The changes to the newer file that take one difference away. */
export function revertDifference(
  doc: JsonObject,
  { kind, path, before = null, next }: Difference,
): Change[] {
  if (kind === "added") return [{ kind: "remove", path }];
  if (kind === "renamed") return [{ kind: "rename", path, to: before as string }];
  if (kind !== "reordered") return [{ kind: "set", path, value: before, before: next }];
  const object = asObject(valueAt(doc, path));
  return (before as string[]).flatMap((key): Change[] => {
    const value = object.get(key);
    if (value === undefined) return [];
    return [
      { kind: "remove", path: [...path, key] },
      { kind: "set", path: [...path, key], value },
    ];
  });
}
