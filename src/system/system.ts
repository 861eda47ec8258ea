// One scenario as plain numbers, with defaults applied. Solvers, the audit and charts read this.
// Devices are in file order and refer to each other by index; steps are counted from 0.

/** One value for every step, or one for each. Read it with `at`. */
export type Series = number | readonly number[];

export function at(series: Series, step: number): number {
  return typeof series === "number" ? series : series[step];
}

/** The values of `ThermalUnit.commitment`. */
export const OFF = 0;
export const ON = 1;
export const FREE = -1;

export interface Bus {
  readonly name: string;
  readonly load: Series;
}

export interface CurvePoint {
  readonly mw: Series;
  readonly cost: Series;
}

export interface StartupTier {
  /** In steps. */
  readonly delay: number;
  readonly cost: number;
}

export interface ThermalUnit {
  readonly name: string;
  readonly bus: number;
  /** At least one point. */
  readonly curve: readonly CurvePoint[];
  readonly minPower: Series;
  readonly maxPower: Series;
  /** At least one tier, hottest first. */
  readonly startup: readonly StartupTier[];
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
  /** The products that the unit is eligible for. */
  readonly reserves: readonly number[];
}

export interface ProfiledUnit {
  readonly name: string;
  readonly bus: number;
  readonly cost: Series;
  readonly minPower: Series;
  readonly maxPower: Series;
}

export interface StorageUnit {
  readonly name: string;
  readonly bus: number;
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

export interface PriceSensitiveLoad {
  readonly name: string;
  readonly bus: number;
  readonly revenue: Series;
  readonly demand: Series;
}

export interface Line {
  readonly name: string;
  readonly source: number;
  readonly target: number;
  readonly susceptance: number;
  /** `Infinity` where there is no limit. */
  readonly normalLimit: Series;
  readonly emergencyLimit: Series;
  /** Negative: the limits are hard. */
  readonly penalty: Series;
}

export interface Reserve {
  readonly name: string;
  readonly type: "spinning" | "flexiramp";
  readonly amount: Series;
  /** Negative: no shortfall is allowed. */
  readonly penalty: Series;
}

export interface Contingency {
  readonly name: string;
  readonly lines: readonly number[];
  /** Not modelled. */
  readonly generators: readonly string[];
}

export interface System {
  readonly name: string;
  /** As in the file; see `probabilities`. */
  readonly weight: number;
  readonly steps: number;
  readonly stepMinutes: number;
  /** Negative: neither shedding nor surplus is allowed. */
  readonly balancePenalty: Series;
  readonly buses: readonly Bus[];
  readonly thermal: readonly ThermalUnit[];
  readonly profiled: readonly ProfiledUnit[];
  readonly storage: readonly StorageUnit[];
  readonly loads: readonly PriceSensitiveLoad[];
  readonly lines: readonly Line[];
  readonly reserves: readonly Reserve[];
  readonly contingencies: readonly Contingency[];
}

export function probabilities(scenarios: readonly System[]): number[] {
  const total = scenarios.reduce((sum, { weight }) => sum + weight, 0);
  return scenarios.map(({ weight }) => weight / total);
}
