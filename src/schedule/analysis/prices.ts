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
 * The span of a colour scale. It leaves out the outer 2% of values on each side where they lie
 * far from the rest, since one step at a penalty price would flatten every other difference.
 */
export function colourRange(table: StepTable): { low: number; high: number; clipped: boolean } {
  const steps = table[0]?.length ?? 0;
  const values = new Float64Array(table.length * steps);
  table.forEach((row, i) => values.set(row, i * steps));
  values.sort();
  const least = values[0] ?? 0;
  const most = values.at(-1) ?? 0;
  const outer = Math.floor(values.length * 0.02);
  const low = values[outer] ?? 0;
  const high = values.at(-1 - outer) ?? 0;
  const clipped = high - low > 1e-6 && most - least > 2 * (high - low);
  return clipped ? { low, high, clipped } : { low: least, high: most, clipped };
}
