import { at, type System } from "../../system/system.ts";
import type { Limit } from "../../network/limits.ts";
import { networkOf } from "../../network/network.ts";
import { hasLimits } from "../../network/overloads.ts";
import { stepTable, type StepTable } from "../../schedule/schedule.ts";

/**
 * The network as a market sees it: a price and an injection at each bus that has a device, or at
 * one site for all if no line is limited. The other buses count only at extreme prices.
 */
export class Sites {
  readonly siteOf: Int32Array;
  /** By site. */
  readonly prices: StepTable;
  readonly injections: StepTable;
  /** By step: the load of all buses. */
  readonly loads: Float64Array;
  /** By limit: what the loads send its way. */
  readonly loadFlows: Float64Array;

  private readonly buses: number[] = [];
  /** By limit, then bus. */
  private readonly factors: readonly Float64Array[];
  private readonly largestFactors: Float64Array;
  private readonly limitsByStep: number[][];
  private energy: Float64Array = new Float64Array(0);
  private byLimit: Float64Array = new Float64Array(0);
  /** By step: the most by which a bus's price differs from the energy price; and who sheds. */
  private readonly spread: Float64Array;
  private readonly shedding: number[][];

  constructor(
    private readonly system: System,
    private readonly limits: readonly Limit[],
  ) {
    const { steps, buses, thermal, profiled, loads } = system;
    this.siteOf = new Int32Array(buses.length);
    const devices = hasLimits(system) ? [...thermal, ...profiled, ...loads] : [{ bus: 0 }];
    for (const bus of new Set(devices.map((device) => device.bus)))
      this.siteOf[bus] = this.buses.push(bus) - 1;
    this.prices = stepTable(this.buses.length, steps);
    this.injections = stepTable(this.buses.length, steps);
    this.loads = new Float64Array(steps);
    for (let bus = 0; bus < buses.length; bus++)
      for (let t = 0; t < steps; t++) this.loads[t] += at(buses[bus].load, t);
    this.spread = new Float64Array(steps);
    this.shedding = Array.from({ length: steps }, () => []);
    this.limitsByStep = Array.from({ length: steps }, () => []);
    this.factors = limits.map(({ line, contingency }) =>
      networkOf(system).shiftFactors(line, contingency),
    );
    this.loadFlows = new Float64Array(limits.length);
    this.largestFactors = new Float64Array(limits.length);
    limits.forEach(({ step, direction }, k) => {
      this.limitsByStep[step].push(k);
      const factors = this.factors[k];
      for (let bus = 0; bus < buses.length; bus++) {
        this.loadFlows[k] -= direction * factors[bus] * at(buses[bus].load, step);
        this.largestFactors[k] = Math.max(this.largestFactors[k], Math.abs(factors[bus]));
      }
    });
  }

  /** Also clears the injections. */
  setPrices(energy: Float64Array, byLimit: Float64Array): void {
    const { prices, injections, buses, limits, spread } = this;
    this.energy = energy;
    this.byLimit = byLimit;
    for (let site = 0; site < buses.length; site++) {
      for (let t = 0; t < spread.length; t++) {
        prices[site][t] = energy[t];
        injections[site][t] = 0;
      }
    }
    spread.fill(0);
    for (let k = 0; k < limits.length; k++) {
      if (byLimit[k] === 0) continue;
      const { step, direction } = limits[k];
      const factors = this.factors[k];
      for (let site = 0; site < buses.length; site++)
        prices[site][step] -= byLimit[k] * direction * factors[buses[site]];
      spread[step] += byLimit[k] * this.largestFactors[k];
    }
  }

  /** Sheds each load whose price is above the penalty. Returns what that adds to the value. */
  shed(t: number, penalty: number): number {
    const { buses } = this.system;
    if (this.shedding[t].length > 0) this.shedding[t] = [];
    if (this.energy[t] + this.spread[t] <= penalty) return 0;
    let value = 0;
    for (let bus = 0; bus < buses.length; bus++) {
      const load = at(buses[bus].load, t);
      const saved = load > 0 ? this.priceAt(bus, t) - penalty : 0;
      if (saved <= 0) continue;
      this.shedding[t].push(bus);
      value -= load * saved;
    }
    return value;
  }

  isAnyPriceBelow(t: number, least: number): boolean {
    if (this.energy[t] - this.spread[t] >= least) return false;
    for (let bus = 0; bus < this.siteOf.length; bus++)
      if (this.priceAt(bus, t) < least) return true;
    return false;
  }

  /** Counts the injections and the shedding against the balances, and towards the limits. */
  measure(shortage: Float64Array, firstLimit: number): void {
    const { injections, buses, limits, shedding, system } = this;
    for (let t = 0; t < shedding.length; t++) {
      for (let site = 0; site < buses.length; site++) shortage[t] -= injections[site][t];
      for (let i = 0; i < shedding[t].length; i++)
        shortage[t] -= at(system.buses[shedding[t][i]].load, t);
    }
    for (let k = 0; k < limits.length; k++) {
      const { step, direction } = limits[k];
      const factors = this.factors[k];
      const shed = shedding[step];
      let flow = 0;
      for (let site = 0; site < buses.length; site++)
        flow += factors[buses[site]] * injections[site][step];
      for (let i = 0; i < shed.length; i++)
        flow += factors[shed[i]] * at(system.buses[shed[i]].load, step);
      shortage[firstLimit + k] += direction * flow;
    }
  }

  /** Adds a share of the last answer, without the loads, to a table by bus. */
  addAnswer(byBus: StepTable, share: number): void {
    const { injections, buses, shedding, system } = this;
    for (let t = 0; t < shedding.length; t++) {
      for (let site = 0; site < buses.length; site++)
        byBus[buses[site]][t] += share * injections[site][t];
      for (const bus of shedding[t]) byBus[bus][t] += share * at(system.buses[bus].load, t);
    }
  }

  private priceAt(bus: number, t: number): number {
    const ks = this.limitsByStep[t];
    let price = this.energy[t];
    for (let i = 0; i < ks.length; i++)
      price -= this.byLimit[ks[i]] * this.limits[ks[i]].direction * this.factors[ks[i]][bus];
    return price;
  }
}
