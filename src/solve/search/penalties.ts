// A schedule within the gap may still pay a penalty that a small change would avoid. That matters
// little to the cost, but the penalty sets the prices of its steps. So the search ends here.
import type { Prices } from "../../schedule/schedule.ts";
import type { Solution } from "../../schedule/verdict.ts";
import { Core } from "../lagrangian/core.ts";
import { Fleet } from "../lagrangian/subproblems/fleet.ts";
import { BranchAndBound } from "./branch-and-bound.ts";
import type { SearchContext } from "./context.ts";
import { dive } from "./dive.ts";

/** Some steps in a row in which a unit's status could change. */
interface Stretch {
  readonly unit: string;
  readonly from: number;
  readonly to: number;
}

const penalisedSteps = (solution: Solution | undefined): Set<number> =>
  new Set(solution?.verdict.penalties.flatMap(({ cost, steps }) => (cost > 0 ? steps : [])));

/**
 * Where each unit would leave the schedule at the schedule's own prices, which hold the penalties.
 * By weak duality, a unit that would not change its plan at those prices cannot lower the cost.
 */
function responses(
  context: SearchContext,
  fleet: Fleet,
  prices: readonly Prices[],
  steps: ReadonlySet<number>,
): Stretch[] {
  const { reach } = fleet.tuning.penalties;
  fleet.scenarios.forEach(({ offers }, s) => {
    prices[s].reserveUp.forEach((row, product) => offers.prices.up[product].set(row));
    prices[s].reserveDown.forEach((row, product) => offers.prices.down[product].set(row));
  });
  fleet.solveUnits(prices.map(({ lmp }) => lmp));
  const found: Stretch[] = [];
  fleet.system.thermal.forEach(({ name }, g) => {
    const [wanted, now] = [fleet.subproblems[g].on, context.best.commitment?.get(name) ?? []];
    const change = (t: number): number => wanted[t] - Math.round(now[t]);
    for (let from = 0, to = 1; from < now.length; from = to++) {
      while (to < now.length && change(to) === change(from)) to++;
      if (change(from) === 0) continue;
      // Being on beside a step lets a unit ramp further in it. Being off there does not help.
      const beside = change(from) > 0 ? reach : 0;
      let touches = false;
      for (let t = from - beside; t < to + beside; t++) touches ||= steps.has(t);
      if (touches) found.push({ unit: name, from, to });
    }
  });
  return found;
}

/** Frees the stretches, the shortest first, and lowers the cost until `steps` pay no penalty. */
function searchStretches(
  context: SearchContext,
  stretches: readonly Stretch[],
  steps: ReadonlySet<number>,
): void {
  const { best, request } = context;
  const { statuses, maxNodes, minSaving } = request.tuning.penalties;
  const core = new Core(request.scenarios).admitAll(best.commitment);
  let left = statuses;
  for (const { unit, from, to } of stretches.toSorted((a, b) => a.to - a.from - (b.to - b.from))) {
    const on = best.commitment?.get(unit);
    if (on && left > 0) core.admit(unit, on.slice().fill(0.5, from, to));
    left -= to - from;
  }
  const cutoff = (): number => best.objective - minSaving * Math.abs(best.objective);
  const isClean = (): boolean => ![...penalisedSteps(best.solution)].some((t) => steps.has(t));
  context.withSubMip(core.restricted(), (subMip) => {
    dive(subMip, best, "careful");
    // A few MW take a sliver of a unit. Rounding that down only moves it to the next unit.
    const tree = new BranchAndBound(subMip, best, cutoff, 0);
    while (!isClean() && !tree.exhausted && tree.nodes < maxNodes) tree.plunge();
  });
}

/** Searches around every penalised step of the best schedule for a cheaper one. */
export function removePenalties(context: SearchContext): void {
  const { best, request } = context;
  const { scenarios, settings, tuning } = request;
  const { maxRounds, minSaving } = tuning.penalties;
  let fleet: Fleet | undefined;
  for (let round = 0; round < maxRounds; round++) {
    const { objective, solution } = best;
    const steps = penalisedSteps(solution);
    const isOptimum = objective - best.bound <= minSaving * Math.abs(objective);
    if (steps.size === 0 || isOptimum || !solution?.prices) return;
    if (!fleet) context.phase("Looking for a way to avoid the penalties");
    fleet ??= new Fleet(scenarios, settings.rules, tuning);
    const wanted = responses(context, fleet, solution.prices, steps);
    if (wanted.length > 0) searchStretches(context, wanted, steps);
    if (best.objective === objective) return;
  }
}
