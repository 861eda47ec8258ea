import { at, type Bid, type Series } from "../../../system/system.ts";
import type { NodalPrices } from "../nodal-prices.ts";

/** What one MW of a bid adds to the system's supply. It is 0 for a bid that only moves power. */
export const netSupply = ({ terminals }: Bid): number =>
  terminals.reduce((sum, { sign }) => sum + sign, 0);

/** The MW that a bid clears in step `t`, when each costs `netCost` $ more than it earns. */
export const clearedMw = (bid: Bid, t: number, netCost: number): number =>
  at(netCost < 0 ? bid.maxPower : bid.minPower, t);

/** The bids' subproblems. Their series are laid out by bid, then step, as every evaluation reads them. */
export class BidSubproblems {
  private readonly cost: Float64Array;
  private readonly minPower: Float64Array;
  private readonly maxPower: Float64Array;
  /** By step, for the bid in hand. */
  private readonly netCost: Float64Array;
  private readonly mw: Float64Array;

  constructor(
    private readonly bids: readonly Bid[],
    private readonly steps: number,
  ) {
    const table = (seriesOf: (bid: Bid) => Series): Float64Array => {
      const values = new Float64Array(bids.length * steps);
      bids.map(seriesOf).forEach((series, b) => {
        for (let t = 0; t < steps; t++) values[b * steps + t] = at(series, t);
      });
      return values;
    };
    this.cost = table((bid) => bid.cost);
    this.minPower = table((bid) => bid.minPower);
    this.maxPower = table((bid) => bid.maxPower);
    this.netCost = new Float64Array(steps);
    this.mw = new Float64Array(steps);
  }

  /** Clears each bid at its terminals' prices, and adds its injections. Returns cost less revenue in $. */
  solve(nodes: NodalPrices): number {
    const { bids, steps, cost, minPower, maxPower, netCost, mw } = this;
    let value = 0;
    for (let b = 0; b < bids.length; b++) {
      const { terminals } = bids[b];
      const first = b * steps;
      for (let t = 0; t < steps; t++) netCost[t] = cost[first + t];
      for (const { bus, sign } of terminals) {
        const prices = nodes.prices[nodes.nodeOf[bus]];
        for (let t = 0; t < steps; t++) netCost[t] -= sign * prices[t];
      }
      for (let t = 0; t < steps; t++) {
        mw[t] = netCost[t] < 0 ? maxPower[first + t] : minPower[first + t];
        value += netCost[t] * mw[t];
      }
      for (const { bus, sign } of terminals) {
        const injections = nodes.injections[nodes.nodeOf[bus]];
        for (let t = 0; t < steps; t++) injections[t] += sign * mw[t];
      }
    }
    return value;
  }
}
