import { at, type System } from "../../instance/system.ts";
import { ratingOf, type Limit } from "../../network/limits.ts";
import { networkOf } from "../../network/network.ts";
import { stepTable, type Rules } from "../../schedule/schedule.ts";
import type { Fleet } from "./fleet.ts";

/** A price outside its range is led back by a slope of this share of the load. */
const RETURN_SLOPE = 0.003;

/**
 * The system with every device answering prices by itself: the Lagrangian relaxation of the
 * balance, the reserve requirements and some transmission limits. Prices are one vector: energy by
 * step, then each reserve product's by step, then one for each limit.
 */
export class Market {
  /** Where the limits' prices begin. */
  readonly firstLimit: number;
  /** By step, then bus: the last answer. */
  readonly injections: Float64Array[];
  /** Whether the last value is a lower bound of the whole problem. */
  isBound = false;

  private readonly factors: readonly Float64Array[];
  private readonly loads: Float64Array[];
  private readonly nodal: Float64Array[];
  private readonly lowest: Float64Array;
  private readonly highest: Float64Array;
  private readonly allowed: Float64Array;
  private readonly energy: Float64Array;
  private readonly returnSlope: number;

  constructor(
    private readonly system: System,
    rules: Rules,
    private readonly fleet: Fleet,
    readonly limits: readonly Limit[],
  ) {
    const { steps, buses, reserves, lines, balancePenalty } = system;
    const ceiling = (penalty: number): number => (penalty < 0 ? Infinity : penalty);
    this.firstLimit = steps * (1 + reserves.length);
    this.factors = limits.map(({ line, contingency }) =>
      networkOf(system).shiftFactors(line, contingency),
    );
    this.injections = stepTable(steps, buses.length);
    this.nodal = stepTable(steps, buses.length);
    this.loads = this.nodal.map((row, t) => row.map((_, bus) => at(buses[bus].load, t)));
    this.returnSlope = Math.max(
      1,
      RETURN_SLOPE * this.loads[0].reduce((sum, load) => sum + Math.abs(load), 0),
    );
    this.energy = new Float64Array(steps);
    this.allowed = new Float64Array(this.firstLimit + limits.length);
    this.lowest = this.allowed.slice();
    this.highest = this.allowed.slice().fill(Infinity);
    for (let t = 0; t < steps; t++) {
      this.lowest[t] = rules === "ucjl" ? -Infinity : -ceiling(at(balancePenalty, t));
      reserves.forEach(
        ({ penalty }, r) => (this.highest[(r + 1) * steps + t] = ceiling(at(penalty, t))),
      );
    }
    limits.forEach(
      ({ line, step }, k) =>
        (this.highest[this.firstLimit + k] = ceiling(at(lines[line].penalty, step))),
    );
  }

  /** The value at these prices. `shortage` gets the MW by which each requirement is missed. */
  evaluate(prices: Float64Array, shortage: Float64Array): number {
    const { allowed, lowest, highest } = this;
    for (let i = 0; i < allowed.length; i++)
      allowed[i] = Math.min(highest[i], Math.max(lowest[i], prices[i]));
    // Storage stands idle here, which is no relaxation.
    this.isBound = this.system.storage.length === 0;
    let value = this.priceBuses();
    for (let t = 0; t < this.system.steps; t++) value += this.answerInStep(t, shortage);
    value += this.answerByThermalUnits(shortage);
    this.measure(shortage);
    for (let i = 0; i < allowed.length; i++) {
      const outward =
        prices[i] <= lowest[i] ? shortage[i] < 0 : prices[i] >= highest[i] && shortage[i] > 0;
      if (prices[i] !== allowed[i])
        shortage[i] = Math.sign(allowed[i] - prices[i]) * this.returnSlope;
      else if (outward) shortage[i] = 0;
    }
    return value;
  }

