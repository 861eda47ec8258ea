// What one window hands to the next: the initial conditions of its devices.
import { totalOffers } from "../../schedule/rules/reserves.ts";
import type { Prices, Schedule } from "../../schedule/schedule.ts";
import { listsOf, type PartId } from "../../system/parts.ts";
import { at, FREE, type Series, type System, type ThermalUnit } from "../../system/system.ts";
import { windowOf } from "../../system/window.ts";

/** The first statuses after the kept steps that their flexiramp offers rely on, by unit. */
export type Promised = readonly (readonly [name: string, statuses: readonly number[]])[];

/** The kept steps of one solve or of several in a row. Each list has an entry for each scenario. */
export interface Kept {
  readonly schedules: readonly Schedule[];
  /** The steps of their binding limits are counted from the first kept step. */
  readonly prices: readonly Prices[];
  readonly promised: Promised;
}

type UnitState = Pick<ThermalUnit, "initialStatus" | "initialPower" | "usedToday" | "stepBefore">;

/** One scenario at one moment, by name. A device that is missing keeps its own initial conditions. */
export interface State {
  readonly units: ReadonlyMap<string, UnitState>;
  readonly levels: ReadonlyMap<string, number>;
  readonly promised: ReadonlyMap<string, readonly number[]>;
}

export const INITIAL: State = { units: new Map(), levels: new Map(), promised: new Map() };

/** A unit's fixed statuses, with the first of `statuses` in the steps that were free. */
export function pinned(own: Series, statuses: ArrayLike<number>, steps: number): number[] {
  return Array.from({ length: steps }, (_, t) =>
    at(own, t) === FREE && t < statuses.length ? statuses[t] : at(own, t),
  );
}

export const withPins = (system: System, pins: ReadonlyMap<string, ArrayLike<number>>): System => ({
  ...system,
  thermal: system.thermal.map((unit) => {
    const statuses = pins.get(unit.name);
    return statuses
      ? { ...unit, commitment: pinned(unit.commitment, statuses, system.steps) }
      : unit;
  }),
});

export function startingFrom(system: System, { units, levels, promised }: State): System {
  return {
    ...system,
    thermal: system.thermal.map((unit) => {
      const statuses = promised.get(unit.name);
      const commitment = statuses
        ? pinned(unit.commitment, statuses, system.steps)
        : unit.commitment;
      return Object.assign({}, unit, units.get(unit.name), { commitment });
    }),
    storage: system.storage.map((unit) => ({
      ...unit,
      initialLevel: levels.get(unit.name) ?? unit.initialLevel,
    })),
  };
}

/** The scenarios from step `from` up to `until`, starting from `states`. */
export const windowsOf = (
  systems: readonly System[],
  from: number,
  until: number,
  states: readonly State[],
): System[] =>
  systems.map((system, s) => startingFrom(windowOf(system, { from, to: until }), states[s]));

/** The system with no rows but those of these tables, which makes it quick to cut. */
export const devicesOf = (system: System, tables: readonly PartId[]): System => ({
  ...system,
  ...listsOf((table) => (tables.includes(table) ? system[table] : [])),
});

/** `systems` begin with the kept steps, and have the initial conditions of that moment. */
export function statesAfter(systems: readonly System[], kept: Kept, steps: number): State[] {
  return systems.map((system, s) => {
    const schedule = kept.schedules[s];
    const { thermal, storage } = windowOf(
      devicesOf(system, ["thermal", "storage"]),
      { from: steps, to: steps },
      schedule,
    );
    const spinning = totalOffers({ ...system, steps }, schedule, "spinning", "up");
    const units = thermal.map(({ name, initialStatus, initialPower, usedToday }, g) => {
      const minPower = at(system.thermal[g].minPower, steps - 1);
      const stepBefore = { minPower, reserve: spinning[g][steps - 1] };
      return [name, { initialStatus, initialPower, usedToday, stepBefore }] as const;
    });
    return {
      units: new Map(units),
      levels: new Map(storage.map(({ name, initialLevel }) => [name, initialLevel])),
      promised: new Map(kept.promised),
    };
  });
}

/** The same state where each step is `ratio` times as long. Only whole steps count as served. */
export function coarsened(state: State, ratio: number): State {
  if (ratio === 1) return state;
  const units = Array.from(state.units, ([name, unit]): [string, UnitState] => {
    const held = Math.max(1, Math.floor(Math.abs(unit.initialStatus) / ratio));
    return [
      name,
      { ...unit, initialStatus: Math.sign(unit.initialStatus) * held, stepBefore: undefined },
    ];
  });
  return { ...INITIAL, units: new Map(units), levels: state.levels };
}

/** A flexiramp offer is limited by its unit's statuses in this many later steps. */
export const FLEXIRAMP_STEPS = 2;

export const offersFlexiramp = ({ reserves }: System, unit: ThermalUnit): boolean =>
  unit.reserves.some((product) => reserves[product].type === "flexiramp");

/** The statuses from step `kept` on that the offers before it rely on. */
export function promisesOf(
  systems: readonly System[],
  schedules: readonly Schedule[],
  kept: number,
): Promised {
  const promised = new Map<string, number[]>();
  systems.forEach((system, s) =>
    system.thermal.forEach((unit, g) => {
      if (!offersFlexiramp(system, unit)) return;
      const statuses = Array.from(schedules[s].isOn[g].subarray(kept, kept + FLEXIRAMP_STEPS));
      // The second status matters only through the limit before a stop.
      const length = statuses.every((on) => on === 1) && unit.shutdownLimit < Infinity ? 2 : 1;
      if (length > (promised.get(unit.name)?.length ?? 0))
        promised.set(unit.name, statuses.slice(0, length));
    }),
  );
  return [...promised];
}
