import { bidsOf } from "../../../system/quantities.ts";
import { at, type Bid, type System } from "../../../system/system.ts";
import { corners } from "../../../model/production.ts";
import { UnitLimits } from "../../../model/unit-limits.ts";
import type { Rules, StepTable } from "../../../schedule/schedule.ts";
import type { Tuning } from "../../tuning.ts";
import type { Core } from "../core.ts";
import { netSupply } from "./bids.ts";
import { Workspace, ThermalSubproblem } from "./thermal-unit.ts";

/** The devices of one scenario that have a subproblem: its thermal units and its bids. */
export class Fleet {
  readonly subproblems: readonly ThermalSubproblem[];
  readonly bids: readonly Bid[];
  /** It holds the output and the reserve of the unit that was solved last. */
  readonly workspace: Workspace;
  private readonly best: Float64Array;

  constructor(
    readonly system: System,
    rules: Rules,
    readonly tuning: Tuning,
  ) {
    this.workspace = new Workspace(system.steps, tuning.dual.rampSteps);
    this.subproblems = system.thermal.map(
      (unit) => new ThermalSubproblem(new UnitLimits(unit, rules), this.workspace),
    );
    this.bids = bidsOf(system);
    this.best = new Float64Array(system.steps);
  }

  /**
   * By step, the highest price in $/MW among the products that unit `g` may offer. The next call
   * may overwrite the result.
   */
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

  /** Adds each unit's last plan to the core. Returns whether the core grew. */
  admitTo(core: Core): boolean {
    return (
      this.subproblems.filter(({ on }, g) => core.admit(this.system.thermal[g].name, on)).length > 0
    );
  }

  /**
   * The first guess at the price of energy, in $/MW by step: that of the unit which meets the load
   * when all are ranked by their lowest average cost.
   */
  meritOrderPrices(): Float64Array {
    const { thermal, buses, steps } = this.system;
    const sellers = this.bids.filter((bid) => netSupply(bid) > 0);
    const offers = thermal
      .map((unit) => {
        const points = corners(unit, 0).filter(({ mw }) => mw > 0);
        const price = points.length > 0 ? Math.min(...points.map(({ mw, cost }) => cost / mw)) : 0;
        return { price, size: unit.maxPower };
      })
      .concat(sellers.map(({ cost, maxPower }) => ({ price: at(cost, 0), size: maxPower })))
      .sort((a, b) => a.price - b.price);
    return new Float64Array(steps).map((_, t) => {
      let left = buses.reduce((sum, { load }) => sum + at(load, t), 0);
      return (offers.find(({ size }) => (left -= at(size, t)) <= 0) ?? offers.at(-1))?.price ?? 0;
    });
  }
}
