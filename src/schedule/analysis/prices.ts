import { perMWh, type Horizon } from "../../instance/time.ts";
import { at, type System } from "../../system/system.ts";
import type { StepTable } from "../schedule.ts";
import type { ScenarioResult } from "./scenario-result.ts";
import { byStep, largest, mapTable, total } from "./steps.ts";

export interface PricePeak {
  /** $/MWh. */
  readonly price: number;
  readonly bus: number;
  readonly step: number;
}

export function peakPrice(lmp: StepTable, horizon: Horizon): PricePeak | undefined {
  let peak: PricePeak | undefined;
  lmp.forEach((row, bus) => {
    const price = largest(row);
    if (!peak || price > peak.price) peak = { price, bus, step: row.indexOf(price) };
  });
  return peak && { ...peak, price: perMWh(peak.price, horizon) };
}

/** By step, over the buses. `paid` and `load` count only positive load. */
type PriceSums = Readonly<Record<"lowest" | "highest" | "plain" | "paid" | "load", Float64Array>>;

function addUp({ buses, steps }: System, lmp: StepTable): PriceSums {
  const filled = (value: number): Float64Array => new Float64Array(steps).fill(value);
  const [lowest, highest, plain, paid, load] = [Infinity, -Infinity, 0, 0, 0].map(filled);
  lmp.forEach((row, b) => {
    for (let t = 0; t < steps; t++) {
      const weight = Math.max(0, at(buses[b].load, t));
      lowest[t] = Math.min(lowest[t], row[t]);
      highest[t] = Math.max(highest[t], row[t]);
      plain[t] += row[t];
      paid[t] += weight * row[t];
      load[t] += weight;
    }
  });
  return { lowest, highest, plain, paid, load };
}

const known = new WeakMap<StepTable, { readonly system: System; readonly sums: PriceSums }>();

/** Load is high where prices are, so the expected payment is not the mean load at the mean price. */
function expectedPayments(
  parts: NonNullable<ScenarioResult["meanOf"]>,
  steps: number,
): Pick<PriceSums, "paid" | "load"> {
  const each = parts.map(({ result }) => sumsOf(result, result.prices?.lmp ?? []));
  const mean = (key: "paid" | "load"): Float64Array =>
    byStep(steps, (t) => parts.reduce((sum, { weight }, s) => sum + weight * each[s][key][t], 0));
  return { paid: mean("paid"), load: mean("load") };
}

function sumsOf({ system, prices, meanOf }: ScenarioResult, lmp: StepTable): PriceSums {
  const last = known.get(lmp);
  if (last?.system === system) return last.sums;
  const expected = meanOf && lmp === prices?.lmp && expectedPayments(meanOf, system.steps);
  const sums = { ...addUp(system, lmp), ...expected };
  known.set(lmp, { system, sums });
  return sums;
}

/** $/MWh: the mean over buses and the given steps, weighted by positive load if there is any. */
export function meanPrice(
  result: ScenarioResult,
  lmp: StepTable,
  from = 0,
  to = result.system.steps,
): number {
  const sums = sumsOf(result, lmp);
  const [paid, load, plain] = [sums.paid, sums.load, sums.plain].map((values) =>
    total(values.subarray(from, to)),
  );
  return perMWh(load > 0 ? paid / load : plain / (lmp.length * (to - from)), result.system);
}

/** $/MWh by step, across the buses. */
export function priceSpread(
  result: ScenarioResult,
  lmp: StepTable,
): Record<"lowest" | "mean" | "highest", Float64Array> {
  const sums = sumsOf(result, lmp);
  const [lowest, highest] = [sums.lowest, sums.highest].map((row) =>
    row.map((price) => perMWh(price, result.system)),
  );
  const mean = byStep(result.system.steps, (t) => meanPrice(result, lmp, t, t + 1));
  return { lowest, mean, highest };
}

export function subtractTables(a: StepTable, b: StepTable): StepTable {
  return mapTable(a, (value, i, t) => value - b[i][t]);
}

/**
 * The usual prices lie from `low` to `high`, and all of them from `least` to `most`. Usual ones are
 * not far beyond the middle 80%. On one scale, a few spikes would flatten every other difference.
 */
export function colourRange(table: StepTable): Record<"low" | "high" | "least" | "most", number> {
  const steps = table[0]?.length ?? 0;
  const values = new Float64Array(table.length * steps);
  table.forEach((row, i) => values.set(row, i * steps));
  values.sort();
  const outer = Math.floor(values.length / 10);
  const [from, to] = [values[outer] ?? 0, values.at(-1 - outer) ?? 0];
  const reach = 3 * Math.max(to - from, Math.abs(from), Math.abs(to));
  const fence = reach < 1 ? Infinity : reach;
  const low = values.find((value) => value >= from - fence) ?? 0;
  const high = values.findLast((value) => value <= to + fence) ?? 0;
  return { low, high, least: values.at(0) ?? 0, most: values.at(-1) ?? 0 };
}
