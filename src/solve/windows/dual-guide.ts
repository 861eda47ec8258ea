// What the dual of the whole horizon knows that a window cannot see: the worth of the state that it
// leaves to the next one.
import { stepTable, type StepTable } from "../../schedule/schedule.ts";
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

/**
 * By thermal unit and step: about what it is worth in $ to be on rather than off at the step's end,
 * at the dual's last prices. That is the mean of what it has cost so far and what it saves from then
 * on. Both leave out the minimum times, so they lie between a stop's cost and a start's.
 */
export function worthOfBeingOn({ fleet, nodes }: LagrangianDual): StepTable {
  const { thermal, steps } = fleet.system;
  const energy = nodes.map(({ prices }) => prices);
  const worth = stepTable(thermal.length, steps);
  thermal.forEach(({ startup, shutdownCost, initialStatus }, g) => {
    const subproblem = fleet.subproblems[g];
    subproblem.solveAt(energy);
    const { middle: loss } = subproblem.workspace;
    const start = startup[startup.length - 1].cost;
    const clamp = (dollars: number): number => Math.max(-shutdownCost, Math.min(start, dollars));
    for (let t = 0, spent = initialStatus > 0 ? -Infinity : Infinity; t < steps; t++) {
      spent = clamp(spent) + loss[t];
      worth[g][t] = clamp(spent) / 2;
    }
    for (let t = steps - 1, saved = 0; t >= 0; t--) {
      worth[g][t] += saved / 2;
      saved = clamp(saved - loss[t]);
    }
  });
  return worth;
}
