import { probabilities, type System } from "../../system/system.ts";
import type { Model } from "../../model/model.ts";
import type { Limit } from "../../network/limits.ts";
import type { Rules } from "../../schedule/schedule.ts";
import { flowLimit, standingCouplings, type Coupling } from "./couplings.ts";

export interface ScenarioLimit extends Limit {
  readonly scenario: number;
}

/** A coupling of one scenario, which counts in the dual with that scenario's probability. */
export interface WeightedCoupling extends Coupling {
  readonly scenario: number;
  readonly weight: number;
}

/** How many multipliers the scenarios have before any line limit is added. */
export const countMultipliers = (scenarios: readonly System[]): number =>
  scenarios.reduce((sum, system) => sum + system.steps * standingCouplings(system).length, 0);

/**
 * The vector of Lagrange multipliers, and the only code that lays it out: each scenario's balance
 * by step, then each scenario's other standing couplings by step, then one entry for each line
 * limit. `values[i]`, in $/MW, belongs to `couplings[i]`.
 */
export class Multipliers {
  readonly couplings: readonly WeightedCoupling[];
  readonly values: Float64Array;

  /** `start` gives the first values, and the others are 0. */
  constructor(
    readonly scenarios: readonly System[],
    private readonly rules: Rules,
    start: ArrayLike<number>,
    readonly limits: readonly ScenarioLimit[] = [],
  ) {
    const weights = probabilities(scenarios);
    // Every coupling has the same fields in the same order, which keeps the loops over them quick.
    const weighted = (scenario: number, coupling: Coupling): WeightedCoupling => {
      const { step, required, lowest, highest, products, side, flow, slack, duals } = coupling;
      const weight = weights[scenario];
      return {
        scenario,
        weight,
        step,
        required,
        lowest,
        highest,
        products,
        side,
        flow,
        slack,
        duals,
      };
    };
    const standing = scenarios.map((system, s) =>
      standingCouplings(system).map((rowIn) =>
        Array.from({ length: system.steps }, (_, t) => weighted(s, rowIn(t, rules))),
      ),
    );
    this.couplings = [
      ...standing.flatMap(([balance]) => balance),
      ...standing.flatMap(([, ...others]) => others.flat()),
      ...limits.map((limit) =>
        weighted(limit.scenario, flowLimit(scenarios[limit.scenario], limit)),
      ),
    ];
    this.values = new Float64Array(this.couplings.length);
    this.values.set(start);
  }

  /** Drops the limits that have no price, and adds others at 0, up to `most` multipliers in all. */
  withLimits(added: readonly ScenarioLimit[], most = Infinity): Multipliers {
    const { scenarios, rules, values, limits } = this;
    const first = values.length - limits.length;
    const priced = limits.filter((_, k) => values[first + k] > 0);
    const kept = values.filter((value, i) => i < first || value > 0);
    return new Multipliers(scenarios, rules, kept, [...priced, ...added].slice(0, most - first));
  }

  /**
   * The multipliers as duals by row of a model. A line limit that has no multiplier gets 0. Each is
   * moved into its range, since a price above a penalty would make the priced LP unbounded.
   */
  rowDuals({ scenarios }: Model): Map<number, number> {
    const added = scenarios.flatMap(({ limits }) => [...limits.added.values()]);
    return new Map([
      ...added.flatMap(({ rows }) => rows).map((row) => [row, 0] as const),
      ...this.couplings.flatMap(({ scenario, weight, duals, lowest, highest }, i) =>
        duals(scenarios[scenario], weight * Math.min(highest, Math.max(lowest, this.values[i]))),
      ),
    ]);
  }
}
