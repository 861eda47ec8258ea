import { at } from "../system/system.ts";
import type { Commitment } from "./commitment.ts";
import { addDailyLimits } from "./daily-limits.ts";
import { addFlexiramp } from "./flexiramp.ts";
import { sumAt, valueOf, ZERO } from "./milp.ts";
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
  const above = addProduction(scope, limits, commitment);
  const reserve = market.offer(scope, unit.reserves, "spinning", "up", (t) =>
    on[t] === ZERO ? 0 : at(unit.maxPower, t) - at(unit.minPower, t),
  );
  scenario.inject(unit.bus, on, unit.minPower);
  for (const segment of above) scenario.inject(unit.bus, segment, 1);
  addHeadroom(scope, limits, commitment, above, reserve);
  addRamps(scope, limits, commitment, above, reserve);
  market.offerNonSpinning(scope, unit, on);
  addDailyLimits(scope, unit, commitment, above, scenario.system);
  addFlexiramp(scope, market, unit, commitment, above);
  scenario.readers.push((values, schedule) => {
    for (let t = 0; t < on.length; t++) {
      const status = valueOf(values, on[t]);
      schedule.isOn[g][t] = status > 0.5 ? 1 : 0;
      schedule.production[g][t] = status * at(unit.minPower, t) + sumAt(values, above, t);
    }
  });
}
