// Merges one field's values by device and time into an instance.
import { onClockOf, readDate } from "../instance/dates.ts";
import { effectiveValue, recordOf, setCell, stepsOf } from "../instance/edits/cells.ts";
import { withSteps } from "../instance/edits/series.ts";
import type { Field, TableId } from "../instance/field.ts";
import { TABLES } from "../instance/fields.ts";
import { InputError } from "../instance/input-error.ts";
import { isList, type Json, type JsonObject } from "../instance/json.ts";
import { parseNumber } from "../instance/number-text.ts";
import { describePeriod, describeSteps, horizonOf } from "../instance/time.ts";
import { counted, quoted } from "../instance/wording.ts";
import { readCell } from "./cell-value.ts";
import { isBlank, isSummary, type Grid } from "./grid.ts";
import { isTimeHeader, isNameHeader, readHeader } from "../instance/headers.ts";
import { readStepLabels, type StepReading } from "../instance/step-labels.ts";
import { sameMeaning, type Merging } from "./merging.ts";
import { findSeries, type SeriesLayout } from "./read-series.ts";

const TIME_LABEL = /^[a-z#]{0,6} ?\d[\d:./ tz+-]*([ap]m)?$/i;

/** The rows that hold a step's values, without those of units, totals and remarks. */
function bodyRows(
  { view, headerRow, devices }: SeriesLayout,
  field: Field,
  merging: Merging,
): number[] {
  const columns = [...devices.keys()];
  const header = view.rows[headerRow];
  return [...view.rows.keys()].slice(headerRow + 1).filter((r) => {
    const row = view.rows[r];
    if (
      row.every(isBlank) ||
      columns.every((c) => row[c] === header[c] && row[0] === header[0] && columns[0] > 0)
    )
      return false;
    const labels = row.slice(0, columns[0]);
    const hasValue = (c: number): boolean =>
      !isBlank(row[c]) && readCell(row[c], field, ".").fault === undefined;
    const isStep =
      !labels.some(isSummary) &&
      (columns.some(hasValue) || labels.some((label) => TIME_LABEL.test(String(label).trim())));
    if (!isStep)
      merging.notes.add("Skipped totals or remarks", () => `from cell ${view.cellName(r, 0)}`);
    return isStep;
  });
}

/** Whether time stamps skip steps evenly, as hours do in a horizon of 5-minute steps. */
function isCoarser({ steps, byDate }: StepReading): boolean {
  const found = steps.filter((step) => step !== undefined).sort((a, b) => a - b);
  const gap = found[1] - found[0];
  return (
    Boolean(byDate) &&
    found.length > 2 &&
    gap > 1 &&
    found.every((step, i) => step === found[0] + i * gap)
  );
}

function stepOfRows(
  doc: JsonObject,
  layout: SeriesLayout,
  body: readonly number[],
  times: readonly number[],
  merging: Merging,
): (number | undefined)[] {
  const { view, headerRow } = layout;
  const horizon = horizonOf(doc) ?? { steps: 1, stepMinutes: 60 };
  const { steps } = horizon;
  const columns = times.map((column) => body.map((row) => String(view.rows[row][column] ?? "")));
  const readings = columns
    .flatMap(
      (labels, i) =>
        readStepLabels(labels, horizon, String(view.rows[headerRow][times[i]])).at(0) ?? [],
    )
    .filter((reading) => !isCoarser(reading));
  // Dates come first, since the step numbers beside them may be those of another period.
  const dated = readings.filter(({ byDate, certain }) => byDate && certain);
  if (horizon.start && dated.length === 0) {
    const stamp = columns
      .map((labels) => labels.at(0) ?? "")
      .find((label) => readDate(label).length > 0);
    // A column of days beside one of hours begins where the horizon does, and needs no note.
    const { start } = horizon;
    if (
      stamp !== undefined &&
      !readDate(stamp).some((date) => onClockOf(start, date) === start.minutes)
    ) {
      merging.notes.add(
        `The file's times, from ${quoted(stamp)} on, are not those at which the steps of ${describePeriod(horizon)} begin, so its rows are taken by step number or in order`,
      );
    }
  }
  for (const reading of [...dated, ...readings]) {
    const found = reading.steps.filter((step) => step !== undefined);
    const outside = body.length - found.length;
    const fits = outside === 0 && (reading.certain || found.length === steps);
    if (!fits && !dated.includes(reading)) continue;
    if (outside > 0) merging.notes.add(`Left out ${counted(outside, "row")} outside the horizon`);
    if (found.length < steps)
      merging.notes.add(
        `The file has only ${describeSteps(found, horizon)}; the others stay as they are`,
      );
    return [...reading.steps];
  }
  if (body.length === steps) return [...body.keys()];
  throw new InputError(
    `${view.source}: it has ${counted(body.length, "value")} for each device, but the horizon has ${counted(steps, "step")}. Change the horizon first, or number some steps in a column "Step"`,
  );
}

/** The columns of times. Any other column that has values but no device is rejected. */
function timeColumns(
  layout: SeriesLayout,
  table: TableId,
  body: readonly number[],
  merging: Merging,
): number[] {
  const { view, headerRow, devices } = layout;
  const [first] = devices.keys();
  return [...view.rows[headerRow].entries()].flatMap(([column, header]) => {
    if (devices.has(column)) return [];
    const cells = body.map((row) => String(view.rows[row][column] ?? ""));
    if (cells.every(isBlank)) return [];
    const isCorner =
      isBlank(header) || isNameHeader(header, table) || readHeader(header, table).field;
    const isLabel = cells.every(
      (cell, i) => Number(cell) === i + 1 || parseNumber(cell).kind === "invalid",
    );
    if (isTimeHeader(header) || (column < first && (isCorner || isLabel))) return column;
    if (isSummary(header))
      merging.notes.add(
        "Skipped totals or remarks",
        () => `from cell ${view.cellName(headerRow, column)}`,
      );
    else
      merging.reject(
        view,
        headerRow,
        column,
        `there is no ${TABLES[table].noun} named ${quoted(header)}, so its values are left out`,
      );
    return [];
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
  const { view, headerRow, devices } = layout;
  const body = bodyRows(layout, field, merging);
  const width = view.rows[headerRow].length;
  const long = body.find((row) => !view.rows[row].slice(width).every(isBlank));
  if (long !== undefined) {
    throw new InputError(
      `${view.source}: cell ${view.cellName(long, width)}: the row has more cells than the header. Is a decimal comma unquoted?`,
    );
  }
  const stepOf = stepOfRows(doc, layout, body, timeColumns(layout, table, body, merging), merging);
  const steps = stepsOf(doc);
  const seen = new Set<string>();
  for (const [column, name] of devices) {
    if (seen.has(name)) {
      merging.reject(
        view,
        headerRow,
        column,
        `${quoted(name)} is there twice; only its first values are taken`,
      );
      continue;
    }
    seen.add(name);
    const values = body.flatMap((row, i): [number, Json][] => {
      const step = stepOf[i];
      if (step === undefined) return [];
      const { value, fault } = merging.read(view, row, column, field);
      const meansNone = field.unlimited ?? field.kind === "status";
      if (value === undefined && !meansNone) {
        merging.notes.add(
          "Empty cells leave their steps as they are",
          () => `cell ${view.cellName(row, column)}`,
        );
      } else if (fault === undefined) return [[step, value ?? null]];
      return [];
    });
    const old = effectiveValue(recordOf(doc, table, name), field);
    const merged = withSteps(
      values.length === steps && isList(old) ? old.slice(0, steps) : old,
      steps,
      values,
    );
    if (!sameMeaning(old, merged, field))
      merging.changes.push(setCell(doc, table, name, field, merged));
  }
}
