import type { Column } from "../../../instance/edits/columns.ts";
import { sortsBy } from "../../../instance/edits/row-order.ts";
import { isFigureField } from "../../../instance/edits/unit-figures.ts";
import type { TableId } from "../../../instance/field.ts";
import type { JsonObject } from "../../../instance/json.ts";
import { rowsOf, type Rows } from "../../../instance/tables.ts";
import {
  columnLayoutOf,
  queryOf,
  setColumnLayout,
  setQuery,
  type ColumnLayout,
} from "../table-state.ts";
import type { Sheet } from "../use-sheet.ts";

const MIN_WIDTH = 48;
const MAX_NAME_WIDTH = 220;

const textWidth = (characters: number): number => Math.round(characters * 7.4 + 26);
const headerTextWidth = (characters: number): number => Math.round(characters * 6.4 + 22);

/** All the steps of a series share one width. */
const widthKey = ({ key, step }: Column): string => (step === undefined ? key : "step");

/** The width of a header in two lines, broken between the words that make it narrowest. */
function headerWidth({ key }: Column): number {
  const breaks = [...key.matchAll(/ /g)].map(({ index }) =>
    Math.max(index, key.length - index - 1),
  );
  return headerTextWidth(Math.min(key.length, ...breaks));
}

const longestNames = new WeakMap<Rows, number>();

/** The width that a table's names need, within reason. */
export function nameWidth(doc: JsonObject, table: TableId): number {
  const rows = rowsOf(doc, table);
  let longest = longestNames.get(rows) ?? 0;
  if (longest === 0) for (const name of rows.keys()) longest = Math.max(longest, name.length);
  longestNames.set(rows, longest);
  return Math.min(MAX_NAME_WIDTH, textWidth(longest));
}

/** `names` and `busNames` are the `nameWidth` of the column's table and of the buses. */
export function widthOf(
  column: Column,
  { widths }: ColumnLayout,
  names: number,
  busNames: number,
): number {
  const { field, step } = column;
  const chosen = widths[widthKey(column)];
  if (chosen !== undefined) return chosen;
  if (step !== undefined) return 78;
  if (!field) return Math.max(96, names);
  if (field.kind === "reference") return Math.max(64, busNames, headerWidth(column));
  if (field.kind === "text") return Math.max(92, headerWidth(column));
  if (isFigureField(field)) return Math.max(88, headerWidth(column));
  const isList = field.kind === "curve" || field.kind === "numbers";
  if (isList) return field.key.endsWith("($)") ? 164 : field.kind === "curve" ? 136 : 112;
  const oftenVaries = field.series && field.key.endsWith("(MW)");
  return Math.max(
    oftenVaries || field.kind === "references" || field.kind === "weights" ? 176 : 80,
    ...(field.choices ?? []).map((choice) => textWidth(choice.length)),
    headerWidth(column),
  );
}

/** `undefined` goes back to the usual width. */
export function resizeColumn(table: TableId, column: Column, width: number | undefined): void {
  const next = width === undefined ? undefined : Math.max(MIN_WIDTH, Math.round(width));
  setColumnLayout(table, { widths: { ...columnLayoutOf(table).widths, [widthKey(column)]: next } });
}

export function resizeActiveColumn({ doc, table, columns, range }: Sheet, by: number): void {
  const column = columns[range.anchor.column];
  const width = widthOf(
    column,
    columnLayoutOf(table),
    nameWidth(doc, table),
    nameWidth(doc, "buses"),
  );
  resizeColumn(table, column, width + by);
}

/** Ascending, descending, and back to the file's order. */
export function cycleSort(table: TableId, column: Column): void {
  const { sort } = queryOf(table);
  const again = sortsBy(sort, column);
  setQuery(table, { sort: again && sort?.descending ? undefined : { column, descending: again } });
}
