// What the system could supply against what it is asked for, before any solve.
import { groupBy } from "../system/groups.ts";
import { perMWh } from "../instance/time.ts";
import { chainOf } from "../system/reserve-chains.ts";
import {
  at,
  OFF,
  type Reserve,
  type Series,
  type System,
  type ThermalUnit,
} from "../system/system.ts";

/** MW in each step. */
export interface Adequacy {
  readonly load: Float64Array;
  readonly reserve: Float64Array;
  readonly thermal: Float64Array;
  readonly profiled: Float64Array;
  readonly storage: Float64Array;
}

/** Single values are added up once, not once a step: a small file can have 110,000 steps. */
function total(all: readonly Series[], steps: number): Float64Array {
  const sums = new Float64Array(steps);
  let constant = 0;
  for (const series of all) {
    if (typeof series === "number") constant += series;
    else for (let t = 0; t < steps; t++) sums[t] += series[t];
  }
  return sums.map((sum) => sum + constant);
}

/** The maximum output, or 0 where the unit is fixed off. */
function available({ commitment, maxPower }: ThermalUnit): Series {
  if (typeof commitment === "number") return commitment === OFF ? 0 : maxPower;
  return commitment.map((status, t) => (status === OFF ? 0 : at(maxPower, t)));
}

/** What a parent needs is met by its children's offers too, so only its excess over theirs adds. */
function reserveNeeded(reserves: readonly Reserve[], steps: number): Float64Array {
  const depths = reserves.map((_, product) => chainOf(reserves, product).length);
  const ofChildren = reserves.map((): Series[] => []);
  const ofRoots: Series[] = [];
  for (const product of [...reserves.keys()].sort((a, b) => depths[b] - depths[a])) {
    const { amount, parent } = reserves[product];
    const below = ofChildren[product];
    const needed =
      below.length > 0
        ? Array.from(total(below, steps), (mw, t) => Math.max(mw, at(amount, t)))
        : amount;
    (parent === undefined ? ofRoots : ofChildren[parent]).push(needed);
  }
  return total(ofRoots, steps);
}

export function adequacyOf({
  steps,
  buses,
  reserves,
  thermal,
  profiled,
  storage,
}: System): Adequacy {
  const sum = <T>(devices: readonly T[], series: (device: T) => Series): Float64Array =>
    total(devices.map(series), steps);
  return {
    load: sum(buses, (bus) => bus.load),
    reserve: reserveNeeded(reserves, steps),
    thermal: sum(thermal, available),
    profiled: sum(profiled, (unit) => unit.maxPower),
    storage: sum(storage, (unit) => unit.maxDischarge),
  };
}

/** The MW available in each step from each group of generators and storage units. */
export function capacityByGroup(
  system: System,
  label: string,
): { readonly name: string; readonly values: Float64Array }[] {
  const capacity = {
    thermal: system.thermal.map(available),
    profiled: system.profiled.map((unit) => unit.maxPower),
    storage: system.storage.map((unit) => unit.maxDischarge),
  };
  return groupBy(system, label, ["thermal", "profiled", "storage"]).map(({ name, members }) => ({
    name,
    values: total(
      members.map(({ table, row }) => capacity[table][row]),
      system.steps,
    ),
  }));
}

/** Capacity less load and reserve, in each step. */
export function marginsOf({ load, reserve, thermal, profiled, storage }: Adequacy): Float64Array {
  return load.map((mw, t) => thermal[t] + profiled[t] + storage[t] - mw - reserve[t]);
}

export interface MeritBlock {
  readonly table: "thermal" | "profiled";
  readonly name: string;
  readonly capacity: number;
  /** $/MWh: the mean cost at full output. */
  readonly cost: number;
  /** The capacity of all cheaper units. */
  readonly from: number;
}

/** The units that can produce in a step, cheapest first. */
export function meritOrder(system: System, t: number): MeritBlock[] {
  const { thermal, profiled } = system;
  const units: Omit<MeritBlock, "from">[] = [
    ...thermal.map((unit) => {
      const capacity = at(available(unit), t);
      const cost = at(unit.curve[unit.curve.length - 1].cost, t) / capacity;
      return { table: "thermal" as const, name: unit.name, capacity, cost };
    }),
    ...profiled.map(({ name, maxPower, cost }) => ({
      table: "profiled" as const,
      name,
      capacity: at(maxPower, t),
      cost: at(cost, t),
    })),
  ];
  let reached = 0;
  return units
    .filter(({ capacity, cost }) => capacity > 0 && Number.isFinite(capacity + cost))
    .sort((a, b) => a.cost - b.cost)
    .map((unit) => {
      const from = reached;
      reached += unit.capacity;
      return { ...unit, cost: perMWh(unit.cost, system), from };
    });
}
