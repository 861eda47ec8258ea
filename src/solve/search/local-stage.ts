import type { LagrangianDual } from "../lagrangian/dual.ts";
import { LocalSearch, type Proposal } from "../local/local-search.ts";
import { randomNumbers } from "../random.ts";
import { supports } from "../support.ts";
import { findLimits } from "../warm-start.ts";
import type { SearchContext } from "./context.ts";
import { dispatch } from "./neighbourhood.ts";

/** MW that a dispatch may lack through rounding errors. */
const NOISE = 1e-6;
/** Estimates of one commitment may differ by this share. */
const ROUNDING = 1e-9;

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
  /** The best commitment that has not been dispatched. */
  private waiting: Proposal | undefined;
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
    const able = fits && scenarios.every((system) => supports("local", system));
    this.surprises = able ? tuning.local.maxSurprises : 0;
    this.capacity = scenarios.map(() => new Map());
  }

  /** Runs a pass for each number of kicks, until one proves the gap, and dispatches the best. */
  run(passes: readonly number[]): void {
    this.propose(passes);
    // The last pass is repeated with what its dispatch has shown.
    while (this.waiting && !this.dispatch(this.waiting)) this.propose(passes.slice(-1));
  }

  /** As `run`, but the best commitment is dispatched only if it looks cheap enough to prove the gap. */
  propose(passes: readonly number[]): void {
    const { best, request } = this.context;
    for (let i = 0; !best.done;) {
      if (this.waiting && this.waiting.cost <= best.sufficientCost) {
        if (!this.dispatch(this.waiting)) i = Math.max(0, i - 1);
        continue;
      }
      if (i === passes.length || !this.canPass) return;
      if (i === 0) this.context.phase("Choosing which units to run");
      const found = this.pass(passes[i]);
      // Passes that start afresh and end at the same cost have most likely found the least.
      const same =
        request.tuning.local.sameShare * (best.sufficientCost - best.bound) +
        ROUNDING * Math.abs(found.cost);
      this.isTrusted ||= Math.abs(found.cost - best.objective) <= same;
      this.hasConverged = passes[i++] > 0 && Math.abs(found.cost - this.least) <= same;
      this.least = Math.min(this.least, found.cost);
      if (found.cost < Math.min(this.waiting?.cost ?? Infinity, best.objective))
        this.waiting = found;
    }
    this.waiting = undefined;
  }

  private get canPass(): boolean {
    const { request, limits } = this.context;
    const isLarge = request.scenarios[0].thermal.length > request.tuning.local.maxUnitsWithLimits;
    return this.surprises > 0 && !this.hasConverged && !(isLarge && limits.length > 0);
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
  private dispatch({ commitment, cost, capacity, unavoided }: Proposal): boolean {
    const { context } = this;
    const { best, request } = context;
    const limits = countLimits(context);
    this.waiting = undefined;
    const before = best.solution;
    const found = dispatch(context, commitment);
    if (best.solution !== before) best.unavoided = unavoided;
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
