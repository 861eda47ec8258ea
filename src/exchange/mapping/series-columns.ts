// Decides whose each column of a series is: by its header, unless a mapping says.
import { unitOf, type Field, type TableId } from "../../instance/field.ts";
import { BUS, PROFILED, TABLES } from "../../instance/fields.ts";
import { InputError } from "../../instance/input-error.ts";
import type { JsonObject } from "../../instance/json.ts";
import { textOf } from "../../instance/stamps/stamp-text.ts";
import { sectionOf } from "../../instance/tables.ts";
import { quoted } from "../../instance/wording.ts";
import { isBlank, type Grid } from "../grid.ts";
import type { Merging } from "../merge/merging.ts";
import { findSeries, type SeriesLayout } from "../merge/read-series.ts";
import { splitUnit } from "../merge/series-units.ts";
import { gather } from "./gather.ts";
import { FACTOR_WORDS, guessLeftovers, guessOwners, ownersScore, titleOf } from "./guess-owners.ts";
import {
  entriesFor,
  NEW_DEVICE,
  SAMPLE_ROWS,
  SKIP,
  UnmappedError,
  type ColumnMapping,
  type ColumnReport,
} from "./mapping.ts";
import { nameplateOf, ownersOf, type Owner } from "./series-owners.ts";
import { findTimedTable, timeColumnsOf, valueColumnsOf, type TimedTable } from "./timed-table.ts";

export const FACTOR = "capacity factor";
export const PERCENT = "% of nameplate";
const POWER_UNITS = ["MW", "kW", "GW", "MWh", "kWh", "GWh"];

export interface SeriesTarget {
  readonly table: TableId;
  readonly field: Field;
}

/** An owner, and which of its series a column holds. */
export type SeriesOwner = Owner & SeriesTarget;

export interface ColumnChoices {
  readonly columns?: readonly ColumnMapping[];
  /** Only `columns` can send a column to another field than the target's. */
  readonly onlyTarget?: boolean;
}

export interface MappedSeries extends SeriesLayout {
  readonly owners: ReadonlyMap<number, SeriesOwner>;
  /** The units that the mapping gives. */
  readonly units: ReadonlyMap<number, string>;
  /** Takes the unit that each column was read in. */
  readonly report: (units: ReadonlyMap<number, ReadUnit>) => ColumnReport;
}

export interface ReadUnit {
  readonly unit?: string;
  readonly assumed?: boolean;
}

const takesFactors = (field: Field): boolean =>
  field === PROFILED.maxPower || field === PROFILED.minPower;

/** One file often holds both, so the import of either takes the other's columns too. */
const LOAD_AND_PROFILES: readonly SeriesTarget[] = [
  { table: "buses", field: BUS.load },
  { table: "profiled", field: PROFILED.maxPower },
];

/** Whether columns may be other than devices' own, so that the field is on offer without devices. */
export const hasGroups = (field: Field): boolean =>
  LOAD_AND_PROFILES.some((target) => target.field === field);

const ownersFor = (doc: JsonObject, { table, field }: SeriesTarget): SeriesOwner[] =>
  ownersOf(doc, table, field).map((owner) => ({ ...owner, table, field }));

function unitsOf(field: Field): string[] {
  if (field.kind !== "number" || unitOf(field) !== "MW") return [];
  return takesFactors(field) ? [FACTOR, PERCENT, ...POWER_UNITS] : POWER_UNITS;
}

/** The score of a grid that names no device, as this field's series. */
export function groupScore(doc: JsonObject, grid: Grid, table: TableId, field: Field): number {
  const timed = hasGroups(field) ? findTimedTable(grid, field) : undefined;
  if (!timed) return 0;
  const columns = valueColumnsOf(timed, timeColumnsOf(timed));
  return ownersScore({
    doc,
    table,
    field,
    timed,
    owners: ownersOf(doc, table, field),
    columns,
    hasOwned: false,
  });
}

function newOwner(
  doc: JsonObject,
  { table, field }: SeriesTarget,
  header: string,
): SeriesOwner | undefined {
  const { name } = splitUnit(header);
  const short =
    (table === "buses" && name.replace(/^(load|demand)[ _:]+|[ _](load|demand)$/i, "")) || name;
  if (short === "" || sectionOf(doc, table).has(short)) return undefined;
  return { use: NEW_DEVICE, name: short, kind: "device", members: [short], table, field };
}

