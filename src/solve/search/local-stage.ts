import type { LagrangianDual } from "../lagrangian/dual.ts";
import { isShortOfRamp } from "../lagrangian/subproblems/ramped-dispatch.ts";
import { LocalSearch, type Proposal } from "../local/local-search.ts";
import { randomNumbers } from "../random.ts";
import { supports } from "../support.ts";
import { findLimits } from "../warm-start.ts";
import type { SearchContext } from "./context.ts";
import { dispatch } from "./neighbourhood.ts";

/** MW that a dispatch may lack through rounding errors. */
const NOISE = 1e-6;

/** How many flow limits are known. One that is known in several steps counts once. */
const countLimits = ({ limits }: SearchContext): number =>
  new Set(limits.map((limit) => JSON.stringify({ ...limit, step: 0 }))).size;

/** Runs passes of the local search, and dispatches the commitments that look worth it. */
export class LocalStage {
  /** Whether the best schedule cost about what was estimated, in which case few better ones exist. */
  isTrusted = false;
  /** How many more dispatches may cost far more than their estimates. */
  private surprises: number;
  /** The lowest estimate in $ since the search was set up, and whether the last pass repeated it. */
  private least = Infinity;
  private hasConverged = false;
  private search: LocalSearch | undefined;
  private readonly random = randomNumbers(1);
  /** By scenario, then step: the MW that must be on. */
  private readonly capacity: Map<number, number>[];

  /** `dual` gives the dual, evaluated at the best multipliers. */
  constructor(
    private readonly context: SearchContext,
    private readonly dual: () => LagrangianDual,
  ) {
    const { scenarios, tuning } = context.request;
    const [{ thermal, steps }] = scenarios;
    const fits = thermal.length * steps * scenarios.length <= tuning.local.maxUnitSteps;
    // The local search takes all spare capacity as reserve, so it is misled where ramps limit that.
    const able =
      fits &&
      scenarios.every((system) => supports("local", system) && !isShortOfRamp(system, tuning));
    this.surprises = able ? tuning.local.maxSurprises : 0;
    this.capacity = scenarios.map(() => new Map());
  }

  /** Runs a pass for each number of kicks, until one proves the gap, and dispatches the best. */
  run(passes: readonly number[]): void {
    const { best, request, limits } = this.context;
    const units = request.scenarios[0].thermal.length;
    if (limits.length > 0 && units > request.tuning.local.maxUnitsWithLimits) return;
    let waiting: Proposal | undefined;
    for (
      let i = 0;
      i < passes.length && !best.done && this.surprises > 0 && !this.hasConverged;
      i++
    ) {
      if (i === 0) this.context.phase("Choosing which units to run");
      const found = this.pass(passes[i]);
      // Passes that start afresh and end at the same cost have most likely found the least.
      const same = this.context.request.tuning.local.sameShare * (best.sufficientCost - best.bound);
      this.hasConverged = passes[i] > 0 && Math.abs(found.cost - this.least) <= same;
      this.least = Math.min(this.least, found.cost);
      if (found.cost < (waiting?.cost ?? best.objective)) waiting = found;
      if (
        !waiting ||
        (waiting.cost > best.sufficientCost && i < passes.length - 1 && !this.hasConverged)
      )
        continue;
      // A pass is repeated with what its dispatch has shown.
      if (!this.dispatch(waiting)) i--;
      waiting = undefined;
    }
  }

  private pass(kicks: number): Proposal {
    const { request, limits, best } = this.context;
    this.search ??= new LocalSearch(
      this.dual(),
      request.scenarios.map((system, s) => ({
        limits: findLimits(system, s, limits),
        capacity: this.capacity[s],
      })),
      this.random,
    );
    const found = this.search.pass(kicks, best.sufficientCost);
    this.context.log(`Local search with ${kicks} kicks estimates ${found.cost.toFixed(2)}`);
    this.context.proposals.push(found.commitment);
    return found;
  }

  /**
   * Returns whether the dispatch cost about what was estimated. If not, it has met new line limits or
   * lacked MW through ramp limits, and later passes reckon with those. With neither, the stage ends.
   */
  private dispatch({ commitment, cost, capacity }: Proposal): boolean {
    const { context } = this;
    const { best, request } = context;
    const limits = countLimits(context);
    const found = dispatch(context, commitment);
    const allowed = request.tuning.local.allowedError * Math.abs(cost - best.bound);
    const isClose = found !== undefined && found.cost - cost <= allowed;
    this.isTrusted ||= isClose;
    if (isClose) return true;
    let learnt = countLimits(context) > limits;
    for (const [s, byStep] of learnt ? [] : (found?.lacking.entries() ?? [])) {
      byStep.forEach((mw, t) => mw > NOISE && this.capacity[s].set(t, capacity[s][t] + mw));
      learnt ||= byStep.some((mw) => mw > NOISE);
    }
    this.surprises = learnt ? this.surprises - 1 : 0;
    this.search = undefined;
    this.least = Infinity;
    this.hasConverged = false;
    return false;
  }
}
