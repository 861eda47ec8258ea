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

const MOSTLY_CLOSED = 0.2;
const FRUITLESS_NEIGHBOURHOODS = 3;

/** Returns whether the tree settled the problem. */
function branch(context: Context, stage: Stage): boolean {
  const { best } = context;
  context.phase("Branching");
  const tree = new Tree(stage, best, () => best.target);
  const left = (): number => Math.min(Number.MAX_VALUE, best.target - best.bound);
  for (let before = Infinity; tree.nodes < MAX_NODES && left() < (1 - WORTHWHILE) * before;) {
    before = left();
    for (const review = tree.nodes + NODES_BETWEEN_REVIEWS; tree.nodes < review;) {
      tree.plunge();
      best.raiseBound(tree.bound);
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
    if (!best.commitment) dive(stage, best, CAREFUL);
    lp = best.done ? lp : stage.relaxation.solve();
  }
  if (!lp || best.done) return;
  context.report({ kind: "hard" });
  context.phase("Adding cuts");
  const beforeCuts = lp.objective;
  lp = tighten(stage, lp, best.target, onBound);
  context.log(`${stage.cuts.length} cuts`);
  if (!lp || best.done) return;
  context.keepLimits(stage);
  const plans = commitmentOf(stage.model, lp.values);
  const near = (): boolean => {
    context.phase("Searching near the best schedule");
    searchNear(context, plans);
    return best.done;
  };
  const tree = (): boolean => branch(context, stage);
  // If cuts closed nearly all of the gap, it was the bound that was poor, not the schedule.
  const scheduleIsGood =
    polished || best.target - lp.objective < MOSTLY_CLOSED * (best.target - beforeCuts);
  if (scheduleIsGood ? tree() || near() : near() || tree()) return;
  context.phase("Searching random neighbourhoods");
  wander(context, FRUITLESS_NEIGHBOURHOODS);
  if (best.done) return;
  context.phase("Branching and cutting in HiGHS");
  while (branchAndCut(stage, best) && !best.done) context.keepLimits(stage);
}
