import type { LagrangianDual } from "../lagrangian/dual.ts";
import type { WarmStart } from "../result.ts";
import { LossModel } from "./loss-model.ts";
import { forwardPass } from "./forward-pass.ts";

/**
 * The bound is lowered by this share of the cost, which is well above the rounding errors of its
 * sums.
 */
const ROUNDING = 1e-11;

export interface Enumerated {
  /** No schedule of the whole problem costs less. */
  readonly bound: number;
  /** The commitment whose estimate is the bound, if that is below the target. */
  readonly commitment?: WarmStart["commitment"];
}

/**
 * Enumerates every commitment that could cost less than `target` in $, by dynamic programming over
 * the units' joint states. If that would take more than `nodes`, it returns the lower bound that it
 * has proven so far.
 */
export function enumerate(dual: LagrangianDual, target: number, nodes: number): Enumerated {
  const losses = new LossModel(dual, true);
  const { shares, maxUnits, minGrowth, growthDamping, minNodesToPredict } =
    losses.tuning.enumeration;
  const error = ROUNDING * (Math.abs(target) + Math.abs(losses.value));
  const room = target + error - losses.value;
  let bound = -Infinity;
  let before = Infinity;
  for (const [pass, share] of shares.entries()) {
    // A unit that loses more than the room by any change of plan need not be enumerated.
    const freeUnits = losses.plans.filter(({ margin }) => margin < share * room);
    if (freeUnits.length > maxUnits || !Number.isFinite(room)) break;
    const budget = { width: Infinity, nodesEach: Infinity, nodesLeft: nodes, cutShort: false };
    const score = forwardPass(losses, freeUnits, share * room, budget);
    const used = nodes - budget.nodesLeft;
    if (budget.cutShort) break;
    if (score < Infinity)
      return { bound: losses.value + score - error, commitment: losses.commitment };
    bound = share === 1 ? target : losses.value + share * room - error;
    const growth = Math.max(minGrowth, growthDamping * (used / before));
    if (used > minNodesToPredict && used * growth ** (shares.length - 1 - pass) > nodes) break;
    before = used;
  }
  return { bound };
}
