import { at, type System } from "../../../system/system.ts";
import type { NodalPrices } from "../nodal-prices.ts";

/** Clears each bid at its most or its least, and adds that to the injections. Returns cost less revenue in $. */
export function solveBids({ steps, profiled, loads }: System, nodes: NodalPrices): number {
  const { nodeOf, prices, injections } = nodes;
  let value = 0;
  for (const { bus, cost, minPower, maxPower } of profiled) {
    const node = nodeOf[bus];
    for (let t = 0; t < steps; t++) {
      const loss = at(cost, t) - prices[node][t];
      const mw = at(loss < 0 ? maxPower : minPower, t);
      injections[node][t] += mw;
      value += mw * loss;
    }
  }
  for (const { bus, revenue, demand } of loads) {
    const node = nodeOf[bus];
    for (let t = 0; t < steps; t++) {
      const loss = prices[node][t] - at(revenue, t);
      if (loss >= 0) continue;
      injections[node][t] -= at(demand, t);
      value += at(demand, t) * loss;
    }
  }
  return value;
}
