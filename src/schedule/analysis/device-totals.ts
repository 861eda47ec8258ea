// What a device of any kind did over the whole horizon. Devices' totals add up to a group's.
import { byKind, KINDS, type KindId } from "../../system/kinds/kinds.ts";
import { quantitiesOf } from "../../system/quantities.ts";
import { fuelUseOf, hasFuelUse } from "./fuel.ts";
import { operatingCost } from "./money.ts";
import { deviceCapacity } from "./network-state.ts";
import type { ScenarioResult } from "./scenario-result.ts";
import { energyOf, expand, total } from "./steps.ts";
import { countStarts, isRenewable } from "./units.ts";

export const NO_TOTALS = {
  devices: 0,
  /** A generator's or storage unit's highest limit in the horizon. Loads and virtuals have none. */
  capacityMW: 0,
  /** What is injected less what is withdrawn, so storage shows its losses. */
  energyMWh: 0,
  /** What generators produce and storage discharges. */
  outputMWh: 0,
  withdrawnMWh: 0,
  /** $ to run it. Investment and penalties are not included. */
  cost: 0,
  fuelMMBtu: 0,
  co2Tonnes: 0,
  /** What renewable units could have produced, and the part of it that they did not. */
  availableMWh: 0,
  curtailedMWh: 0,
  /** Without those of renewable units, which are no decision. */
  starts: 0,
};

export type Totals = Readonly<typeof NO_TOTALS>;

const KEYS = Object.keys(NO_TOTALS) as (keyof Totals)[];

export function sumTotals(all: readonly Totals[]): Totals {
  const sums = { ...NO_TOTALS };
  for (const totals of all) for (const key of KEYS) sums[key] += totals[key];
  return sums;
}

function addUp(result: ScenarioResult, kind: KindId, row: number, burns: boolean): Totals {
  const { system, schedule, outcome } = result;
  const device = system[kind][row];
  let [injected, withdrawnMWh] = [0, 0];
  for (const quantity of quantitiesOf(kind)) {
    for (const { sign } of quantity.terminals?.(device, row) ?? []) {
      if (sign > 0) injected += energyOf(schedule[quantity.id][row], system);
      else withdrawnMWh += energyOf(schedule[quantity.id][row], system);
    }
  }
  const { isSource } = KINDS[kind];
  const isThermal = kind === "thermal";
  const renewable = kind === "profiled" || (isThermal && isRenewable(system.thermal[row]));
  const exists = isSource && device.investment?.built !== 0;
  const availableMWh =
    renewable && exists ? energyOf(expand(KINDS[kind].capacity(device), system.steps), system) : 0;
  const fuel = isThermal && burns ? fuelUseOf(result) : undefined;
  const nameplate = (kind === "profiled" && system.profiled[row].nameplate) || 0;
  return {
    devices: 1,
    capacityMW: exists ? Math.max(nameplate, deviceCapacity(system, kind, row)) : 0,
    energyMWh: injected - withdrawnMWh,
    outputMWh: isSource ? injected : 0,
    withdrawnMWh,
    cost: total(operatingCost(result, kind, row)),
    fuelMMBtu: fuel ? total(fuel.burnt[row]) : 0,
    co2Tonnes: fuel ? total(fuel.co2[row]) : 0,
    availableMWh,
    curtailedMWh: renewable ? Math.max(0, availableMWh - injected) : 0,
    starts: isThermal && !renewable ? countStarts(outcome.startupTier[row]) : 0,
  };
}

const known = new WeakMap<ScenarioResult, Record<KindId, Totals[]>>();

/** By kind and row, for one scenario. See `weighted.ts` for expected values. */
export function deviceTotals(result: ScenarioResult): Readonly<Record<KindId, readonly Totals[]>> {
  const { system } = result;
  const burns = !known.has(result) && hasFuelUse(system);
  const totals =
    known.get(result) ??
    byKind((kind) => system[kind].map((_, row) => addUp(result, kind, row, burns)));
  known.set(result, totals);
  return totals;
}

/** Output as a share of running at capacity throughout. `null` without capacity. */
export const capacityFactor = ({ outputMWh, capacityMW }: Totals, hours: number): number | null =>
  capacityMW > 0 ? outputMWh / (capacityMW * hours) : null;

export const hoursOf = ({ system }: ScenarioResult): number =>
  (system.steps * system.stepMinutes) / 60;
