// Edits of whole rows, and how far each reaches among a study's scenarios.
import { applyChanges, type Change } from "../../instance/change.ts";
import { copyRows } from "../../instance/edits/copy-rows.ts";
import { deleteRows } from "../../instance/edits/delete.ts";
import { nameRefusal, renameRows } from "../../instance/edits/references.ts";
import { addRows, duplicateRows, Namer, needsUpgrade } from "../../instance/edits/rows.ts";
import type { Field, TableId } from "../../instance/field.ts";
import { TABLES, THERMAL } from "../../instance/fields.ts";
import { EMPTY, type JsonObject } from "../../instance/json.ts";
import { isSingleRecord, rowsOf, sectionKey, sectionOf } from "../../instance/tables.ts";
import { notify } from "../../state/notices.ts";
import { goTo, select, useView } from "../../state/view.ts";
import {
  activeFile,
  activeStudy,
  edit,
  editStudy,
  showScenario,
  showStudy,
} from "../../state/workspace.ts";
import { formatCount } from "../widgets/format.ts";
import { showDialog } from "../widgets/show-dialog.ts";
import { DeleteDialog } from "./DeleteDialog.tsx";
import { offerUpgrade } from "./UpgradeDialog.tsx";
import type { Sheet } from "./use-sheet.ts";

export const currentDoc = (): JsonObject => activeFile()?.doc ?? EMPTY;

function describeRows(table: TableId, names: readonly string[]): string {
  const { noun } = TABLES[table];
  return names.length === 1 ? `${noun} ${names[0]}` : formatCount(names.length, noun);
}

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

/** What another scenario takes of an edit of thermal units: the new ones, and initial conditions. */
function sharedPart(other: JsonObject, { changes, added = [] }: RowEdit): Change[] {
  const units = rowsOf(other, "thermal");
  const shared = changes.filter(
    ({ path }) => units.has(path[1]) && SHARED_FIELDS.some(({ key }) => key === path[2]),
  );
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

/** Runs an edit of a table's rows, after an upgrade if the file's version cannot hold it. */
export function withRoom(table: TableId, action: () => void): void {
  if (needsUpgrade(currentDoc(), table)) offerUpgrade(table, action);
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
  if (fixed) offerUpgrade(table, rename);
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
      added,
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
      added,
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
  if (isSingleRecord(currentDoc(), table)) offerUpgrade(table, run);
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
    editRows(`Copy in ${what}`, table, { changes, added: names });
    goTo({ table, name: names[0] });
    notify(
      notes.length > 0 ? "warning" : "success",
      [`Copied ${what} to ${activeFile()?.name}.`, ...notes].join(" "),
    );
  });
}
