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
