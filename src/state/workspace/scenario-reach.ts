// How far an edit reaches among a study's scenarios. Every edit passes through here.
import { applyChanges, type Change } from "../../instance/change.ts";
import { EditSequence } from "../../instance/edits/edit-sequence.ts";
import { withRepricing } from "../../instance/edits/reprice.ts";
import {
  effectOf,
  followEffect,
  followRenames,
  type Follower,
} from "../../instance/edits/scenario-edits.ts";
import { TABLES } from "../../instance/fields.ts";
import type { JsonObject } from "../../instance/json.ts";
import { renamesMadeBy, withRenames } from "../../instance/renames.ts";

/** Changes by file id. */
export type Edit = ReadonlyMap<string, readonly Change[]>;

interface Scenario {
  readonly id: string;
  readonly name: string;
  readonly doc: JsonObject;
}

/**
 * With `required`, other scenarios take only renames and what the format wants the same in all.
 * With `new-rows`, they also take new rows, and the values that those are then filled in with.
 */
export type Reach = "required" | "new-rows";

/** The history marks the changes that a scenario took from another, to tell them from its own. */
const inherited = (change: Change): Change & { inherited: true } => ({
  ...change,
  inherited: true,
});
const isInherited = (change: Change): boolean => "inherited" in change;

const rowId = (section: string, name: string): string => `${section}\n${name}`;

const copiedRowCache = new WeakMap<Edit, readonly Change[]>();

/** The changes by which an edit copied whole rows to other scenarios. */
export function copiedRows(edit: Edit): readonly Change[] {
  const copied =
    copiedRowCache.get(edit) ??
    [...edit.values()].flatMap((changes) =>
      changes.filter(
        (change) => isInherited(change) && change.kind === "set" && change.path.length === 2,
      ),
    );
  copiedRowCache.set(edit, copied);
  return copied;
}

/** For each row that a file came to share with other scenarios, the keys edited in it alone. */
function ownCells(history: readonly Edit[], fileId: string): Map<string, Set<string>> {
  const rows = new Map<string, Set<string>>();
  for (const edit of history) {
    const changes = edit.get(fileId) ?? [];
    if (changes.length === 0) continue;
    for (const { path } of copiedRows(edit)) rows.set(rowId(path[0], path[1]), new Set());
    if (rows.size === 0) continue;
    const isAlone = [...edit].every(([id, theirs]) => id === fileId || theirs.every(isInherited));
    for (const change of changes) {
      const [section, name, key] = change.path;
      const keys = rows.get(rowId(section, name));
      if (!keys) continue;
      if (change.path.length > 2) {
        if (isAlone && !isInherited(change)) keys.add(key);
      } else if (change.kind !== "set") {
        rows.delete(rowId(section, name));
        if (change.kind === "rename") rows.set(rowId(section, change.to), keys);
      }
    }
  }
  return rows;
}

function inheritance(history: readonly Edit[], fileId: string): Follower["inherits"] {
  const rows = ownCells(history, fileId);
  return (table, name, { key, aliases = [] }) =>
    rows.size > 0 &&
    TABLES[table].sections.some((section) => {
      const own = rows.get(rowId(section, name));
      return own !== undefined && ![key, ...aliases].some((spelling) => own.has(spelling));
    });
}

/**
 * Adds to an edit what keeps the other scenarios in step with it. Where it leaves scenarios in
 * disagreement, the first of `files` wins. Throws an `InputError` if a scenario cannot follow.
 */
export function reachScenarios(
  files: readonly Scenario[],
  history: readonly Edit[],
  own: Edit,
  reach: Reach,
): Edit {
  if (files.length < 2) return own;
  const scenarios = files.map((file) => {
    const edit = new EditSequence(file.doc);
    edit.apply(own.get(file.id) ?? []);
    const renames = renamesMadeBy([edit.changes], file.doc, edit.doc);
    return { file, edit, renames, ownCount: edit.changes.length };
  });
  const sources = scenarios.filter(({ ownCount }) => ownCount > 0);
  const renamed = sources.find(({ renames }) => renames.size > 0);
  for (const { file, edit, renames } of scenarios) {
    if (renamed && renames.size === 0)
      edit.apply(followRenames(edit.doc, file.name, renamed.renames));
  }
  const takesNewRows = reach === "new-rows" && sources.length === 1;
  for (const source of sources) {
    const { doc } = source.file;
    const renames = renamesMadeBy([source.edit.changes], doc, source.edit.doc);
    const effect = effectOf(withRenames(doc, renames), source.edit.doc);
    for (const { file, edit } of scenarios.filter((other) => other !== source)) {
      const inherits = takesNewRows
        ? inheritance([...history, new Map([[file.id, edit.changes.map(inherited)]])], file.id)
        : () => false;
      followEffect({ fileName: file.name, edit, takesNewRows, inherits }, effect);
    }
  }
  return new Map(
    scenarios.map(({ file, edit, ownCount }) => [
      file.id,
      edit.changes.map((change, i) => (i < ownCount ? change : inherited(change))),
    ]),
  );
}

/** Adds to each scenario's changes the costs that they rewrite, at that scenario's own prices. */
export function repriceScenarios(
  files: readonly (Scenario & { readonly original: JsonObject })[],
  edit: Edit,
): Edit {
  const changesOf = ({ id }: Scenario): readonly Change[] => edit.get(id) ?? [];
  const follows = (file: Scenario): boolean => changesOf(file).every(isInherited);
  const leader = copiedRows(edit).length > 0 ? files.find((file) => !follows(file)) : undefined;
  const source = leader && applyChanges(leader.doc, changesOf(leader)).doc;
  return new Map(
    files.map((file) => {
      const { id, doc, original } = file;
      if (!follows(file)) return [id, withRepricing(doc, changesOf(file), { original })];
      return [id, withRepricing(doc, changesOf(file), { original, source }).map(inherited)];
    }),
  );
}
