import { shownPrices } from "./price-units.ts";
import { expand, sumRows } from "./steps.ts";
import type { ScenarioResult } from "./scenario-result.ts";

/** One requirement, in MW by step. A flexiramp product has two. */
export interface ReserveBalance {
  readonly product: string;
  readonly name: string;
  readonly required: Float64Array;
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
      product: name,
      name,
      required,
      held: sumRows(schedule.offers[r].up, system.steps),
      shortfall: outcome.shortfallUp[r],
      price: prices?.reserveUp[r],
    };
    if (type === "spinning") return up;
    // Flexiramp is room to move into the next step, and the last step has none.
    required[system.steps - 1] = 0;
    const down = {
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
