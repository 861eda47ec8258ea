import { addCuts } from "../cuts/cutting-planes.ts";
import { commitmentOf } from "../warm-start.ts";
import { BranchAndBound } from "./branch-and-bound.ts";
import type { SearchContext } from "./context.ts";
import { dive } from "./dive.ts";
import { branchAndCut } from "./highs-mip.ts";
import { searchNearRelaxation } from "./neighbourhood.ts";
import type { SubMip } from "./sub-mip.ts";

/** Takes a bound in $ of the model under search. */
type Prove = (bound: number) => void;

/**
 * Runs a branch and bound on the whole model, whose LP costs `root` in $, for as long as it closes the
 * gap quickly. Returns whether that ended the search.
 */
function branch(context: SearchContext, subMip: SubMip, root: number, prove: Prove): boolean {
  const { best } = context;
  const { maxNodes, reviewNodes, minGain } = subMip.tuning.tree;
  if (maxNodes > 0) context.phase("Narrowing the gap");
  const tree = new BranchAndBound(subMip, best, () => best.cutoff);
  const left = (): number => Math.min(Number.MAX_VALUE, best.cutoff - Math.max(root, tree.bound));
  for (let before = Infinity; tree.nodes < maxNodes && left() < (1 - minGain) * before;) {
    before = left();
    for (const review = Math.max(reviewNodes, 2 * tree.nodes); tree.nodes < review;) {
      tree.plunge();
      prove(tree.bound);
      if (best.done || tree.exhausted) return true;
    }
  }
  return false;
}

/**
 * The stages that work on the whole model. They end when the gap is proven, or when it is proven
 * that there is no schedule. `scheduleIsGood` says that the bound should be worked on first.
 */
export function searchWholeModel(
  context: SearchContext,
  subMip: SubMip,
  prove: Prove,
  scheduleIsGood: boolean,
): void {
  const { best } = context;
  const { tuning } = subMip;
  context.phase("Checking how low the cost could go");
  let lp = subMip.relaxation.solve(({ objective }) => prove(objective));
  if (lp && !best.commitment) {
    dive(subMip, best, "fast");
    if (!best.commitment) dive(subMip, best, "careful");
    lp = best.done ? lp : subMip.relaxation.solve();
  }
  if (!lp && best.commitment) prove(best.cutoff);
  if (!lp || best.done) return;
  context.phase("Raising the lower bound");
  const beforeCuts = lp.objective;
  lp = addCuts(subMip, lp, best.cutoff, prove);
  context.log(`${subMip.cuts.length} cuts`);
  if (!lp && best.commitment) prove(best.cutoff);
  if (!lp || best.done) return;
  context.keepLimits(subMip);
  const plans = commitmentOf(subMip.model, lp.values);
  const rins = (): boolean => {
    if (!tuning.neighbourhood.rins) return false;
    context.phase("Improving the best schedule");
    searchNearRelaxation(context, plans);
    return best.done;
  };
  const root = lp.objective;
  const tree = (): boolean => branch(context, subMip, root, prove);
  const treeFirst =
    scheduleIsGood ||
    best.cutoff - lp.objective < tuning.tree.firstBelowGap * (best.cutoff - beforeCuts);
  if (treeFirst && tree()) return;
  const before = best.objective;
  if (rins()) return;
  // A tree that gave up on the last schedule has less to prove with a better one.
  if ((!treeFirst || best.objective < before) && tree()) return;
  if (best.done || (best.commitment && !tuning.search.branchAndCut)) return;
  context.phase("Searching all remaining schedules");
  while (branchAndCut(context, subMip, prove) && !best.done) context.keepLimits(subMip);
}
