// Which rows of one file are the rows of another under new names.
import { applyChanges, type Change } from "./change.ts";
import { namesIn, referencesTo, renameRows } from "./edits/references.ts";
import type { TableId } from "./field.ts";
import { DEVICE_TABLES } from "./fields.ts";
import { EMPTY, sameJson, valueAt, type JsonObject } from "./json.ts";
import { isSingleRecord, rowsOf, sectionOf, type Rows } from "./tables.ts";

/** For each table that has any, the new name of each renamed row, by its old name. */
export type Renames = ReadonlyMap<TableId, ReadonlyMap<string, string>>;

/** A renamed row is looked for this many places to either side of where it stood. */
const SEARCH_DISTANCE = 25;

/** Renames rows and their references all at once, so that two rows may swap names. */
export function renamingChanges(doc: JsonObject, renames: Renames): Change[] {
  let changes: Change[] = [];
  for (const [table, names] of renames) {
    const section = sectionOf(doc, table);
    const swaps = [...names.values()].some((to) => section.has(to) && names.has(to));
    const rounds = swaps
      ? [
          new Map(Array.from(names.keys(), (from) => [from, `\0${from}`])),
          new Map(Array.from(names, ([from, to]) => [`\0${from}`, to])),
        ]
      : [names];
    for (const round of rounds) {
      changes = changes.concat(renameRows(applyChanges(doc, changes).doc, table, round));
    }
  }
  return changes;
}

export const withRenames = (doc: JsonObject, renames: Renames): JsonObject =>
  applyChanges(doc, renamingChanges(doc, renames)).doc;

/** Caches, for each list of changes, those that rename or remove a row. */
const rowMoves = new WeakMap<readonly Change[], readonly Change[]>();

/** The renames that some edits made on the way from one file to the other. */
export function renamesMadeBy(
  edits: readonly (readonly Change[])[],
  before: JsonObject,
  after: JsonObject,
): Renames {
  const moves = edits.flatMap((changes) => {
    const found =
      rowMoves.get(changes) ??
      changes.filter(({ kind, path }) => kind !== "set" && path.length === 2);
    rowMoves.set(changes, found);
    return found;
  });
  const renames = new Map<TableId, ReadonlyMap<string, string>>();
  if (!moves.some(({ kind }) => kind === "rename")) return renames;
  for (const { id, sections } of DEVICE_TABLES) {
    const oldNames = new Map<string, string>();
    for (const move of moves.filter(({ path }) => sections.includes(path[0]))) {
      const oldName = oldNames.get(move.path[1]) ?? move.path[1];
      oldNames.delete(move.path[1]);
      if (move.kind === "rename") oldNames.set(move.to, oldName);
    }
    const names = new Map<string, string>();
    for (const [to, from] of oldNames) {
      const survives = rowsOf(before, id).has(from) && sectionOf(after, id).has(to);
      if (survives && from !== to && !names.has(from)) names.set(from, to);
    }
    // A row that took the name of a deleted one is compared with that one.
    for (let size = Infinity; names.size < size;) {
      size = names.size;
      for (const [from, to] of names) {
        if (sectionOf(before, id).has(to) && !names.has(to)) names.delete(from);
      }
    }
    if (names.size > 0) renames.set(id, names);
  }
  return renames;
}

/** The share of two records' fields that are equal, from 0 to 1. */
export function likeness(a: JsonObject, b: JsonObject): number {
  let same = 0;
  for (const [key, value] of a) if (sameJson(value, b.get(key))) same++;
  return a.size + b.size === 0 ? 1 : same / Math.max(a.size, b.size);
}

/** The keys that `other` lacks, grouped by the shared key that follows them, or else by `last`. */
export function keysMissingFrom(
  keys: Iterable<string>,
  other: JsonObject,
  last?: string,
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
  return groups.set(last, run);
}

type Pair = readonly [from: string, to: string];

/** The pairs of names between which a reference has moved. */
function pairsByReference(
  before: JsonObject,
  after: JsonObject,
  table: TableId,
  gone: ReadonlySet<string>,
): Pair[] {
  return referencesTo(before, table, (name) => gone.has(name)).flatMap(({ path, value }) => {
    const [old, now] = [namesIn(value), namesIn(valueAt(after, path))];
    return old.length === now.length ? old.map((name, i): Pair => [name, now[i]]) : [];
  });
}

/** The likely pairs among the rows that left one place in a table and came to it, best first. */
function pairsByPlace(
  [oldRows, newRows]: readonly [Rows, Rows],
  left: readonly string[],
  came: readonly string[],
  atEnd: boolean,
): Pair[] {
  const scored: { pair: Pair; score: number; distance: number }[] = [];
  for (const [i, from] of left.entries()) {
    const record = oldRows.get(from) ?? EMPTY;
    const scoreAt = (j: number): number => likeness(record, newRows.get(came[j]) ?? EMPTY);
    const inPlace = left.length === came.length;
    const reach = inPlace && scoreAt(i) === 1 ? 0 : SEARCH_DISTANCE;
    for (let j = Math.max(0, i - reach); j <= Math.min(came.length - 1, i + reach); j++) {
      const score = scoreAt(j);
      // New rows go to a table's end, so elsewhere a row in another's place is that row. A record
      // of one field, such as a bus, has too little in it to tell otherwise.
      const replaces = inPlace && i === j && (!atEnd || record.size === 1);
      if (score > 0.5 || replaces)
        scored.push({ pair: [from, came[j]], score, distance: Math.abs(i - j) });
    }
  }
  return scored
    .sort((a, b) => b.score - a.score || a.distance - b.distance)
    .map(({ pair }) => pair);
}

function renamedRows(before: JsonObject, after: JsonObject, table: TableId): Map<string, string> {
  const names = new Map<string, string>();
  const [oldSection, newSection] = [sectionOf(before, table), sectionOf(after, table)];
  if (oldSection === newSection || isSingleRecord(before, table) || isSingleRecord(after, table))
    return names;
  const rows = [rowsOf(before, table), rowsOf(after, table)] as const;
  const left = keysMissingFrom(rows[0].keys(), newSection);
  const gone = new Set([...left.values()].flat());
  if (gone.size === 0) return names;
  const came = keysMissingFrom(rows[1].keys(), oldSection);
  const fresh = new Set([...came.values()].flat());
  const accept = (pairs: readonly Pair[]): void => {
    for (const [from, to] of pairs) {
      if (gone.has(from) && !names.has(from) && fresh.delete(to)) names.set(from, to);
    }
  };
  accept(pairsByReference(before, after, table, gone));
  for (const [next, run] of left) {
    const unpaired = run.filter((name) => !names.has(name));
    const candidates = (came.get(next) ?? []).filter((name) => fresh.has(name));
    accept(pairsByPlace(rows, unpaired, candidates, next === undefined));
  }
  return names;
}

/**
 * Infers the renames between two files: a row that only one has is a row that only the other has
 * if references moved from one name to the other, or if it stands in its place and is like it.
 */
export function findRenames(before: JsonObject, after: JsonObject): Renames {
  const renames = new Map<TableId, ReadonlyMap<string, string>>();
  let renamed = before;
  // Buses come first, so that the devices at a renamed bus are then seen to be unchanged.
  for (const { id } of DEVICE_TABLES) {
    const names = renamedRows(renamed, after, id);
    if (names.size === 0) continue;
    renames.set(id, names);
    renamed = withRenames(renamed, new Map([[id, names]]));
  }
  return renames;
}
