// What typing, Delete, Space and fill down do to the selected cells.
import { isRefusal, parseCell, type Refusal } from "../../../instance/edits/cell-text.ts";
import { recordOf, writeCells, type CellWrite } from "../../../instance/edits/cells.ts";
import { isDefault, shownValue, type Column } from "../../../instance/edits/columns.ts";
import { nameRefusal } from "../../../instance/edits/references.ts";
import { selectedCells } from "../../../instance/edits/selection.ts";
import { figureRefusal } from "../../../instance/edits/unit-figures.ts";
import { isList, type Json } from "../../../instance/json.ts";
import { during, horizonOf } from "../../../instance/time.ts";
import { editRows } from "../../../state/workspace/row-edits.ts";

import { currentDoc } from "../../../state/workspace/workspace.ts";
import { TYPED_DECIMAL } from "../../widgets/NumberBox.tsx";
import { fillWith } from "../clipboard/clipboard-actions.tsx";
import { addRow, deleteSelected, renameRow } from "../rows/row-actions.tsx";
import type { Sheet } from "../use-sheet.ts";
import { formatCount } from "../../../study/wording/format.ts";

function write({ doc, table }: Sheet, verb: string, writes: readonly CellWrite[]): void {
  if (writes.length === 0) return;
  const [{ name, field, step }] = writes;
  const one = `${field.key} of ${name}${step === undefined ? "" : ` ${during([step], horizonOf(currentDoc()))}`}`;
  const label = `${verb} ${writes.length === 1 ? one : formatCount(writes.length, "cell")}`;
  editRows(label, table, { changes: writeCells(doc, table, writes) });
}

function writesFor(
  names: readonly string[],
  columns: readonly Column[],
  valueFor: (column: Column) => Json | undefined,
): CellWrite[] {
  return columns.flatMap((column) => {
    const { field, step } = column;
    const value = field && valueFor(column);
    return field ? names.map((name) => ({ name, field, step, value })) : [];
  });
}

/** Takes text typed in the active cell, or with Ctrl+Enter in all selected. Returns why not, if not. */
export function enterText(sheet: Sheet, text: string, fill: boolean): Refusal | string | undefined {
  const { doc, table, rows, columns, range } = sheet;
  const name = rows.at(range.anchor.row);
  const { field, step } = columns[range.anchor.column];
  if (name === undefined && text.trim() === "") return undefined;
  if (!field) {
    // Whole rows are selected from their names, and the text is meant for their fields.
    if (fill && selectedCells(sheet).columns.length > 1) {
      fillWith(sheet, text);
      return undefined;
    }
    if (name !== undefined) return renameRow(table, name, text);
    const refusal = nameRefusal(doc, table, text.trim());
    if (refusal === undefined) addRow(table, text.trim());
    return refusal;
  }
  const parsed = parseCell(text, field, {
    doc,
    decimal: TYPED_DECIMAL,
    single: step !== undefined,
  });
  if (isRefusal(parsed)) return parsed;
  const refusal =
    name !== undefined && !fill && figureRefusal(field, recordOf(doc, table, name), parsed.value);
  if (refusal) return refusal;
  if (name === undefined || fill) fillWith(sheet, text);
  else write(sheet, "Set", [{ name, field, step, value: parsed.value }]);
  return undefined;
}

/** Sends cells back to their defaults. With only names selected, Delete means the rows. */
export function clearRange(sheet: Sheet, verb: "Clear" | "Cut"): void {
  const { names, columns } = selectedCells(sheet);
  if (verb === "Clear" && columns.every(({ field }) => !field)) deleteSelected(sheet);
  else
    write(
      sheet,
      verb,
      writesFor(names, columns, () => undefined),
    );
}

/** Copies the first selected row over the others; with one row selected, the row above. */
export function fillDown(sheet: Sheet): void {
  const { names, columns } = selectedCells(sheet);
  const top = sheet.rows.indexOf(names[0]);
  if (names.length === 0 || (names.length === 1 && top === 0)) return;
  const source = sheet.rows[names.length === 1 ? top - 1 : top];
  const record = recordOf(sheet.doc, sheet.table, source);
  const valueFor = (column: Column): Json | undefined =>
    isDefault(record, column) ? undefined : shownValue(source, record, column);
  write(
    sheet,
    "Fill",
    writesFor(
      names.filter((name) => name !== source),
      columns,
      valueFor,
    ),
  );
}

/** Flips the selected flags, as the active one decides. Returns whether that is a flag. */
export function toggleFlags(sheet: Sheet): boolean {
  const { doc, table, rows, range } = sheet;
  const [name, column] = [rows.at(range.anchor.row), sheet.columns[range.anchor.column]];
  const kind = column.field?.kind;
  if (name === undefined || (kind !== "boolean" && kind !== "status")) return false;
  const old = shownValue(name, recordOf(doc, table, name), column);
  if (isList(old)) return false;
  const next = kind === "status" && (old === false || old === 0) ? undefined : !old;
  const { names, columns } = selectedCells(sheet);
  write(
    sheet,
    "Set",
    writesFor(
      names,
      columns.filter(({ field }) => field === column.field),
      () => next,
    ),
  );
  return true;
}
