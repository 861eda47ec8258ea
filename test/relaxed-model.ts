// The Lagrangian relaxation as HiGHS solves it, against which the dual function is checked.
import { buildModel } from "../src/model/model.ts";
import type { Rules } from "../src/schedule/schedule.ts";
import { Multipliers } from "../src/solve/lagrangian/multipliers.ts";
import { randomNumbers } from "../src/solve/random.ts";
import type { System } from "../src/system/system.ts";
import { solveMilp } from "./properties.ts";

/** Multipliers inside their ranges, of which about a third of those on reserve are 0. */
export function randomMultipliers(scenarios: System[], rules: Rules, seed: number): Multipliers {
  const multipliers = new Multipliers(scenarios, rules, []);
  const random = randomNumbers(7 + (seed % 1000));
  multipliers.couplings.forEach(({ products, highest }, i) => {
    const price = products ? Math.max(0, 28 * random() - 9) : 90 * random() - 10;
    multipliers.values[i] = Math.min(highest, price);
  });
  return multipliers;
}

/** The MILP's optimum with the couplings moved into its objective, by HiGHS. */
export function relaxedOptimum(
  multipliers: Multipliers,
  rules: Rules,
  scenarios = multipliers.scenarios,
): number {
  const model = buildModel(scenarios, rules);
  const { milp } = model;
  for (const [row, price] of multipliers.rowDuals(model)) {
    for (let e = milp.starts[row]; e < milp.starts[row + 1]; e++)
      milp.cost[milp.indices[e]] -= price * milp.values[e];
    milp.offset += price * milp.rowLower[row];
    milp.freeRow(row);
  }
  return solveMilp(milp)[0];
}
