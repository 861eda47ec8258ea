// Blocks of cells as the tab-separated text that spreadsheets put on the clipboard.
import { tsvFormatRows, tsvParseRows } from "d3-dsv";
import type { TableId } from "../field.ts";
import type { JsonObject } from "../json.ts";
import { cellText } from "./cell-text.ts";
import { recordOf } from "./cells.ts";
import { shownValue, type Column } from "./columns.ts";

export type Block = readonly (readonly string[])[];

/** Text that a spreadsheet would run as a formula gets an apostrophe, which a paste takes off. */
const FORMULA = /^'*([=@+]|-(?![\d.]+(e[+-]?\d+)?(, |$)))/;

export function blockOf(
  doc: JsonObject,
  table: TableId,
  names: readonly string[],
  columns: readonly Column[],
): string[][] {
  return names.map((name) => {
    const record = recordOf(doc, table, name);
    return columns.map((column) => cellText(shownValue(name, record, column)));
  });
}

export function writeBlock(block: Block): string {
  const guard = (text: string): string => (FORMULA.test(text) ? `'${text}` : text);
  const text = tsvFormatRows(block.map((row) => row.map(guard)));
  // Without its line break, an empty last row would be lost.
  return text === "" || text.endsWith("\n") ? `${text}\n` : text;
}

export function readBlock(text: string): Block {
  const unguard = (cell: string): string =>
    cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell;
  return tsvParseRows(text.replace(/^\uFEFF/, "")).map((row) => row.map(unguard));
}

export function transpose<Cell>(block: readonly (readonly Cell[])[]): (Cell | "")[][] {
  const width = block.reduce((widest, row) => Math.max(widest, row.length), 0);
  return Array.from({ length: width }, (_, column) => block.map((row) => row[column] ?? ""));
}