  private priceBuses(): number {
    const { system, allowed, nodal, firstLimit } = this;
    nodal.forEach((row, t) => row.fill(allowed[t]));
    const byLine = new Map<number, number>();
    let value = 0;
    this.limits.forEach((limit, k) => {
      const price = allowed[firstLimit + k];
      if (price === 0) return;
      const [row, factors, weight] = [nodal[limit.step], this.factors[k], price * limit.direction];
      for (let bus = 0; bus < row.length; bus++) row[bus] -= weight * factors[bus];
      value -= price * ratingOf(system, limit);
      // A line's limits share one overflow, so together they may cost no more than its penalty.
      const key = limit.line * system.steps + limit.step;
      const total = (byLine.get(key) ?? 0) + price;
      byLine.set(key, total);
      if (total > this.highest[firstLimit + k]) this.isBound = false;
    });
    return value;
  }

  /** Loads, shedding, profiled units and the reserve requirements. */
  private answerInStep(t: number, shortage: Float64Array): number {
    const { steps, profiled, loads, reserves, balancePenalty } = this.system;
    const [prices, injections, demand] = [this.nodal[t], this.injections[t], this.loads[t]];
    const penalty = at(balancePenalty, t) < 0 ? Infinity : at(balancePenalty, t);
    const dumpingPays = this.lowest[t];
    let value = 0;
    for (let bus = 0; bus < prices.length; bus++) {
      const sheds = prices[bus] > penalty && demand[bus] > 0;
      injections[bus] = sheds ? 0 : -demand[bus];
      value += demand[bus] * (sheds ? penalty : prices[bus]);
      if (prices[bus] < dumpingPays) this.isBound = false;
    }
    const supply = (bus: number, mw: number, cost: number): void => {
      injections[bus] += mw;
      value += mw * (cost - prices[bus]);
    };
    for (const { bus, cost, minPower, maxPower } of profiled) {
      supply(bus, at(at(cost, t) < prices[bus] ? maxPower : minPower, t), at(cost, t));
    }
    for (const { bus, revenue, demand: most } of loads) {
      if (at(revenue, t) > prices[bus]) supply(bus, -at(most, t), at(revenue, t));
    }
    reserves.forEach(({ amount }, r) => {
      const i = (r + 1) * steps + t;
      shortage[i] = at(amount, t);
      value += this.allowed[i] * shortage[i];
    });
    return value;
  }

  private answerByThermalUnits(shortage: Float64Array): number {
    const { system, allowed, energy, nodal, injections, fleet } = this;
    const { steps } = system;
    const byProduct = system.reserves.map((_, r) =>
      allowed.subarray((r + 1) * steps, (r + 2) * steps),
    );
    let value = 0;
    for (let g = 0; g < system.thermal.length; g++) {
      const { bus, reserves: products } = system.thermal[g];
      const planner = fleet.planners[g];
      const reserve = fleet.reservePrices(g, byProduct);
      for (let t = 0; t < steps; t++) energy[t] = nodal[t][bus];
      value += planner.plan(energy, reserve);
      for (let t = 0; t < steps; t++) {
        if (planner.on[t] === 0) continue;
        injections[t][bus] += planner.output[t];
        let k = 0;
        while (k < products.length && byProduct[products[k]][t] < reserve[t]) k++;
        if (k < products.length) shortage[(products[k] + 1) * steps + t] -= planner.reserve[t];
      }
    }
    return value;
  }

  private measure(shortage: Float64Array): void {
    this.injections.forEach((row, t) => {
      let total = 0;
      for (let bus = 0; bus < row.length; bus++) total += row[bus];
      shortage[t] = -total;
    });
    this.limits.forEach((limit, k) => {
      const [row, factors] = [this.injections[limit.step], this.factors[k]];
      let flow = 0;
      for (let bus = 0; bus < row.length; bus++) flow += factors[bus] * row[bus];
      shortage[this.firstLimit + k] = limit.direction * flow - ratingOf(this.system, limit);
    });
  }
}
