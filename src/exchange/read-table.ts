// Finds the header of a table of devices, and gathers each row's cells by key.
import { figureNamed } from "../instance/edits/unit-figures.ts";
import type { TableId } from "../instance/field.ts";
import { InputError } from "../instance/input-error.ts";
import type { JsonObject } from "../instance/json.ts";
import { quoted } from "../instance/wording.ts";
import {
  HEADER_SEARCH,
  HEADER_WIDTH,
  isBlank,
  viewOf,
  type Cell,
  type Grid,
  type View,
} from "./grid.ts";
import { readName, isNameHeader, readHeader, type Header } from "../instance/text/headers.ts";

export interface Column extends Header {
  readonly index: number;
}

export interface TableLayout {
  readonly view: View;
  readonly headerRow: number;
  readonly nameColumn: number;
  /** By key: its whole-value column and its item columns. */
  readonly columns: ReadonlyMap<string, readonly Column[]>;
}

export interface TableRow {
  readonly name: string;
  readonly index: number;
  readonly cells: readonly Cell[];
}

type HeaderReader = typeof readHeader;

/** Also knows the figures of a file's thermal units, which a merge can set and no file holds. */
export const headersWithFigures =
  (doc: JsonObject): HeaderReader =>
  (cell, table) => {
    const header = readHeader(cell, table);
    const figure = table === "thermal" && !header.field && figureNamed(doc, header.key);
    return figure ? { key: figure.key, field: figure } : header;
  };

function countFields(row: readonly Cell[], table: TableId, read: HeaderReader): number {
  return row.slice(0, HEADER_WIDTH).filter((cell) => read(cell, table).field).length;
}

function layoutIn(
  view: View,
  table: TableId,
  read: HeaderReader,
  least = 1,
): TableLayout | undefined {
  const scores = view.rows.slice(0, HEADER_SEARCH).map((row) => {
    const fields = countFields(row, table, read);
    const named = row.slice(0, HEADER_WIDTH).some((cell) => isNameHeader(cell, table));
    // A lone cell is a title, unless it stands beside an unlabelled column of names.
    const alone = row.length < 2 || (row.slice(1).every(isBlank) && !named);
    return alone && table !== "parameters" ? 0 : fields + (named && row.length > 1 ? 0.5 : 0);
  });
  const best = Math.max(0, ...scores);
  if (best < least) return undefined;
  const headerRow = scores.indexOf(best);
  const cells = view.rows[headerRow];
  const headers = cells.map((cell, index) => ({ ...read(cell, table), index }));
  const below = view.rows.slice(headerRow + 1, headerRow + HEADER_SEARCH);
  const free = headers.filter(({ field }) => !field);
  const name =
    free.find(({ index }) => isNameHeader(cells[index], table)) ??
    free.find(({ index }) => below.some((row) => !isBlank(row[index])));
  // Parameters need no header of their own above the keys.
  const nameColumn = table === "parameters" && name?.index !== 0 ? -1 : (name?.index ?? -1);
  const columns = new Map<string, Column[]>();
  const seen = new Set<string>();
  for (const column of headers) {
    if (column.index === nameColumn || isBlank(cells[column.index])) continue;
    const id = `${column.item} ${column.key}`;
    if (seen.has(id)) {
      const place = view.cellName(headerRow, column.index);
      throw new InputError(`${view.source}: cell ${place}: ${quoted(column.key)} is there twice`);
    }
    seen.add(id);
    const group = columns.get(column.key) ?? [];
    group.push(column);
    columns.set(column.key, group);
  }
  return { view, headerRow, nameColumn, columns };
}

/** The layout of a grid that has a column of names, and beside it perhaps only labels. */
export const findLabels = (grid: Grid, table: TableId): TableLayout | undefined =>
  table === "parameters" ? undefined : layoutIn(viewOf(grid, false), table, readHeader, 0.5);

/** The layout of a grid whose header names fields of this table, if it has such a header. */
export function findTable(grid: Grid, table: TableId, read = readHeader): TableLayout | undefined {
  const across = layoutIn(viewOf(grid, false), table, read);
  if (table !== "parameters") return across;
  const isAcross = across && countFields(across.view.rows[across.headerRow], table, read) > 1;
  return isAcross ? across : layoutIn(viewOf(grid, true), table, read);
}

/** The rows under the header, but for empty ones and repeats of the header. */
export function rowsUnder({ view, headerRow, nameColumn }: TableLayout): TableRow[] {
  const header = view.rows[headerRow];
  return view.rows.flatMap((cells, index) => {
    const repeats = header.every((cell, column) => cell === cells[column]);
    if (index <= headerRow || repeats || cells.every(isBlank)) return [];
    return { name: readName(cells[nameColumn]), index, cells };
  });
}

/** The cells that make up one key's value: its items up to the last one given, or else the whole. */
export function cellsOfKey(
  row: TableRow,
  columns: readonly Column[],
): { whole?: Column; items: (Column | undefined)[] } {
  const given = columns.filter(({ index }) => !isBlank(row.cells[index]));
  const items: (Column | undefined)[] = [];
  for (const column of given) if (column.item !== undefined) items[column.item] = column;
  return { whole: given.find(({ item }) => item === undefined), items: Array.from(items) };
}
