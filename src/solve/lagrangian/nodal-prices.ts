import { bidsOf } from "../../system/quantities.ts";
import { at, type System } from "../../system/system.ts";
import { hasLimits } from "../../network/overloads.ts";
import { stepTable, type StepTable } from "../../schedule/schedule.ts";
import { priceCap, type Coupling } from "./couplings.ts";
import type { WeightedCoupling } from "./multipliers.ts";

/** A coupling on a flow. `row` is its place among the multipliers. */
interface FlowRow extends NonNullable<Coupling["flow"]> {
  readonly row: number;
  /** The largest shift factor in absolute value. */
  readonly largest: number;
}

/**
 * Turns one scenario's multipliers of the balance and of the flow limits into locational prices, and the
 * devices' injections back into subgradients. A node is a bus that has a device, or the whole
 * system if no line is limited. The other buses matter only when a price passes the balance penalty.
 */
export class NodalPrices {
  /**
   * By bus, then step: the price in $/MW, and the MW that the devices inject at that price. The
   * buses of one node share their rows, and those of a bus without a device mean nothing.
   */
  readonly prices: StepTable;
  readonly injections: StepTable;
  /** By step: the price of energy in $/MW, which is that of every bus while no flow has a price. */
  readonly energy: Float64Array;

  /** The same two tables by node. */
  private readonly nodePrices: StepTable;
  private readonly nodeInjections: StepTable;
  /** The place of the first step's balance among the multipliers. */
  private readonly first: number;
  /** By node: its bus. */
  private readonly buses: number[] = [];
  /** By step: the couplings on flows, and the buses that shed their whole load. */
  private readonly flows: FlowRow[][];
  private readonly shedding: number[][];
  /** By step: no bus's price differs from the price of energy by more than this, in $/MW. */
  private readonly spread: Float64Array;

  /** `multipliers` is read again at each `update`. */
  constructor(
    private readonly system: System,
    scenario: number,
    couplings: readonly WeightedCoupling[],
    private readonly multipliers: Float64Array,
  ) {
    const { steps, buses, thermal } = system;
    const terminals = bidsOf(system).flatMap((bid) => bid.terminals);
    const nodeOf = new Int32Array(buses.length);
    const devices = hasLimits(system)
      ? [...thermal, ...system.storage, ...terminals]
      : [{ bus: 0 }];
    for (const bus of new Set(devices.map((device) => device.bus)))
      nodeOf[bus] = this.buses.push(bus) - 1;
    this.nodePrices = stepTable(this.buses.length, steps);
    this.nodeInjections = stepTable(this.buses.length, steps);
    this.prices = Array.from(nodeOf, (node) => this.nodePrices[node]);
    this.injections = Array.from(nodeOf, (node) => this.nodeInjections[node]);
    this.first = scenario * steps;
    this.energy = multipliers.subarray(this.first, this.first + steps);
    this.spread = new Float64Array(steps);
    this.shedding = Array.from({ length: steps }, () => []);
    this.flows = Array.from({ length: steps }, () => []);
    couplings.forEach(({ scenario: own, step, flow }, row) => {
      if (!flow || own !== scenario) return;
      const largest = flow.factors.reduce((most, factor) => Math.max(most, Math.abs(factor)), 0);
      this.flows[step].push({ ...flow, row, largest });
    });
  }

  /** Computes the prices from the multipliers, and clears the injections. */
  update(): void {
    const { nodePrices: prices, buses, multipliers, spread } = this;
    for (let node = 0; node < buses.length; node++) {
      prices[node].set(this.energy);
      this.nodeInjections[node].fill(0);
    }
    for (let t = 0; t < spread.length; t++) {
      spread[t] = 0;
      for (const { row, direction, factors, largest } of this.flows[t]) {
        if (multipliers[row] === 0) continue;
        for (let node = 0; node < buses.length; node++)
          prices[node][t] -= multipliers[row] * direction * factors[buses[node]];
        spread[t] += multipliers[row] * largest;
      }
    }
  }

  /** The subproblem of the loads: each is shed if its price is above the penalty. Returns its value in $. */
  shed(t: number): number {
    const { buses, balancePenalty } = this.system;
    const penalty = priceCap(at(balancePenalty, t));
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
    return this.system.buses.some((_, bus) => this.priceAt(bus, t) < least);
  }

  /** Counts the injections and the shed load against each balance, and towards each flow. */
  addToSubgradient(subgradient: Float64Array): void {
    const { nodeInjections: injections, buses, system, first } = this;
    for (const mw of injections)
      for (let t = 0; t < mw.length; t++) subgradient[first + t] -= mw[t];
    for (let t = 0; t < system.steps; t++) {
      const shed = this.shedding[t];
      for (const bus of shed) subgradient[first + t] -= at(system.buses[bus].load, t);
      for (const { row, direction, factors } of this.flows[t]) {
        let flow = 0;
        for (let node = 0; node < buses.length; node++)
          flow += factors[buses[node]] * injections[node][t];
        for (const bus of shed) flow += factors[bus] * at(system.buses[bus].load, t);
        subgradient[row] += direction * flow;
      }
    }
  }

  /** Adds a share of the injections and the shed load to a table of MW by bus, then step. */
  addInjections(byBus: StepTable, share: number): void {
    const { nodeInjections: injections, buses, shedding, system } = this;
    for (let t = 0; t < shedding.length; t++) {
      for (let node = 0; node < buses.length; node++)
        byBus[buses[node]][t] += share * injections[node][t];
      for (const bus of shedding[t]) byBus[bus][t] += share * at(system.buses[bus].load, t);
    }
  }

  private priceAt(bus: number, t: number): number {
    let price = this.energy[t];
    for (const { row, direction, factors } of this.flows[t])
      price -= this.multipliers[row] * direction * factors[bus];
    return price;
  }
}
