// Builds an instance from a workbook, as written by `writeWorkbook` and then edited by a person.
import { readDate } from "../instance/dates.ts";
import type { TableId } from "../instance/field.ts";
import { PROFILED, TABLES, type Table } from "../instance/fields.ts";
import { InputError } from "../instance/input-error.ts";
import type { Json, JsonObject } from "../instance/json.ts";
import type { ReadResult } from "../instance/read.ts";
import { Notes, quoted } from "../instance/wording.ts";
import { readCell, SERIES_MARK } from "./cell-value.ts";
import { cellName, isBlank, type Cell, type Grid } from "./grid.ts";
import { simplify } from "../instance/text/headers.ts";
import {
  cellsOfKey,
  findTable,
  rowsUnder,
  type Column,
  type TableLayout,
  type TableRow,
} from "./read-table.ts";
import { RECALCULATE, type Worksheet } from "./xlsx/read-xlsx.ts";
import { isSeriesSheet, SeriesSheets } from "./series-sheets.ts";
import { PARAMETERS_ROW } from "./table-rows.ts";
import {
  FORMAT_LABEL,
  LONG_TEXT,
  readLayout,
  SHEETS,
  WORKBOOK_FORMAT,
  type Layout,
} from "./workbook-layout.ts";

type Sheets = ReadonlyMap<string, Worksheet>;
type Records = Map<string, JsonObject>;

const ALL_TABLES = Object.values(TABLES);

const sheetNamed = (sheets: Sheets, name: string): Worksheet | undefined =>
  [...sheets].find(([title]) => simplify(title) === simplify(name))?.[1];

function formatOf(sheets: Sheets): Cell | undefined {
  const row = sheetNamed(sheets, SHEETS.about)?.rows.find((cells) => cells.includes(FORMAT_LABEL));
  return row?.[row.indexOf(FORMAT_LABEL) + 1];
}

/** Whether the workbook is a whole instance, and not just some table. */
export function isInstanceWorkbook(sheets: Sheets): boolean {
  const hasTables = sheetNamed(sheets, "Parameters") && sheetNamed(sheets, "Buses");
  return formatOf(sheets) !== undefined || hasTables !== undefined;
}

/** Every cell of an instance's own sheets counts, so none may be missing. */
function requireWhole({ source, fault, uncalculated }: Worksheet): void {
  if (fault) throw fault;
  if (uncalculated === undefined) return;
  throw new InputError(
    `${source}: cell ${uncalculated}: the formula has no saved result; ${RECALCULATE}`,
  );
}

function withLongTexts(sheets: Sheets): Sheets {
  const texts = sheets
    .get(SHEETS.long)
    ?.rows.map((pieces) => pieces.map((piece) => String(piece).slice(1, -1)).join(""));
  if (!texts) return sheets;
  // Each text is used once, so that a small file cannot stand for a huge one.
  const lengthen = (cell: Cell): Cell => {
    const number = typeof cell === "string" ? LONG_TEXT.exec(cell)?.[1] : undefined;
    return (number && texts.splice(Number(number) - 1, 1, "")[0]) || cell;
  };
  return new Map(
    Array.from(sheets, ([name, grid]) => [
      name,
      { ...grid, rows: grid.rows.map((row) => row.map(lengthen)) },
    ]),
  );
}

class Assembly {
  readonly notes = new Notes();
  readonly series = new SeriesSheets();
  private readonly layout: Layout;

  constructor(layout: Layout) {
    this.layout = layout;
  }

  private valueIn(
    table: TableId,
    { view }: TableLayout,
    row: TableRow,
    column: Column,
  ): Json | undefined {
    const cell = row.cells[column.index];
    // A value that cannot be read stays as text, so that it is listed among the problems.
    if (cell !== SERIES_MARK) {
      const { value, fault } = readCell(cell, column.field);
      if (fault !== undefined && readDate(String(cell)).length > 0) {
        const place = (): string =>
          `${view.source}: cell ${view.cellName(row.index, column.index)}`;
        this.notes.add(
          "Found a date where none belongs, which a spreadsheet may have made of what was typed",
          place,
        );
      }
      return value;
    }
    const series = this.series.take(table, column, row.name);
    if (!series) {
      throw new InputError(
        `${view.source}: cell ${view.cellName(row.index, column.index)}: it says "${SERIES_MARK}", but no sheet of ${quoted(column.key)} has a column named ${quoted(row.name)}`,
      );
    }
    return series;
  }

  private record({ id, title }: Table, found: TableLayout, row: TableRow): JsonObject {
    const values = new Map<string, Json>();
    for (const [key, columns] of found.columns) {
      const { whole, items } = cellsOfKey(row, columns);
      const read = (column?: Column): Json | undefined =>
        column && this.valueIn(id, found, row, column);
      if (whole && items.length > 0) {
        const place = found.view.cellName(row.index, whole.index);
        throw new InputError(
          `${found.view.source}: cell ${place}: ${quoted(key)} is also given in numbered columns`,
        );
      }
      const value = items.length > 0 ? items.map((item) => read(item) ?? null) : read(whole);
      if (value !== undefined) values.set(key, value);
    }
    if (id === "profiled" && !values.has(PROFILED.type.key))
      values.set(PROFILED.type.key, "Profiled");
    const orders = this.layout.keyOrders.get(title);
    const order = (orders?.get(row.name) ?? orders?.get(undefined) ?? []).filter((key) =>
      values.has(key),
    );
    return new Map([...order, ...values.keys()].map((key) => [key, values.get(key) ?? null]));
  }

