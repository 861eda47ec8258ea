// Which columns of a CSV file or a sheet hold labels.
import { labelKeys, readNewLabelKey } from "../../instance/edits/label-edits.ts";
import type { Field, TableId } from "../../instance/field.ts";
import type { JsonObject } from "../../instance/json.ts";
import { holdsLabel, labelField } from "../../instance/labels.ts";
import { meansMissing, meansNoLimit, parseBoolean } from "../../instance/text/number-text.ts";
import { fold } from "../../instance/spelling.ts";
import { ownLabel } from "../../instance/tables.ts";
import { readCell } from "../cell-value.ts";
import type { Cell } from "../grid.ts";
import { rowsUnder, type Column, type TableLayout } from "../read-table.ts";

/** Whether a cell holds a word that could not stand for a number or a flag. */
function isWord(key: string, cell: Cell | undefined): boolean {
  const { value } = readCell(cell, undefined);
  if (!holdsLabel(key, value) || !/^\p{L}/u.test(value)) return false;
  return !meansMissing(value) && !meansNoLimit(value) && parseBoolean(value) === undefined;
}

/** The label in a column that is no field: one that the table has, or a new one if it holds words. */
export function labelIn(
  doc: JsonObject,
  table: TableId,
  layout: TableLayout,
  { key, index }: Column,
): Field | undefined {
  if (table === "parameters" || !/\p{L}/u.test(key)) return undefined;
  const known = labelKeys(doc, table).filter((other) => fold(other) === fold(key));
  if (known.length > 0) return ownLabel(doc, table, known.includes(key) ? key : known[0]);
  if (!rowsUnder(layout).some(({ cells }) => isWord(key, cells[index]))) return undefined;
  return "cause" in readNewLabelKey(key, doc, table) ? undefined : labelField(key);
}
