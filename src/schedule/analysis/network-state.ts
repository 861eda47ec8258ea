// The numbers behind the network map: what each bus and line holds, or does in one step.
import { byKind, KINDS, type KindId } from "../../system/kinds/kinds.ts";
import { forEachTerminal, quantitiesOf } from "../../system/quantities.ts";
import { at, type Series, type System } from "../../system/system.ts";
import { flowAfter, type Outage } from "../../network/network.ts";
import type { StepTable } from "../schedule.ts";
import { penaltyPrices } from "./penalty-prices.ts";
import { pricesPerMWh } from "./price-units.ts";
import type { ScenarioResult } from "./scenario-result.ts";
import { NEGLIGIBLE_MW } from "./steps.ts";

/** MW by bus, for each table of devices and for the buses' own fixed load. */
export type BusPower = Readonly<Record<KindId | "buses", Float64Array>>;

/** Several times as fast as `Float64Array.from`, which goes by way of an iterator. */
const valuesOf = (length: number, value: (index: number) => number): Float64Array =>
  new Float64Array(length).map((_, i) => value(i));

/** The value farthest from zero. */
const peak = (series: Series): number =>
  typeof series === "number"
    ? series
    : series.reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a), 0);

/** Each device at its highest limit or demand over the horizon. */
export function installedPower(system: System): BusPower {
  const capacityByBus = (kind: KindId): Float64Array => {
    const sums = new Float64Array(system.buses.length);
    for (const device of system[kind])
      if (device.bus >= 0) sums[device.bus] += peak(KINDS[kind].capacity(device));
    return sums;
  };
  return {
    ...byKind(capacityByBus),
    buses: Float64Array.from(system.buses, ({ load }) => peak(load)),
  };
}

export const deviceCapacity = (system: System, kind: KindId, row: number): number =>
  peak(KINDS[kind].capacity(system[kind][row]));

/** What one device injects at its own bus or, for a kind of load, withdraws. */
export function devicePower(
  { system, schedule }: ScenarioResult,
  kind: KindId,
  row: number,
  step: number,
): number {
  const injection = quantitiesOf(kind).reduce((sum, quantity) => {
    const sign = quantity.terminals?.(system[kind][row], row).at(0)?.sign ?? 0;
    return sum + sign * schedule[quantity.id][row][step];
  }, 0);
  return KINDS[kind].symbol.isLoad ? -injection : injection;
}

export interface BusState {
  /** What each kind injects or, for a kind of load, withdraws. */
  readonly power: BusPower;
  readonly shed: Float64Array;
  readonly surplus: Float64Array;
  readonly injection: Float64Array;
  readonly price: Float64Array | undefined;
  /** Whether a penalty sets the price. Missing if it sets none in the whole horizon. */
  readonly setByPenalty?: readonly boolean[];
}

export function busState(result: ScenarioResult, step: number): BusState {
  const { system, schedule, outcome, prices } = result;
  const now = (table: StepTable): Float64Array => valuesOf(table.length, (i) => table[i][step]);
  const powerByBus = (kind: KindId): Float64Array => {
    const sums = new Float64Array(system.buses.length);
    const direction = KINDS[kind].symbol.isLoad ? -1 : 1;
    forEachTerminal(system, quantitiesOf(kind), ({ bus, sign }, quantity, row) => {
      sums[bus] += direction * sign * schedule[quantity][row][step];
    });
    return sums;
  };
  return {
    power: {
      ...byKind(powerByBus),
      buses: valuesOf(system.buses.length, (b) => at(system.buses[b].load, step)),
    },
    shed: now(schedule.shed),
    surplus: now(schedule.surplus),
    injection: now(outcome.injection),
    price: prices && now(pricesPerMWh(prices, system).lmp),
    setByPenalty: penaltyPrices(result)?.lmp.map((row) => row[step] === 1),
  };
}

export interface LineState {
  /** MW from source to target. */
  readonly flow: Float64Array;
  /** The normal limit, or the emergency limit after an outage. `Infinity` for none. */
  readonly limit: Float64Array;
  /** |flow| as a fraction of the limit. NaN without one. */
  readonly loading: Float64Array;
}

export function lineState(result: ScenarioResult, step: number, outage?: Outage): LineState {
  const { lines } = result.system;
  const before = (line: number): number => result.outcome.flow[line][step];
  const flow = new Float64Array(lines.length).map((_, l) =>
    outage ? flowAfter(outage, l, before) : before(l),
  );
  const limit = flow.map((_, l) => at(lines[l][outage ? "emergencyLimit" : "normalLimit"], step));
  const loading = limit.map((mw, l) =>
    mw === Infinity ? NaN : Math.abs(flow[l]) / Math.max(mw, NEGLIGIBLE_MW),
  );
  return { flow, limit, loading };
}

/** MW within which a line counts as exactly at its limit. Solution files round their numbers. */
const LIMIT_TOLERANCE = 0.01;

export function limitStatus({ flow, limit }: LineState, line: number): "at" | "over" | undefined {
  const excess = Math.abs(flow[line]) - limit[line];
  if (excess > LIMIT_TOLERANCE) return "over";
  return excess >= -LIMIT_TOLERANCE ? "at" : undefined;
}
