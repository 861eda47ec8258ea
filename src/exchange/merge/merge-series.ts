// Merges one field's values by device and time into an instance.
import type { Change } from "../../instance/change.ts";
import { initialConditionsForLoad } from "../../instance/checks/initial.ts";
import { EditSequence } from "../../instance/edits/edit-sequence.ts";
import { addBuses } from "../../instance/edits/new-instance.ts";
import { addRows } from "../../instance/edits/rows.ts";
import { effectiveValue, recordOf, setCell } from "../../instance/edits/cells.ts";
import { moveHorizon } from "../../instance/edits/move-horizon.ts";
import { tidy, withSteps } from "../../instance/edits/series.ts";
import { unitOf, type Field, type TableId } from "../../instance/field.ts";
import { BUS, PROFILED } from "../../instance/fields.ts";
import type { Json, JsonObject } from "../../instance/json.ts";
import { textOf } from "../../instance/stamps/stamp-text.ts";
import type { Values } from "../../instance/stamps/step-values.ts";
import { horizonOf } from "../../instance/time.ts";
import { quoted } from "../../instance/wording.ts";
import type { Grid } from "../grid.ts";
import { unitAbove } from "./long-series.ts";
import { sameMeaning, type Merging } from "./merging.ts";
import { readBody, withTimes } from "./series-rows.ts";
import { placeRows } from "./series-steps.ts";
import { isEnergyFor, splitUnit, unitFactor } from "./series-units.ts";
import { gather } from "../mapping/gather.ts";
import { NEW_DEVICE, type ColumnReport } from "../mapping/mapping.ts";
import {
  FACTOR,
  mapSeries,
  PERCENT,
  profileUnit,
  type ColumnChoices,
  type MappedSeries,
  type ReadUnit,
  type SeriesOwner,
  type SeriesTarget,
} from "../mapping/series-columns.ts";
import { nameplateOf } from "../mapping/series-owners.ts";
import { shareOut } from "../mapping/share-series.ts";
import { RAW } from "../mapping/uses.ts";

const PERCENTAGE: Field = { key: "Capacity factor (%)", kind: "number", help: "" };

interface UsableColumn extends ReadUnit {
  readonly column: number;
  readonly owner: SeriesOwner;
}

const isFactor = (unit: string | undefined): boolean => unit === FACTOR || unit === PERCENT;

/** Each owner's first column with its unit, unless that is no unit of the field. */
function usableColumns(
  doc: JsonObject,
  layout: MappedSeries,
  units: ReadonlyMap<number, string>,
  merging: Merging,
): UsableColumn[] {
  const { view, headerRow, owners } = layout;
  const header = view.rows[headerRow];
  const corner = owners.has(0) ? undefined : splitUnit(header[0]).unit;
  const shared = view.unit ?? corner ?? unitAbove(view, headerRow);
  const seen = new Set<string>();
  return [...owners].flatMap(([column, owner]) => {
    const { name, use, kind, members, field } = owner;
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
    ...rated.map((name) =>
      setCell(doc, "profiled", name, PROFILED.nameplate, nameplateOf(doc, name)),
    ),
  ];
}

/** A step without a value stays as it is. */
function seriesChanges(
  doc: JsonObject,
  { table, field }: SeriesTarget,
  byDevice: ReadonlyMap<string, Values>,
  steps: number,
): Change[] {
  return [...byDevice].flatMap(([name, own]) => {
    const placed = own.flatMap((value, step): [number, Json][] =>
      value === undefined ? [] : [[step, value]],
    );
    const old = effectiveValue(recordOf(doc, table, name), field);
    const merged = withSteps(placed.length === steps ? [] : old, steps, placed);
    return sameMeaning(old, merged, field) ? [] : [setCell(doc, table, name, field, merged)];
  });
}

/** The devices that got values for a field, which goes by its key. */
export interface FilledSeries {
  readonly table: TableId;
  readonly key: string;
  readonly names: readonly string[];
}

/** Gives the columns as they were mapped, and the series that got values. */
export function mergeSeries(
  doc: JsonObject,
  grid: Grid,
  target: SeriesTarget,
  choices: ColumnChoices,
  merging: Merging,
): { report: ColumnReport; filled: FilledSeries[] } {
  const layout = mapSeries(doc, grid, target, choices);
  const { body, units } = readBody(layout, target.field, merging);
  const rows = withTimes(doc, layout, target.table, body, merging);
  const columns = usableColumns(doc, layout, units, merging);
  const meansNone = target.field.unlimited ?? target.field.kind === "status";
  const values = columns.map(({ column, unit, owner: { field } }) =>
    body.map((row) => {
      const read = unit === PERCENT ? PERCENTAGE : unit === FACTOR ? RAW.capacityFactor : field;
      const { value, fault } = merging.read(layout.view, row, column, read);
      return fault === undefined ? (value ?? (meansNone ? null : value)) : undefined;
    }),
  );
  const given = horizonOf(doc) ?? { steps: 1, stepMinutes: 60 };
  const loads = values.filter((_, i) => columns[i].owner.field === BUS.load);
  const { horizon, series, spacing, questions, notes } = placeRows(
    rows,
    values,
    given,
    merging.time,
    loads.length > 0 ? loads : values,
  );
  merging.timeQuestions.push(...questions);
  for (const note of notes) merging.notes.add(note);
  const edit = new EditSequence(doc);
  edit.apply(moveHorizon(doc, horizon));
  edit.apply(prepareOwners(edit.doc, target.table, columns));
  const owned = columns.map(({ owner, unit }, i) => {
    const { field } = owner;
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
  const filled = Array.from(
    gather(owned, ({ owner }) => owner.field),
    ([field, own]) => {
      const { table } = own[0].owner;
      const byDevice = shareOut(edit.doc, table, own, merging.notes);
      edit.apply(seriesChanges(edit.doc, { table, field }, byDevice, horizon.steps));
      return { table, key: field.key, names: [...byDevice.keys()] };
    },
  );
  const initial = loads.length > 0 ? initialConditionsForLoad(doc, edit.doc) : [];
  if (initial.length > 0)
    merging.notes.add(
      "Filled in the initial conditions anew from the first step's merit order, now that there is load",
    );
  for (const change of edit.changes.concat(initial)) merging.changes.push(change);
  const report = layout.report(new Map(columns.map((each) => [each.column, each])));
  return { report, filled };
}
