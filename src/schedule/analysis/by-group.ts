// Devices' totals by any label, and buses' totals by area.
import { LOCATION } from "../../instance/fields/labels.ts";
import { perMWh } from "../../instance/time.ts";
import { groupBy, groupId, type Group } from "../../system/groups.ts";
import { at, type System } from "../../system/system.ts";
import { capacityFactor, deviceTotals, hoursOf, sumTotals, type Totals } from "./device-totals.ts";
import { withoutPenalties, type PriceScope } from "./penalty-prices.ts";
import type { ScenarioResult } from "./scenario-result.ts";
import { byStep, energyOf, sumRows, total } from "./steps.ts";
import { expectedRows, type Weighted } from "./weighted.ts";

export const AREA = LOCATION.area.key;

export interface GroupTotals extends Totals {
  readonly name: string;
  /** A fraction. `null` for a group without generators or storage. */
  readonly capacityFactor: number | null;
}

/** None unless a bus has an `Area`. The buses without one then form an area of their own. */
export function areasOf(system: System): Group<"buses">[] {
  const areas = groupBy(system, AREA, ["buses"]);
  return areas.some(({ labelled }) => labelled) ? areas : [];
}

function busesIn(system: System, area: string): Set<number> {
  const found = areasOf(system).find(({ name }) => groupId(name) === groupId(area));
  return new Set(found?.members.map(({ row }) => row));
}

/** Without a label there is a group for each kind of device. `area` keeps only the devices in it. */
export function groupTotals(
  parts: Weighted,
  label: string | undefined,
  area?: string,
): GroupTotals[] {
  const rowsOf = (result: ScenarioResult): (Totals & { name: string })[] => {
    const { system } = result;
    const [totals, buses] = [deviceTotals(result), area !== undefined && busesIn(system, area)];
    return groupBy(system, label).flatMap(({ name, members }) => {
      const kept = members.filter(({ table, row }) => !buses || buses.has(system[table][row].bus));
      const sums = sumTotals(kept.map(({ table, row }) => totals[table][row]));
      return kept.length > 0 ? { name, ...sums } : [];
    });
  };
  return expectedRows(parts, rowsOf, ({ name }) => groupId(name)).map((row) => ({
    ...row,
    capacityFactor: capacityFactor(row, hoursOf(parts[0].result)),
  }));
}

/** By step, over some buses. */
interface BusSums {
  readonly name: string;
  /** MW. */
  readonly load: Float64Array;
  readonly shed: Float64Array;
  readonly netExport: Float64Array;
  /** The positive load, which weights the prices, and its value at them. */
  readonly demand: Float64Array;
  readonly paid: Float64Array;
  /** The plain mean of the prices, for where there is no load. */
  readonly plain: Float64Array;
}

function addUpBuses(result: ScenarioResult, name: string, buses: readonly number[]): BusSums {
  const { system, schedule, outcome, prices } = result;
  const { steps } = system;
  const [demand, paid, plain] = [0, 1, 2].map(() => new Float64Array(steps));
  for (const b of buses) {
    const [{ load }, lmp] = [system.buses[b], prices?.lmp[b]];
    for (let t = 0; lmp && t < steps; t++) {
      const mw = Math.max(0, at(load, t));
      demand[t] += mw;
      paid[t] += mw * lmp[t];
      plain[t] += lmp[t] / buses.length;
    }
  }
  const sum = (rowOf: (bus: number) => Float64Array | System["buses"][0]["load"]): Float64Array =>
    sumRows(buses.map(rowOf), steps);
  return {
    name,
    load: sum((b) => system.buses[b].load),
    shed: sum((b) => schedule.shed[b]),
    netExport: sum((b) => outcome.injection[b]),
    demand,
    paid,
    plain,
  };
}

const SERIES = ["load", "shed", "netExport", "demand", "paid", "plain"] as const;

function expectedSums(parts: Weighted, sets: (system: System) => Group<"buses">[]): BusSums[] {
  const means = new Map<string, BusSums>();
  for (const { result, weight } of parts) {
    for (const { name, members } of sets(result.system)) {
      const buses = members.map(({ row }) => row);
      const own = addUpBuses(result, name, buses);
      const mean = means.get(groupId(name)) ?? addUpBuses(result, name, []);
      means.set(groupId(name), mean);
      for (const key of SERIES) own[key].forEach((value, t) => (mean[key][t] += weight * value));
    }
  }
  return [...means.values()];
}

export interface MeanPrices {
  /** $/MWh, weighted by positive load if there is any. `null` without prices. */
  readonly meanPrice: number | null;
  /** The same without the prices that a penalty sets. `null` also if no other price is left. */
  readonly meanPriceWithoutPenalties: number | null;
  /** In how many steps a penalty sets the price at some bus. */
  readonly penaltyPriceSteps: number;
}

export interface AreaTotals extends MeanPrices {
  readonly name: string;
  /** The fixed load, shed or not. */
  readonly loadMWh: number;
  readonly peakLoadMW: number;
  readonly shedMWh: number;
  /** What leaves the area on its lines, less what enters it. */
  readonly netExportMWh: number;
}

export interface AreaResult {
  readonly totals: AreaTotals;
  /** By step, in MW and $/MWh. */
  readonly load: Float64Array;
  readonly netExport: Float64Array;
  readonly price: Float64Array | undefined;
}

function areaResult(parts: Weighted, sums: BusSums, scope?: PriceScope): AreaResult {
  const { system } = parts[0].result;
  const { name, load, shed, netExport, demand, paid, plain } = sums;
  const priced = parts.every(({ result }) => result.prices);
  const price = (from: number, to: number): number => {
    const over = (values: Float64Array): number => total(values.subarray(from, to));
    return perMWh(over(demand) > 0 ? over(paid) / over(demand) : over(plain) / (to - from), system);
  };
  const meanPrice = priced ? price(0, system.steps) : null;
  const rest = withoutPenalties(parts, scope) ?? { meanPrice, steps: 0 };
  return {
    totals: {
      name,
      loadMWh: energyOf(load, system),
      peakLoadMW: load.reduce((a, b) => Math.max(a, b)),
      shedMWh: energyOf(shed, system),
      netExportMWh: energyOf(netExport, system),
      meanPrice,
      meanPriceWithoutPenalties: rest.meanPrice,
      penaltyPriceSteps: rest.steps,
    },
    load,
    netExport,
    price: priced ? byStep(system.steps, (t) => price(t, t + 1)) : undefined,
  };
}

export const areaResults = (parts: Weighted): AreaResult[] =>
  expectedSums(parts, areasOf).map((sums) =>
    areaResult(parts, sums, { busesOf: ({ system }) => busesIn(system, sums.name) }),
  );

/** The same for all buses together. */
export function systemTotals(parts: Weighted): AreaTotals {
  const [sums] = expectedSums(parts, (system) => groupBy(system, undefined, ["buses"]));
  return areaResult(parts, sums).totals;
}
