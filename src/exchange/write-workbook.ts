// The whole instance as a workbook: a sheet for each table, and one for each field that varies.
import { labelOf } from "../instance/field.ts";
import { TABLES, type Table } from "../instance/fields.ts";
import { InputError } from "../instance/input-error.ts";
import type { JsonList, JsonObject } from "../instance/json.ts";
import { MAX_CELLS } from "../instance/limits.ts";
import { SERIES_MARK } from "./cell-value.ts";
import type { Cell, Row } from "./grid.ts";
import { writeHeader, type Header } from "../instance/text/headers.ts";
import { tableRows, timeRows } from "./table-rows.ts";
import {
  fitsSheet,
  FORMAT_1_TABLES,
  FORMAT_LABEL,
  layoutRows,
  LONG_TEXT,
  SHEETS,
  WORKBOOK_FORMAT,
} from "./workbook-layout.ts";
import { writeXlsx, type Sheet } from "./xlsx/write-xlsx.ts";

// Excel's limits, with room to spare.
const MAX_COLUMNS = 16_000;
const MAX_ROWS = 1_048_576;
const MAX_TEXT = 30_000;
const MAX_SHEET_NAME = 31;

const about = (format: number): Row[] => [
  ["Unit commitment instance"],
  [FORMAT_LABEL, format],
  [],
  ["Edit this workbook, save it as .xlsx and open it in UC Studio."],
  ["Each table has a sheet with a row for each device. Add, remove and sort rows freely."],
  ["An empty cell means the default. Formulas are read as their results."],
  ["Columns that end in #1, #2, … are the points of a curve or the startup categories."],
  [
    `A cell that says "${SERIES_MARK}" takes its values from the device's column on that field's sheet.`,
  ],
  ["Cell A1 of such a sheet names its table and field. The sheet's own name does not matter."],
  [`"${SHEETS.layout}" keeps the rest of the file and the order of its keys.`],
];

function tableSheets(doc: JsonObject, { id, title }: Table): { table: Sheet; series: Sheet[] } {
  const varying = new Map<Header, [string, JsonList][]>();
  const rows = tableRows(doc, id, (header, name, values) => {
    const series = varying.get(header) ?? [];
    series.push([name, values]);
    varying.set(header, series);
  });
  const series = [...varying].flatMap(([header, all]) => {
    const label = header.field
      ? labelOf(header.field).replace("Production cost curve", "Curve")
      : "";
    const point = header.item === undefined ? "" : ` ${header.item + 1}`;
    return Array.from({ length: Math.ceil(all.length / MAX_COLUMNS) }, (_, part) => ({
      name: `${title.replace(/ units$|^Transmission |^Price-sensitive /, "")} - ${label}${point}`,
      rows: [
        [`${title}: ${writeHeader(header, id)}`],
        ...timeRows(doc, header.field, all.slice(part * MAX_COLUMNS, (part + 1) * MAX_COLUMNS)),
      ],
      headerRows: 2,
      frozenColumns: 2,
    }));
  });
  return { table: { name: title, rows, headerRows: 1, frozenColumns: 1 }, series };
}

function withValidNames(sheets: readonly Sheet[]): Sheet[] {
  const taken = new Set<string>();
  return sheets.map((sheet) => {
    const base = sheet.name.replace(/[\\/?*:[\]]/g, "").replace(/^./, (c) => c.toUpperCase());
    let name = base.slice(0, MAX_SHEET_NAME).trim();
    for (let copy = 2; taken.has(name); copy++)
      name = `${base.slice(0, MAX_SHEET_NAME - 6)} (${copy})`;
    taken.add(name);
    return { ...sheet, name };
  });
}

/** Moves each text that no cell can hold to a row of pieces, each between bars to keep its spaces. */
function withShortTexts(sheets: readonly Sheet[]): Sheet[] {
  const long: Row[] = [];
  const shorten = (cell: Cell): Cell => {
    if (typeof cell !== "string" || (cell.length <= MAX_TEXT && !LONG_TEXT.test(cell))) return cell;
    const pieces = Array.from(
      { length: Math.ceil(cell.length / MAX_TEXT) },
      (_, i) => `|${cell.slice(i * MAX_TEXT, (i + 1) * MAX_TEXT)}|`,
    );
    return `<<long text ${long.push(pieces)}>>`;
  };
  const short: Sheet[] = sheets.map((sheet) => ({
    ...sheet,
    rows: sheet.rows.map((row) => row.map(shorten)),
  }));
  if (long.length > 0)
    short.push({ name: SHEETS.long, rows: long, headerRows: 0, frozenColumns: 0 });
  return short;
}

export function writeWorkbook(doc: JsonObject, fileName: string): Uint8Array<ArrayBuffer> {
  const held = Object.values(TABLES).filter(
    ({ id, sections }) =>
      fitsSheet(doc, id) && (FORMAT_1_TABLES.includes(id) || doc.has(sections[0])),
  );
  const format = held.every(({ id }) => FORMAT_1_TABLES.includes(id)) ? 1 : WORKBOOK_FORMAT;
  const tables = held.map((table) => tableSheets(doc, table));
  const sheets = withShortTexts([
    { name: SHEETS.about, rows: about(format), headerRows: 1, frozenColumns: 0 },
    ...tables.map(({ table }) => table),
    ...tables.flatMap(({ series }) => series),
    { name: SHEETS.layout, rows: layoutRows(doc), headerRows: 1, frozenColumns: 1 },
  ]);
  const rows = sheets.flatMap((sheet) => sheet.rows);
  const cells = rows.reduce((sum, row) => sum + row.length + 1, 0);
  const overflows = sheets.some((sheet) => sheet.rows.length > MAX_ROWS);
  // At about 45 bytes of XML a cell, more than half the limit on cells could pass the limit on size.
  if (cells > MAX_CELLS / 2 || overflows || rows.some((row) => row.length > MAX_COLUMNS + 2)) {
    throw new InputError(
      `${fileName}: the instance is too large for a workbook; save it as .json.gz`,
    );
  }
  return writeXlsx(withValidNames(sheets), fileName);
}
