// What each thermal unit did, earned and cost.
import { perMWh } from "../../instance/time.ts";
import { at, FREE, ON, type Reserve, type ThermalUnit } from "../../system/system.ts";
import { accountOf, operatingCost } from "./money.ts";
import type { ScenarioResult } from "./scenario-result.ts";
import { energyOf, expand, largest, sumRows, total } from "./steps.ts";

export interface UnitTotals {
  readonly index: number;
  readonly name: string;
  readonly capacity: number;
  readonly renewable: boolean;
  /** $/MWh at full output, which sets the merit order. */
  readonly fullLoadCost: number;
  /** MWh. */
  readonly energy: number;
  readonly stepsOn: number;
  readonly starts: number;
}

/** Before profiled units existed, files gave wind and solar as free units with a varying maximum. */
export function isRenewable({ maxPower, curve }: ThermalUnit): boolean {
  const varies = typeof maxPower !== "number" && maxPower.some((mw) => mw !== maxPower[0]);
  return (
    varies &&
    curve.every(({ cost }) => (typeof cost === "number" ? cost === 0 : cost.every((x) => x === 0)))
  );
}

export const countStarts = (tiers: Float64Array): number =>
  tiers.reduce((count, tier) => count + Number(tier > 0), 0);

function addUp({ system, schedule, outcome }: ScenarioResult): UnitTotals[] {
  return system.thermal.map((unit, index) => {
    const maxPower = expand(unit.maxPower, system.steps);
    const fullCost = total(expand(unit.curve[unit.curve.length - 1].cost, system.steps));
    return {
      index,
      name: unit.name,
      capacity: largest(maxPower),
      renewable: isRenewable(unit),
      fullLoadCost:
        total(maxPower) > 0 ? perMWh(fullCost / total(maxPower), system) : Number.MAX_VALUE,
      energy: energyOf(schedule.production[index], system),
      stepsOn: total(schedule.isOn[index]),
      starts: countStarts(outcome.startupTier[index]),
    };
  });
}

const known = new WeakMap<ScenarioResult, readonly UnitTotals[]>();

/** In the order of the file. */
export function unitTotals(result: ScenarioResult): readonly UnitTotals[] {
  const totals = known.get(result) ?? addUp(result);
  known.set(result, totals);
  return totals;
}

// Made on first use, since that is slow and the command line seldom needs it.
let collator: Intl.Collator | undefined;
const naturalOrder = (a: string, b: string): number =>
  (collator ??= new Intl.Collator("en", { numeric: true })).compare(a, b);

export const UNIT_ORDERS = {
  // Renewables are no real decision, and would fill the first screen of the Gantt chart.
  merit: (a, b) =>
    Number(a.renewable) - Number(b.renewable) ||
    a.fullLoadCost - b.fullLoadCost ||
    naturalOrder(a.name, b.name),
  capacity: (a, b) => Number(a.renewable) - Number(b.renewable) || b.capacity - a.capacity,
  energy: (a, b) => b.energy - a.energy,
  starts: (a, b) => b.starts - a.starts || b.energy - a.energy,
  name: (a, b) => naturalOrder(a.name, b.name),
} satisfies Record<string, (a: UnitTotals, b: UnitTotals) => number>;

export type UnitOrder = keyof typeof UNIT_ORDERS;

/** Why the solver had no choice about a unit's status in a step. */
export type Forced =
  | "pinned on"
  | "pinned off"
  | "must run"
  | "initial uptime"
  | "initial downtime";

export function forcedAt(unit: ThermalUnit, step: number): Forced | undefined {
  const status = at(unit.commitment, step);
  if (status !== FREE) return status === ON ? "pinned on" : "pinned off";
  if (at(unit.mustRun, step)) return "must run";
  const before = unit.initialStatus;
  if (before > 0) return step < unit.minUptime - before ? "initial uptime" : undefined;
  return step < unit.minDowntime + before ? "initial downtime" : undefined;
}

/** `only`: the unit has one startup category, so hot and cold mean nothing. */
export type StartKind = "only" | "hot" | "warm" | "cold";

/** `tier` counts from 1. The first category is hot and the last is cold. */
export function startKind(unit: ThermalUnit, tier: number): StartKind {
  if (unit.startup.length === 1) return "only";
  return tier === 1 ? "hot" : tier === unit.startup.length ? "cold" : "warm";
}

/** MW by step, summed over the products of a type. For flexiramp, the upward offer. */
export function reserveHeld(
  { system, schedule }: ScenarioResult,
  unit: number,
  type: Reserve["type"],
): Float64Array {
  const rows = schedule.offers.flatMap(({ units, up }, product) =>
    system.reserves[product].type === type && units.includes(unit) ? [up[units.indexOf(unit)]] : [],
  );
  return sumRows(rows, system.steps);
}

/** A unit's account, added up over the horizon, in $. */
export interface Earnings {
  readonly cost: number;
  /** `undefined` without prices. */
  readonly energyRevenue: number | undefined;
  readonly reserveRevenue: number | undefined;
  readonly profit: number | undefined;
}

export function unitEarnings(result: ScenarioResult, unit: number): Earnings {
  if (!result.prices) {
    const cost = total(operatingCost(result, "thermal", unit));
    return { cost, energyRevenue: undefined, reserveRevenue: undefined, profit: undefined };
  }
  const account = accountOf(result, result.prices, "thermal", unit);
  return {
    cost: total(account.cost),
    energyRevenue: total(account.energyRevenue),
    reserveRevenue: total(account.reserveRevenue),
    profit: total(account.netRevenue),
  };
}
