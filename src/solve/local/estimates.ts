// Sets up an estimate for each step of each scenario, around the Lagrangian prices.
import { at } from "../../system/system.ts";
import { limitKey, type Limit } from "../../network/limits.ts";
import { flowLimit, priceCap } from "../lagrangian/couplings.ts";
import type { LagrangianDual } from "../lagrangian/dual.ts";
import { randomNumbers } from "../random.ts";
import { RampRows, serviceRow } from "./ramp-rows.ts";
import { StepEstimate, type PricedRow } from "./step-estimate.ts";
import { StepProblems } from "./step-problems.ts";

/**
 * By storage unit and step, the MW that it is taken to inject. Its best plan swings between extremes
 * where prices are nearly equal, so this is the mean of its plans at slightly different prices.
 */
function storagePlans(
  { fleet, nodes }: LagrangianDual,
  s: number,
  typical: number,
): Float64Array[] {
  const { samples, noise } = fleet.tuning.local.storage;
  const random = randomNumbers(1);
  return fleet.scenarios[s].storage.map((subproblem) => {
    const prices = nodes[s].prices[subproblem.unit.bus];
    const sum = new Float64Array(prices.length);
    const shaken = (price: number): number =>
      price + noise * Math.max(price, typical) * (random() - 0.5);
    for (let i = 0; i < samples; i++) subproblem.solve(prices.map(shaken), sum);
    return sum.map((mw) => mw / samples);
  });
}

/** A limit that was broken in one step may be in others too, so a step takes those nearest in time. */
function limitsNear(step: number, limits: readonly Limit[], most: number): Limit[] {
  const near = new Map<string, Limit>();
  for (const limit of limits.toSorted(
    (a, b) => Math.abs(a.step - step) - Math.abs(b.step - step),
  )) {
    if (near.size === most) break;
    near.set(limitKey({ ...limit, step }), { ...limit, step });
  }
  return [...near.values()];
}

/** Every row gets the same fields in the same order, which keeps the loops over them quick. */
function withPriceInRange(row: PricedRow): PricedRow {
  const { required, lowest, highest, products, side, flow, service } = row;
  const price = Math.min(highest, Math.max(lowest, row.price));
  return { required, lowest, highest, products, side, flow, service, price };
}

/** What dispatching earlier schedules has shown of one scenario. */
export interface Lessons {
  /** The line limits that matter. */
  readonly limits: readonly Limit[];
  /** By step: the MW that must be on, where ramp limits kept less from being enough. */
  readonly capacity: ReadonlyMap<number, number>;
}

/** The estimates by scenario, then step, at the dual's last evaluation. `typical` is in $/MW. */
export function stepEstimates(
  dual: LagrangianDual,
  lessons: readonly Lessons[],
  typical: number,
): StepEstimate[][] {
  const { fleet, multipliers } = dual;
  const { maxLimits, maxCuts } = fleet.tuning.local;
  const { couplings, values } = multipliers;
  const standing = couplings.length - multipliers.limits.length;
  const priceOf = new Map(
    multipliers.limits.map((limit, k) => [
      `${limit.scenario} ${limitKey(limit)}`,
      values[standing + k],
    ]),
  );
  return fleet.scenarios.map(({ system }, s) => {
    const problems = new StepProblems(fleet, s);
    const stored = storagePlans(dual, s, typical);
    const { limits, capacity } = lessons[s];
    const byStep = Array.from({ length: system.steps }, (): PricedRow[] => []);
    couplings.slice(0, standing).forEach((coupling, i) => {
      if (coupling.scenario === s) byStep[coupling.step].push({ ...coupling, price: values[i] });
    });
    const ramps = new RampRows(fleet, s, stored);
    return ramps.addTo(byStep).map(([balance, ...others], t) => {
      const flows = limitsNear(t, limits, maxLimits).map((limit) => ({
        ...flowLimit(system, limit),
        price: priceOf.get(`${s} ${limitKey(limit)}`) ?? 0,
      }));
      const shedding = { ...balance, highest: priceCap(at(system.balancePenalty, t)) };
      const floor = serviceRow("capacity", capacity.get(t) ?? -Infinity, Infinity);
      const rows = [shedding, ...others, ...flows, floor]
        // A limit may hold in some steps only, and so may the capacity.
        .filter(({ required }) => Number.isFinite(required))
        .map(withPriceInRange);
      const problem = problems.build(
        t,
        rows,
        stored.map((mw) => mw[t]),
        ramps.reserveIn(t),
      );
      return new StepEstimate(problem, rows, fleet.subproblems.length, maxCuts);
    });
  });
}
