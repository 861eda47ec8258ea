// A schedule within the gap may still pay a penalty that a small change would avoid. That matters
// little to the cost, but the penalty sets the prices of its steps. So the last stage of a
// search looks for such changes.
import { readSchedules } from "../../model/model.ts";
import { corners } from "../../model/production.ts";
import { audit } from "../../schedule/audit.ts";
import type { Prices } from "../../schedule/schedule.ts";
import type { Verdict } from "../../schedule/verdict.ts";
import type { ThermalUnit } from "../../system/system.ts";
import { Core } from "../lagrangian/core.ts";
import { Fleet } from "../lagrangian/subproblems/fleet.ts";
import { BranchAndBound } from "./branch-and-bound.ts";
import type { SearchContext } from "./context.ts";

/** Some steps in a row in which a unit's status could change. */
interface Stretch {
  readonly unit: string;
  readonly from: number;
  readonly to: number;
}

/** By step, for those that pay a penalty: about what they pay in $. */
type Paid = ReadonlyMap<number, number>;

function paidBy(verdict: Verdict | undefined): Map<number, number> {
  const paid = new Map<number, number>();
  // A penalty's cost is known over all of its steps only, so each step is given the whole of it.
  for (const { cost, steps } of verdict?.penalties ?? [])
    for (const t of cost > 0 ? steps : []) paid.set(t, (paid.get(t) ?? 0) + cost);
  return paid;
}

const clearsAStep = (before: Paid, after: Paid): boolean =>
  [...before.keys()].some((t) => !after.has(t));

/** In $: a unit's cost of being on in a step, beyond the marginal cost of its output. */
function noLoadCost(unit: ThermalUnit, t: number): number {
  const [least, next] = corners(unit, t);
  return next ? least.cost - (least.mw * (next.cost - least.cost)) / (next.mw - least.mw) : 0;
}

/**
 * Where each unit would leave the schedule at the schedule's own prices, which hold the penalties.
 * By weak duality, a unit that would not change its plan at those prices cannot lower the cost.
 */
function responses(
  context: SearchContext,
  fleet: Fleet,
  prices: readonly Prices[],
  paid: Paid,
): Stretch[] {
  const { reach } = fleet.tuning.penalties;
  fleet.scenarios.forEach(({ offers }, s) => {
    prices[s].reserveUp.forEach((row, product) => offers.prices.up[product].set(row));
    prices[s].reserveDown.forEach((row, product) => offers.prices.down[product].set(row));
  });
  fleet.solveUnits(prices.map(({ lmp }) => lmp));
  const found: Stretch[] = [];
  fleet.system.thermal.forEach((unit, g) => {
    const { name, startup } = unit;
    const [wanted, now] = [fleet.subproblems[g].on, context.best.commitment?.get(name) ?? []];
    const change = (t: number): number => wanted[t] - Math.round(now[t]);
    for (let from = 0, to = 1; from < now.length; from = to++) {
      while (to < now.length && change(to) === change(from)) to++;
      if (change(from) === 0) continue;
      // Being on beside a step lets a unit ramp further in it. Being off there does not help.
      const beside = change(from) > 0 ? reach : 0;
      let saving = 0;
      for (let t = from - beside; t < to + beside; t++) saving += paid.get(t) ?? 0;
      const isNewRun = from > 0 && !(now[from - 1] > 0.5 || now[to] > 0.5);
      const expense = noLoadCost(unit, from) + (isNewRun ? (startup.at(0)?.cost ?? 0) : 0);
      if (saving > (change(from) > 0 ? Math.max(0, expense) : 0))
        found.push({ unit: name, from, to });
    }
  });
  return found;
}

/** Frees the stretches, the shortest first, and lowers the cost until a step is rid of its penalty. */
function searchStretches(context: SearchContext, stretches: readonly Stretch[], paid: Paid): void {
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
  const isClean = (): boolean => clearsAStep(paid, paidBy(best.solution?.verdict));
  context.withSubMip(core.restricted(), (subMip) => {
    const lp = subMip.relaxation.solveOnce(cutoff());
    if (!lp) return;
    // A penalty that even fractions of units do not avoid belongs to the optimum.
    const relaxed = readSchedules(subMip.model, lp.values);
    if (!clearsAStep(paid, paidBy(audit(request.scenarios, relaxed, request.settings.rules))))
      return;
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
    const paid = paidBy(solution?.verdict);
    for (const t of best.unavoided) paid.delete(t);
    const isOptimum = objective - best.bound <= minSaving * Math.abs(objective);
    if (paid.size === 0 || isOptimum || !solution?.prices) return;
    if (!fleet) context.phase("Looking for a way to avoid the penalties");
    fleet ??= new Fleet(scenarios, settings.rules, tuning);
    const wanted = responses(context, fleet, solution.prices, paid);
    if (wanted.length > 0) searchStretches(context, wanted, paid);
    if (!clearsAStep(paid, paidBy(best.solution?.verdict))) return;
  }
}
