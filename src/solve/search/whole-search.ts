import { tighten } from "../cuts/tighten.ts";
import { commitmentOf } from "../warm-start.ts";
import { Tree } from "./branch.ts";
import type { Context } from "./context.ts";
import { CAREFUL, dive, HASTY } from "./dive.ts";
import { branchAndCut } from "./mip.ts";
import { searchNear, wander } from "./neighbourhood.ts";
import type { Stage } from "./stage.ts";

/** Our own tree gives way to HiGHS after this many nodes, or sooner if it closes the gap slowly. */
const MAX_NODES = 400;
const NODES_BETWEEN_REVIEWS = 80;
const WORTHWHILE = 0.2;

const FRUITLESS_NEIGHBOURHOODS = 3;

/** Returns whether the tree settled the problem. */
function branch({ best }: Context, stage: Stage): boolean {
  const tree = new Tree(stage, best, () => best.target);
  const left = (): number => Math.min(Number.MAX_VALUE, best.target - best.bound);
  for (let before = Infinity; tree.nodes < MAX_NODES && left() < (1 - WORTHWHILE) * before;) {
    before = left();
    for (const review = tree.nodes + NODES_BETWEEN_REVIEWS; tree.nodes < review;) {
      tree.plunge();
      best.raiseBound(Math.min(best.objective, tree.bound));
      if (best.done || tree.exhausted) return true;
    }
  }
  return false;
}

/** Ends when the gap is proven, or it is proven that there is no schedule. */
export function searchWhole(context: Context, stage: Stage, polished: boolean): void {
  const { best } = context;
  const onBound = (bound: number): void => best.raiseBound(bound);
  context.phase("Solving the relaxation");
  let lp = stage.relaxation.solve(({ objective }) => onBound(objective));
  if (lp && !best.commitment) {
    dive(stage, best, HASTY);
    if (!best.done) dive(stage, best, CAREFUL);
    lp = best.done ? lp : stage.relaxation.solve();
  }
  if (!lp || best.done) return;
  context.report({ kind: "hard" });
  context.phase("Adding cuts");
  lp = tighten(stage, lp, best.target, onBound);
  context.log(`${stage.cuts.length} cuts`);
  if (!lp || best.done) return;
  context.keepLimits(stage);
  if (!polished) {
    context.phase("Searching near the best schedule");
    searchNear(context, commitmentOf(stage.model, lp.values));
    if (best.done) return;
  }
  context.phase("Branching");
  if (branch(context, stage)) return;
  context.phase("Searching random neighbourhoods");
  wander(context, FRUITLESS_NEIGHBOURHOODS);
  if (best.done) return;
  context.phase("Branching and cutting in HiGHS");
  while (branchAndCut(stage, best) && !best.done) context.keepLimits(stage);
}
