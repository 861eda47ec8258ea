import { at } from "../../system/system.ts";
import type { LagrangianDual } from "../lagrangian/dual.ts";
import { randomNumbers } from "../random.ts";
import type { WarmStart } from "../result.ts";
import type { Tuning } from "../tuning.ts";
import type { Choice } from "./choices.ts";
import { StepCost } from "./step-cost.ts";
import { IDLE, UnitStates } from "./unit-states.ts";

/** Hash keys are kept to 30 bits, so that the JavaScript engine stores them as small integers. */
export const KEY_MASK = 2 ** 30 - 1;

/** A thermal unit, with its plan in the current schedule. */
export interface UnitPlan {
  /** The unit's index in `System.thermal`. */
  readonly g: number;
  readonly unit: UnitStates;
  /**
   * By state: a random number. Their sum over the units is a partial schedule's hash key, as in
   * Zobrist hashing.
   */
  readonly keys: Int32Array;
  /** In $: the least that the unit loses by leaving its best plan, and what it loses by `path`. */
  readonly margin: number;
  loss: number;
  /** The unit's state in each step. */
  readonly path: Uint16Array;
  /** By step, then state. An entry is computed when it is first needed, and may serve every pass. */
  readonly choices: Choice[][];
}

/** A seed that identical units share, so that schedules which only swap their plans are merged. */
function signature({ ranges, states }: UnitStates, nonSpinning: number): number {
  const sum = ranges[ranges.length - 1].cost.reduce((a, b) => a + b, states.length + nonSpinning);
  return Math.abs(Math.round(sum * 1000)) % 1e9;
}

/**
 * Splits a schedule's cost into the Lagrangian value, what each unit loses by leaving its best
 * plan, and what each step loses because the plans do not exactly meet its load. The sum of the
 * losses is the schedule's score. No loss is negative, so the score of the first steps is a lower
 * bound of the whole score.
 */
export class LossModel {
  /** The units' plans, in ascending order of `margin`. */
  readonly plans: readonly UnitPlan[];
  readonly costs: readonly StepCost[];
  /**
   * By step, then trial price: the sum of the current schedule's terms. The largest is the step's
   * loss.
   */
  readonly sums: readonly Float64Array[];
  /** The Lagrangian value in $, which is the cost of a schedule with a score of 0. */
  readonly value: number;
  readonly tuning: Tuning;

  /**
   * Uses the prices of the dual's last evaluation, for a case that `canSearchByBeam` accepts. If
   * `relaxed`, the estimate of a schedule is a lower bound of its cost. Otherwise reserve is capped
   * by the ramp limits, which is closer but may be too high.
   */
  constructor(
    private readonly dual: LagrangianDual,
    relaxed: boolean,
  ) {
    const { fleet } = dual;
    const byProduct = fleet.scenarios[0].offers.prices.up;
    const { system, tuning } = fleet;
    const [{ energy }] = dual.nodes;
    this.tuning = tuning;
    const plans = fleet.subproblems.map((subproblem, g): UnitPlan => {
      const maxReserve = relaxed ? Infinity : subproblem.limits.steadyReserve();
      const [{ spinning, nonSpinning }] = subproblem.dispatches;
      const offRevenue = nonSpinning.price.map((price) => price * system.thermal[g].nonSpinning);
      const unit = new UnitStates(
        subproblem,
        energy,
        spinning.price,
        offRevenue,
        maxReserve,
        tuning.beam.rampSteps,
      );
      const random = randomNumbers(
        1 + (relaxed ? g : signature(unit, system.thermal[g].nonSpinning)),
      );
      const keys = new Int32Array(unit.states.map(() => random() * KEY_MASK));
      return { g, unit, keys, loss: 0, choices: [], ...unit.bestPlan() };
    });
    this.plans = plans.toSorted((a, b) => a.margin - b.margin || 0);
    const sizes = this.plans
      .slice(0, tuning.beam.typicalUnits)
      .map(({ g }) => at(system.thermal[g].maxPower, 0));
    const typicalMw = sizes.reduce((a, b) => a + b) / sizes.length;
    const units = plans.map(({ unit }) => unit);
    this.costs = Array.from(energy, (price, t) => {
      const own = { energy: price, byProduct: byProduct.map((prices) => prices[t]) };
      const positions = plans.map(({ unit, path }) => unit.positionOf(path[t]));
      return new StepCost(fleet, units, t, own, positions, typicalMw);
    });
    this.sums = this.costs.map(({ rest }) => rest.slice());
    for (const plan of plans) this.count(plan, 1);
    const rest = this.costs.reduce((sum, { otherValue }) => sum + otherValue, 0);
    this.value = units.reduce((sum, { value }) => sum + value, rest);
  }

  get commitment(): WarmStart["commitment"] {
    return new Map(
      this.plans.map(({ g, unit, path }) => {
        const on = new Float64Array(path.length);
        for (let t = 0; t < on.length; t++) on[t] = Number(unit.positionOf(path[t]) !== IDLE);
        return [this.dual.fleet.system.thermal[g].name, on];
      }),
    );
  }

  /** Adds a plan's terms to the sums, or with a sign of −1 takes them out. */
  count({ g, unit, path }: UnitPlan, sign: 1 | -1): void {
    for (let t = 0; t < path.length; t++) {
      const terms = this.costs[t].of(g, unit.positionOf(path[t]));
      const sums = this.sums[t];
      for (let p = 0; p < sums.length; p++) sums[p] += sign * terms[p];
    }
  }
}
