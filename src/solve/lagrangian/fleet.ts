import { at, type System } from "../../system/system.ts";
import { corners } from "../../model/production.ts";
import { UnitLimits } from "../../model/unit-limits.ts";
import type { Rules, StepTable } from "../../schedule/schedule.ts";
import type { Core } from "./core.ts";
import { Plan, UnitPlanner } from "./unit-planner.ts";

/** A planner for each thermal unit of one scenario. */
export class Fleet {
  readonly planners: readonly UnitPlanner[];
  /** Of the planner that answered last. */
  readonly plan: Plan;
  private readonly best: Float64Array;

  constructor(
    readonly system: System,
    rules: Rules,
  ) {
    this.plan = new Plan(system.steps);
    this.planners = system.thermal.map(
      (unit) => new UnitPlanner(new UnitLimits(unit, rules), this.plan),
    );
    this.best = new Float64Array(system.steps);
  }

  /** By step, the best price among a unit's products. The next call may overwrite it. */
  reservePrices(g: number, byProduct: StepTable): Float64Array {
    const { reserves } = this.system.thermal[g];
    if (reserves.length === 1) return byProduct[reserves[0]];
    const best = this.best.fill(0);
    for (let k = 0; k < reserves.length; k++) {
      const prices = byProduct[reserves[k]];
      for (let t = 0; t < best.length; t++) best[t] = Math.max(best[t], prices[t]);
    }
    return best;
  }

  /** Makes room in the core for each unit's last plan. Returns whether it grew. */
  admitTo(core: Core): boolean {
    return (
      this.planners.filter(({ on }, g) => core.admit(this.system.thermal[g].name, on)).length > 0
    );
  }

  /** By step, the price at which units, ranked by their least mean cost, would cover the load. */
  meritOrderPrices(): Float64Array {
    const { thermal, profiled, buses, steps } = this.system;
    const offers = thermal
      .map((unit) => {
        const points = corners(unit, 0).filter(({ mw }) => mw > 0);
        const price = points.length > 0 ? Math.min(...points.map(({ mw, cost }) => cost / mw)) : 0;
        return { price, size: unit.maxPower };
      })
      .concat(profiled.map(({ cost, maxPower }) => ({ price: at(cost, 0), size: maxPower })))
      .sort((a, b) => a.price - b.price);
    return new Float64Array(steps).map((_, t) => {
      let left = buses.reduce((sum, { load }) => sum + at(load, t), 0);
      return (offers.find(({ size }) => (left -= at(size, t)) <= 0) ?? offers.at(-1))?.price ?? 0;
    });
  }
}