export function mapSeries(
  doc: JsonObject,
  grid: Grid,
  target: SeriesTarget,
  { columns: mapping, onlyTarget }: ColumnChoices,
): MappedSeries {
  const { table, field } = target;
  const named = findSeries(doc, grid, table, field);
  const timed: TimedTable | undefined = named ?? findTimedTable(grid, field);
  const nobody = `${grid.source}: no row or column holds names from ${TABLES[table].title}`;
  if (!timed) throw new InputError(nobody);
  const { view, headerRow } = timed;
  const headers = view.rows[headerRow].map(textOf);
  const owners = ownersFor(doc, target);
  const other = hasGroups(field) && LOAD_AND_PROFILES.find((each) => each.field !== field);
  const others = other ? ownersFor(doc, other) : [];
  const byUse = new Map([...owners, ...others].map((owner) => [owner.use, owner]));
  const useOf = new Map(
    owners.flatMap(({ kind, name, use }) => (kind === "device" ? [[name, use]] : [])),
  );
  const uses = new Map(
    Array.from(named?.devices ?? [], ([c, name]) => [c, useOf.get(name) ?? SKIP]),
  );
  const times = timeColumnsOf(timed, (column) => uses.has(column));
  const columns = valueColumnsOf(timed, times).filter((column) => !uses.has(column));
  const candidates = { doc, table, field, timed, owners, columns, hasOwned: uses.size > 0 };
  for (const [column, use] of guessOwners(candidates)) uses.set(column, use);
  if (other && !onlyTarget && uses.size > 0) {
    const left = columns.filter((column) => !uses.has(column));
    const guesses = guessLeftovers({ ...candidates, ...other, owners: others, columns: left });
    for (const [column, use] of guesses) uses.set(column, use);
  }
  const [placed, units] = [new Map<number, SeriesOwner>(), new Map<number, string>()];
  const entries = entriesFor(headers, mapping);
  headers.forEach((header, column) => {
    const refuse = (cause: string): never => {
      throw new InputError(`${grid.source}: the mapping of ${quoted(header)}: ${cause}`);
    };
    const { use = uses.get(column) ?? SKIP, unit } = entries[column] ?? {};
    if (use === SKIP) return;
    const isNew = use === NEW_DEVICE && hasGroups(field);
    // A device that an earlier import made under this name is the one that is meant.
    const found = isNew
      ? (newOwner(doc, target, header) ?? byUse.get(uses.get(column) ?? ""))
      : byUse.get(use);
    const owner =
      found ?? refuse(isNew ? "that name is taken" : `the instance has no ${quoted(use)}`);
    placed.set(column, owner);
    if (unit === undefined) return;
    if (!unitsOf(owner.field).includes(unit))
      refuse(`${quoted(unit)} is no unit of ${quoted(owner.field.key)}`);
    units.set(column, unit);
  });
  const rows = view.rows.slice(headerRow + 1).filter((row) => !row.every(isBlank));
  const shown = [...headers.keys()].filter((c) => headers[c] !== "" || !isBlank(rows.at(0)?.[c]));
  const groups = gather([...owners, ...others], (owner) =>
    owner.kind === "device"
      ? TABLES[owner.table].title
      : `Shared among ${TABLES[owner.table].title.toLowerCase()}`,
  );
  const report: MappedSeries["report"] = (read) => ({
    columns: shown.map((index) => {
      const [header, owner] = [headers[index], placed.get(index)];
      if (!owner)
        return {
          header,
          index,
          units: [],
          ...(times.includes(index) ? { use: "Time", fixed: true } : { use: SKIP }),
        };
      const { unit = unitOf(owner.field), assumed } = read.get(index) ?? {};
      const offered = unitsOf(owner.field);
      return {
        header,
        index,
        use: owner.use,
        assumed,
        units: offered,
        unit: offered.find((each) => each.toLowerCase() === unit.toLowerCase()),
      };
    }),
    choices: [
      { title: "", uses: hasGroups(field) ? [SKIP, NEW_DEVICE] : [SKIP] },
      ...Array.from(groups, ([title, members]) => ({ title, uses: members.map(({ use }) => use) })),
    ],
    sample: rows.slice(0, SAMPLE_ROWS).map((row) => shown.map((column) => textOf(row[column]))),
    rowCount: rows.length,
  });
  if (placed.size === 0) {
    const advice =
      owners.length === 0
        ? "which is empty: import the units first"
        : "so a mapping must say whose the values are";
    throw new UnmappedError(`${nobody}, ${advice}`, report(new Map()));
  }
  const devices = new Map(Array.from(placed, ([column, { name, use }]) => [column, name || use]));
  return { view, headerRow, devices, score: 0, owners: placed, units, report };
}

/** Turns the unit that a file states for a profile, if any, into a capacity factor where it is one. */
export function profileUnit(
  doc: JsonObject,
  layout: MappedSeries,
  column: number,
  stated: string | undefined,
  field: Field,
  merging: Merging,
): ReadUnit {
  if (!takesFactors(field) || (stated !== undefined && !/^(%|p\.?u\.?)$/i.test(stated)))
    return { unit: stated };
  if (stated !== undefined) return { unit: stated === "%" ? PERCENT : FACTOR };
  const { view, headerRow, owners } = layout;
  const header = textOf(view.rows[headerRow][column]);
  const cells = view.rows.slice(headerRow + 1).map((row) => row[column]);
  const peak = cells.reduce<number>((most, cell) => Math.max(most, merging.peek(cell) ?? 0), 0);
  const members = owners.get(column)?.members ?? [];
  const nameplate = members.reduce((sum, name) => sum + (nameplateOf(doc, name) ?? 0), 0);
  const isSaid = FACTOR_WORDS.test(`${header} ${titleOf(layout)}`);
  if (isSaid && peak <= 1.5) return { unit: FACTOR };
  const isFactor = peak > 0 && peak <= 1.05 && nameplate >= 5;
  if (!isFactor && !(isSaid && peak <= 105)) return {};
  const unit = isFactor ? FACTOR : PERCENT;
  merging.notes.add(
    `Took values that state no unit and reach only ${isFactor ? "1 as capacity factors" : "100 as percentages of the nameplate"}`,
    () => quoted(header),
  );
  return { unit, assumed: true };
}
