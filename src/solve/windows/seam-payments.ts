// A window of the bound would start its units and fill its storage while its share of the costs is
// small. So as its share rises it pays the window before it for the state that it takes over, and as
// its share falls it is paid the same by the next. The payments cancel, so any prices are valid.
import { buildModel, type Model } from "../../model/model.ts";
import { stepTable, type Schedule, type StepTable } from "../../schedule/schedule.ts";
import { at, type StorageUnit, type System } from "../../system/system.ts";
import type { Highs } from "../highs.ts";
import type { LagrangianDual } from "../lagrangian/dual.ts";
import { Relaxation } from "../search/relaxation.ts";
import { devicesOf } from "./state.ts";

/** What the state at the end of each step is worth, in expected $. */
export interface Worth {
  /** By thermal unit and step: being on rather than off. */
  readonly on: StepTable;
  /** By scenario, storage unit and step: one MWh. */
  readonly level: readonly StepTable[];
}

/**
 * By thermal unit and step: about what it is worth in $ to be on rather than off at the step's end,
 * at the dual's last prices. That is the mean of what it has cost so far and what it saves from then
 * on. Both leave out the minimum times, so they lie between a stop's cost and a start's.
 */
function worthOfBeingOn({ fleet, nodes }: LagrangianDual): StepTable {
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

/** By step: the $ that one more MWh at its end earns, for a unit that trades at these prices. */
function worthOfEnergy(
  highs: Highs,
  system: System,
  unit: StorageUnit,
  prices: Float64Array,
): Float64Array {
  const trader = {
    ...unit,
    bus: 0,
    chargeCost: Array.from(prices, (price, t) => at(unit.chargeCost, t) + price),
    dischargeCost: Array.from(prices, (price, t) => at(unit.dischargeCost, t) - price),
  };
  const alone = { ...devicesOf(system, []), buses: [{ name: "", load: 0 }], storage: [trader] };
  const model = buildModel([alone], "format", { labelled: true });
  for (const { row } of model.scenarios[0].balance.steps.flat()) model.milp.freeRow(row);
  const relaxation = new Relaxation(highs, model);
  const duals = relaxation.solveOnce()?.duals;
  relaxation.dispose();
  const worth = new Float64Array(system.steps);
  model.milp.labels?.rows.forEach(({ rule, step }, row) => {
    if (duals && rule === "energy" && step > 0)
      worth[step - 1] = -duals[row] * (1 - at(unit.loss, step));
  });
  return worth;
}

/** At the prices of the dual's last evaluation. */
export function worthOfStates(highs: Highs, dual: LagrangianDual): Worth {
  const level = dual.fleet.scenarios.map(({ system, weight }, s) =>
    system.storage.map((unit) =>
      worthOfEnergy(highs, system, unit, dual.nodes[s].prices[unit.bus]).map(
        (dollars) => weight * dollars,
      ),
    ),
  );
  return { on: worthOfBeingOn(dual), level };
}

/** Adds a window's payments to its labelled model. `rises` is the growth of its share after each step. */
export function addPayments(
  { milp, commitments, scenarios }: Model,
  from: number,
  rises: Float64Array,
  worth: Worth,
): void {
  const scope = milp.scope("");
  [...commitments.values()].forEach(({ on }, g) =>
    on.forEach((column, t) => scope.pay(column, rises[t] * worth.on[g][from + t])),
  );
  milp.labels?.columns.forEach(({ rule, device, scenario = 0, step }, column) => {
    if (rule !== "level") return;
    const i = scenarios[scenario].scenario.system.storage.findIndex(({ name }) => name === device);
    scope.pay(column, rises[step] * worth.level[scenario][i][from + step]);
  });
}

/** What the state of a schedule at the end of step `t` is worth in $. */
export function worthOfSchedule(schedules: readonly Schedule[], worth: Worth, t: number): number {
  const product = (prices: StepTable, amounts: StepTable): number =>
    prices.reduce((sum, row, i) => sum + row[t] * amounts[i][t], 0);
  return schedules.reduce(
    (sum, { level }, s) => sum + product(worth.level[s], level),
    product(worth.on, schedules[0].isOn),
  );
}
