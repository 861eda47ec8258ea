// A conflict is a minimal set of conditions that cannot all hold (an irreducible infeasible subset).
// Stating them on the instance, not on the model's rows, keeps them in the user's words however
// the rows are tightened.
import type { Field } from "../../instance/field.ts";
import { PROFILED, STORAGE, THERMAL } from "../../instance/fields.ts";
import { at, FREE, type Series, type System } from "../../system/system.ts";
import { assign, LAST_PERIOD, presentValue, type Assignment, type Target } from "./assignments.ts";

export const DEVICE_TABLES = ["thermal", "profiled", "storage"] as const;
export type DeviceTable = (typeof DEVICE_TABLES)[number];

/** In the order in which a conflict is traced to them: what users set for one study comes first. */
export const GROUPS = ["fixed", "times", "ramps", "capacity"] as const;
export type Group = (typeof GROUPS)[number];

/** A field that restricts what a device may do. */
interface Restriction extends Pick<Target, "property" | "field"> {
  readonly group: Group;
  /** The value with which it restricts nothing. `NaN` stands for any initial power. */
  readonly relaxed: number;
  /** Whether each step is a condition of its own. */
  readonly byStep?: boolean;
}

/** One restriction of one device, in one step or in all. */
export interface Condition extends Restriction, Target {
  readonly value: Series;
}

/** The conditions that one cell of a table states. */
export type Cell = readonly Condition[];

/** Stands for "no limit" where the model needs a finite number. */
export const NO_LIMIT = 1e6;

const BY_STEP = true;

function restrictions<Property extends string>(
  fields: Readonly<Record<Property, Field>>,
  rows: readonly [property: NoInfer<Property>, group: Group, relaxed: number, byStep?: boolean][],
): Restriction[] {
  return rows.map(([property, group, relaxed, byStep]) => ({
    property,
    field: fields[property],
    group,
    relaxed,
    byStep,
  }));
}

/** A row here is all that a field needs to be named in conflicts and to get remedies. */
const RESTRICTIONS: Readonly<Record<DeviceTable, readonly Restriction[]>> = {
  thermal: restrictions(THERMAL, [
    ["mustRun", "fixed", 0, BY_STEP],
    ["commitment", "fixed", FREE, BY_STEP],
    ["minUptime", "times", 1],
    ["minDowntime", "times", 1],
    ["maxDailyStarts", "times", Infinity],
    ["maxDailyEnergy", "ramps", Infinity],
    ["initialStatus", "times", NO_LIMIT],
    ["initialPower", "ramps", NaN],
    ["rampUp", "ramps", Infinity],
    ["rampDown", "ramps", Infinity],
    ["startupLimit", "ramps", Infinity],
    ["shutdownLimit", "ramps", Infinity],
  ]),
  profiled: restrictions(PROFILED, [["minPower", "fixed", 0, BY_STEP]]),
  storage: restrictions(STORAGE, [
    ["minLevel", "fixed", 0, BY_STEP],
    ["lastMinLevel", "fixed", 0],
    ["maxLevel", "capacity", NO_LIMIT, BY_STEP],
    ["lastMaxLevel", "fixed", NO_LIMIT],
    ["minCharge", "ramps", 0],
    ["minDischarge", "ramps", 0],
    ["simultaneous", "ramps", 1],
    ["maxCharge", "capacity", NO_LIMIT],
    ["maxDischarge", "capacity", NO_LIMIT],
  ]),
};

/** Whether another condition stands for this field, since `assign` changes the two together. */
function isLinked(system: System, scenario: number, index: number, field: Field): boolean {
  if (field.sameInScenarios) return scenario > 0;
  const pair = LAST_PERIOD.find(({ last }) => STORAGE[last] === field);
  const unit = system.storage[index];
  return pair !== undefined && unit[pair.last] === at(unit[pair.level], system.steps - 1);
}

/** The conditions of one device that restrict anything. */
export function conditionsOf(
  system: System,
  scenario: number,
  table: DeviceTable,
  index: number,
): Condition[] {
  const { name } = system[table][index];
  return RESTRICTIONS[table].flatMap((restriction): Condition[] => {
    const { field, relaxed, byStep } = restriction;
    const base = { ...restriction, scenario, table, index, name, step: undefined };
    const value = presentValue(system, base);
    if (isLinked(system, scenario, index, field)) return [];
    if (field === THERMAL.initialStatus)
      return [{ ...base, value, relaxed: Math.sign(at(value, 0)) * relaxed }];
    if (value === relaxed) return [];
    if (!byStep) return [{ ...base, value }];
    return Array.from({ length: system.steps }, (_, step) => ({
      ...base,
      step,
      value: at(value, step),
    })).filter(
      // Zero would be no relaxation of a profiled unit's negative minimum.
      (condition) => (table === "profiled" ? condition.value > 0 : condition.value !== relaxed),
    );
  });
}

export const relaxations = (conditions: readonly Condition[]): Assignment[] =>
  conditions.map((condition) => ({ ...condition, value: condition.relaxed }));

/** The scenarios without these conditions. */
export const relax = (systems: readonly System[], conditions: readonly Condition[]): System[] =>
  assign(systems, relaxations(conditions));

/** Whether two conditions are about one field of one device, in whichever scenario. */
export const sameField = (a: Condition, b: Condition): boolean =>
  a.name === b.name && a.field === b.field;

export function cellsOf(conditions: readonly Condition[]): Cell[] {
  const sameCell = (a: Condition, b: Condition): boolean =>
    a.scenario === b.scenario && sameField(a, b);
  const firsts = conditions.filter((a, i) => conditions.findIndex((b) => sameCell(a, b)) === i);
  return firsts.map((first) => conditions.filter((other) => sameCell(first, other)));
}
