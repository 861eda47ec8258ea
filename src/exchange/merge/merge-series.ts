// Merges one field's values by device and time into an instance.
import type { Change } from "../../instance/change.ts";
import { EditSequence } from "../../instance/edits/edit-sequence.ts";
import { addBuses } from "../../instance/edits/new-instance.ts";
import { addRows } from "../../instance/edits/rows.ts";
import { effectiveValue, recordOf, setCell } from "../../instance/edits/cells.ts";
import { moveHorizon } from "../../instance/edits/move-horizon.ts";
import { tidy, withSteps } from "../../instance/edits/series.ts";
import { unitOf, type Field, type TableId } from "../../instance/field.ts";
import { BUS, PROFILED, TABLES } from "../../instance/fields.ts";
import { isTimeHeader, isNameHeader, readHeader } from "../../instance/text/headers.ts";
import { InputError } from "../../instance/input-error.ts";
import type { Json, JsonObject } from "../../instance/json.ts";
import { parseNumber } from "../../instance/text/number-text.ts";
import { isDash } from "../../instance/text/read-number.ts";
import { readClock, stampReader, textOf } from "../../instance/stamps/stamp-text.ts";
import { findTimeColumns } from "../../instance/stamps/time-columns.ts";
import { horizonOf } from "../../instance/time.ts";
import { listed, quoted } from "../../instance/wording.ts";
import { readCell } from "../cell-value.ts";
import { isBlank, isSummary, type Grid } from "../grid.ts";
import { unitAbove } from "./long-series.ts";
import { sameMeaning, type Merging } from "./merging.ts";
import type { SeriesLayout } from "./read-series.ts";
import { placeRows, type SeriesRows } from "./series-steps.ts";
import { isEnergyFor, splitUnit, unitFactor } from "./series-units.ts";
import { NEW_DEVICE, type ColumnMapping, type ColumnReport } from "../mapping/mapping.ts";
import {
  FACTOR,
  mapSeries,
  PERCENT,
  profileUnit,
  type MappedSeries,
  type ReadUnit,
} from "../mapping/series-columns.ts";
import { nameplateOf, type Owner } from "../mapping/series-owners.ts";
import { shareOut, type OwnedValues } from "../mapping/share-series.ts";
import { RAW } from "../mapping/uses.ts";

const PERCENTAGE: Field = { key: "Capacity factor (%)", kind: "number", help: "" };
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
    // Without a time beside it, a dash is a row of units' way to say "none", and not a zero.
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

interface UsableColumn extends ReadUnit {
  readonly column: number;
  readonly owner: Owner;
}

const isFactor = (unit: string | undefined): boolean => unit === FACTOR || unit === PERCENT;

/** Each owner's first column with its unit, unless that is no unit of the field. */
function usableColumns(
  doc: JsonObject,
  layout: MappedSeries,
  units: ReadonlyMap<number, string>,
  field: Field,
  merging: Merging,
): UsableColumn[] {
  const { view, headerRow, owners } = layout;
  const header = view.rows[headerRow];
  const corner = owners.has(0) ? undefined : splitUnit(header[0]).unit;
  const shared = view.unit ?? corner ?? unitAbove(view, headerRow);
  const seen = new Set<string>();
  return [...owners].flatMap(([column, owner]) => {
    const { name, use, kind, members } = owner;
    const own =
      textOf(header[column]).toLowerCase() === name.toLowerCase()
        ? undefined
        : splitUnit(header[column]).unit;
    const stated = field.kind === "number" ? (units.get(column) ?? own ?? shared) : undefined;
    const read: ReadUnit = layout.units.has(column)
      ? { unit: layout.units.get(column) }
      : profileUnit(doc, layout, column, stated, field, merging);
    const { unit } = read;
    const refuse = (cause: string): [] => {
      merging.reject(view, headerRow, column, `${quoted(name || use)} ${cause}`);
      return [];
    };
    // Several columns of load add up to the system's or an area's.
    if (seen.has(`${use} ${name}`) && (kind === "device" || field !== BUS.load))
      return refuse("is there twice; only its first values are taken");
    seen.add(`${use} ${name}`);
    if (isFactor(unit)) {
      const unrated = members.find((member) => nameplateOf(doc, member) === undefined);
      if (unrated === undefined) return { column, owner, ...read };
      return refuse(
        `holds capacity factors, but ${quoted(unrated)} has no ${quoted(PROFILED.nameplate.key)} to multiply them by`,
      );
    }
    if (unit?.toLowerCase() === unitOf(field).toLowerCase()) return { column, owner };
    if (unit !== undefined && unitFactor(unit, field, 60) === undefined)
      return refuse(`is in ${unit}, which is no unit of ${quoted(field.key)}`);
    return { column, owner, unit };
  });
}

