// Turns other shapes of a series into a row for each time and a column for each device.
import type { Field, TableId } from "../../instance/field.ts";
import { isNameHeader, nameFinder, readHeader, readName } from "../../instance/text/headers.ts";
import { InputError } from "../../instance/input-error.ts";
import type { JsonObject } from "../../instance/json.ts";
import { MAX_CELLS, tooMany } from "../../instance/limits.ts";
import { parseNumber } from "../../instance/text/number-text.ts";
import { readClock, readCount, stampReader, textOf } from "../../instance/stamps/stamp-text.ts";
import { findTimeColumns } from "../../instance/stamps/time-columns.ts";
import { listed, quoted } from "../../instance/wording.ts";
import { readCell } from "../cell-value.ts";
import {
  HEADER_SEARCH,
  HEADER_WIDTH,
  isBlank,
  isSummary,
  type Cell,
  type Row,
  type View,
} from "../grid.ts";
import { splitUnit } from "./series-units.ts";

/** Its first row is its header. */
export interface Reshaped extends View {
  /** The unit of all values, where their one header gave it. */
  readonly unit?: string;
  /** The headers of the columns that were left out. */
  readonly skipped?: readonly Cell[];
}

const SAMPLE = 200;
/** What heads the values of a file that had a row for each day. */
export const VALUE_HEADER = "Value";

/** The last unit that a title above the header gives, as "Load in kW" does. */
export function unitAbove({ rows }: View, headerRow: number): string | undefined {
  const titles = rows.slice(0, headerRow).flatMap((row) => row.slice(0, 3));
  return titles.map((cell) => splitUnit(cell).unit).findLast((unit) => unit !== undefined);
}

/** The columns that divide a day, as 1 … 24, HE01 … HE24 or 00:00 … 23:30 do, and their title. */
function dayColumns(header: Row): { columns: number[]; title: string } | undefined {
  if (header.length < 24 || header.length > 300) return undefined;
  const texts = header.map(textOf);
  const clocks = [...texts.keys()].filter((column) => readClock(texts[column]));
  if (clocks.length >= 23) return { columns: clocks, title: "Time" };
  const columns = [...texts.keys()].filter((column) =>
    /^((h|he|hb|hr|hour|hour ending|p|sp|period|t)[ _]?)?\d{1,3}[*abxh]?$/i.test(texts[column]),
  );
  const counts = columns.map((column) => readCount(texts[column]) ?? NaN);
  const countsUp =
    counts[0] <= 1 && counts.every((count, i) => i === 0 || [0, 1].includes(count - counts[i - 1]));
  if (columns.length < 23 || !countsUp) return undefined;
  return { columns, title: columns.length > 26 ? "Period" : "Hour" };
}

