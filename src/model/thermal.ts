import { at } from "../instance/system.ts";
import type { Commitment } from "./commitment.ts";
import { addFlexiramp } from "./flexiramp.ts";
import { sumOf, valueOf, ZERO, type Term } from "./milp.ts";
import { addHeadroom, addProduction, addRamps } from "./production.ts";
import type { ReserveMarket } from "./reserves.ts";
import type { Scenario } from "./scenario.ts";
import { UnitLimits } from "./unit-limits.ts";

/** One scenario's dispatch of thermal unit `g`. */
export function addThermalUnit(
  scenario: Scenario,
  market: ReserveMarket,
  g: number,
  commitment: Commitment,
): void {
  const unit = scenario.system.thermal[g];
  const scope = scenario.scope(unit.name);
  const limits = new UnitLimits(unit, scenario.rules);
  const { on } = commitment;
  const above = on.map((_, t) => addProduction(scope, limits, commitment, t));
  const reserve = market.offer(scope, unit.reserves, "spinning", "up", (t) => [
    0,
    on[t] === ZERO ? 0 : at(unit.maxPower, t) - at(unit.minPower, t),
  ]);
  const output = on.map((status, t): Term[] => [[status, at(unit.minPower, t)], ...above[t]]);
  output.forEach((terms, t) => {
    scenario.inject(unit.bus, t, terms);
    if (reserve[t].length > 0)
      addHeadroom(scope, limits, commitment, t, [...above[t], ...reserve[t]]);
  });
  addRamps(scope, limits, commitment, above, reserve);
  addFlexiramp(scope, market, unit, commitment, output);
  scenario.readers.push((values, schedule) => {
    output.forEach((terms, t) => {
      schedule.isOn[g][t] = valueOf(values, on[t]) > 0.5 ? 1 : 0;
      schedule.production[g][t] = sumOf(values, terms);
    });
  });
}
