// One scenario as plain numbers, with defaults applied. Solvers, the audit and charts read this.
// Devices are in file order and refer to each other by index; steps are counted from 0.
import type { Moment } from "../instance/dates.ts";
import type { Devices } from "./kinds/kinds.ts";

/** One value for every step, or one for each. Read it with `at`. */
export type Series = number | readonly number[];

export function at(series: Series, step: number): number {
  return typeof series === "number" ? series : series[step];
}

/** The values of `ThermalUnit.commitment`. */
export const OFF = 0;
export const ON = 1;
export const FREE = -1;

export interface Named {
  readonly name: string;
  /** The row's own labels, by key. Read them with `labelValue`, or group with `groupBy`. */
  readonly labels?: ReadonlyMap<string, string>;
}

/** What it costs to build a candidate, and how often it may be built. */
export interface Investment {
  /** $ for each unit or circuit, already times the file's weight. */
  readonly cost: number;
  /** 1, or a line's most parallel circuits. */
  readonly most: number;
  /** How often it is built. Only a system as built says so, and its other numbers allow for it. */
  readonly built?: number;
}

export interface Buildable extends Named {
  /** Missing for what exists already. */
  readonly investment?: Investment;
}

/** Whether a row is a candidate that may or may not be built. */
export const isUndecided = ({ investment }: Buildable): boolean =>
  investment !== undefined && investment.built === undefined;

export interface Device extends Buildable {
  /** -1 for a bus that the file does not have. */
  readonly bus: number;
}

/** A bus at which each MW of a quantity is injected (1) or withdrawn (-1). */
export interface Terminal {
  readonly bus: number;
  readonly sign: 1 | -1;
}

export interface Bus extends Named {
  readonly load: Series;
}

export interface Shunt extends Device {
  /** MW, which the load of its bus includes. */
  readonly load: Series;
}

export interface CurvePoint {
  readonly mw: Series;
  readonly cost: Series;
  /** MMBtu/h, if the unit has a fuel use curve. */
  readonly fuel?: Series;
}

export interface Fuel extends Named {
  /** $/MMBtu. */
  readonly price: Series;
  /** kg/MMBtu. */
  readonly co2: number;
}

export interface StartupTier {
  /** In steps. */
  readonly delay: number;
  readonly cost: number;
  /** MMBtu for each start, if the file says. */
  readonly fuel?: number;
}

export interface ThermalUnit extends Device {
  /** At least one point. */
  readonly curve: readonly CurvePoint[];
  readonly minPower: Series;
  readonly maxPower: Series;
  /** At least one tier, hottest first. */
  readonly startup: readonly StartupTier[];
  /** $ for each stop. Never negative. */
  readonly shutdownCost: number;
  /** In each of `daysOf` the system. `Infinity` where there is no limit. */
  readonly maxDailyEnergy: number;
  readonly maxDailyStarts: number;
  /** In a window: the MWh and the starts that its first day has had before it. */
  readonly usedToday?: { readonly energy: number; readonly starts: number };
  /** In a window: its minimum and its spinning reserve in the step before, for the stricter rules. */
  readonly stepBefore?: { readonly minPower: number; readonly reserve: number };
  /** In steps, at least 1. */
  readonly minUptime: number;
  readonly minDowntime: number;
  /** `Infinity` where there is no limit. */
  readonly rampUp: number;
  readonly rampDown: number;
  readonly startupLimit: number;
  readonly shutdownLimit: number;
  /** Steps already on (positive) or off (negative). */
  readonly initialStatus: number;
  /** 0 for a unit that was off. */
  readonly initialPower: number;
  /** 1 or 0. */
  readonly mustRun: Series;
  readonly commitment: Series;
  /** The row of `System.fuels` that its `Fuel` label names, if there is one. */
  readonly fuel?: number;
  /** kg/MMBtu, where the unit overrides its fuel's figure. Read it with `emissionRate`. */
  readonly co2?: number;
  /** The products that the unit is eligible for. */
  readonly reserves: readonly number[];
  /** The most MW that it may offer to its non-spinning products together, while it is off. */
  readonly nonSpinning: number;
}

