import { transpose } from "../instance/edits/clipboard.ts";
import { MAX_CELLS, tooMany } from "../instance/limits.ts";

/** A spreadsheet's cell. CSV has only text, and "" stands for an empty cell. */
export type Cell = string | number | boolean;
export type Row = readonly Cell[];

/** The cells of a CSV file or of one sheet. */
export interface Grid {
  /** Begins every message about it: the file's name, and the sheet's if there is one. */
  readonly source: string;
  readonly rows: readonly Row[];
  /** What separated the cells of a CSV file, which hints at its decimal mark. */
  readonly delimiter?: string;
  /** What reading it assumed or left out. */
  readonly notes?: readonly string[];
}

export const isBlank = (cell: Cell | undefined): boolean =>
  cell === undefined || (typeof cell === "string" && cell.trim() === "");

/** "C7" for row 6 and column 2, both counted from 0. */
export function cellName(row: number, column: number): string {
  let letters = "";
  for (let rest = column + 1; rest > 0; rest = Math.floor((rest - 1) / 26)) {
    letters = String.fromCharCode(65 + ((rest - 1) % 26)) + letters;
  }
  return `${letters}${row + 1}`;
}

/** One long row among many short ones spans a rectangle far larger than the file. */
export function withinLimits(grid: Grid): Grid {
  const width = grid.rows.reduce((most, row) => Math.max(most, row.length), 0);
  if (width * grid.rows.length > MAX_CELLS) throw tooMany(grid.source, MAX_CELLS, "cells");
  return grid;
}

/** A grid's rows, or its columns as if they were rows, that can still name its cells. */
export interface View {
  readonly source: string;
  readonly rows: readonly Row[];
  readonly cellName: (row: number, column: number) => string;
}

export function viewOf({ source, rows }: Grid, turned: boolean): View {
  if (!turned) return { source, rows, cellName };

  return { source, rows: transpose(rows), cellName: (row, column) => cellName(column, row) };
}

/** How far down a header is looked for, past titles and empty rows. */
export const HEADER_SEARCH = 50;
/** A header shows itself within this many cells. */
export const HEADER_WIDTH = 250;

/** Whether a row's label marks it as a sum of the others. */
export const isSummary = (label: Cell | undefined): boolean =>
  /^((grand |sub)?totals?|sum|summe|gesamt|average|mean):?$/i.test(String(label).trim());
