import type { TableId } from "../instance/field.ts";
import { TABLES } from "../instance/fields.ts";
import { InputError } from "../instance/input-error.ts";
import type { Json, JsonList } from "../instance/json.ts";
import { quoted, type Notes } from "../instance/wording.ts";
import { readCell, SERIES_MARK } from "./cell-value.ts";
import { cellName, HEADER_SEARCH, isBlank, type Cell, type Grid } from "./grid.ts";
import { readName, readHeader, simplify, type Header } from "../instance/text/headers.ts";

const seriesId = (table: TableId, { key, item }: Header, name: string): string =>
  JSON.stringify([table, key, item, name]);

/** A series sheet has a title such as "Buses: Load (MW)" above the header "Step". */
function headOf({ rows }: Grid): { table: TableId; header: Header; headerRow: number } | undefined {
  const top = rows.slice(0, HEADER_SEARCH);
  const headerRow = top.findIndex(([first]) => simplify(String(first)) === "step");
  const [, title, key] =
    top
      .slice(0, Math.max(0, headerRow))
      .map(([first]) => /^([^:]+): (.+)$/.exec(String(first)))
      .findLast(Boolean) ?? [];
  const table = Object.values(TABLES).find(
    (each) => simplify(each.title) === simplify(title ?? ""),
  )?.id;
  return table && { table, header: readHeader(key, table), headerRow };
}

export const isSeriesSheet = (grid: Grid): boolean => headOf(grid) !== undefined;

/** The columns of a workbook's series sheets, for the cells of its tables that point to them. */
export class SeriesSheets {
  private readonly series = new Map<string, { values: JsonList; place: string; used?: true }>();

  /** Whether the sheet has a series that an earlier one gave. */
  repeats(grid: Grid): boolean {
    const head = headOf(grid);
    const isKnown = (cell: Cell): boolean =>
      !!head && this.series.has(seriesId(head.table, head.header, readName(cell)));
    return !!head && grid.rows[head.headerRow].some(isKnown);
  }

  add(sheet: string, grid: Grid): void {
    const head = headOf(grid);
    if (!head) return;
    const { table, header, headerRow } = head;
    const { rows, source } = grid;
    const body = rows.slice(headerRow + 1).filter((row) => !row.every(isBlank));
    // Sorting the sheet by a device's values must not reorder time.
    if (body.every(([step]) => typeof step === "number"))
      body.sort((a, b) => Number(a[0]) - Number(b[0]));
    const stray = body.find(([step]) => typeof step === "string" && !/^\s*\d*\s*$/.test(step));
    if (stray) {
      throw new InputError(
        `${source}: cell A${rows.indexOf(stray) + 1}: ${quoted(stray[0])} is not a step`,
      );
    }
    const columns = rows[headerRow].map((): Json[] => []);
    body.forEach((row, step) => {
      row.slice(0, columns.length).forEach((cell, c) => {
        if (isBlank(cell)) return;
        while (columns[c].length < step) columns[c].push(null);
        columns[c].push(readCell(cell, header.field).value ?? null);
      });
    });
    rows[headerRow].forEach((cell, c) => {
      if (c === 0 || (c === 1 && cell === "Time") || isBlank(cell)) return;
      const id = seriesId(table, header, readName(cell));
      const at = cellName(headerRow, c);
      if (this.series.has(id))
        throw new InputError(`${source}: cell ${at}: ${quoted(cell)} is there twice`);
      this.series.set(id, { values: columns[c], place: `sheet ${quoted(sheet)}, cell ${at}` });
    });
  }

  take(table: TableId, header: Header, name: string): JsonList | undefined {
    const series = this.series.get(seriesId(table, header, name));
    if (series) series.used = true;
    return series?.values;
  }

  noteUnused(notes: Notes): void {
    const what = `Left out a series whose cell in its table does not say "${SERIES_MARK}"`;
    for (const { used, place } of this.series.values()) if (!used) notes.add(what, () => place);
  }
}
