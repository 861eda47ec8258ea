import { maximiseDual } from "../lagrangian/maximise.ts";
import { Multipliers } from "../lagrangian/multipliers.ts";
import { Core } from "../lagrangian/core.ts";
import { Fleet } from "../lagrangian/subproblems/fleet.ts";
import { LagrangianDual } from "../lagrangian/dual.ts";
import { widenCore } from "../lagrangian/widen-core.ts";
import { estimateColumns } from "../size.ts";
import { nameLimit } from "../warm-start.ts";
import { canSearchByBeam, searchByBeam } from "./beam-stage.ts";
import type { SearchContext } from "./context.ts";
import { dive } from "./dive.ts";
import { solveSubMip } from "./neighbourhood.ts";

/**
 * Solves the core's LP and dives from it, and widens the core while its LP costs too much for the
 * gap. `between` is called after the first dive, and ends the stage by returning true.
 */
function solveCore(context: SearchContext, fleet: Fleet, core: Core, between: () => boolean): void {
  const { best } = context;
  const { maxRounds, tightShare, minWideningGain, widenFromColumns } = fleet.tuning.core;
  if (maxRounds === 0) return;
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
      if (!best.done) dive(subMip, best, "fast");
      if (best.done || (round === 1 && between())) return false;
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

/** Maximises the dual, and gives the search its bound, its multipliers and their line limits. */
export function estimatePrices(
  context: SearchContext,
  fleet: Fleet,
): { core: Core; found: Multipliers } {
  const { best, request } = context;
  const { scenarios, settings } = request;
  const core = new Core(scenarios);
  const start =
    context.multipliers ?? new Multipliers(scenarios, settings.rules, fleet.meritOrderPrices());
  const found = maximiseDual(fleet, core, start, settings.gap, (bound) => best.raiseBound(bound));
  const limits = found.limits.map((limit) =>
    nameLimit(scenarios[limit.scenario], limit.scenario, limit),
  );
  context.multipliers = found;
  context.limits = [...context.limits, ...limits];
  context.report({ kind: "hints", hints: { multipliers: { values: found.values, limits } } });
  return { core, found };
}

/**
 * The stages that rest on the Lagrangian relaxation: the dual, the core, the beam search and the
 * enumeration. Most solves end here. Returns whether the best schedule is hard to improve on.
 */
export function searchByLagrangian(context: SearchContext): boolean {
  const { best, request } = context;
  const { scenarios, settings, tuning } = request;
  context.phase("Estimating prices");
  const fleet = new Fleet(scenarios, settings.rules, tuning);
  const dualAt = (multipliers: Multipliers): LagrangianDual => {
    const dual = new LagrangianDual(fleet, multipliers);
    const value = dual.evaluate();
    if (dual.isBound) best.raiseBound(value);
    return dual;
  };
  if (context.multipliers) dualAt(context.multipliers);
  if (best.done) return true;
  const { core, found } = estimatePrices(context, fleet);
  if (best.done) return true;
  let scheduleIsGood = false;
  const beam = (): boolean =>
    (scheduleIsGood = canSearchByBeam(found, tuning) && searchByBeam(context, dualAt(found)));
  // Rounding the core's LP is quicker than the beam search, so it goes first if it may be enough.
  const { maxRounds, maxRoundingLoss } = tuning.core;
  if (maxRounds > 0 && core.roundingLoss() < maxRoundingLoss * (best.sufficientCost - best.bound))
    solveCore(context, fleet, core, beam);
  else if (!beam()) solveCore(context, fleet, core, () => false);
  return scheduleIsGood;
}
