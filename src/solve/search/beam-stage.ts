import { at } from "../../system/system.ts";
import { BeamSearch, type Breadth } from "../beam/beam-search.ts";
import { enumerate } from "../beam/enumerate.ts";
import type { LagrangianDual } from "../lagrangian/dual.ts";
import type { Multipliers } from "../lagrangian/multipliers.ts";
import type { WarmStart } from "../result.ts";
import { supports } from "../support.ts";
import type { SearchContext } from "./context.ts";
import { dispatch } from "./neighbourhood.ts";

/** The beam search has one price of energy in each step, so it takes one scenario and no priced limit. */
export function canSearchByBeam({ scenarios, limits }: Multipliers, maxUnitSteps: number): boolean {
  const [system] = scenarios;
  const fits = system.thermal.length * system.steps <= maxUnitSteps;
  return fits && scenarios.length === 1 && limits.length === 0 && supports("beam", system);
}

/**
 * Improves the beam search's schedule by random passes and dispatches it, again as long as the
 * dispatch sheds load that the search did not expect. A score of `seen` was dispatched before.
 */
function propose(context: SearchContext, beam: BeamSearch, breadth: Breadth, seen: number): void {
  const { best, request } = context;
  const { losses } = beam;
  const { patience, maxDispatches, expectedCostOverEstimate: margin } = request.tuning.beam;
  // At first the passes stop as soon as the schedule looks good enough to prove the gap.
  let thorough = seen < Infinity;
  const enough = (): boolean =>
    !thorough && losses.value + margin * beam.score < best.sufficientCost;
  for (let round = 0, last = seen; round < maxDispatches && !best.done; round++) {
    for (let fruitless = 0; fruitless < patience && !enough(); fruitless++)
      if (beam.searchRandom(breadth)) fruitless = 0;
    const { score } = beam;
    if (score >= last || losses.value + score >= best.objective) return;
    context.log(`Beam search estimates ${(losses.value + score).toFixed(2)}`);
    const found = dispatch(context, losses.commitment);
    if (!found) return;
    found.lacking[0].forEach(
      (mw, t) => mw > 0 && beam.recordShedding(t, mw * at(request.scenarios[0].balancePenalty, t)),
    );
    last = beam.score;
    // If shedding has raised the score beyond the usual margin, the schedule is worth mending.
    if (last > margin * score) continue;
    if (!enough()) return;
    thorough = true;
  }
}

/**
 * Goes through every commitment that could beat the gap, if so many nodes will do. Returns whether
 * it ran to its end, in which case more nodes would not help.
 */
export function proveByEnumeration(
  context: SearchContext,
  dual: LagrangianDual,
  nodes: number,
): boolean {
  const { best } = context;
  context.phase("Proving the gap");
  const { bound, commitment } = enumerate(dual, best.cutoff, nodes);
  best.raiseBound(bound);
  if (commitment) dispatch(context, commitment);
  return best.done || commitment !== undefined;
}

/**
 * Finds a schedule by beam search, and tries to prove the gap by enumeration. Returns whether the
 * schedule cost about what was estimated, in which case few better ones exist.
 */
export function searchByBeam(context: SearchContext, dual: LagrangianDual): boolean {
  const { best } = context;
  const { firstPass, rounds, maxCostOverEstimate } = context.request.tuning.beam;
  context.phase("Choosing which units to run");
  const beam = new BeamSearch(dual);
  if (!beam.searchClosest(firstPass)) return false;
  let seen = Infinity;
  for (const { nodes, ...breadth } of rounds) {
    propose(context, beam, breadth, seen);
    seen = beam.score;
    if (best.done) return true;
    if (best.objective > beam.losses.value + maxCostOverEstimate * beam.score) return false;
    // The enumeration's bound cannot pass the estimate of any commitment, however wrong that is.
    if (best.cutoff > beam.losses.value + maxCostOverEstimate * beam.leastScore) return false;
    if (proveByEnumeration(context, dual, nodes)) return true;
  }
  return true;
}

/**
 * Plans a small fleet by one wide pass. A dispatch up to `acceptable` in $ bears the estimate out.
 * Returns nothing for a case that this does not suit.
 */
export function planSmallFleet(
  context: SearchContext,
  dual: LagrangianDual,
): { commitment: WarmStart["commitment"]; acceptable: number } | undefined {
  const { system, tuning, isShortOfRamp } = dual.fleet;
  const { widePass, maxProducts, expectedCostOverEstimate } = tuning.beam;
  const suits = system.thermal.length <= widePass.units && system.reserves.length <= maxProducts;
  if (!suits || isShortOfRamp || !canSearchByBeam(dual.multipliers, widePass.maxUnitSteps))
    return undefined;
  context.phase("Choosing which units to run");
  const beam = new BeamSearch(dual);
  if (!beam.searchClosest(widePass)) return undefined;
  const { commitment, value } = beam.losses;
  context.log(`Beam search estimates ${(value + beam.score).toFixed(2)}`);
  return { commitment, acceptable: value + expectedCostOverEstimate * beam.score };
}
