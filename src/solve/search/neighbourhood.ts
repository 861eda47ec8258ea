// Searches of restricted problems. They find schedules, and prove nothing about the whole.
import { valueOf } from "../../model/milp.ts";
import { addCuts } from "../cuts/cutting-planes.ts";
import { Core } from "../lagrangian/core.ts";
import type { WarmStart } from "../result.ts";
import { BranchAndBound } from "./branch-and-bound.ts";
import type { SearchContext } from "./context.ts";
import { dive } from "./dive.ts";
import type { SubMip } from "./sub-mip.ts";

type Plans = WarmStart["commitment"];

/**
 * Looks for schedules that cost less than `cutoff`, with cuts, a dive and a short branch and bound.
 */
export function solveSubMip(context: SearchContext, subMip: SubMip, cutoff: () => number): void {
  const { best } = context;
  const root = subMip.relaxation.solve();
  const lp = root && addCuts(subMip, root, cutoff());
  if (!lp || lp.objective >= cutoff()) return;
  dive(subMip, best, "careful");
  const tree = new BranchAndBound(subMip, best, cutoff);
  const { maxNodes } = subMip.tuning.neighbourhood;
  while (!best.done && !tree.exhausted && tree.nodes < maxNodes) tree.plunge();
}

/**
 * Searches the statuses on which the plans of an LP and the best schedule disagree, which is RINS
 * (Danna, Rothberg and Le Pape 2005). The local search's proposals join them, and so do the steps
 * beside each start and stop, since what those proposals miss is mostly a ramp limit.
 */
export function searchNearRelaxation(context: SearchContext, plans: Plans): void {
  const { best, request, proposals } = context;
  const core = new Core(request.scenarios).admitAll(plans).admitAll(best.commitment);
  for (const proposal of proposals) core.admitAll(proposal);
  if (proposals.length > 0) core.admitShifts();
  const { minSaving } = request.tuning.neighbourhood;
  const cutoff = (): number =>
    best.commitment ? best.objective - minSaving * (best.objective - best.cutoff) : Infinity;
  context.withSubMip(core.restricted(), (subMip) => solveSubMip(context, subMip, cutoff));
}

/** What a commitment costs in $, and the MW of load and reserve that it lacks by scenario and step. */
interface Dispatched {
  readonly cost: number;
  readonly lacking: readonly (readonly number[])[];
}

/**
 * Dispatches a commitment, except where the instance fixes another status, and offers the schedule.
 * Returns `undefined` if the commitment is infeasible.
 */
export function dispatch(context: SearchContext, plans: Plans): Dispatched | undefined {
  const core = new Core(context.request.scenarios).admitAll(plans);
  return context.withSubMip(core.restricted(), (subMip) => {
    const lp = subMip.relaxation.solve();
    if (!lp) return undefined;
    dive(subMip, context.best, "fast");
    const lacking = subMip.model.scenarios.map(({ balance, requirements }) => {
      const mw = balance.shed(lp.values);
      for (const { step, shortfall } of requirements) mw[step] += valueOf(lp.values, shortfall);
      return mw;
    });
    return { cost: lp.objective, lacking };
  });
}
