import { byQuantity, type QuantityId } from "../system/quantities.ts";
import type { System } from "../system/system.ts";
import { candidatesOf } from "../system/investment.ts";

/** `table[device][step]`, with devices in the order of the `System`. */
export type StepTable = readonly Float64Array[];

/**
 * `format` follows the format's documentation. `ucjl` adds UnitCommitment.jl's stricter rules, and
 * `pglib` those of the pglib-uc benchmark.
 */
export const RULE_SETS = ["format", "ucjl", "pglib"] as const;
export type Rules = (typeof RULE_SETS)[number];

export interface ReserveOffers {
  /** The thermal units that have a row in `up` and `down`. */
  readonly units: readonly number[];
  /** Spinning or non-spinning reserve, or flexiramp's upward offer. */
  readonly up: StepTable;
  /** Zero except for flexiramp. */
  readonly down: StepTable;
}

/**
 * The decisions of one scenario: a table for each quantity that the kinds of device list, and the
 * reserve offers. All else follows from them: see `Outcome`.
 */
export interface Schedule extends Readonly<Record<QuantityId, StepTable>> {
  /** By reserve product. */
  readonly offers: readonly ReserveOffers[];
  /** The units or circuits built, for each of `candidatesOf(system)`. */
  readonly built: number[];
}

/** A transmission limit whose relaxation would lower the cost. */
export interface BindingLimit {
  /** A line or an interface, as `network/flowgates.ts` numbers them. */
  readonly flowgate: number;
  /** `undefined` for the normal limit. */
  readonly contingency: number | undefined;
  readonly step: number;
  /** MW, signed, after the contingency if there is one. */
  readonly flow: number;
  /** The way in which the flow is held back, which a flow of zero cannot show. Old runs lack it. */
  readonly direction?: 1 | -1;
  /** MW in that direction, so an interface's lower limit has the opposite sign here. */
  readonly limit: number;
  /** $/MW saved by one more MW of limit; positive. */
  readonly shadowPrice: number;
}

/** One scenario's prices in $/MW, from the linear problem with every on/off decision fixed. */
export interface Prices {
  /** By bus. */
  readonly lmp: StepTable;
  /** By bus: the price at its island's reference bus. The congestion part is `lmp − energy`. */
  readonly energy: StepTable;
  /** By reserve product, with its ancestors' duals. For flexiramp, the upward price. */
  readonly reserveUp: StepTable;
  readonly reserveDown: StepTable;
  readonly limits: readonly BindingLimit[];
}

/** Zeros. The rows share one buffer, so the table is cheap to store and to send to a worker. */
export function stepTable(devices: number, steps: number): Float64Array[] {
  const values = new Float64Array(devices * steps);
  return Array.from({ length: devices }, (_, i) => values.subarray(i * steps, (i + 1) * steps));
}

/** Everything off, with a row of offers for each eligible unit. */
export function emptySchedule(system: System): Schedule {
  const table = ({ length }: readonly unknown[]): StepTable => stepTable(length, system.steps);
  return {
    ...byQuantity((quantity) => table(system[quantity.table])),
    built: candidatesOf(system).map(() => 0),
    offers: system.reserves.map((_, product) => {
      const units = system.thermal.flatMap((unit, g) => (unit.reserves.includes(product) ? g : []));
      return { units, up: table(units), down: table(units) };
    }),
  };
}
