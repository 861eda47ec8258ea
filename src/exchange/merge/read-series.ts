// Finds the devices and the steps of a series: down, across, or a row for each value or day.
import { stepsOf } from "../../instance/edits/cells.ts";
import type { Field, TableId } from "../../instance/field.ts";
import { BUS } from "../../instance/fields.ts";
import {
  isTimeHeader,
  nameFinder,
  readName,
  isNameHeader,
  readHeader,
} from "../../instance/text/headers.ts";
import type { JsonObject } from "../../instance/json.ts";
import { findTimeColumns } from "../../instance/stamps/time-columns.ts";
import { hasTimedHeaders } from "../../instance/stamps/timed-headers.ts";
import { rowsOf } from "../../instance/tables.ts";
import { HEADER_SEARCH, HEADER_WIDTH, viewOf, type Cell, type Grid } from "../grid.ts";
import { pivot, unfoldDays, VALUE_HEADER, type Reshaped } from "./long-series.ts";
import { splitUnit } from "./series-units.ts";
import { PARAMETERS_ROW } from "../table-rows.ts";

/** Seen so that steps run down and devices across. */
export interface SeriesLayout {
  readonly view: Reshaped;
  readonly headerRow: number;
  /** The device of each column that has one. */
  readonly devices: ReadonlyMap<number, string>;
  /** Higher for a likelier reading of the grid. */
  readonly score: number;
}

const LOAD_WORD = /load|demand|consumption|^(last|value|[kmg]wh?)$/i;

/** The one column that can stand for a table's only device, as in "Hour, Load (MW)". */
function standIn(
  cells: readonly Cell[],
  table: TableId,
  field: Field | undefined,
): number | undefined {
  const isField = (cell: Cell): boolean =>
    cell === PARAMETERS_ROW ||
    (field !== undefined &&
      [cell, splitUnit(cell).name].some((text) => readHeader(text, table).field === field));
  const isLikely = (cell: Cell): boolean =>
    cell === VALUE_HEADER ||
    (field === BUS.load && LOAD_WORD.test(splitUnit(cell).name || String(cell)));
  const columns = [...cells.slice(0, HEADER_WIDTH).keys()];
  const likely = columns.filter((column) => isLikely(cells[column]));
  return (
    columns.find((column) => isField(cells[column])) ??
    (likely.length === 1 ? likely[0] : undefined)
  );
}

function layoutIn(
  doc: JsonObject,
  view: Reshaped,
  { table, field }: { table: TableId; field?: Field },
  isCorner: (cell: Cell) => boolean,
  headerRows = HEADER_SEARCH,
): SeriesLayout | undefined {
  const find = nameFinder(doc, table);
  const findWithUnit = (cell: Cell): string | undefined => {
    if (typeof cell !== "string" || !/\D$/.test(cell)) return undefined;
    const { name } = splitUnit(cell);
    const bare =
      field === BUS.load ? name.replace(/^(load|demand)[ _:]+|[ _](load|demand)$/i, "") : name;
    return name === "" ? undefined : (find(name) ?? find(bare));
  };
  const rows = rowsOf(doc, table);
  const only = rows.size === 1 ? [...rows.keys()][0] : undefined;
  let best: SeriesLayout | undefined;
  view.rows.slice(0, headerRows).forEach((cells, headerRow) => {
    const devices = new Map<number, string>();
    const labels = cells[0] === "Step" && cells[1] === "Time" ? 2 : 0;
    for (
      let column = labels;
      column < cells.length && (column < HEADER_WIDTH || devices.size > 0);
      column++
    ) {
      const cell = cells[column];
      const name = cell === "" ? undefined : (find(readName(cell)) ?? findWithUnit(cell));
      if (name !== undefined) devices.set(column, name);
    }
    const column =
      only !== undefined && devices.size === 0 ? standIn(cells, table, field) : undefined;
    const hasTimes = (): unknown =>
      cells.some(isTimeHeader) ||
      (column !== 0 && findTimeColumns(cells.slice(0, column), view.rows.slice(headerRow + 1)));
    if (only !== undefined && column !== undefined && hasTimes()) devices.set(column, only);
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

/** Throws `InputError` for a file with a row for each value whose values cannot be told. */
export function findSeries(
  doc: JsonObject,
  grid: Grid,
  table: TableId,
  field?: Field,
): SeriesLayout | undefined {
  // Such headers name fields, so the grid is a table of devices.
  if (grid.rows.slice(0, HEADER_SEARCH).some((row) => hasTimedHeaders(row.slice(0, HEADER_WIDTH))))
    return undefined;
  const target = { table, field };
  const find = nameFinder(doc, table);
  const straight = viewOf(grid, false);
  const unfolded = unfoldDays(straight, (cell) => find(readName(cell)) !== undefined);
  const reshaped = (field && pivot(doc, unfolded ?? straight, table, field)) ?? unfolded;
  if (reshaped) return layoutIn(doc, reshaped, target, isTimeHeader, 1);
  const down = layoutIn(doc, straight, target, isTimeHeader);
  const across = layoutIn(doc, viewOf(grid, true), target, (cell) => isNameHeader(cell, table));
  return (across?.score ?? 0) > (down?.score ?? 0) ? across : down;
}
