// Edits of a table that may rename its rows.
import { applyChanges, type Change } from "../../instance/change.ts";
import { renameRows } from "../../instance/edits/references.ts";
import type { TableId } from "../../instance/field.ts";
import { rowsOf, sectionOf } from "../../instance/tables.ts";
import { select, useView } from "../screen/view.ts";
import { activeStudy, currentDoc, edit } from "./workspace.ts";

interface RowEdit {
  readonly changes: readonly Change[];
  /** These come after the changes, which use the old names. */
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

/** Edits the file on screen, and keeps renamed rows selected. */
export function editRows(
  label: string,
  table: TableId,
  { changes, renames = new Map() }: RowEdit,
): void {
  if (renames.size === 0) return edit(label, changes);
  const { doc } = applyChanges(currentDoc(), changes);
  const held = [...renames].filter(([from]) => rowsOf(doc, table).has(from));
  edit(label, changes.concat(renameRows(doc, table, new Map(held))));
  const { selection } = useView.getState();
  if (selection?.table === table) {
    select({ table, names: selection.names.map((name) => renames.get(name) ?? name) });
  }
}
