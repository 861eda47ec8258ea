import { contributorsOf } from "../system/reserve-chains.ts";
import { at } from "../system/system.ts";
import type { ScenarioModel } from "../model/model.ts";
import { flowgateAt, flowOf } from "../network/flowgates.ts";
import { limitFactors, ratingOf, type Limit } from "../network/limits.ts";
import { flowAfter, networkOf, type Outage } from "../network/network.ts";
import { stepTable, type BindingLimit, type Prices, type StepTable } from "../schedule/schedule.ts";
import { asBuilt } from "../network/as-built.ts";

/** $/MW below which a dual is a solver's rounding. */
const NOISE = 1e-7;

export interface DualPrices extends Pick<Prices, "lmp" | "reserveUp" | "reserveDown"> {
  /** Shadow prices. */
  readonly binding: ReadonlyMap<Limit, number>;
}

/**
 * What one more MW injected at each bus, and offered to each product, is worth in a linear problem.
 * If the model has candidate lines, that problem fixes them and `system` is the one as built.
 */
export function dualPrices(
  { scenario, balance, requirements, limits }: ScenarioModel,
  duals: Float64Array,
  system = scenario.system,
): DualPrices {
  const { probability } = scenario;
  const { buses, reserves, steps } = system;
  const priceOf = (row: number): number => duals[row] / probability + 0;
  const lmp = stepTable(buses.length, steps);
  // Built lines may join islands that have a balance row each. The first one's gives the price.
  const { islandOf, references } = networkOf(system).islands;
  const existing = networkOf(scenario.system).islands.islandOf;
  islandOf.forEach((island, bus) => {
    const balanced = existing[references[island]];
    for (let t = 0; t < steps; t++) lmp[bus][t] = priceOf(balance.steps[t][balanced].row);
  });
  const binding = new Map<Limit, number>();
  for (const { limit, rows } of limits.added.values()) {
    const shadowPrice = -rows.reduce((sum, row) => sum + priceOf(row), 0);
    if (shadowPrice === 0 || system.lines.at(limit.flowgate)?.investment?.built === 0) continue;
    if (shadowPrice > NOISE) binding.set(limit, shadowPrice);
    const weight = shadowPrice * limit.direction;
    limitFactors(system, limit).forEach((factor, bus) => (lmp[bus][limit.step] -= weight * factor));
  }
  const reserve = {
    up: stepTable(reserves.length, steps),
    down: stepTable(reserves.length, steps),
  };
  // An offer earns the dual of every requirement that it counts towards.
  for (const { row, product, side, step } of requirements)
    for (const own of contributorsOf(reserves, product)) reserve[side][own][step] += priceOf(row);
  return { lmp, reserveUp: reserve.up, reserveDown: reserve.down, binding };
}

/** One scenario's prices, from the row duals of the problem with commitment and investment fixed. */
export function readPrices(
  model: ScenarioModel,
  duals: Float64Array,
  flow: StepTable,
  built: readonly number[],
): Prices {
  const system = asBuilt(model.scenario.system, built);
  const network = networkOf(system);
  const { lmp, reserveUp, reserveDown, binding } = dualPrices(model, duals, system);
  // One more MW of load can always be shed, so it never costs more than the penalty.
  lmp.forEach((row, bus) => {
    for (let t = 0; t < system.steps; t++) {
      const penalty = at(system.balancePenalty, t);
      if (penalty >= 0 && at(system.buses[bus].load, t) >= 0) row[t] = Math.min(row[t], penalty);
    }
  });
  const outages = new Map<number | undefined, Outage | undefined>([[undefined, undefined]]);
  const limits = Array.from(binding, ([limit, shadowPrice]): BindingLimit => {
    const { flowgate, contingency, step, direction } = limit;
    if (contingency !== undefined && !outages.has(contingency))
      outages.set(contingency, network.outage(contingency));
    const outage = outages.get(contingency);
    const before = (l: number): number => flow[l][step];
    const after = flowOf(flowgateAt(system, flowgate).terms, (line) =>
      outage ? flowAfter(outage, line, before) : before(line),
    );
    return {
      flowgate,
      contingency,
      step,
      direction,
      flow: after,
      limit: ratingOf(system, limit),
      shadowPrice,
    };
  });
  const { islandOf, references } = network.islands;
  const energy = system.buses.map((_, bus) => lmp[references[islandOf[bus]]]);
  return {
    lmp,
    energy,
    reserveUp,
    reserveDown,
    limits: limits.sort((a, b) => b.shadowPrice - a.shadowPrice),
  };
}
