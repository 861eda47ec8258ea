// The numbers behind the network map: what each bus and line holds, or does in one step.
import { at, type Series, type System } from "../../system/system.ts";
import { flowAfter, type Outage } from "../../network/network.ts";
import type { StepTable } from "../schedule.ts";
import type { ScenarioResult } from "./scenario-result.ts";
import { NEGLIGIBLE_MW } from "./steps.ts";

export const DEVICE_TABLES = ["thermal", "profiled", "storage", "loads"] as const;
export type BusDevices = (typeof DEVICE_TABLES)[number];

/** MW by bus, for each table of devices and for the buses' own fixed load. */
export type BusPower = Readonly<Record<BusDevices | "buses", Float64Array>>;

/** Several times as fast as `Float64Array.from`, which goes by way of an iterator. */
const valuesOf = (length: number, value: (index: number) => number): Float64Array =>
  new Float64Array(length).map((_, i) => value(i));

function byBus<T extends { readonly bus: number }>(
  { buses }: System,
  devices: readonly T[],
  value: (device: T, index: number) => number,
): Float64Array {
  const sums = new Float64Array(buses.length);
  devices.forEach((device, i) => {
    if (device.bus >= 0) sums[device.bus] += value(device, i);
  });
  return sums;
}

/** The value farthest from zero. */
const peak = (series: Series): number =>
  typeof series === "number"
    ? series
    : series.reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a), 0);

/** Each device at its highest limit or demand over the horizon. */
export function installedPower(system: System): BusPower {
  return {
    thermal: byBus(system, system.thermal, ({ maxPower }) => peak(maxPower)),
    profiled: byBus(system, system.profiled, ({ maxPower }) => peak(maxPower)),
    storage: byBus(system, system.storage, ({ maxDischarge }) => peak(maxDischarge)),
    loads: byBus(system, system.loads, ({ demand }) => peak(demand)),
    buses: Float64Array.from(system.buses, ({ load }) => peak(load)),
  };
}

export interface BusState {
  /** Storage counts as positive when it discharges. */
  readonly power: BusPower;
  readonly shed: Float64Array;
  readonly surplus: Float64Array;
  readonly injection: Float64Array;
  readonly price: Float64Array | undefined;
}

export function busState(result: ScenarioResult, step: number): BusState {
  const { system, schedule, outcome, prices } = result;
  const now = (table: StepTable): Float64Array => valuesOf(table.length, (i) => table[i][step]);
  const { production, profiled, charge, discharge, served } = schedule;
  return {
    power: {
      thermal: byBus(system, system.thermal, (_, i) => production[i][step]),
      profiled: byBus(system, system.profiled, (_, i) => profiled[i][step]),
      storage: byBus(system, system.storage, (_, i) => discharge[i][step] - charge[i][step]),
      loads: byBus(system, system.loads, (_, i) => served[i][step]),
      buses: valuesOf(system.buses.length, (b) => at(system.buses[b].load, step)),
    },
    shed: now(schedule.shed),
    surplus: now(schedule.surplus),
    injection: now(outcome.injection),
    price: prices && now(prices.lmp),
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
