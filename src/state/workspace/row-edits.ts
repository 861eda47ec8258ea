// How far an edit of rows reaches among a study's scenarios.
import { applyChanges, type Change } from "../../instance/change.ts";
import { copyRows } from "../../instance/edits/copy-rows.ts";
import { renameRows } from "../../instance/edits/references.ts";
import type { Field, TableId } from "../../instance/field.ts";
import { THERMAL } from "../../instance/fields.ts";
import type { JsonObject } from "../../instance/json.ts";
import { rowsOf, sectionKey, sectionOf } from "../../instance/tables.ts";
import { select, useView } from "../screen/view.ts";
import { activeFile, activeStudy, currentDoc, editStudy } from "./workspace.ts";

interface RowEdit {
  readonly changes: readonly Change[];
  readonly added?: readonly string[];
  readonly renames?: ReadonlyMap<string, string>;
}

/** Why another scenario stands in the way of these renames, if one does. */
export function renameClash(
  table: TableId,
  renames: ReadonlyMap<string, string>,
): string | undefined {
  for (const { doc, name } of activeStudy()?.files ?? []) {
    for (const [from, to] of renames) {
      if (rowsOf(doc, table).has(from) && sectionOf(doc, table).has(to))
        return `the name "${to}" is taken in ${name}`;
    }
  }
  return undefined;
}

/** The format asks that these be the same in every scenario. */
export const SHARED_FIELDS: readonly Field[] = [THERMAL.initialStatus, THERMAL.initialPower];

/** The initial condition that a change of the file on screen is about, if any. */
export function sharedField({ path }: Change): Field | undefined {
  const field = SHARED_FIELDS.find(({ key }) => key === path[2]);
  return field && path[0] === sectionKey(currentDoc(), "thermal") ? field : undefined;
}

/** What another scenario takes of an edit of thermal units: the new ones, and initial conditions. */
function sharedPart(other: JsonObject, { changes, added = [] }: RowEdit): Change[] {
  const units = rowsOf(other, "thermal");
  const shared = changes.filter((change) => sharedField(change) && units.has(change.path[1]));
  const missing = added.filter((name) => !sectionOf(other, "thermal").has(name));
  return shared
    .map((change): Change => ({
      ...change,
      path: change.path.with(0, sectionKey(other, "thermal")),
    }))
    .concat(
      missing.length === 0
        ? []
        : copyRows(applyChanges(currentDoc(), changes).doc, other, "thermal", missing).changes,
    );
}

/** Edits the file on screen, and the other scenarios as far as they must agree with it. */
export function editRows(
  label: string,
  table: TableId,
  { changes, added = [], renames = new Map() }: RowEdit,
): void {
  const shown = activeFile();
  editStudy(label, (file) => {
    const own =
      file === shown
        ? changes
        : table === "thermal"
          ? sharedPart(file.doc, { changes, added })
          : [];
    if (renames.size === 0) return own;
    const { doc } = applyChanges(file.doc, own);
    const held = [...renames].filter(([from]) => rowsOf(doc, table).has(from));
    return own.concat(renameRows(doc, table, new Map(held)));
  });
  const { selection } = useView.getState();
  if (renames.size > 0 && selection?.table === table) {
    select({ table, names: selection.names.map((name) => renames.get(name) ?? name) });
  }
}
