// A conflict is a smallest set of conditions that cannot all hold. Stating them on the instance,
// not on the model's rows, keeps them in the user's words however the rows are tightened.
import type { Field } from "../../instance/field.ts";
import { PROFILED, STORAGE, THERMAL } from "../../instance/fields.ts";
import { at, FREE, type Series, type System } from "../../system/system.ts";

export type DeviceTable = "thermal" | "profiled" | "storage";

/** In the order in which they are suspected: what users set for one study comes first. */
export const GROUPS = ["pins", "times", "ramps", "capacity"] as const;
export type Group = (typeof GROUPS)[number];

interface Kind {
  readonly table: DeviceTable;
  readonly property: string;
  readonly field: Field;
  readonly group: Group;
  /** The value with which it restricts nothing. */
  readonly waived: number;
  readonly byStep?: true;
}

/** One field of one device, in one step or in all. */
export interface Condition extends Kind {
  readonly scenario: number;
  readonly index: number;
  readonly name: string;
  readonly step: number | undefined;
  readonly value: Series;
}

/** Stands for "no limit" where the model needs a finite number. */
const PLENTY = 1e6;

const thermal = (property: keyof typeof THERMAL, group: Group, waived: number): Kind => ({
  table: "thermal",
  property,
  field: THERMAL[property],
  group,
  waived,
});
const storage = (property: keyof typeof STORAGE, group: Group, waived: number): Kind => ({
  table: "storage",
  property,
  field: STORAGE[property],
  group,
  waived,
});

const KINDS: readonly Kind[] = [
  { ...thermal("mustRun", "pins", 0), byStep: true },
  { ...thermal("commitment", "pins", FREE), byStep: true },
  thermal("minUptime", "times", 1),
  thermal("minDowntime", "times", 1),
  thermal("initialStatus", "times", PLENTY),
  thermal("initialPower", "ramps", NaN),
  thermal("rampUp", "ramps", Infinity),
  thermal("rampDown", "ramps", Infinity),
  thermal("startupLimit", "ramps", Infinity),
  thermal("shutdownLimit", "ramps", Infinity),
  {
    table: "profiled",
    property: "minPower",
    field: PROFILED.minPower,
    group: "pins",
    waived: 0,
    byStep: true,
  },
  { ...storage("minLevel", "pins", 0), byStep: true },
  storage("lastMinLevel", "pins", 0),
  { ...storage("maxLevel", "capacity", PLENTY), byStep: true },
  storage("lastMaxLevel", "pins", PLENTY),
  storage("minCharge", "ramps", 0),
  storage("minDischarge", "ramps", 0),
  storage("simultaneous", "ramps", 1),
  storage("maxCharge", "capacity", PLENTY),
  storage("maxDischarge", "capacity", PLENTY),
];

const seriesOf = (device: object, property: string): Series =>
  (device as Record<string, Series>)[property];

/** Those of one device that restrict anything. */
export function conditionsOf(
  system: System,
  scenario: number,
  table: DeviceTable,
  index: number,
): Condition[] {
  const device = system[table][index];
  return KINDS.filter((kind) => kind.table === table).flatMap((kind): Condition[] => {
    const value = seriesOf(device, kind.property);
    const base = { ...kind, scenario, index, name: device.name };
    if (kind.field === THERMAL.initialStatus) {
      return [{ ...base, step: undefined, value, waived: Math.sign(at(value, 0)) * PLENTY }];
    }
    if (value === kind.waived) return [];
    if (!kind.byStep) return [{ ...base, step: undefined, value }];
    return Array.from({ length: system.steps }, (_, step) => ({
      ...base,
      step,
      value: at(value, step),
    })).filter(
      // Zero would be no relaxation of a profiled unit's negative minimum.
      (condition) => (table === "profiled" ? condition.value > 0 : condition.value !== kind.waived),
    );
  });
}

/** The scenarios with some conditions given other values: by default, waived. */
export function changed(
  systems: readonly System[],
  conditions: Iterable<Condition>,
  valueOf = (condition: Condition): Series => condition.waived,
): System[] {
  const copies = systems.map((system) => ({
    ...system,
    thermal: [...system.thermal],
    profiled: [...system.profiled],
    storage: [...system.storage],
  }));
  const own = new Set<unknown>();
  for (const condition of conditions) {
    const { scenario, table, index, property, step } = condition;
    const devices: object[] = copies[scenario][table];
    if (!own.has(devices[index])) own.add((devices[index] = { ...devices[index] }));
    let value = valueOf(condition);
    if (step !== undefined) {
      const before = seriesOf(devices[index], property);
      const series = own.has(before)
        ? (before as number[])
        : Array.from({ length: systems[scenario].steps }, (_, t) => at(before, t));
      series[step] = at(value, step);
      own.add((value = series));
    }
    Object.assign(devices[index], { [property]: value });
  }
  return copies;
}

export function without<T>(all: readonly T[], some: readonly T[]): T[] {
  const dropped = new Set(some);
  return all.filter((item) => !dropped.has(item));
}
