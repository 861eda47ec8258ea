import { bidsOf } from "../../../system/quantities.ts";
import { at, type Bid, type System, type Terminal } from "../../../system/system.ts";
import { hasLimits } from "../../../network/overloads.ts";
import { stepTable, type StepTable } from "../../../schedule/schedule.ts";

/** What one MW of a bid adds to the system's supply. It is 0 for a bid that only moves power. */
export const netSupply = ({ terminals }: Bid): number =>
  terminals.reduce((sum, { sign }) => sum + sign, 0);

/** The MW that a bid clears in step `t`, when each costs `netCost` $ more than it earns. */
export const clearedMw = (bid: Bid, t: number, netCost: number): number =>
  at(netCost < 0 ? bid.maxPower : bid.minPower, t);

/** The sum of the bids that have the same terminals and prices. Each series is by step. */
interface MergedBid {
  readonly terminals: readonly Terminal[];
  readonly cost: Float64Array;
  readonly minPower: Float64Array;
  readonly maxPower: Float64Array;
}

/** The subproblems of one scenario's bids. */
export class BidSubproblems {
  private readonly bids: readonly MergedBid[];
  /** By step, for the bid in hand. */
  private readonly netCost: Float64Array;
  private readonly mw: Float64Array;

  constructor(system: System) {
    const merged = new Map<string, MergedBid>();
    // Without line limits, all buses have one price.
    const byBus = hasLimits(system);
    for (const bid of bidsOf(system)) {
      const { terminals } = bid;
      const key = JSON.stringify([bid.cost, byBus ? terminals : netSupply(bid)]);
      let sum = merged.get(key);
      if (!sum) {
        const [cost, minPower, maxPower] = stepTable(3, system.steps);
        merged.set(key, (sum = { terminals, cost, minPower, maxPower }));
      }
      for (let t = 0; t < system.steps; t++) {
        sum.cost[t] = at(bid.cost, t);
        sum.minPower[t] += at(bid.minPower, t);
        sum.maxPower[t] += at(bid.maxPower, t);
      }
    }
    this.bids = [...merged.values()];
    [this.netCost, this.mw] = stepTable(2, system.steps);
  }

  /**
   * Clears each bid at its terminals' prices, and adds its injections. Both are by bus, then step.
   * Returns cost less revenue in $.
   */
  solve(pricesByBus: StepTable, injectionsByBus: StepTable): number {
    const { netCost, mw } = this;
    let value = 0;
    for (const { terminals, cost, minPower, maxPower } of this.bids) {
      netCost.set(cost);
      for (const { bus, sign } of terminals) {
        const prices = pricesByBus[bus];
        for (let t = 0; t < mw.length; t++) netCost[t] -= sign * prices[t];
      }
      for (let t = 0; t < mw.length; t++) {
        mw[t] = netCost[t] < 0 ? maxPower[t] : minPower[t];
        value += netCost[t] * mw[t];
      }
      for (const { bus, sign } of terminals) {
        const injections = injectionsByBus[bus];
        for (let t = 0; t < mw.length; t++) injections[t] += sign * mw[t];
      }
    }
    return value;
  }
}