/** Adds the devices that columns ask for, and keeps the nameplates that a profile is to replace. */
function prepareOwners(
  doc: JsonObject,
  table: TableId,
  columns: readonly UsableColumn[],
): Change[] {
  const added = columns.flatMap(({ owner }) => (owner.use === NEW_DEVICE ? owner.name : []));
  const rated = columns.flatMap(({ owner, unit }) => (isFactor(unit) ? owner.members : []));
  return [
    ...(table === "buses" ? addBuses(doc, added) : addRows(doc, table, added)),
    ...rated.map((name) => setCell(doc, table, name, PROFILED.nameplate, nameplateOf(doc, name))),
  ];
}

/** Gives the columns as they were mapped, and the devices that got values. */
export function mergeSeries(
  doc: JsonObject,
  grid: Grid,
  { table, field }: { readonly table: TableId; readonly field: Field },
  mapping: readonly ColumnMapping[] | undefined,
  merging: Merging,
): { report: ColumnReport; owners: string[] } {
  const layout = mapSeries(doc, grid, table, field, mapping);
  const { body, units } = readBody(layout, field, merging);
  const rows = withTimes(layout, table, body, merging);
  const columns = usableColumns(doc, layout, units, field, merging);
  const meansNone = field.unlimited ?? field.kind === "status";
  const values = columns.map(({ column, unit }) =>
    body.map((row) => {
      const read = unit === PERCENT ? PERCENTAGE : unit === FACTOR ? RAW.capacityFactor : field;
      const { value, fault } = merging.read(layout.view, row, column, read);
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
  const edit = new EditSequence(doc);
  edit.apply(moveHorizon(doc, horizon));
  edit.apply(prepareOwners(edit.doc, table, columns));
  for (const change of edit.changes) merging.changes.push(change);
  const moved = edit.doc;
  const { steps } = horizon;
  const owned = columns.map(({ owner, unit }, i): OwnedValues => {
    const areFactors = isFactor(unit);
    const converts = unit !== undefined && !areFactors;
    const factor = converts ? (unitFactor(unit, field, spacing) ?? 1) : unit === PERCENT ? 0.01 : 1;
    if (converts)
      merging.notes.add(
        `Converted ${isEnergyFor(unit, field) ? "each row's " : ""}${unit} to ${unitOf(field)}`,
      );
    const scaled = series[i].map((value) =>
      typeof value === "number" && factor !== 1 ? tidy(value * factor) : value,
    );
    return { owner, areFactors, values: scaled };
  });
  const byDevice = shareOut(moved, table, owned, merging.notes);
  for (const [name, own] of byDevice) {
    const placed = own.flatMap((value, step): [number, Json][] =>
      value === undefined ? [] : [[step, value]],
    );
    const old = effectiveValue(recordOf(moved, table, name), field);
    const merged = withSteps(placed.length === steps ? [] : old, steps, placed);
    if (!sameMeaning(old, merged, field))
      merging.changes.push(setCell(moved, table, name, field, merged));
  }
  const report = layout.report(new Map(columns.map((each) => [each.column, each])));
  return { report, owners: [...byDevice.keys()] };
}
