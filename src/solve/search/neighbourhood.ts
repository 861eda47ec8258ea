// Searches of restricted problems. They find schedules, and prove nothing about the whole.
import { valueOf } from "../../model/milp.ts";
import { addCuts } from "../cuts/cutting-planes.ts";
import { Core } from "../lagrangian/core.ts";
import { randomNumbers } from "../random.ts";
import type { WarmStart } from "../result.ts";
import type { SearchRequest } from "../workers/protocol.ts";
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

/** Searches a core that holds the best schedule, and returns whether it found a better one. */
function searchNeighbourhood(context: SearchContext, core: Core): boolean {
  const { best, request } = context;
  const before = best.objective;
  const { minSaving } = request.tuning.neighbourhood;
  const cutoff = (): number =>
    best.commitment ? best.objective - minSaving * (best.objective - best.cutoff) : Infinity;
  context.withSubMip(core.restricted(), (subMip) => solveSubMip(context, subMip, cutoff));
  return best.objective < before;
}

/**
 * Searches the statuses on which the plans of an LP and the best schedule disagree, which is RINS
 * (Danna, Rothberg and Le Pape 2005). The local search's proposals join them, and so do the steps
 * beside each start and stop, since what those proposals miss is mostly a ramp limit.
 */
export function searchNearRelaxation(context: SearchContext, plans: Plans): void {
  const core = new Core(context.request.scenarios)
    .admitAll(plans)
    .admitAll(context.best.commitment);
  for (const proposal of context.proposals) core.admitAll(proposal);
  searchNeighbourhood(context, context.proposals.length > 0 ? core.admitShifts() : core);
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

/**
 * Plans that free a random window of time for random units, by setting their statuses there to 0.5.
 */
function randomPlans(commitment: Plans, request: SearchRequest, random: () => number): Plans {
  const [{ steps }] = request.scenarios;
  const { statuses, window, switchingRank } = request.tuning.neighbourhood;
  const length = Math.min(steps, Math.ceil(window.least + random() * (window.most - window.least)));
  const from = Math.floor(random() * (steps - length + 1));
  const ranked = Array.from(commitment, ([name, on]) => {
    const switches = on
      .slice(Math.max(0, from - 1), from + length + 1)
      .some((status) => status !== on[from]);
    return { name, on, rank: random() * (switches ? switchingRank : 1) };
  }).sort((a, b) => a.rank - b.rank);
  const opened = ranked.slice(0, Math.ceil(statuses / length));
  return new Map(opened.map(({ name, on }) => [name, on.slice().fill(0.5, from, from + length)]));
}

/**
 * Large neighbourhood search (Shaw 1998) around the best schedule, until `patience` neighbourhoods
 * in a row hold nothing better.
 */
export function largeNeighbourhoodSearch(context: SearchContext, patience: number): void {
  const { best, request } = context;
  const random = randomNumbers(1);
  for (let fruitless = 0; best.commitment && !best.done && fruitless < patience; fruitless++) {
    const core = new Core(request.scenarios).admitAll(best.commitment);
    core.admitAll(randomPlans(best.commitment, request, random));
    if (searchNeighbourhood(context, core)) fruitless = 0;
  }
}
