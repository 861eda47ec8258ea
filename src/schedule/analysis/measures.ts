// Quantities of the whole system by step, which duration curves and day-by-hour maps are made of.
import type { Window } from "../../instance/time.ts";
import { penaltyPrices } from "./penalty-prices.ts";
import { priceSpread } from "./prices.ts";
import type { ScenarioResult } from "./scenario-result.ts";
import { byStep, fixedLoad, largest, NEGLIGIBLE_MW, sumRows } from "./steps.ts";
import { isRenewable } from "./units.ts";

export type MeasureId =
  | "price"
  | "load"
  | "netLoad"
  | "thermal"
  | "unitsOn"
  | "storage"
  | "curtailed"
  | "shed";

export interface Measure {
  readonly id: MeasureId;
  readonly name: string;
  readonly unit: string;
  readonly values: Float64Array;
  /** For the price: the steps in which a penalty sets it at some bus. */
  readonly penalised?: ReadonlySet<number>;
}

/** `load` and `netLoad` are always there, and the others where the result has any of them. */
export type Measures = Readonly<
  Record<"load" | "netLoad", Measure> & Partial<Record<MeasureId, Measure>>
>;

/** What the units whose maximum follows the weather could produce, and what they did. */
function variableSupply({ system, schedule }: ScenarioResult): Float64Array[] {
  const profiled = system.profiled.flatMap(({ maxPower }, i) =>
    typeof maxPower !== "number" && maxPower.some((mw) => mw !== maxPower[0])
      ? { maxPower, output: schedule.profiled[i] }
      : [],
  );
  const thermal = system.thermal.flatMap((unit, g) =>
    isRenewable(unit) ? { maxPower: unit.maxPower, output: schedule.production[g] } : [],
  );
  const units = [...profiled, ...thermal];
  return [units.map(({ maxPower }) => maxPower), units.map(({ output }) => output)].map((rows) =>
    sumRows(rows, system.steps),
  );
}

function addUp(result: ScenarioResult): Measures {
  const { system, schedule, prices } = result;
  const { steps } = system;
  const less = (a: Float64Array, b: Float64Array): Float64Array =>
    byStep(steps, (t) => a[t] - b[t]);
  const committed = system.thermal.map((unit) => !isRenewable(unit));
  const ofCommitted = (table: readonly Float64Array[]): Float64Array =>
    sumRows(
      table.filter((_, g) => committed[g]),
      steps,
    );
  const load = fixedLoad(system);
  const [available, used] = variableSupply(result);
  const stored = less(sumRows(schedule.discharge, steps), sumRows(schedule.charge, steps));
  const others: Measure[] = [
    { id: "thermal", name: "Thermal output", unit: "MW", values: ofCommitted(schedule.production) },
    { id: "unitsOn", name: "Units on", unit: "units", values: ofCommitted(schedule.isOn) },
    { id: "storage", name: "Storage output", unit: "MW", values: stored },
    { id: "curtailed", name: "Curtailment", unit: "MW", values: less(available, used) },
    { id: "shed", name: "Shed load", unit: "MW", values: sumRows(schedule.shed, steps) },
  ];
  const price = prices && priceSpread(result, prices.lmp).mean;
  const penalised = new Set(penaltyPrices(result)?.steps);
  const present = others.filter(({ values }) => largest(values.map(Math.abs)) > NEGLIGIBLE_MW);
  return {
    ...(price && {
      price: { id: "price", name: "Price", unit: "$/MWh", values: price, penalised },
    }),
    load: { id: "load", name: "Load", unit: "MW", values: load },
    netLoad: { id: "netLoad", name: "Net load", unit: "MW", values: less(load, available) },
    ...Object.fromEntries(present.map((measure) => [measure.id, measure])),
  };
}

const known = new WeakMap<ScenarioResult, Measures>();

/** The price is the mean over the buses, by load. Net load is load less the variable supply available. */
export function measuresOf(result: ScenarioResult): Measures {
  const measures = known.get(result) ?? addUp(result);
  known.set(result, measures);
  return measures;
}

/** A window's steps from the highest value to the lowest, the earlier first where they are equal. */
export function rankedSteps(values: ArrayLike<number>, { from, to }: Window): number[] {
  return Array.from({ length: to - from }, (_, i) => from + i).sort(
    (a, b) => values[b] - values[a],
  );
}

/** A duration curve: the values from the highest to the lowest. */
export const durationCurve = (values: Float64Array, { from, to }: Window): Float64Array =>
  values.slice(from, to).sort().reverse();
