import { at, type Bid } from "../../../system/system.ts";
import { stepTable } from "../../../schedule/schedule.ts";
import type { NodalPrices } from "../nodal-prices.ts";

/** What one MW of a bid adds to the system's supply. It is 0 for a bid that only moves power. */
export const netSupply = ({ terminals }: Bid): number =>
  terminals.reduce((sum, { sign }) => sum + sign, 0);

/** The MW that a bid clears in step `t`, when each costs `netCost` $ more than it earns. */
export const clearedMw = (bid: Bid, t: number, netCost: number): number =>
  at(netCost < 0 ? bid.maxPower : bid.minPower, t);

/** Clears each bid at its terminals' prices, and adds its injections. Returns cost less revenue in $. */
export function solveBids(bids: readonly Bid[], steps: number, nodes: NodalPrices): number {
  const [netCost, mw] = stepTable(2, steps);
  let value = 0;
  for (const bid of bids) {
    for (let t = 0; t < steps; t++) netCost[t] = at(bid.cost, t);
    for (const { bus, sign } of bid.terminals) {
      const prices = nodes.prices[nodes.nodeOf[bus]];
      for (let t = 0; t < steps; t++) netCost[t] -= sign * prices[t];
    }
    for (let t = 0; t < steps; t++) value += netCost[t] * (mw[t] = clearedMw(bid, t, netCost[t]));
    for (const { bus, sign } of bid.terminals) {
      const injections = nodes.injections[nodes.nodeOf[bus]];
      for (let t = 0; t < steps; t++) injections[t] += sign * mw[t];
    }
  }
  return value;
}
