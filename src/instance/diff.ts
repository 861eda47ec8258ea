import { applyChanges, type Change } from "./change.ts";
import { restateInVersion } from "./versions/convert.ts";
import { DEVICE_TABLES, TABLES } from "./fields.ts";
import {
  asObject,
  isObject,
  sameButForRounding,
  sameJson,
  valueAt,
  type Json,
  type JsonObject,
  type Path,
} from "./json.ts";
import { findRenames, keysMissingFrom, likeness, withRenames, type Renames } from "./renames.ts";
import { sectionKey } from "./tables.ts";
import { isUpgradedToNext } from "./versions/version.ts";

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

/** Whether two values in one position are likely to be one thing under two names. */
function alike(a: Json | undefined, b: Json | undefined): boolean {
  return isObject(a) && isObject(b) ? likeness(a, b) > 0.5 : sameJson(a, b);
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

const ROW_SECTIONS = new Set(DEVICE_TABLES.flatMap(({ sections }) => sections));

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
  // The renames of rows are settled before the comparison, with their references in view.
  const holdsRows = path.length === 1 && ROW_SECTIONS.has(path[0]);
  const added = keysMissingFrom(theirs, a, after);
  for (const [next, removed] of keysMissingFrom(ours, b, after)) {
    removed.forEach((key, i) => {
      const heir = holdsRows ? undefined : added.get(next)?.[i];
      if (heir !== undefined && alike(a.get(key), b.get(heir))) oldNames.set(heir, key);
      else found.push({ kind: "removed", path: [...path, key], before: a.get(key), next });
    });
  }
  const kept = theirs.filter((key) => a.has(key));
  if (ours.filter((key) => b.has(key)).some((key, i) => key !== kept[i]))
    found.push({ kind: "reordered", path, before: [...a.keys()] });
  return oldNames;
}

function compare(
  a: JsonObject,
  b: JsonObject,
  parent: Path,
  found: Difference[],
  same: typeof sameJson,
): void {
  const oldNames = compareKeys(a, b, parent, found);
  for (const [key, after] of b) {
    const oldName = oldNames?.get(key);
    const before = a.get(oldName ?? key);
    if (before === after && oldName === undefined) continue;
    const path = [...parent, key];
    if (oldName !== undefined) found.push({ kind: "renamed", path, before: oldName, after: key });
    if (before === undefined) found.push({ kind: "added", path, after });
    else if (isObject(before) && isObject(after)) compare(before, after, path, found, same);
    else if (!same(before, after)) found.push({ kind: "changed", path, before, after });
  }
}

const restatements = new WeakMap<JsonObject, JsonObject>();

/** A file with its lines and contingencies as an upgrade to 0.5 writes them, and the rest as it is. */
function withNextLines(doc: JsonObject): JsonObject {
  const known = restatements.get(doc);
  if (known) return known;
  const restated = new Map(restateInVersion(doc, "0.5").doc);
  for (const [key, section] of doc) {
    if (restated.has(key) && key !== TABLES.contingencies.title) restated.set(key, section);
  }
  restatements.set(doc, restated);
  return restated;
}

/**
 * Every difference, field by field. A renamed row is one difference, which covers the references
 * to it. Pass `renames` where they are known. Parts that the files share cost nothing to compare.
 * What a spreadsheet's rounding does to a number is no difference, and neither is how an upgrade
 * to version 0.5 restates the lines.
 */
export function diffInstances(
  before: JsonObject,
  after: JsonObject,
  renames: Renames = findRenames(before, after),
): Difference[] {
  const found = [...renames].flatMap(([table, names]) =>
    Array.from(names, ([from, to]): Difference => {
      return { kind: "renamed", path: [sectionKey(after, table), to], before: from, after: to };
    }),
  );
  if (before !== after) {
    const restated = isUpgradedToNext(before, after) ? withNextLines(before) : before;
    compare(withRenames(restated, renames), after, [], found, sameButForRounding);
  }
  return found;
}

/** Changes that turn one file into exactly another, or `undefined` if none were found. */
export function changesBetween(from: JsonObject, to: JsonObject): Change[] | undefined {
  const differences: Difference[] = [];
  compare(to, from, [], differences, sameJson);
  // A renamed key changes the paths under it, so it comes after them.
  const changes = [
    ...differences.filter(({ kind }) => kind !== "renamed"),
    ...differences.filter(({ kind }) => kind === "renamed").reverse(),
  ].flatMap((difference) => revertDifference(from, difference));
  return sameJson(applyChanges(from, changes).doc, to) ? changes : undefined;
}

/** The changes to the newer file that take one difference away, with no regard for the rest. */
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
