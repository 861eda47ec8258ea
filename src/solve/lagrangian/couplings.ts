// The rows that tie devices together, which the Lagrangian relaxation moves into the objective.
// Each has the form `required − supplied ≤ slack`, and gets one multiplier in $/MW. The dual, its
// maximisation and the warm start know the rows only through this file.
import { contributorsOf } from "../../system/reserve-chains.ts";
import { at, type System } from "../../system/system.ts";
import type { Term } from "../../model/milp.ts";
import type { ScenarioModel } from "../../model/model.ts";
import { flowgateAt } from "../../network/flowgates.ts";
import { limitFactors, limitKey, ratingOf, type Limit } from "../../network/limits.ts";
import type { Rules } from "../../schedule/schedule.ts";

export interface Coupling {
  readonly step: number;
  /** The MW that the row asks for when no device runs. */
  readonly required: number;
  /** The multiplier's range, outside which it would pay to buy the row's slack without end. */
  readonly lowest: number;
  readonly highest: number;
  /** For a reserve row, the products whose offers count towards it. */
  readonly products?: readonly number[];
  /** For a flow row, one MW injected at a bus adds `direction × factors[bus]` MW to the flow. */
  readonly flow?: { readonly direction: number; readonly factors: Float64Array };
  /** Rows with the same name here share one slack, so the sum of their multipliers has the range. */
  readonly slack?: string;
  /** The rows of the MILP that state this coupling, each with its dual at this multiplier. */
  readonly duals: (model: ScenarioModel, multiplier: number) => Term[];
}

/** The highest multiplier that a penalty allows. A negative penalty marks a hard row, with no cap. */
export const priceCap = (penalty: number): number => (penalty < 0 ? Infinity : penalty);

/** Supply meets the load of all islands together. The multiplier is the price of energy. */
function balance({ buses, balancePenalty }: System, step: number, rules: Rules): Coupling {
  return {
    step,
    required: buses.reduce((sum, { load }) => sum + at(load, step), 0),
    lowest: rules === "format" ? -priceCap(at(balancePenalty, step)) : -Infinity,
    // Shedding is bounded by the load, so it is a subproblem and sets no cap.
    highest: Infinity,
    duals: (model, price) => model.balance.steps[step].map(({ row }) => [row, price]),
  };
}

/** The offers to one reserve product and its descendants meet its requirement. */
function reserve({ reserves }: System, step: number, product: number): Coupling {
  return {
    step,
    required: at(reserves[product].amount, step),
    lowest: 0,
    highest: priceCap(at(reserves[product].penalty, step)),
    products: contributorsOf(reserves, product),
    duals: ({ requirements }, price) =>
      requirements
        .filter((found) => found.product === product && found.step === step)
        .map(({ row }) => [row, Math.max(0, price)]),
  };
}

/** A line or an interface keeps within one limit. These rows are many, so only broken ones are added. */
export function flowLimit(system: System, limit: Limit): Coupling {
  const { flowgate, step, direction } = limit;
  const factors = limitFactors(system, limit);
  const loadFlow = system.buses.reduce(
    (sum, { load }, bus) => sum - direction * factors[bus] * at(load, step),
    0,
  );
  return {
    step,
    required: loadFlow - ratingOf(system, limit),
    lowest: 0,
    highest: priceCap(at(flowgateAt(system, flowgate).penalty, step)),
    flow: { direction, factors },
    slack: `flowgate ${flowgate} ${step}`,
    duals: ({ limits }, price) =>
      (limits.added.get(limitKey(limit))?.rows.slice(0, 1) ?? []).map((row) => [row, -price]),
  };
}

/**
 * The couplings that have a row in every step. A new one is one more entry here. The balance stays
 * first, so that multiplier `t` is the price of energy in step `t`.
 */
export function standingCouplings(system: System): ((step: number, rules: Rules) => Coupling)[] {
  return [
    (step, rules) => balance(system, step, rules),
    ...system.reserves.map((_, product) => (step: number) => reserve(system, step, product)),
  ];
}
