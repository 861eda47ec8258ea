// Finds the times and the values of a series without knowing whose it is.
import type { Field } from "../../instance/field.ts";
import { TABLES } from "../../instance/fields.ts";
import { isTimeHeader, readName } from "../../instance/text/headers.ts";
import { EMPTY } from "../../instance/json.ts";
import { parseNumber } from "../../instance/text/number-text.ts";
import { textOf } from "../../instance/stamps/stamp-text.ts";
import { findTimeColumns } from "../../instance/stamps/time-columns.ts";
import {
  HEADER_SEARCH,
  HEADER_WIDTH,
  isBlank,
  viewOf,
  type Cell,
  type Grid,
  type Row,
} from "../grid.ts";
import { pivot, unfoldDays, type Reshaped } from "../merge/long-series.ts";

export interface TimedTable {
  readonly view: Reshaped;
  readonly headerRow: number;
}

const SAMPLE = 200;

const isNumber = (cell: Cell | undefined): boolean =>
  parseNumber(textOf(cell).replace(/\s*[kmg]wh?$/i, "")).kind !== "invalid";

const sampleOf = ({ view, headerRow }: TimedTable): readonly Row[] =>
  view.rows.slice(headerRow + 1, headerRow + 1 + SAMPLE).filter((row) => !row.every(isBlank));

export function timeColumnsOf(table: TimedTable, isOwned?: (column: number) => boolean): number[] {
  const header = table.view.rows[table.headerRow].slice(0, HEADER_WIDTH);
  const found = findTimeColumns(header, sampleOf(table), isOwned)?.all ?? [];
  return [...header.keys()].filter(
    (c) => found.includes(c) || (!isOwned?.(c) && isTimeHeader(header[c])),
  );
}

/** The columns beside the times that mostly hold numbers. */
export function valueColumnsOf(table: TimedTable, times: readonly number[]): number[] {
  const rows = sampleOf(table);
  return [...table.view.rows[table.headerRow].keys()].filter((column) => {
    const cells = rows.map((row) => row[column]).filter((cell) => !isBlank(cell));
    return !times.includes(column) && 2 * cells.filter(isNumber).length > cells.length;
  });
}

function headed(view: Reshaped): TimedTable | undefined {
  const top = view.rows.slice(0, HEADER_SEARCH);
  const filled = (row: Row): number => row.filter((cell) => !isBlank(cell)).length;
  // A title may have two cells, but a header is about as wide as the rows of values.
  const width = filled(view.rows.slice(0, SAMPLE).findLast((row) => filled(row) > 1) ?? []);
  const headerRow = top.findIndex((row, r) => {
    const isHeader =
      row.length > 1 && filled(row) >= Math.max(1, width - 1) && !row.slice(1).every(isBlank);
    if (!isHeader || !row.some((cell) => /^\P{N}*\p{L}/u.test(textOf(cell)))) return false;
    const table = { view, headerRow: r };
    const next = sampleOf(table).slice(0, 2);
    const times = timeColumnsOf(table);
    return (
      times.length > 0 &&
      next.some((cells) => cells.some(isNumber)) &&
      valueColumnsOf(table, times).length > 0
    );
  });
  return headerRow < 0 ? undefined : { view, headerRow };
}

/** The names in a file that has a row for each time and name, which shows in its times repeating. */
function repeatedNames(table: TimedTable): string[] | undefined {
  const times = timeColumnsOf(table);
  const rows = table.view.rows.slice(table.headerRow + 1).filter((row) => !row.every(isBlank));
  const stamps = new Set(rows.map((row) => times.map((column) => row[column]).join("\t")));
  if (2 * stamps.size > rows.length + 1) return undefined;
  const values = valueColumnsOf(table, times);
  const header = table.view.rows[table.headerRow].slice(0, HEADER_WIDTH);
  return [...header.keys()]
    .filter(
      (c) =>
        !times.includes(c) && (!values.includes(c) || /area|zone|region/i.test(textOf(header[c]))),
    )
    .map((column) => [...new Set(rows.map((row) => readName(row[column])))].filter(Boolean))
    .filter(({ length }) => length > 1 && length <= rows.length / 2)
    .sort((a, b) => b.length - a.length)
    .at(0);
}

/** The grid with a row for each time and a column for each series, if it has times at all. */
export function findTimedTable(grid: Grid, field: Field): TimedTable | undefined {
  const straight = viewOf(grid, false);
  const table = headed(unfoldDays(straight) ?? straight);
  const names = table && repeatedNames(table);
  if (!table || !names) return table;
  // `pivot` finds the column of names by an instance's devices, so the names stand in as buses.
  const buses = new Map(names.map((name) => [name, EMPTY]));
  const view = pivot(new Map([[TABLES.buses.sections[0], buses]]), table.view, "buses", field);
  return view ? { view, headerRow: 0 } : table;
}

/** Whether a grid's first column holds times, which is a quick sign of a series. */
export function looksLikeSeries(grid: Grid): boolean {
  const table = headed(viewOf(grid, false));
  return table !== undefined && timeColumnsOf(table).includes(0);
}
