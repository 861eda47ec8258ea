import { readSchedules, type Model } from "../../model/model.ts";
import { dualPrices } from "../prices.ts";
import type { LpSolution } from "../search/relaxation.ts";
import type { Core } from "./core.ts";
import type { Fleet } from "./subproblems/fleet.ts";

/**
 * Solves every unit's subproblem at the duals of the core's LP, which reflect the network and
 * storage, and adds the plans to the core, as column generation would. The LP's cost, with the
 * units' part replaced by the subproblems' values, is the Lagrangian bound of the whole problem at
 * those duals.
 */
export function widenCore(
  fleet: Fleet,
  core: Core,
  model: Model,
  lp: LpSolution,
): { bound: number; grew: boolean } {
  const [scenario] = model.scenarios;
  const { lmp, reserveUp } = dualPrices(scenario, lp.duals);
  const [{ production, offers }] = readSchedules(model, lp.values);
  const worth = (prices: Float64Array, amounts: Float64Array): number =>
    amounts.reduce((sum, mw, t) => sum + mw * prices[t], 0);
  let bound = lp.objective - model.milp.offset;
  for (let j = 0; j < scenario.thermalEnd; j++) bound -= model.milp.cost[j] * lp.values[j];
  offers.forEach(({ up }, product) =>
    up.forEach((row) => (bound += worth(reserveUp[product], row))),
  );
  fleet.system.thermal.forEach(({ bus }, g) => {
    bound += worth(lmp[bus], production[g]) + fleet.solveUnit(g, lmp[bus], reserveUp);
  });
  return { bound, grew: fleet.admitTo(core) };
}
