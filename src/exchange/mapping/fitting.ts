// Which sheet a mapping is for, and which mapping is for a file.
import { InputError } from "../../instance/input-error.ts";
import { listed, quoted } from "../../instance/wording.ts";
import { HEADER_SEARCH, HEADER_WIDTH, type Cell, type Grid } from "../grid.ts";
import type { Opened } from "../open.ts";
import { plainHeader, type Mapping } from "./mapping.ts";

export type OpenedTable = Extract<Opened, { readonly kind: "table" }>;

/** The sheet that a mapping names, or else the usual one. A CSV file has only that. */
export function gridFor({ grid, sheets }: OpenedTable, { sheet }: Mapping): Grid {
  if (sheet === undefined || !sheets) return grid;
  const found = sheets.find(({ name }) => name === sheet);
  if (found) return found.grid;
  const names = listed(sheets.map(({ name }) => quoted(name)));
  throw new InputError(`${grid.source}: the workbook has ${names}, but no sheet ${quoted(sheet)}`);
}

/** The first of the rows with the most words, which is the header in all but odd files. */
export function likelyHeaderRow({ rows }: Grid): number {
  const isWord = (cell: Cell): boolean => typeof cell === "string" && /\p{L}/u.test(cell);
  const words = rows.slice(0, HEADER_SEARCH).map((row) => row.filter(isWord).length);
  return Math.max(0, words.indexOf(Math.max(...words)));
}

/** The same for files with the same headers, in any order and letter case. */
export function signatureOf(grid: Grid): string {
  const headers = grid.rows.at(likelyHeaderRow(grid))?.slice(0, HEADER_WIDTH) ?? [];
  return JSON.stringify(
    headers
      .map((cell) => plainHeader(String(cell)))
      .filter(Boolean)
      .sort(),
  );
}

/** The mapping whose headers the file has most of, if that is over half. One with none fits any file. */
export function fittingMapping(
  table: OpenedTable,
  mappings: readonly Mapping[],
): Mapping | undefined {
  const shares = mappings.map(({ columns = [], sheet }) => {
    const { rows } = table.sheets?.find(({ name }) => name === sheet)?.grid ?? table.grid;
    const cells = new Set(
      rows.slice(0, HEADER_WIDTH).flatMap((row) => row.map((cell) => plainHeader(String(cell)))),
    );
    // A header may have gained its unit from the row below it.
    const isThere = (header: string): boolean =>
      [header, header.replace(/ \([^()]*\)$/, "")].some((text) => cells.has(plainHeader(text)));
    return columns.length === 0
      ? 0.51
      : columns.filter(({ header }) => isThere(header)).length / columns.length;
  });
  return mappings[shares.indexOf(Math.max(0.501, ...shares))];
}
