import type { StepTable } from "../../schedule/schedule.ts";
import { at } from "../../system/system.ts";
import type { LagrangianDual } from "../lagrangian/dual.ts";

/** By scenario, storage unit and step: the level in MWh of the best plan at the dual's last prices. */
export function plannedLevels({ fleet, nodes }: LagrangianDual): StepTable[] {
  return fleet.scenarios.map(({ system: { steps, stepMinutes }, storage }, s) =>
    storage.map((subproblem) => {
      const { unit } = subproblem;
      const injections = new Float64Array(steps);
      subproblem.solve(nodes[s].prices[unit.bus], injections);
      let level = unit.initialLevel;
      return injections.map((mw, t) => {
        const stored =
          mw > 0 ? -mw / at(unit.dischargeEfficiency, t) : -mw * at(unit.chargeEfficiency, t);
        level = level * (1 - at(unit.loss, t)) + (stored * stepMinutes) / 60;
        return (level = Math.min(level, at(unit.maxLevel, t)));
      });
    }),
  );
}
