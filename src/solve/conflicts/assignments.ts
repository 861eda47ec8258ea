// Trial changes of the scenarios, and the edits of the files that make the same changes.
import { unitOf, type Field } from "../../instance/field.ts";
import { BUS, STORAGE } from "../../instance/fields.ts";
import { shuntLoad } from "../../system/shunts.ts";
import { at, FREE, type Series, type System } from "../../system/system.ts";
import type { CellEdit } from "../result.ts";

/** One field of one row of a scenario, in one step or in all. */
export interface Target {
  readonly scenario: number;
  readonly table:
    | "parameters"
    | "buses"
    | "thermal"
    | "profiled"
    | "storage"
    | "lines"
    | "interfaces"
    | "reserves";
  /** The row's position and name in its table; 0 and "" for the parameters. */
  readonly index: number;
  readonly name: string;
  /** The field's name in a `System`. */
  readonly property: string;
  readonly field: Field;
  readonly step: number | undefined;
}

/** A value for a target. It is in the units of a `System`, so a duration is in steps. */
export interface Assignment extends Target {
  readonly value: number;
  /** Set where the value follows from another assignment unless the file states it. */
  readonly ifGiven?: true;
}

/** A storage unit's limits for the last period default to its limits in the last step. */
export const LAST_PERIOD = [
  { level: "minLevel", last: "lastMinLevel" },
  { level: "maxLevel", last: "lastMaxLevel" },
] as const;

const rowOf = (system: System, { table, index }: Pick<Target, "table" | "index">): object =>
  table === "parameters" ? system : system[table][index];

const seriesOf = (row: object, property: string): Series =>
  (row as Record<string, Series>)[property];

/** The target's field as the scenario has it, in all steps. */
export function presentValue(
  system: System,
  target: Pick<Target, "table" | "index" | "property">,
): Series {
  return seriesOf(rowOf(system, target), target.property);
}

/** The assignment, with those that the format ties to it. */
function withLinked(systems: readonly System[], assignment: Assignment): Assignment[] {
  const { field, name, scenario, index, step } = assignment;
  if (field.sameInScenarios) {
    return systems.map(({ thermal }, s) => ({
      ...assignment,
      scenario: s,
      index: s === scenario ? index : thermal.findIndex((unit) => unit.name === name),
    }));
  }
  const { storage, steps } = systems[scenario];
  const pair = LAST_PERIOD.find(({ level }) => STORAGE[level] === field);
  if (!pair || (step ?? steps - 1) !== steps - 1) return [assignment];
  const { level, last } = pair;
  if (storage[index][last] !== at(storage[index][level], steps - 1)) return [assignment];
  const linked = { property: last, field: STORAGE[last], step: undefined, ifGiven: true } as const;
  return [assignment, { ...assignment, ...linked }];
}

/** Copies of the scenarios with the assignments made. They share all that is not changed. */
export function assign(systems: readonly System[], assignments: readonly Assignment[]): System[] {
  const copies = systems.map((system) => ({ ...system }));
  const copied = new Set<unknown>();
  /** The object or list under a key, which is copied the first time that it is asked for. */
  const writable = (parent: object, key: string | number): object => {
    const holder = parent as Record<string | number, object>;
    const value = holder[key];
    if (!copied.has(value))
      copied.add((holder[key] = Array.isArray(value) ? value.slice() : { ...value }));
    return holder[key];
  };
  for (const assignment of assignments.flatMap((each) => withLinked(systems, each))) {
    const { scenario, table, index, property, step, value } = assignment;
    const system = copies[scenario];
    const row = table === "parameters" ? system : writable(writable(system, table), index);
    const before = seriesOf(row, property);
    if (step === undefined) Object.assign(row, { [property]: value });
    else if (typeof before === "number") {
      const series = Array.from({ length: system.steps }, (_, t) => (t === step ? value : before));
      copied.add(series);
      Object.assign(row, { [property]: series });
    } else Object.assign(writable(row, property), { [step]: value });
  }
  return copies;
}

/** A number of a `System` in the unit of the file, which gives durations in hours. */
export function inFileUnits(field: Field, value: number, { stepMinutes }: System): number {
  return unitOf(field) === "h" ? (value * stepMinutes) / 60 : value;
}

/** What the file must state for the system to have this value. */
export function fileValue(
  { field, index, step, value }: Assignment,
  system: System,
): CellEdit["value"] {
  const shunts = field === BUS.load ? shuntLoad(system, index, step ?? 0) : 0;
  if (shunts !== 0) return Number((value - shunts).toFixed(9));
  if (field.kind === "number") return inFileUnits(field, value, system);
  return field.kind === "status" && value === FREE ? null : value === 1;
}

/** The edits after which the files resolve to `assign(systems, assignments)`. */
export function editsOf(
  systems: readonly System[],
  assignments: readonly Assignment[],
): CellEdit[] {
  return assignments
    .flatMap((assignment) => withLinked(systems, assignment))
    .map((assignment) => {
      const { scenario, table, name, field, step, ifGiven } = assignment;
      const value = fileValue(assignment, systems[scenario]);
      return { scenario, table, name, field: field.key, step, value, ifGiven };
    });
}