/** A file with a row for each day, as one with a row for each of the day's columns. */
export function unfoldDays(
  view: View,
  isDevice: (cell: Cell) => boolean = () => false,
): Reshaped | undefined {
  const headerRow = view.rows.slice(0, HEADER_SEARCH).findIndex(dayColumns);
  const header = view.rows[headerRow];
  const day = headerRow < 0 ? undefined : dayColumns(header);
  if (!day) return undefined;
  const time = findTimeColumns(header, view.rows.slice(headerRow + 1), (column) =>
    day.columns.includes(column),
  );
  if (
    !time ||
    (time.date ?? time.day) === undefined ||
    (time.clock ?? time.hour ?? time.period) !== undefined
  )
    return undefined;
  const read = stampReader(2000);
  const stamps = view.rows
    .slice(headerRow + 1, headerRow + SAMPLE)
    .map((row) => textOf(row[time.date ?? -1]));
  if (stamps.some((text) => read(text)?.time?.minutes)) return undefined;
  // Buses may be numbered as hours are, and then a date stands on many rows.
  if (day.columns.every((column) => isDevice(header[column]))) return undefined;
  const kept = [...header.keys()].filter(
    (c) => !day.columns.includes(c) && (time.all.includes(c) || !isSummary(header[c])),
  );
  const rows: Cell[][] = [[...kept.map((column) => header[column]), day.title, VALUE_HEADER]];
  const origins = [[headerRow, day.columns[0]]];
  // A column that most days leave empty is there for the day on which the clocks go back.
  const body = view.rows.slice(headerRow + 1);
  const isSpare = (column: number, i: number): boolean =>
    day.columns.length % 24 !== 0 &&
    body.filter((row) => !isBlank(row[column])).length * 2 <= body.length &&
    i > 0;
  const spare = new Set(day.columns.filter(isSpare));
  body.forEach((cells, i) => {
    if (day.columns.every((column) => isBlank(cells[column])) || cells.some(isSummary)) return;
    for (const column of day.columns) {
      if (spare.has(column) && isBlank(cells[column])) continue;
      rows.push([...kept.map((c) => cells[c] ?? ""), header[column], cells[column] ?? ""]);
      origins.push([headerRow + 1 + i, column]);
    }
    if (rows.length * rows[0].length > MAX_CELLS) throw tooMany(view.source, MAX_CELLS, "cells");
  });
  return {
    source: view.source,
    rows,
    unit: unitAbove(view, headerRow),
    cellName: (row, column) => view.cellName(origins[row][0], kept[column] ?? origins[row][1]),
  };
}

interface LongLayout {
  readonly headerRow: number;
  readonly times: readonly number[];
  readonly name: number;
  readonly value: number;
  /** A column that gives each value's unit. */
  readonly unit?: number;
}

function valueColumn(
  view: View,
  header: Row,
  candidates: readonly number[],
  table: TableId,
  field: Field,
): number | undefined {
  const fieldOf = (column: number): Field | undefined =>
    readHeader(header[column], table).field ??
    readHeader(splitUnit(header[column]).name, table).field;
  const free = candidates.filter((column) => !fieldOf(column));
  const likely = free.filter(
    (column) =>
      splitUnit(header[column]).unit ??
      /value|load|demand|power|output/i.test(textOf(header[column])),
  );
  const found =
    [candidates.filter((column) => fieldOf(column) === field), likely, free].find(
      ({ length }) => length > 0,
    ) ?? [];
  if (found.length < 2) return found.at(0);
  const names = listed(found.map((column) => quoted(header[column])));
  throw new InputError(
    `${view.source}: ${names} could each hold the values. Call the right one ${quoted(field.key)}`,
  );
}

function longLayout(
  doc: JsonObject,
  view: View,
  table: TableId,
  field: Field,
): LongLayout | undefined {
  const find = nameFinder(doc, table);
  const isDevice = (cell: Cell | undefined): boolean =>
    !isBlank(cell) && find(readName(cell)) !== undefined;
  const isNumber = (cell: Cell | undefined): boolean =>
    parseNumber(textOf(cell)).kind !== "invalid";
  const isTitles = (row: Row): boolean =>
    row.filter((cell) => !isBlank(cell)).length > 2 && !row.some(isNumber);
  const top = view.rows.slice(0, HEADER_SEARCH).map((row) => row.slice(0, HEADER_WIDTH));
  const headerRow = top.findIndex(isTitles);
  const header = view.rows[headerRow];
  if (
    headerRow < 0 ||
    header.length > HEADER_WIDTH ||
    header.some((cell) => isDevice(cell) || isDevice(splitUnit(cell).name))
  )
    return undefined;
  const body = view.rows.slice(headerRow + 1);
  const known = [...header.keys()].map((column) => {
    const names = [...new Set(body.map((row) => row[column]))].filter(isDevice);
    // Numbers name devices only under a header that says so, since areas and hours are numbered too.
    const isNamed = isNameHeader(header[column], table) || /node|bus/i.test(textOf(header[column]));
    return isNamed || !names.every(isNumber) ? names.length * (isNamed ? 2 : 1) : 0;
  });
  const name = known.indexOf(Math.max(1, ...known));
  const times =
    name < 0 ? undefined : findTimeColumns(header, body, (column) => column === name)?.all;
  if (!times) return undefined;
  const others = [...header.keys()].filter((column) => column !== name && !times.includes(column));
  const holds = (column: number, test: (cell: Cell) => boolean): boolean => {
    const cells = body.slice(0, SAMPLE).flatMap((row) => (isBlank(row[column]) ? [] : row[column]));
    return cells.filter(test).length * 2 > cells.length;
  };
  const isValue = (cell: Cell): boolean =>
    isNumber(cell) || readCell(cell, field, ".").fault === undefined;
  const value = valueColumn(
    view,
    header,
    others.filter((column) => holds(column, isValue)),
    table,
    field,
  );
  const unit = others.find((column) => holds(column, (cell) => splitUnit(cell).name === ""));
  return value === undefined ? undefined : { headerRow, times, name, value, unit };
}

