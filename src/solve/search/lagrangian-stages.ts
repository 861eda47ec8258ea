import { at, type System } from "../../system/system.ts";
import { maximiseDual } from "../lagrangian/maximise.ts";
import { Multipliers } from "../lagrangian/multipliers.ts";
import { Core } from "../lagrangian/core.ts";
import { Fleet } from "../lagrangian/subproblems/fleet.ts";
import { LagrangianDual } from "../lagrangian/dual.ts";
import { nameLimit } from "../warm-start.ts";
import { canSearchByBeam, proveByEnumeration, searchByBeam } from "./beam-stage.ts";
import type { SearchContext } from "./context.ts";
import { solveCore } from "./core-stage.ts";
import { LocalStage } from "./local-stage.ts";

/** Whether some unit needs more than a step to ramp across its range. */
const hasTightRamps = ({ thermal }: System): boolean =>
  thermal.some(
    ({ rampUp, rampDown, minPower, maxPower }) =>
      Math.min(rampUp, rampDown) < at(maxPower, 0) - at(minPower, 0),
  );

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
 * The stages that rest on the Lagrangian relaxation: the dual, the core, and the searches over the
 * units' plans. Most solves end here. Returns whether the best schedule is hard to improve on.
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
  const { thermal, reserves, steps } = fleet.system;
  const local = new LocalStage(context, () => dualAt(found));
  const canEnumerate = canSearchByBeam(found, tuning);
  const usesBeam = canEnumerate && reserves.length <= tuning.beam.maxProducts;
  let beamIsGood = false;
  const searchPlans = (): void => {
    beamIsGood = usesBeam && !best.done && searchByBeam(context, dualAt(found));
    if (!beamIsGood) local.run(tuning.local.quickPasses);
  };
  // Rounding the core's LP is quicker than mending what those searches miss of the ramp limits.
  const isTight = hasTightRamps(fleet.system);
  const { maxRoundingLoss, maxRoundingLossWithScenarios } = tuning.core;
  const mostLoss = scenarios.length > 1 ? maxRoundingLossWithScenarios : maxRoundingLoss;
  const roundsFirst =
    isTight && core.roundingLoss() < mostLoss * (best.sufficientCost - best.bound);
  if (!roundsFirst) searchPlans();
  const between = (): void => {
    if (roundsFirst) searchPlans();
    if (!beamIsGood) local.run(tuning.local.longPasses);
  };
  if (!beamIsGood) solveCore(context, fleet, core, () => beamIsGood || local.isTrusted, between);
  // A small fleet's passes are cheap, and a slightly better schedule shortens its proof greatly.
  const enumeratedAt = beamIsGood ? best.objective : Infinity;
  if (thermal.length * steps <= tuning.local.smallUnitSteps) local.run(tuning.local.smallPasses);
  if (!best.done && canEnumerate && local.isTrusted && best.objective < enumeratedAt)
    proveByEnumeration(
      context,
      dualAt(found),
      Math.max(...tuning.beam.rounds.map(({ nodes }) => nodes)),
    );
  return beamIsGood || (local.isTrusted && !isTight);
}
