import { shownPrices } from "./price-units.ts";
import { contributorsOf } from "../../system/reserve-chains.ts";
import { expand, sumRows } from "./steps.ts";
import type { ScenarioResult } from "./scenario-result.ts";

/** One requirement, in MW by step. A flexiramp product has two. */
export interface ReserveBalance {
  /** The product's position in `System.reserves`, and its name. */
  readonly index: number;
  readonly product: string;
  readonly name: string;
  readonly required: Float64Array;
  /** With the offers to the product's descendants. */
  readonly held: Float64Array;
  readonly shortfall: Float64Array;
  /** $/MWh. */
  readonly price: Float64Array | undefined;
}

export function reserveBalances(result: ScenarioResult): ReserveBalance[] {
  const { system, schedule, outcome } = result;
  const prices = shownPrices(result);
  return system.reserves.flatMap(({ name, type, amount }, r) => {
    const required = expand(amount, system.steps);
    const up = {
      index: r,
      product: name,
      name,
      required,
      held: sumRows(
        contributorsOf(system.reserves, r).flatMap((own) => schedule.offers[own].up),
        system.steps,
      ),
      shortfall: outcome.shortfallUp[r],
      price: prices?.reserveUp[r],
    };
    if (type !== "flexiramp") return up;
    // Flexiramp is room to move into the next step, and the last step has none.
    required[system.steps - 1] = 0;
    const down = {
      index: r,
      product: name,
      name: `${name} down`,
      required,
      held: sumRows(schedule.offers[r].down, system.steps),
      shortfall: outcome.shortfallDown[r],
      price: prices?.reserveDown[r],
    };
    return [{ ...up, name: `${name} up` }, down];
  });
}
