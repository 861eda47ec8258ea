import { at } from "../../instance/system.ts";
import type { StepTable } from "../schedule.ts";
import type { ScenarioResult } from "./scenario-result.ts";
import { byStep } from "./steps.ts";

export interface PricePeak {
  readonly price: number;
  readonly bus: number;
  readonly step: number;
}

export function peakPrice(lmp: StepTable): PricePeak | undefined {
  let peak: PricePeak | undefined;
  lmp.forEach((row, bus) =>
    row.forEach((price, step) => {
      if (!peak || price > peak.price) peak = { price, bus, step };
    }),
  );
  return peak;
}

/** The mean over buses and the given steps, weighted by positive load; plain if there is none. */
export function meanPrice(
  { system }: ScenarioResult,
  lmp: StepTable,
  from = 0,
  to = system.steps,
): number {
  let paid = 0;
  let load = 0;
  let plain = 0;
  system.buses.forEach((bus, b) => {
    for (let t = from; t < to; t++) {
      const weight = Math.max(0, at(bus.load, t));
      paid += weight * lmp[b][t];
      load += weight;
      plain += lmp[b][t];
    }
  });
  return load > 0 ? paid / load : plain / (lmp.length * (to - from));
}

/** By step, across the buses. */
export function priceSpread(
  result: ScenarioResult,
  lmp: StepTable,
): Record<"lowest" | "mean" | "highest", Float64Array> {
  const { steps } = result.system;
  return {
    lowest: byStep(steps, (t) => lmp.reduce((least, row) => Math.min(least, row[t]), Infinity)),
    mean: byStep(steps, (t) => meanPrice(result, lmp, t, t + 1)),
    highest: byStep(steps, (t) => lmp.reduce((most, row) => Math.max(most, row[t]), -Infinity)),
  };
}

export function subtractTables(a: StepTable, b: StepTable): StepTable {
  return a.map((row, i) => row.map((value, t) => value - b[i][t]));
}

/**
 * The span of a colour scale for prices. It leaves out values that lie far beyond the middle 80%,
 * since a few steps at a penalty price would flatten every other difference.
 */
export function colourRange(table: StepTable): { low: number; high: number; clipped: boolean } {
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
  return { low, high, clipped: low > values[0] || high < values[values.length - 1] };
}
