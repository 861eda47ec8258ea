// What the commands on whole rows do: add, rename, duplicate, delete and copy.
import { copyRows } from "../../../instance/edits/copy-rows.ts";
import { deleteRows } from "../../../instance/edits/delete.ts";
import { Namer } from "../../../instance/edits/namer.ts";
import { nameRefusal } from "../../../instance/edits/references.ts";
import { addRows, duplicateRows, needsUpgrade } from "../../../instance/edits/rows.ts";
import type { TableId } from "../../../instance/field.ts";
import { TABLES } from "../../../instance/fields.ts";
import { isSingleRecord } from "../../../instance/tables.ts";
import { notify } from "../../../state/screen/notices.ts";
import { editRows, renameClash } from "../../../state/workspace/row-edits.ts";
import { goTo, select, useView } from "../../../state/screen/view.ts";
import {
  activeFile,
  activeStudy,
  edit,
  currentDoc,
  showScenario,
  showStudy,
} from "../../../state/workspace/workspace.ts";
import { formatCount } from "../../../study/wording/format.ts";
import { showDialog } from "../../widgets/show-dialog.ts";
import { DeleteDialog } from "./DeleteDialog.tsx";
import { offerUpgrade } from "../typing/UpgradeDialog.tsx";
import type { Sheet } from "../use-sheet.ts";

function describeRows(table: TableId, names: readonly string[]): string {
  const { noun } = TABLES[table];
  return names.length === 1 ? `${noun} ${names[0]}` : formatCount(names.length, noun);
}

/** Runs an edit of a table's rows, after an upgrade if the file's version cannot hold it. */
export function withRoom(table: TableId, action: () => void): void {
  if (needsUpgrade(currentDoc(), table)) offerUpgrade("0.4", table, action);
  else action();
}

/** Returns why not, if not. */
export function renameRow(table: TableId, from: string, text: string): string | undefined {
  const to = text.trim();
  if (text === from || to === from) return undefined;
  const renames = new Map([[from, to]]);
  const fixed = isSingleRecord(currentDoc(), table);
  const refusal = nameRefusal(currentDoc(), table, to) ?? renameClash(table, renames);
  const rename = (): void => editRows(`Rename ${from} to ${to}`, table, { changes: [], renames });
  if (refusal !== undefined) return refusal;
  if (fixed) offerUpgrade("0.4", table, rename);
  else rename();
  return undefined;
}

/** Without a name, the row gets the next free one, and the focus. */
export function addRow(table: TableId, given?: string): void {
  withRoom(table, () => {
    const namer = new Namer(currentDoc(), table);
    const added = [given === undefined ? namer.next() : namer.like(given)];
    editRows(`Add ${describeRows(table, added)}`, table, {
      changes: addRows(currentDoc(), table, added),
    });
    if (given === undefined)
      useView.setState({ selection: { table, names: added }, reveal: { table, name: added[0] } });
  });
}

export function duplicateSelected({ table, selected }: Sheet): void {
  withRoom(table, () => {
    const namer = new Namer(currentDoc(), table);
    const copies = new Map(Array.from(selected, (name) => [name, namer.like(name)]));
    const added = [...copies.values()];
    editRows(`Duplicate ${describeRows(table, [...selected])}`, table, {
      changes: duplicateRows(currentDoc(), table, copies),
    });
    select({ table, names: added });
  });
}

export function deleteSelected({ table, selected }: Sheet): void {
  const names = [...selected];
  if (names.length === 0) return;
  const label = `Delete ${describeRows(table, names)}`;
  const run = (): void => {
    const { changes, consequences } = deleteRows(currentDoc(), table, names);
    if (consequences.length === 0 && activeStudy()?.files.length === 1) edit(label, changes);
    else
      showDialog((close) => (
        <DeleteDialog label={label} table={table} names={names} onClose={close} />
      ));
  };
  if (isSingleRecord(currentDoc(), table)) offerUpgrade("0.4", table, run);
  else run();
}

/** Copies the selected rows into another open file, and shows them there. */
export function copySelectedTo(
  { doc, table, selected }: Sheet,
  studyId: string,
  fileId: string,
): void {
  showStudy(studyId);
  showScenario(fileId);
  withRoom(table, () => {
    const { names, changes, notes } = copyRows(doc, currentDoc(), table, [...selected]);
    const what = describeRows(table, names);
    editRows(`Copy in ${what}`, table, { changes });
    goTo({ table, name: names[0] });
    notify(
      notes.length > 0 ? "warning" : "success",
      [`Copied ${what} to ${activeFile()?.name}.`, ...notes].join(" "),
    );
  });
}
