import { at } from "../instance/system.ts";
import type { ScenarioModel } from "../model/model.ts";
import { flowAfter, networkOf } from "../network/network.ts";
import { stepTable, type BindingLimit, type Prices, type StepTable } from "../schedule/schedule.ts";

/** $/MW below which a dual is a solver's rounding. */
const NOISE = 1e-7;

/** One scenario's prices, from the row duals of the problem with the commitment fixed. */
export function readPrices(
  { scenario, balance, requirements, limits }: ScenarioModel,
  duals: Float64Array,
  flow: StepTable,
): Prices {
  const { system, probability } = scenario;
  const { buses, steps } = system;
  const network = networkOf(system);
  const priceOf = (row: number): number => duals[row] / probability + 0;
  const lmp = stepTable(buses.length, steps);
  network.islands.islandOf.forEach((island, bus) => {
    for (let t = 0; t < steps; t++) lmp[bus][t] = priceOf(balance.steps[t][island].row);
  });
  const binding: BindingLimit[] = [];
  for (const { limit, rows } of limits.added.values()) {
    const { line, contingency, step, direction } = limit;
    const shadowPrice = -rows.reduce((sum, row) => sum + priceOf(row), 0);
    if (!(shadowPrice > NOISE)) continue;
    limits
      .shiftFactors(limit)
      .forEach((factor, bus) => (lmp[bus][step] -= shadowPrice * direction * factor));
    const outage = contingency === undefined ? undefined : network.outage(contingency);
    const before = (l: number): number => flow[l][step];
    binding.push({
      line,
      contingency,
      step,
      flow: outage ? flowAfter(outage, line, before) : before(line),
      limit: limits.ratingOf(limit),
      shadowPrice,
    });
  }
  // One more MW of load can always be shed, so it never costs more than the penalty.
  lmp.forEach((row, bus) => {
    for (let t = 0; t < steps; t++) {
      const penalty = at(system.balancePenalty, t);
      if (penalty >= 0 && at(buses[bus].load, t) >= 0) row[t] = Math.min(row[t], penalty);
    }
  });
  const { islandOf, references } = network.islands;
  const reserve = {
    up: stepTable(system.reserves.length, steps),
    down: stepTable(system.reserves.length, steps),
  };
  for (const { row, product, side, step } of requirements)
    reserve[side][product][step] = priceOf(row);
  return {
    lmp,
    energy: buses.map((_, bus) => lmp[references[islandOf[bus]]]),
    reserveUp: reserve.up,
    reserveDown: reserve.down,
    limits: binding.sort((a, b) => b.shadowPrice - a.shadowPrice),
  };
}