  records(table: Table, grid: Grid | undefined): Records {
    const records: Records = new Map();
    if (!grid || grid.rows.length === 0) return records;
    const found = findTable(grid, table.id);
    if (!found) throw new InputError(`${grid.source}: no header names a field of ${table.title}`);
    const rows = rowsUnder(found);
    if (table.id === "parameters") {
      for (const { index } of rows.slice(1)) {
        const place = (): string => `${grid.source}: cell ${found.view.cellName(index, 0)}`;
        this.notes.add("Read only the first value of each parameter, and left out the rest", place);
      }
      return records.set(
        "",
        rows[0] ? this.record(table, found, { ...rows[0], name: PARAMETERS_ROW }) : new Map(),
      );
    }
    const headers = found.view.rows[found.headerRow];
    for (const row of rows) {
      const at = (column: number): string =>
        `${grid.source}: cell ${cellName(row.index, Math.max(0, column))}`;
      if (isBlank(row.cells[found.nameColumn]))
        throw new InputError(`${at(found.nameColumn)}: the row has no name`);
      if (records.has(row.name))
        throw new InputError(
          `${at(found.nameColumn)}: the name ${quoted(row.name)} is there twice`,
        );
      const loose = row.cells.findIndex(
        (cell, c) => !isBlank(cell) && isBlank(headers[c]) && c !== found.nameColumn,
      );
      if (loose >= 0) this.notes.add("Left out cells that have no header", () => at(loose));
      records.set(row.name, this.record(table, found, row));
    }
    return records;
  }
}

function mergeGenerators(
  thermal: Records,
  profiled: Records,
  pattern: string,
  fileName: string,
): Records {
  const shared = [...profiled.keys()].find((name) => thermal.has(name));
  if (shared !== undefined) {
    throw new InputError(`${fileName}: ${quoted(shared)} is both a thermal and a profiled unit`);
  }
  const [thermals, profiles] = [thermal.entries(), profiled.entries()];
  const next = Array.from(pattern, (kind) => (kind === "P" ? profiles : thermals).next().value);
  return new Map([...next.filter((entry) => entry !== undefined), ...thermals, ...profiles]);
}

export function readWorkbook(all: Sheets, fileName: string): ReadResult {
  const format = Number(formatOf(all) ?? WORKBOOK_FORMAT);
  if (!Number.isInteger(format)) {
    throw new InputError(
      `${fileName}: sheet "${SHEETS.about}": "${FORMAT_LABEL}" must be a whole number, not ${quoted(formatOf(all))}`,
    );
  }
  if (format > WORKBOOK_FORMAT) {
    throw new InputError(
      `${fileName}: the workbook's format is ${quoted(formatOf(all))}, and this release reads up to ${WORKBOOK_FORMAT}; update UC Studio`,
    );
  }
  const sheets = withLongTexts(all);
  const layout = readLayout(sheets.get(SHEETS.layout));
  const assembly = new Assembly(layout);
  const own = [...Object.values(SHEETS), ...ALL_TABLES.map(({ title }) => title)].map(simplify);
  const sheetNotes: string[] = [];
  for (const [name, sheet] of sheets) {
    const isOwn = own.includes(simplify(name));
    const why = isOwn
      ? sheetNamed(sheets, name) !== sheet && "has the name of another"
      : !isSeriesSheet(sheet)
        ? "is neither a table nor a series"
        : sheet.hidden && assembly.series.repeats(sheet) && "is hidden and repeats another";
    if (why) {
      if (sheet.rows.length > 0 || sheet.fault)
        assembly.notes.add(`Left out the sheet ${quoted(name)}, which ${why}`);
      continue;
    }
    requireWhole(sheet);
    sheetNotes.push(...(sheet.notes ?? []));
    if (!isOwn) assembly.series.add(name, sheet);
  }
  const recordsOf = (table: Table): Records =>
    assembly.records(table, sheetNamed(sheets, table.title));
  const doc = new Map(layout.sections);
  for (const table of ALL_TABLES.filter(({ id }) => id !== "profiled")) {
    const key = table.sections.find((section) => doc.has(section)) ?? table.sections[0];
    if (doc.get(key) !== undefined) continue;
    if (doc.has(key) && !sheetNamed(sheets, table.title))
      assembly.notes.add(`The sheet "${table.title}" is missing, so its table is empty`);
    let records = recordsOf(table);
    if (table.id === "thermal")
      records = mergeGenerators(records, recordsOf(TABLES.profiled), layout.generators, fileName);
    const single = layout.singleRecords.has(key);
    if (single && records.size > 1) {
      throw new InputError(
        `${fileName}: "${key}" can have only one row in a file of version 0.1 or 0.2`,
      );
    }
    const section = single ? ([...records.values()].at(0) ?? records) : records;
    if (doc.has(key) || section.size > 0) doc.set(key, section);
  }
  assembly.series.noteUnused(assembly.notes);
  return {
    doc: new Map(Array.from(doc, ([key, value]) => [key, value === undefined ? new Map() : value])),
    notes: [...sheetNotes, ...assembly.notes.list()],
  };
}
