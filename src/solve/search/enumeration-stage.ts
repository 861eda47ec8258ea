import { enumerate } from "../enumeration/enumerate.ts";
import type { LagrangianDual } from "../lagrangian/dual.ts";
import { supports } from "../support.ts";
import type { SearchContext } from "./context.ts";
import { dispatch } from "./neighbourhood.ts";

/** The enumeration has one price of energy in each step, so it takes one scenario and no priced limit. */
function canEnumerate({ fleet, multipliers }: LagrangianDual): boolean {
  const { system, scenarios, tuning } = fleet;
  const fits = system.thermal.length * system.steps <= tuning.enumeration.maxUnitSteps;
  return (
    fits &&
    scenarios.length === 1 &&
    multipliers.limits.length === 0 &&
    supports("enumeration", system)
  );
}

/** Tries to prove the gap by going through every commitment that could beat it. */
export function proveByEnumeration(context: SearchContext, dual: LagrangianDual): void {
  const { best } = context;
  if (best.done || !canEnumerate(dual)) return;
  context.phase("Proving the gap");
  const { bound, commitment } = enumerate(
    dual,
    best.cutoff,
    dual.fleet.tuning.enumeration.maxNodes,
  );
  best.raiseBound(bound);
  if (commitment) dispatch(context, commitment);
}