/** Turns rows of time, name and value into a column for each name. */
export function pivot(
  doc: JsonObject,
  view: Reshaped,
  table: TableId,
  field: Field,
): Reshaped | undefined {
  const layout = table === "parameters" ? undefined : longLayout(doc, view, table, field);
  if (!layout) return undefined;
  const { headerRow, times, name, value, unit } = layout;
  const header = view.rows[headerRow];
  const columns = new Map<string, number>();
  const rowsOfTime = new Map<string, number[]>();
  /** How often each device has had each time. */
  const counts = new Map<string, number>();
  const rows: Cell[][] = [
    times.map((column) => header[column]),
    ...(unit === undefined ? [] : [[]]),
  ];
  const origins: number[][] = rows.map(() => [headerRow]);
  let sharedUnit = splitUnit(header[value]).unit ?? view.unit ?? unitAbove(view, headerRow);
  view.rows.forEach((cells, index) => {
    if (index <= headerRow || cells.every(isBlank) || cells[name] === header[name]) return;
    const own = splitUnit(cells[value]);
    if (own.name === "" && own.unit) return void (sharedUnit = own.unit);
    if (!cells.slice(header.length).every(isBlank))
      throw new InputError(
        `${view.source}: cell ${view.cellName(index, header.length)}: the row has more cells than the header. Is a decimal comma unquoted?`,
      );
    const device = readName(cells[name]);
    const column = columns.get(device) ?? rows[0].push(cells[name] ?? "") - 1;
    columns.set(device, column);
    const stamp = times.map((time) => cells[time] ?? "");
    const key = stamp.join("\t");
    // A time that comes again for one device, as when the clocks go back, gets another row.
    const count = counts.get(`${column} ${key}`) ?? 0;
    counts.set(`${column} ${key}`, count + 1);
    const same = rowsOfTime.get(key) ?? [];
    rowsOfTime.set(key, same);
    const row = (same[count] ??= rows.push(stamp) - 1);
    if (rows.length * rows[0].length > MAX_CELLS) throw tooMany(view.source, MAX_CELLS, "cells");
    rows[row][column] = cells[value] ?? "";
    (origins[row] ??= [index])[column] = index;
    origins[0][column] ??= index;
    if (unit === undefined) return;
    if ((rows[1][column] ??= cells[unit] ?? "") !== (cells[unit] ?? ""))
      throw new InputError(
        `${view.source}: cell ${view.cellName(index, unit)}: the unit of ${quoted(device)} changes`,
      );
  });
  return {
    source: view.source,
    rows: rows.map((row) => Array.from(row, (cell) => cell ?? "")),
    unit: sharedUnit,
    skipped: header.filter(
      (cell, column) => !isBlank(cell) && ![name, value, unit, ...times].includes(column),
    ),
    cellName: (row, column) =>
      view.cellName(
        origins[row][column] ?? origins[row][0],
        times[column] ?? (row === 0 ? name : value),
      ),
  };
}
