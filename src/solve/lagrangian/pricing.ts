import { readSchedules, type Model } from "../../model/model.ts";
import { limitKey } from "../../network/limits.ts";
import type { MarketPrices } from "./clearing.ts";
import { dualPrices } from "../prices.ts";
import type { LpSolution } from "../search/relaxation.ts";
import type { Core } from "./core.ts";
import type { Fleet } from "./fleet.ts";

/**
 * Plans every unit at the duals of a relaxation of the core, which know the network and storage.
 * Replacing the units' part of its cost with these plans gives the Lagrangian bound of the whole
 * problem at those duals. Plans from outside the core join it.
 */
export function priceUnits(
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
  fleet.planners.forEach((planner, g) => {
    const energy = lmp[fleet.system.thermal[g].bus];
    bound +=
      worth(energy, production[g]) + planner.answer(energy, fleet.reservePrices(g, reserveUp));
  });
  return { bound, grew: fleet.admitTo(core) };
}

/** A market's prices as the duals of the rows that tie a model's devices together. */
export function rowPrices(model: Model, { prices, limits }: MarketPrices): Map<number, number> {
  const [{ scenario, balance, requirements, limits: rows }] = model.scenarios;
  const { steps } = scenario.system;
  const duals = new Map<number, number>();
  balance.steps.forEach((islands, t) => islands.forEach(({ row }) => duals.set(row, prices[t])));
  for (const { row, product, step } of requirements)
    duals.set(row, Math.max(0, prices[(product + 1) * steps + step]));
  for (const added of rows.added.values()) for (const row of added.rows) duals.set(row, 0);
  limits.forEach((limit, k) => {
    const row = rows.added.get(limitKey(limit))?.rows[0];
    if (row !== undefined) duals.set(row, -prices[prices.length - limits.length + k]);
  });
  return duals;
}
