// Takes values back from a baseline without leaving a reference to a row that is not there.
import type { Change } from "../change.ts";
import type { TableId } from "../field.ts";
import { DEVICE_TABLES } from "../fields.ts";
import { asObject, valueAt, type JsonObject, type Path } from "../json.ts";
import { isSingleRecord, placeOf, rowPath, rowsOf, sectionOf } from "../tables.ts";
import { deleteRows } from "./delete.ts";
import type { EditSequence } from "./edit-sequence.ts";
import { namesIn, referencesTo } from "./references.ts";

/** The table of the row that a path leads to, if it leads to a row. */
export function tableOfRow(doc: JsonObject, path: Path): TableId | undefined {
  const table = path.length === 2 ? placeOf(doc, path)?.table : undefined;
  return table && !isSingleRecord(doc, table) ? table : undefined;
}

/** Sets or removes each path as in the baseline. A key that comes back takes its old place. */
function copyPaths(doc: JsonObject, baseline: JsonObject, paths: readonly Path[]): Change[] {
  const parents = new Map<string, { parent: Path; keys: Set<string> }>();
  for (const path of paths) {
    const parent = path.slice(0, -1);
    const group = parents.get(parent.join("\n")) ?? { parent, keys: new Set() };
    group.keys.add(path[path.length - 1]);
    parents.set(parent.join("\n"), group);
  }
  return [...parents.values()].flatMap(({ parent, keys }) => {
    const [old, now] = [asObject(valueAt(baseline, parent)), asObject(valueAt(doc, parent))];
    const changes = [...keys]
      .filter((key) => !old.has(key))
      .map((key): Change => ({ kind: "remove", path: [...parent, key] }));
    let before: string | undefined;
    for (const [key, value] of [...old].reverse()) {
      if (keys.has(key)) changes.push({ kind: "set", path: [...parent, key], value, before });
      if (keys.has(key) || now.has(key)) before = key;
    }
    return changes;
  });
}

/** The rows of the baseline that the file names, but lacks. */
function missingRows(doc: JsonObject, baseline: JsonObject): Path[] {
  return DEVICE_TABLES.flatMap(({ id }) => {
    if (isSingleRecord(doc, id) || isSingleRecord(baseline, id)) return [];
    const [old, now] = [rowsOf(baseline, id), sectionOf(doc, id)];
    const isMissing = (name: string): boolean => old.has(name) && !now.has(name);
    return referencesTo(doc, id, isMissing)
      .flatMap(({ value }) => namesIn(value).filter(isMissing))
      .map((name) => rowPath(baseline, id, name))
      .filter((path) => valueAt(doc, path) === undefined);
  });
}

/** Deletes added rows. An older row that was moved onto one goes back, instead of going with it. */
function removeAddedRows(
  edit: EditSequence,
  baseline: JsonObject,
  table: TableId,
  names: readonly string[],
): void {
  const gone = new Set(names);
  const moved = referencesTo(edit.doc, table, (name) => gone.has(name))
    .filter(({ value }) => namesIn(value).every((name) => gone.has(name)))
    .map(({ path }) => path)
    .filter((path) => valueAt(baseline, path.slice(0, 2)) !== undefined);
  edit.apply(copyPaths(edit.doc, baseline, moved));
  edit.apply(deleteRows(edit.doc, table, names).changes);
}

/** Makes some sections, rows or cells as in the baseline, along with the rows that they name. */
export function takeBack(edit: EditSequence, baseline: JsonObject, paths: readonly Path[]): void {
  const { doc } = edit;
  const added = paths
    .flatMap((path) =>
      path.length === 1
        ? Array.from(asObject(doc.get(path[0])).keys(), (name) => [...path, name])
        : [path],
    )
    .filter((path) => valueAt(baseline, path) === undefined);
  for (const { id } of DEVICE_TABLES) {
    const names = added.filter((path) => tableOfRow(doc, path) === id).map((path) => path[1]);
    if (names.length > 0) removeAddedRows(edit, baseline, id, names);
  }
  const hasRow = (path: Path): boolean =>
    path.length < 3 || valueAt(edit.doc, path.slice(0, 2)) !== undefined;
  let wanted = paths.filter(hasRow);
  do {
    edit.apply(copyPaths(edit.doc, baseline, wanted));
    wanted = missingRows(edit.doc, baseline);
  } while (wanted.length > 0);
}
