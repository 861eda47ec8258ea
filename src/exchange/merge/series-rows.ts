// Finds the rows of a series that hold values, and the columns that hold their times.
import type { Field, TableId } from "../../instance/field.ts";
import { TABLES } from "../../instance/fields.ts";
import { InputError } from "../../instance/input-error.ts";
import type { JsonObject } from "../../instance/json.ts";
import { readClock, stampReader, textOf } from "../../instance/stamps/stamp-text.ts";
import { findTimeColumns } from "../../instance/stamps/time-columns.ts";
import { rowsOf } from "../../instance/tables.ts";
import { isNameHeader, isTimeHeader, readHeader } from "../../instance/text/headers.ts";
import { parseNumber } from "../../instance/text/number-text.ts";
import { isDash } from "../../instance/text/read-number.ts";
import { listed, quoted } from "../../instance/wording.ts";
import { readCell } from "../cell-value.ts";
import { isBlank, isSummary } from "../grid.ts";
import { resourcesIn } from "../mapping/series-owners.ts";
import type { Merging } from "./merging.ts";
import type { SeriesLayout } from "./read-series.ts";
import type { SeriesRows } from "./series-steps.ts";
import { splitUnit } from "./series-units.ts";

const TIME_LABEL = /^[a-z#]{0,6} ?\d[\d:./ tz+-]*([ap]m)?$/i;

/** The rows that hold a step's values, and the units that a row among the others gives. */
export function readBody(
  { view, headerRow, devices }: SeriesLayout,
  field: Field,
  merging: Merging,
): { body: number[]; units: Map<number, string> } {
  const columns = [...devices.keys()];
  const header = view.rows[headerRow];
  const units = new Map<number, string>();
  const readStamp = stampReader(2000);
  const isTime = (text: string): boolean =>
    TIME_LABEL.test(text) || (readStamp(text) ?? readClock(text)) !== undefined;
  const body = [...view.rows.keys()].slice(headerRow + 1).filter((r) => {
    const row = view.rows[r];
    if (
      row.every(isBlank) ||
      columns.every((c) => row[c] === header[c] && row[0] === header[0] && columns[0] > 0)
    )
      return false;
    const labels = row.slice(0, columns[0]);
    // A row without a time may be a row of units, where a dash means "no unit" and not zero.
    const isUnlabelled = labels.length > 0 && labels.every(isBlank);
    const hasValue = (c: number): boolean =>
      !isBlank(row[c]) &&
      !(isUnlabelled && isDash(textOf(row[c]))) &&
      readCell(row[c], field, ".").fault === undefined;
    if (!labels.some(isSummary) && (columns.some(hasValue) || labels.map(textOf).some(isTime)))
      return true;
    const given = columns.filter(
      (column) => splitUnit(row[column]).name === "" && !isBlank(row[column]),
    );
    for (const column of given) units.set(column, splitUnit(row[column]).unit ?? "");
    if (given.length === 0)
      merging.notes.add("Skipped totals or remarks", () => `from cell ${view.cellName(r, 0)}`);
    return false;
  });
  const long = body.find((row) => !view.rows[row].slice(header.length).every(isBlank));
  if (long !== undefined) {
    throw new InputError(
      `${view.source}: cell ${view.cellName(long, header.length)}: the row has more cells than the header. Is a decimal comma unquoted?`,
    );
  }
  return { body, units };
}

/** Finds the columns of times. Any other column that has values but no device is noted. */
export function withTimes(
  doc: JsonObject,
  layout: SeriesLayout,
  table: TableId,
  body: readonly number[],
  merging: Merging,
): SeriesRows {
  const { view, headerRow, devices } = layout;
  const [first] = devices.keys();
  const rows = body.map((row) => view.rows[row]);
  const isCorner = (column: number): boolean => {
    const title = view.rows[headerRow][column];
    return (
      column < first &&
      (isBlank(title) || isNameHeader(title, table) || readHeader(title, table).field !== undefined)
    );
  };
  // In a transposed table, the corner cell heads the devices' names and not the times.
  const header = view.rows[headerRow].map((title, column) => (isCorner(column) ? "" : title));
  const time = findTimeColumns(header, rows, (column) => devices.has(column));
  const skipped = [...(view.skipped ?? [])];
  const labels = [...header.keys()].filter((column) => {
    if (devices.has(column) || rows.every((row) => isBlank(row[column]))) return false;
    if (time?.all.includes(column) || isTimeHeader(header[column]) || isCorner(column)) return true;
    const isLabel = (cell: string, i: number): boolean =>
      Number(cell) === i + 1 || parseNumber(cell).kind === "invalid";
    if (!time && column < first && rows.map((row) => textOf(row[column])).every(isLabel))
      return true;
    skipped.push(isBlank(header[column]) ? view.cellName(headerRow, column) : header[column]);
    return false;
  });
  if (skipped.length > 0)
    merging.notes.add(
      `Skipped ${listed(skipped.map(quoted), 8)}, since no ${TABLES[table].noun} has such a name`,
    );
  const hasProfiles = skipped.some((title) => resourcesIn(textOf(title)).length > 0);
  if (table === "buses" && hasProfiles && rowsOf(doc, "profiled").size === 0)
    merging.notes.add(
      "For its wind, solar or hydro, import this file again once the instance has those units",
    );
  // A time such as 0.00 says nothing of the values' decimal mark.
  if (labels.length > 0) merging.inferMark(view.rows.slice(headerRow), labels);
  return { view, headerRow, body, time, labels };
}
