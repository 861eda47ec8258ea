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

/** About what a cell needs for a text, in pixels. Measuring every name would slow a large table. */
function textWidth(text: string): number {
  let width = 22;
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    const isLowerCase = code >= 97 && code <= 122;
    width += isLowerCase || code === 32 ? 7.2 : 8.8;
  }
  return Math.round(width);
}

/** A header's type is smaller than a cell's. */
const HEADER_SCALE = 0.9;

/** All the steps of a series share one width. */
const widthKey = ({ key, step }: Column): string => (step === undefined ? key : "step");

/** The width of a header in two lines, broken between the words that make it narrowest. */
function headerWidth({ key }: Column): number {
  const breaks = [...key.matchAll(/ /g)].map(({ index }) =>
    Math.max(textWidth(key.slice(0, index)), textWidth(key.slice(index + 1))),
  );
  return Math.round(HEADER_SCALE * Math.min(textWidth(key), ...breaks));
}

const nameWidths = new WeakMap<Rows, number>();

/** The width that a table's names need, within reason. */
export function nameWidth(doc: JsonObject, table: TableId): number {
  const rows = rowsOf(doc, table);
  let widest = nameWidths.get(rows) ?? 0;
  if (widest === 0) for (const name of rows.keys()) widest = Math.max(widest, textWidth(name));
  nameWidths.set(rows, widest);
  return Math.min(MAX_NAME_WIDTH, widest);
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
  const oftenVaries = field.main ?? (field.series && field.key.endsWith("(MW)"));
  return Math.max(
    oftenVaries || field.kind === "references" || field.kind === "weights" ? 176 : 80,
    ...(field.choices ?? []).map(textWidth),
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
