import { at, type System } from "../../system/system.ts";
import { ratingOf, type Limit } from "../../network/limits.ts";
import { stepTable, type Rules, type StepTable } from "../../schedule/schedule.ts";
import type { Fleet } from "./fleet.ts";
import { Sites } from "./sites.ts";

/** A price outside its range is led back by a slope of this share of the load. */
const RETURN_SLOPE = 0.003;

/** The highest price that a penalty allows. A negative one waives nothing. */
export const ceiling = (penalty: number): number => (penalty < 0 ? Infinity : penalty);

/**
 * The system with every device answering prices by itself: the Lagrangian relaxation of the
 * balance, the reserve requirements and some transmission limits. Prices are one vector: energy by
 * step, then each reserve product's by step, then one for each limit.
 */
export class Market {
  /** Where the limits' prices begin. */
  readonly firstLimit: number;
  /** Whether the last value is a lower bound of the whole problem. */
  isBound = false;
  readonly sites: Sites;
  /** The last prices by step. */
  readonly energy: Float64Array;
  readonly byProduct: StepTable;

  private readonly lowest: Float64Array;
  private readonly highest: Float64Array;
  /** The last prices, within their ranges. */
  private readonly allowed: Float64Array;
  private readonly byLimit: Float64Array;
  /** What each price is paid for, before any device answers: load, reserve, and flow past a limit. */
  private readonly required: Float64Array;
  /** By limit: the first one on the same line in the same step, and its running total of prices. */
  private readonly sharing: Int32Array;
  private readonly shared: Float64Array;
  private readonly returnSlope: number;

  constructor(
    private readonly system: System,
    rules: Rules,
    private readonly fleet: Fleet,
    readonly limits: readonly Limit[],
  ) {
    const { steps, buses, reserves, lines, balancePenalty } = system;
    this.firstLimit = steps * (1 + reserves.length);
    this.sites = new Sites(system, limits);
    const size = buses.reduce((sum, { load }) => sum + Math.abs(at(load, 0)), 0);
    this.returnSlope = Math.max(1, RETURN_SLOPE * size);
    [this.allowed, this.lowest, this.highest, this.required] = stepTable(
      4,
      this.firstLimit + limits.length,
    );
    this.byProduct = reserves.map((_, r) =>
      this.allowed.subarray((r + 1) * steps, (r + 2) * steps),
    );
    this.energy = this.allowed.subarray(0, steps);
    this.byLimit = this.allowed.subarray(this.firstLimit);
    for (let t = 0; t < steps; t++) {
      this.lowest[t] = rules === "ucjl" ? -Infinity : -ceiling(at(balancePenalty, t));
      this.highest[t] = Infinity;
      this.required[t] = this.sites.loads[t];
      reserves.forEach(({ amount, penalty }, r) => {
        this.highest[(r + 1) * steps + t] = ceiling(at(penalty, t));
        this.required[(r + 1) * steps + t] = at(amount, t);
      });
    }
    const firsts = new Map<number, number>();
    this.sharing = new Int32Array(limits.length);
    this.shared = new Float64Array(limits.length);
    limits.forEach((limit, k) => {
      const key = limit.line * steps + limit.step;
      firsts.set(key, (this.sharing[k] = firsts.get(key) ?? k));
      this.highest[this.firstLimit + k] = ceiling(at(lines[limit.line].penalty, limit.step));
      this.required[this.firstLimit + k] = this.sites.loadFlows[k] - ratingOf(system, limit);
    });
  }

  /** The value at these prices. `shortage` gets the MW by which each requirement is missed. */
  evaluate(prices: Float64Array, shortage: Float64Array): number {
    const { allowed, lowest, highest, required, sites } = this;
    let value = 0;
    for (let i = 0; i < allowed.length; i++) {
      allowed[i] = Math.min(highest[i], Math.max(lowest[i], prices[i]));
      shortage[i] = required[i];
      value += allowed[i] * required[i];
    }
    sites.setPrices(allowed, this.byLimit);
    // Storage stands idle here, which is no relaxation.
    this.isBound = this.system.storage.length === 0 && this.overflowsDoNotPay();
    for (let t = 0; t < this.system.steps; t++) {
      value += sites.shed(t, ceiling(at(this.system.balancePenalty, t)));
      if (sites.isAnyPriceBelow(t, lowest[t])) this.isBound = false;
    }
    value += this.answerByOtherDevices();
    for (let g = 0; g < this.system.thermal.length; g++) value += this.answerByUnit(g, shortage);
    sites.measure(shortage, this.firstLimit);
    for (let i = 0; i < allowed.length; i++) {
      const outward =
        prices[i] <= lowest[i] ? shortage[i] < 0 : prices[i] >= highest[i] && shortage[i] > 0;
      if (prices[i] !== allowed[i])
        shortage[i] = Math.sign(allowed[i] - prices[i]) * this.returnSlope;
      else if (outward) shortage[i] = 0;
    }
    return value;
  }

  /** A line's limits share one overflow, so together they may cost no more than its penalty. */
  private overflowsDoNotPay(): boolean {
    const { shared, sharing, byLimit, highest, firstLimit } = this;
    shared.fill(0);
    for (let k = 0; k < sharing.length; k++)
      if ((shared[sharing[k]] += byLimit[k]) > highest[firstLimit + k]) return false;
    return true;
  }

  private answerByOtherDevices(): number {
    const { steps, profiled, loads } = this.system;
    const { siteOf, prices, injections } = this.sites;
    let value = 0;
    for (let i = 0; i < profiled.length; i++) {
      const { bus, cost, minPower, maxPower } = profiled[i];
      const site = siteOf[bus];
      for (let t = 0; t < steps; t++) {
        const loss = at(cost, t) - prices[site][t];
        const mw = at(loss < 0 ? maxPower : minPower, t);
        injections[site][t] += mw;
        value += mw * loss;
      }
    }
    for (let i = 0; i < loads.length; i++) {
      const { bus, revenue, demand } = loads[i];
      const site = siteOf[bus];
      for (let t = 0; t < steps; t++) {
        const loss = prices[site][t] - at(revenue, t);
        if (loss >= 0) continue;
        injections[site][t] -= at(demand, t);
        value += at(demand, t) * loss;
      }
    }
    return value;
  }

  private answerByUnit(g: number, shortage: Float64Array): number {
    const { fleet, byProduct, sites } = this;
    const { bus, reserves: products } = this.system.thermal[g];
    const { on } = fleet.planners[g];
    const { steps, output, reserve: held } = fleet.plan;
    const injections = sites.injections[sites.siteOf[bus]];
    const reserve = fleet.reservePrices(g, byProduct);
    const value = fleet.planners[g].answer(sites.prices[sites.siteOf[bus]], reserve);
    for (let t = 0; t < steps; t++) {
      if (on[t] === 0) continue;
      injections[t] += output[t];
      let k = 0;
      while (k < products.length && byProduct[products[k]][t] < reserve[t]) k++;
      if (k < products.length) shortage[(products[k] + 1) * steps + t] -= held[t];
    }
    return value;
  }
}
