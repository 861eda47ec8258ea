import { bidsOf } from "../../../system/quantities.ts";
import { productsOfType } from "../../../system/reserve-chains.ts";
import { at, type Bid, type System } from "../../../system/system.ts";
import { corners } from "../../../model/production.ts";
import { UnitLimits } from "../../../model/unit-limits.ts";
import type { Rules, StepTable } from "../../../schedule/schedule.ts";
import type { Tuning } from "../../tuning.ts";
import type { Core } from "../core.ts";
import { BidSubproblems, netSupply } from "./bids.ts";
import { StorageSubproblem } from "./storage.ts";
import { Workspace, ThermalSubproblem } from "./thermal-unit.ts";

/** Fills `best` with the highest price of these products in each step. */
function highest(
  products: readonly number[],
  byProduct: StepTable,
  best: Float64Array,
): Float64Array {
  best.fill(0);
  for (let k = 0; k < products.length; k++) {
    const prices = byProduct[products[k]];
    for (let t = 0; t < best.length; t++) best[t] = Math.max(best[t], prices[t]);
  }
  return best;
}

/** The devices of one scenario that have a subproblem: its thermal units, bids and storage. */
export class Fleet {
  readonly subproblems: readonly ThermalSubproblem[];
  readonly bids: readonly Bid[];
  readonly bidSubproblems: BidSubproblems;
  readonly storage: readonly StorageSubproblem[];
  /** It holds the output and the reserve of the unit that was solved last. */
  readonly workspace: Workspace;
  /** By unit: the products that it may offer to while it is on, and while it is off. */
  readonly products: readonly { readonly on: number[]; readonly off: number[] }[];
  private readonly best: Float64Array;
  private readonly whileOff: Float64Array;
  private readonly zeros: Float64Array;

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
    this.bidSubproblems = new BidSubproblems(this.bids, system.steps);
    this.storage = system.storage.map((unit) => new StorageSubproblem(unit, system));
    this.products = system.thermal.map((unit) => ({
      on: productsOfType(system.reserves, unit, "spinning"),
      off: unit.nonSpinning > 0 ? productsOfType(system.reserves, unit, "non-spinning") : [],
    }));
    this.best = new Float64Array(system.steps);
    this.whileOff = new Float64Array(system.steps);
    this.zeros = new Float64Array(system.steps);
  }

  /**
   * By step, the highest price in $/MW among the spinning products that unit `g` may offer. The
   * next call may overwrite the result.
   */
  reservePrices(g: number, byProduct: StepTable): Float64Array {
    const { on } = this.products[g];
    return on.length === 1 ? byProduct[on[0]] : highest(on, byProduct, this.best);
  }

  /**
   * By step, the $ that unit `g` earns if it is off, by offering its whole non-spinning capacity to
   * its best-paid product. The next call may overwrite the result.
   */
  offRevenue(g: number, byProduct: StepTable): Float64Array {
    const { off } = this.products[g];
    if (off.length === 0) return this.zeros;
    const revenue = highest(off, byProduct, this.whileOff);
    const { nonSpinning } = this.system.thermal[g];
    for (let t = 0; t < revenue.length; t++) revenue[t] *= nonSpinning;
    return revenue;
  }

  /** Solves the subproblem of unit `g` at prices in $/MW, and returns its cost less revenue in $. */
  solveUnit(g: number, energy: Float64Array, byProduct: StepTable): number {
    const reserve = this.reservePrices(g, byProduct);
    return this.subproblems[g].solve(energy, reserve, this.offRevenue(g, byProduct));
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
