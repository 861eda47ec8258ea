// Merges one field's values by device and time into an instance.
import { applyChanges } from "../instance/change.ts";
import { effectiveValue, recordOf, setCell } from "../instance/edits/cells.ts";
import { moveHorizon } from "../instance/edits/move-horizon.ts";
import { tidy, withSteps } from "../instance/edits/series.ts";
import { unitOf, type Field, type TableId } from "../instance/field.ts";
import { TABLES } from "../instance/fields.ts";
import { isTimeHeader, isNameHeader, readHeader } from "../instance/headers.ts";
import { InputError } from "../instance/input-error.ts";
import { isList, type Json, type JsonObject } from "../instance/json.ts";
import { parseNumber } from "../instance/number-text.ts";
import { readClock, stampReader, textOf } from "../instance/stamps/stamp-text.ts";
import { findTimeColumns } from "../instance/stamps/time-columns.ts";
import { horizonOf } from "../instance/time.ts";
import { listed, quoted } from "../instance/wording.ts";
import { readCell } from "./cell-value.ts";
import { isBlank, isSummary, type Grid } from "./grid.ts";
import { unitAbove } from "./long-series.ts";
import { sameMeaning, type Merging } from "./merging.ts";
import { findSeries, type SeriesLayout } from "./read-series.ts";
import { placeRows, type SeriesRows } from "./series-steps.ts";
import { isEnergyFor, splitUnit, unitFactor } from "./series-units.ts";

const TIME_LABEL = /^[a-z#]{0,6} ?\d[\d:./ tz+-]*([ap]m)?$/i;

/** The rows that hold a step's values, and the units that a row among the others gives. */
function readBody(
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
    const hasValue = (c: number): boolean =>
      !isBlank(row[c]) && readCell(row[c], field, ".").fault === undefined;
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
function withTimes(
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
  // The corner of a turned table says what its other side holds, and nothing of the times.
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
  // A time such as 0.00 says nothing of the values' decimal mark.
  if (labels.length > 0) merging.inferMark(view.rows.slice(headerRow), labels);
  return { view, headerRow, body, time, labels };
}

/** Each device's first column with its unit, unless that is no unit of the field. */
function usableColumns(
  { view, headerRow, devices }: SeriesLayout,
  units: ReadonlyMap<number, string>,
  field: Field,
  merging: Merging,
): { column: number; name: string; unit?: string }[] {
  const header = view.rows[headerRow];
  const corner = devices.has(0) ? undefined : splitUnit(header[0]).unit;
  const shared = view.unit ?? corner ?? unitAbove(view, headerRow);
  const seen = new Set<string>();
  return [...devices].flatMap(([column, name]) => {
    const own =
      textOf(header[column]).toLowerCase() === name.toLowerCase()
        ? undefined
        : splitUnit(header[column]).unit;
    const unit = field.kind === "number" ? (units.get(column) ?? own ?? shared) : undefined;
    const refuse = (cause: string): [] => {
      merging.reject(view, headerRow, column, `${quoted(name)} ${cause}`);
      return [];
    };
    if (seen.has(name)) return refuse("is there twice; only its first values are taken");
    seen.add(name);
    if (unit?.toLowerCase() === unitOf(field).toLowerCase()) return { column, name };
    if (unit !== undefined && unitFactor(unit, field, 60) === undefined)
      return refuse(`is in ${unit}, which is no unit of ${quoted(field.key)}`);
    return { column, name, unit };
  });
}

export function mergeSeries(
  doc: JsonObject,
  grid: Grid,
  table: TableId,
  field: Field,
  merging: Merging,
): void {
  const layout = findSeries(doc, grid, table, field);
  if (!layout)
    throw new InputError(
      `${grid.source}: no row or column holds names from ${TABLES[table].title}`,
    );
  const { body, units } = readBody(layout, field, merging);
  const rows = withTimes(layout, table, body, merging);
  const columns = usableColumns(layout, units, field, merging);
  const meansNone = field.unlimited ?? field.kind === "status";
  const values = columns.map(({ column }) =>
    body.map((row) => {
      const { value, fault } = merging.read(layout.view, row, column, field);
      return fault === undefined ? (value ?? (meansNone ? null : value)) : undefined;
    }),
  );
  const given = horizonOf(doc) ?? { steps: 1, stepMinutes: 60 };
  const { horizon, series, spacing, questions, notes } = placeRows(
    rows,
    values,
    given,
    merging.time,
  );
  merging.timeQuestions.push(...questions);
  for (const note of notes) merging.notes.add(note);
  const moves = moveHorizon(doc, horizon);
  for (const change of moves) merging.changes.push(change);
  const moved = applyChanges(doc, moves).doc;
  const { steps } = horizon;
  columns.forEach(({ name, unit }, i) => {
    const factor = unit === undefined ? 1 : (unitFactor(unit, field, spacing) ?? 1);
    if (unit !== undefined)
      merging.notes.add(
        `Converted ${isEnergyFor(unit, field) ? "each row's " : ""}${unit} to ${unitOf(field)}`,
      );
    const placed = series[i].flatMap((value, step): [number, Json][] =>
      value === undefined
        ? []
        : [[step, typeof value === "number" && factor !== 1 ? tidy(value * factor) : value]],
    );
    const old = effectiveValue(recordOf(moved, table, name), field);
    const merged = withSteps(
      placed.length === steps && isList(old) ? old.slice(0, steps) : old,
      steps,
      placed,
    );
    if (!sameMeaning(old, merged, field))
      merging.changes.push(setCell(moved, table, name, field, merged));
  });
}
