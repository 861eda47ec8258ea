import type { System } from "../../system/system.ts";
import type { Model } from "../../model/model.ts";
import type { Limit } from "../../network/limits.ts";
import type { Rules } from "../../schedule/schedule.ts";
import { flowLimit, standingCouplings, type Coupling } from "./couplings.ts";

/** How many multipliers a system has before any line limit is added. */
export const countMultipliers = (system: System): number =>
  system.steps * standingCouplings(system).length;

/**
 * The vector of Lagrange multipliers, and the only code that lays it out: each standing coupling
 * by step, then one entry for each line limit. `values[i]`, in $/MW, belongs to `couplings[i]`.
 */
export class Multipliers {
  readonly couplings: readonly Coupling[];
  readonly values: Float64Array;

  /** `start` gives the first values, and the others are 0. */
  constructor(
    readonly system: System,
    private readonly rules: Rules,
    start: ArrayLike<number>,
    readonly limits: readonly Limit[] = [],
  ) {
    this.couplings = standingCouplings(system)
      .flatMap((rowIn) => Array.from({ length: system.steps }, (_, t) => rowIn(t, rules)))
      .concat(limits.map((limit) => flowLimit(system, limit)));
    this.values = new Float64Array(this.couplings.length);
    this.values.set(start);
  }

  /** Drops the limits that have no price, and adds others at 0, up to `most` multipliers in all. */
  withLimits(added: readonly Limit[], most = Infinity): Multipliers {
    const { system, rules, values, limits } = this;
    const first = values.length - limits.length;
    const priced = limits.filter((_, k) => values[first + k] > 0);
    const kept = values.filter((value, i) => i < first || value > 0);
    return new Multipliers(system, rules, kept, [...priced, ...added].slice(0, most - first));
  }

  /**
   * The multipliers as duals by row of a model. A line limit that has no multiplier gets 0. Each is
   * moved into its range, since a price above a penalty would make the priced LP unbounded.
   */
  rowDuals({ scenarios: [model] }: Model): Map<number, number> {
    const limitRows = [...model.limits.added.values()].flatMap(({ rows }) => rows);
    return new Map([
      ...limitRows.map((row) => [row, 0] as const),
      ...this.couplings.flatMap(({ duals, lowest, highest }, i) =>
        duals(model, Math.min(highest, Math.max(lowest, this.values[i]))),
      ),
    ]);
  }
}
