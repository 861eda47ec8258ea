import type { Core } from "../lagrangian/core.ts";
import type { Fleet } from "../lagrangian/subproblems/fleet.ts";
import { widenCore } from "../lagrangian/widen-core.ts";
import { estimateColumns } from "../size.ts";
import type { SearchContext } from "./context.ts";
import { dive } from "./dive.ts";
import { solveSubMip } from "./neighbourhood.ts";

/**
 * Solves the core's LP and dives from it, and widens the core while its LP costs too much for the
 * gap. `between` is called after the first dive. Rounding seldom beats a schedule that the local
 * search has found and trusts, so the LP then serves mainly for its bound.
 */
export function solveCore(
  context: SearchContext,
  fleet: Fleet,
  core: Core,
  isGood: () => boolean,
  between: () => void,
): void {
  const { best } = context;
  const { maxRounds, tightShare, minWideningGain, widenFromColumns } = fleet.tuning.core;
  if (maxRounds === 0 || best.done) return between();
  core.admitAll(best.commitment);
  context.phase("Deciding the units that are close calls");
  // Where an interface binds, the first core often lacks the units that relieve it, and adding them
  // is quicker than the whole model, however small that is.
  const small =
    estimateColumns(context.request.scenarios) < widenFromColumns &&
    !context.limits.some(({ table }) => table === "interfaces");
  let before = Infinity;
  for (let round = 1, widened = true; widened; round++) {
    widened = context.withSubMip(core.restricted(), (subMip) => {
      const lp = subMip.relaxation.solve();
      if (!lp) return false;
      const tight = lp.objective - best.bound < tightShare * (best.sufficientCost - best.bound);
      const priced = tight ? undefined : widenCore(fleet, core, subMip.model, lp);
      if (priced) best.raiseBound(priced.bound);
      if (!best.done && !isGood()) dive(subMip, best, "fast");
      if (round === 1) between();
      if (best.done || (isGood() && small)) return false;
      // The core can hold a schedule that proves the gap only if its LP costs no more than that.
      const promising = lp.objective < best.sufficientCost;
      if (!promising && best.commitment && small) return false;
      const falling = before - lp.objective > minWideningGain * (lp.objective - best.bound);
      before = lp.objective;
      if (!promising && priced?.grew && falling && round < maxRounds) return true;
      dive(subMip, best, "careful");
      if (promising && !best.done) solveSubMip(context, subMip, () => best.sufficientCost);
      return false;
    });
  }
}
