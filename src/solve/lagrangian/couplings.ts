// The rows that tie devices together, which the Lagrangian relaxation moves into the objective.
// Each has the form `required − supplied ≤ slack`, and gets one multiplier in $/MW. The dual, its
// maximisation and the warm start know the rows only through this file.
import { contributorsOf, productsOfType } from "../../system/reserve-chains.ts";
import { at, type System } from "../../system/system.ts";
import type { Term } from "../../model/milp.ts";
import type { ScenarioModel } from "../../model/model.ts";
import type { Side } from "../../model/reserves.ts";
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
  /** Which of their offers count. Only flexiramp has any but the upward ones. */
  readonly side?: Side;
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

/**
 * The offers to some reserve products and their descendants meet the sum of their requirements. That
 * is one product, or a pool of flexiramp products.
 */
function reserve({ reserves, steps }: System, step: number, pool: number[], side: Side): Coupling {
  // Flexiramp is about the next step, so the last step has no requirement.
  const asked = step === steps - 1 && reserves[pool[0]].type === "flexiramp" ? [] : pool;
  const caps = asked.map((product) => priceCap(at(reserves[product].penalty, step)));
  return {
    step,
    required: asked.reduce((sum, product) => sum + at(reserves[product].amount, step), 0),
    lowest: 0,
    highest: asked.length > 0 ? Math.min(...caps) : 0,
    products: pool.flatMap((product) => contributorsOf(reserves, product)),
    side,
    duals: ({ requirements }, price) =>
      requirements
        .filter(
          (found) => found.step === step && found.side === side && pool.includes(found.product),
        )
        .map(({ row }) => [row, Math.max(0, price)]),
  };
}

/**
 * The products in groups that have one price. A flexiramp offer may be negative, so a unit that is
 * eligible for two such products can move any amount between them. Every other product is alone.
 */
function poolsOf({ reserves, thermal }: System): number[][] {
  const poolOf = reserves.map((_, product) => [product]);
  for (const unit of thermal) {
    const linked = productsOfType(reserves, unit, "flexiramp");
    const pool = [...new Set(linked.flatMap((product) => poolOf[product]))];
    for (const product of pool) poolOf[product] = pool;
  }
  return [...new Set(poolOf)];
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
 * first, so that the multipliers begin with the prices of energy.
 */
export function standingCouplings(system: System): ((step: number, rules: Rules) => Coupling)[] {
  return [
    (step, rules) => balance(system, step, rules),
    ...poolsOf(system).flatMap((pool) => {
      const sides: Side[] = system.reserves[pool[0]].type === "flexiramp" ? ["up", "down"] : ["up"];
      return sides.map((side) => (step: number) => reserve(system, step, pool, side));
    }),
  ];
}
