import { readSchedules, type Model } from "../../model/model.ts";
import { dualPrices } from "../prices.ts";
import type { LpSolution } from "../search/relaxation.ts";
import type { Core } from "./core.ts";
import type { Fleet } from "./subproblems/fleet.ts";

const worth = (prices: Float64Array, amounts: Float64Array): number =>
  amounts.reduce((sum, mw, t) => sum + mw * prices[t], 0);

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
  const schedules = readSchedules(model, lp.values);
  let bound = lp.objective - model.milp.offset;
  const energy = model.scenarios.map((scenario, s) => {
    const { system, weight, offers } = fleet.scenarios[s];
    const { lmp, reserveUp, reserveDown } = dualPrices(scenario, lp.duals);
    // The first scenario's thermal columns follow those of the commitment.
    for (let j = s > 0 ? scenario.thermalStart : 0; j < scenario.thermalEnd; j++)
      bound -= model.milp.cost[j] * lp.values[j];
    system.thermal.forEach(({ bus }, g) => {
      bound += weight * worth(lmp[bus], schedules[s].production[g]);
    });
    for (const side of ["up", "down"] as const) {
      (side === "up" ? reserveUp : reserveDown).forEach((prices, product) => {
        offers.prices[side][product].set(prices);
        for (const row of schedules[s].offers[product][side]) bound += weight * worth(prices, row);
      });
    }
    return lmp;
  });
  return { bound: bound + fleet.solveUnits(energy), grew: fleet.admitTo(core) };
}