/** A device that may clear any power within a range, at one price, whatever it does in other steps. */
export interface Bid extends Device {
  /** The first is at `bus`. */
  readonly terminals: readonly Terminal[];
  readonly minPower: Series;
  readonly maxPower: Series;
  /** $ per MW and step. A revenue is negative. */
  readonly cost: Series;
  /** In MW, where a profiled unit states it. */
  readonly nameplate?: number;
}

export interface StorageUnit extends Device {
  readonly minLevel: Series;
  readonly maxLevel: Series;
  /** 1 or 0. */
  readonly simultaneous: Series;
  readonly chargeCost: Series;
  readonly dischargeCost: Series;
  readonly chargeEfficiency: Series;
  readonly dischargeEfficiency: Series;
  readonly loss: Series;
  readonly minCharge: Series;
  readonly maxCharge: Series;
  readonly minDischarge: Series;
  readonly maxDischarge: Series;
  readonly initialLevel: number;
  readonly lastMinLevel: number;
  readonly lastMaxLevel: number;
}

export interface Line extends Buildable {
  readonly source: number;
  readonly target: number;
  readonly susceptance: number;
  /** `Infinity` where there is no limit. */
  readonly normalLimit: Series;
  readonly emergencyLimit: Series;
  /** Negative: the limits are hard. */
  readonly penalty: Series;
}

/** A line's position, and what each MW of its flow counts for. */
export type WeightedLine = readonly [line: number, weight: number];

/** A limit on a weighted sum of flows, with every line in service. */
export interface Interface extends Named {
  /** Each line once, and none with a weight of 0. */
  readonly terms: readonly WeightedLine[];
  /** `Infinity` and `-Infinity` where there is no limit. */
  readonly upperLimit: Series;
  readonly lowerLimit: Series;
  /** Negative: the limits are hard. */
  readonly penalty: Series;
}

export interface Reserve extends Named {
  readonly type: "spinning" | "non-spinning" | "flexiramp";
  /** The product that an offer to this one also counts towards. See `reserve-chains.ts`. */
  readonly parent?: number;
  readonly amount: Series;
  /** Negative: no shortfall is allowed. */
  readonly penalty: Series;
}

export interface Contingency extends Named {
  readonly lines: readonly number[];
  /** Not modelled. */
  readonly generators: readonly string[];
  /** In a system as built: the network of existing lines did not model it, so this one does not. */
  readonly leftOut?: boolean;
}

export interface System extends Devices {
  readonly name: string;
  /** Its key in the solution files of releases that called every unnamed scenario "s1". */
  readonly formerName?: string;
  /** As in the file; see `probabilities`. */
  readonly weight: number;
  readonly steps: number;
  readonly stepMinutes: number;
  /** Whether the file is of version 0.5, whose solutions have more keys. */
  readonly nextFormat?: boolean;
  /** When the first step begins, if the file says so. */
  readonly start?: Moment;
  /** In a window: how many steps of the whole horizon lie before it. */
  readonly stepsBefore?: number;
  /** In a window: how many steps of its first day lie before it. */
  readonly stepsIntoDay?: number;
  /** Negative: neither shedding nor surplus is allowed. */
  readonly balancePenalty: Series;
  /** $/t. It and the fuels' prices are already in the units' costs, so no solver reads them. */
  readonly carbonPrice?: number;
  readonly fuels: readonly Fuel[];
  readonly buses: readonly Bus[];
  readonly shunts: readonly Shunt[];
  readonly lines: readonly Line[];
  readonly interfaces: readonly Interface[];
  readonly reserves: readonly Reserve[];
  readonly contingencies: readonly Contingency[];
}

export function probabilities(scenarios: readonly System[]): number[] {
  const total = scenarios.reduce((sum, { weight }) => sum + weight, 0);
  return scenarios.map(({ weight }) => weight / total);
}
