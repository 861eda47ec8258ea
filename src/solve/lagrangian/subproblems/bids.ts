import { at, type Bid } from "../../../system/system.ts";
import type { NodalPrices } from "../nodal-prices.ts";

/** What one MW of a bid adds to the system's supply. It is 0 for a bid that only moves power. */
export const netSupply = ({ terminals }: Bid): number =>
  terminals.reduce((sum, { sign }) => sum + sign, 0);

/** The MW that a bid clears in step `t`, when each costs `netCost` $ more than it earns. */
export const clearedMw = (bid: Bid, t: number, netCost: number): number =>
  at(netCost < 0 ? bid.maxPower : bid.minPower, t);

/** Clears a bid at the prices of its terminals, and adds its injections. Returns its cost less revenue in $. */
export function solveBid(bid: Bid, t: number, { nodeOf, prices, injections }: NodalPrices): number {
  let netCost = at(bid.cost, t);
  for (const { bus, sign } of bid.terminals) netCost -= sign * prices[nodeOf[bus]][t];
  const mw = clearedMw(bid, t, netCost);
  for (const { bus, sign } of bid.terminals) injections[nodeOf[bus]][t] += sign * mw;
  return mw * netCost;
}
