// Finds the devices and the steps of a series: down, across, or a row for each value.
import { stepsOf } from "../instance/edits/cells.ts";
import type { Field, TableId } from "../instance/field.ts";
import type { JsonObject } from "../instance/json.ts";
import { MAX_CELLS, tooMany } from "../instance/limits.ts";
import { rowsOf } from "../instance/tables.ts";
import { HEADER_SEARCH, HEADER_WIDTH, viewOf, type Cell, type Grid, type View } from "./grid.ts";
import {
  isTimeHeader,
  nameFinder,
  readName,
  isNameHeader,
  readHeader,
} from "../instance/headers.ts";
import { findTable, rowsUnder } from "./read-table.ts";
import { PARAMETERS_ROW } from "./table-rows.ts";

/** Seen so that steps run down and devices across. */
export interface SeriesLayout {
  readonly view: View;
  readonly headerRow: number;
  /** The device of each column that has one. */
  readonly devices: ReadonlyMap<number, string>;
  /** Higher for a likelier reading of the grid. */
  readonly score: number;
}

function layoutIn(
  doc: JsonObject,
  view: View,
  { table, field }: { table: TableId; field?: Field },
  isCorner: (cell: Cell) => boolean,
): SeriesLayout | undefined {
  const find = nameFinder(doc, table);
  const rows = rowsOf(doc, table);
  const only = rows.size === 1 ? [...rows.keys()][0] : undefined;
  let best: SeriesLayout | undefined;
  view.rows.slice(0, HEADER_SEARCH).forEach((cells, headerRow) => {
    const devices = new Map<number, string>();
    const labels = cells[0] === "Step" && cells[1] === "Time" ? 2 : 0;
    for (
      let column = labels;
      column < cells.length && (column < HEADER_WIDTH || devices.size > 0);
      column++
    ) {
      const name = cells[column] === "" ? undefined : find(readName(cells[column]));
      if (name !== undefined) devices.set(column, name);
    }
    // The only device may go by its field, as in "Hour, Load (MW)".
    const standsForOnly = (cell: Cell): boolean =>
      cell === PARAMETERS_ROW || (field !== undefined && readHeader(cell, table).field === field);
    const mayStand = only !== undefined && devices.size === 0 && cells.some(isTimeHeader);
    const standIn = mayStand ? cells.findIndex(standsForOnly) : -1;
    if (only !== undefined && standIn >= 0) devices.set(standIn, only);
    const [first] = devices.keys();
    if (first === undefined) return;
    // Where buses are named 1, 2, 3 like the steps, the corner and the length decide.
    const filled = view.rows.filter((row, r) => r > headerRow && (row[first] ?? "") !== "").length;
    const cornered = cells.slice(0, first).some(isCorner);
    const score =
      new Set(devices.values()).size + (filled === stepsOf(doc) ? 1e6 : 0) + (cornered ? 1e7 : 0);
    const fewer = best !== undefined && devices.size < best.devices.size && !cornered;
    if (!fewer && score > (best?.score ?? 0)) best = { view, headerRow, devices, score };
  });
  return best;
}

/** Turns rows of time, name and value into a column for each name. */
function pivoted(grid: Grid, table: TableId, field: Field | undefined): View | undefined {
  const layout = table === "parameters" ? undefined : findTable(grid, table);
  const header = layout?.view.rows[layout.headerRow] ?? [];
  const time = header.findIndex(isTimeHeader);
  const value = field && layout?.columns.get(field.key)?.[0].index;
  if (!layout || time < 0 || value === undefined || !isNameHeader(header[layout.nameColumn], table))
    return undefined;
  const columns = new Map<string, number>();
  const steps = new Map<Cell, number>();
  const rows: Cell[][] = [[header[time]]];
  const origins: number[][] = [[layout.headerRow]];
  for (const { name, cells, index } of rowsUnder(layout)) {
    const column = columns.get(name) ?? rows[0].push(cells[layout.nameColumn]) - 1;
    let row = steps.get(cells[time]);
    // A time that comes again for one device, as on a second day, begins another step.
    if (row === undefined || rows[row][column] !== undefined) row = rows.push([cells[time]]) - 1;
    if (rows.length * rows[0].length > MAX_CELLS) throw tooMany(grid.source, MAX_CELLS, "cells");
    columns.set(name, column);
    steps.set(cells[time], row);
    rows[row][column] = cells[value] ?? "";
    (origins[row] ??= [index])[column] = index;
    origins[0][column] ??= index;
  }
  return {
    source: grid.source,
    rows: rows.map((row) => Array.from(row, (cell) => cell ?? "")),
    cellName: (row, column) =>
      layout.view.cellName(
        origins[row][column] ?? origins[row][0],
        row === 0 ? layout.nameColumn : value,
      ),
  };
}

export function findSeries(
  doc: JsonObject,
  grid: Grid,
  table: TableId,
  field?: Field,
): SeriesLayout | undefined {
  const target = { table, field };
  const long = pivoted(grid, table, field);
  if (long) return layoutIn(doc, long, target, isTimeHeader);
  const down = layoutIn(doc, viewOf(grid, false), target, isTimeHeader);
  const across = layoutIn(doc, viewOf(grid, true), target, (cell) => isNameHeader(cell, table));
  return (across?.score ?? 0) > (down?.score ?? 0) ? across : down;
}
