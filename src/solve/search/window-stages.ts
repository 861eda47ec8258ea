// The order of the stages for a long horizon, of which the dual and the units' plans cover all.
import type { Window } from "../../instance/time.ts";
import type { System } from "../../system/system.ts";
import { Core } from "../lagrangian/core.ts";
import { LagrangianDual } from "../lagrangian/dual.ts";
import { Fleet } from "../lagrangian/subproblems/fleet.ts";
import { canDecompose, estimateColumns } from "../size.ts";
import type { Tuning } from "../tuning.ts";
import { infeasibleBeginning } from "../windows/explain-window.ts";
import { fixedStatuses, generousStatuses } from "../windows/statuses.ts";
import { planSmallFleet } from "./beam-stage.ts";
import type { SearchContext } from "./context.ts";
import { estimatePrices, LagrangianSearch } from "./lagrangian-stages.ts";
import { dispatch } from "./neighbourhood.ts";
import { WindowPasses, withoutProof } from "./window-passes.ts";

export class WindowSearch {
  private readonly scenarios: readonly System[];
  private readonly tuning: Tuning;
  private readonly passes: WindowPasses;
  /** Whether a search over the whole horizon has found a schedule that windows would hardly improve. */
  private isPlanned = false;

  /** `searchWindow` runs the stages for a short horizon. */
  constructor(
    private readonly context: SearchContext,
    private readonly searchWindow: (window: SearchContext) => void,
  ) {
    ({ scenarios: this.scenarios, tuning: this.tuning } = context.request);
    this.passes = new WindowPasses(context, searchWindow);
  }

  /** A window that has no schedule, whatever comes before it. */
  get infeasible(): Window | undefined {
    return this.passes.infeasible;
  }

  /** Finds a schedule, and then improves it and the bound in turn for as long as that pays. */
  run(): void {
    const { context, scenarios, tuning } = this;
    const { best } = context;
    const { maxRounds, minGain } = tuning.windows;
    if (this.passes.fits && estimateColumns(scenarios) <= tuning.windows.atOnceUpToColumns)
      this.scheduleAtOnce();
    else this.scheduleInWindows();
    const left = (): number => Math.min(Number.MAX_VALUE, best.cutoff - best.bound);
    for (
      let round = 0;
      round < maxRounds && best.solution && !(best.done && this.isPolished(round));
      round++
    ) {
      const before = left();
      const isSettled = this.isPlanned && round === 0;
      if (!(isSettled && this.isPolished(round)))
        this.passes.improve(best.solution, round, isSettled);
      if (!best.done) this.passes.raiseBound(best.solution, round);
      // The second round is the first thorough one, so it is tried whatever the first has gained.
      if (round > 0 && left() >= (1 - minGain) * before) break;
    }
  }

  /** The first pass may leave penalties that only the windows' own searches can remove. */
  private isPolished(round: number): boolean {
    return (
      round > 0 || this.passes.fits || this.context.best.solution?.verdict.penalties.length === 0
    );
  }

  /** The stages that find a schedule are quick enough for a small model, however long it is. */
  private scheduleAtOnce(): void {
    const { context, scenarios, tuning } = this;
    this.searchWith(withoutProof(tuning, false), this.searchWindow);
    if (!context.best.solution) this.passes.infeasible = { from: 0, to: scenarios[0].steps };
  }

  private scheduleInWindows(): void {
    const { context, scenarios, tuning } = this;
    const { best, request } = context;
    const earlier = request.warmStart?.commitment;
    if (earlier && scenarios[0].thermal.some(({ name }) => earlier.has(name))) {
      context.phase("Starting from the last schedule");
      if (this.passes.fits) dispatch(context, earlier);
      else this.passes.follow(fixedStatuses(new Core(scenarios).admitAll(earlier)), new Map());
    }
    if (!best.done && this.isShortInTime && this.scheduleByPlans()) return;
    let core: Core | undefined;
    if (!this.infeasible && canDecompose(scenarios, tuning)) {
      context.phase("Estimating prices");
      const fleet = new Fleet(scenarios, request.settings.rules, tuning);
      ({ core } = estimatePrices(context, fleet));
      this.readDual(fleet);
    }
    if (best.done || this.infeasible) return;
    context.phase("Scheduling one period after another");
    if (core) this.passes.follow(generousStatuses(core), fixedStatuses(core));
    else this.passes.follow(new Map(), new Map());
    if (core && best.solution && !best.done) this.followBeam(core);
  }

  /** Whether the many steps last so few hours that a window would be shorter than a unit's run. */
  private get isShortInTime(): boolean {
    const [{ steps, stepMinutes }] = this.scenarios;
    return this.passes.fits && steps * stepMinutes <= 60 * this.tuning.windows.planAtOnceUpToHours;
  }

  /**
   * Searches the units' plans over all steps, without the core, whose LP would be slow. Returns
   * whether that gave a schedule, or the first steps have none.
   */
  private scheduleByPlans(): boolean {
    const { context, scenarios, tuning } = this;
    if (!canDecompose(scenarios, tuning)) return false;
    // Short steps leave little room to ramp from the initial outputs, which two steps show.
    this.passes.infeasible = infeasibleBeginning(context, { from: 0, to: scenarios[0].steps }, 2);
    if (this.infeasible) return true;
    const light = withoutProof(tuning, false);
    this.searchWith({ ...light, core: { ...light.core, maxRounds: 0 } }, (own) =>
      new LagrangianSearch(own).run(),
    );
    return context.best.solution !== undefined;
  }

  /** Runs some stages on the whole horizon, and keeps their limits and prices for the windows. */
  private searchWith(tuning: Tuning, stages: (context: SearchContext) => void): void {
    const { context, scenarios } = this;
    const own = context.withTuning(tuning);
    stages(own);
    context.limits = own.limits;
    context.multipliers = own.multipliers;
    if (context.best.solution && !context.best.done)
      this.readDual(new Fleet(scenarios, context.request.settings.rules, this.tuning));
  }

  /** A small fleet is planned over the whole horizon at once, which loses nothing at any seam. */
  private followBeam(core: Core): void {
    const { context, scenarios } = this;
    const { dual } = this.passes;
    const plan = dual && planSmallFleet(context, dual);
    if (!plan) return;
    this.passes.follow(
      fixedStatuses(new Core(scenarios).admitAll(plan.commitment)),
      fixedStatuses(core),
    );
    this.isPlanned = context.best.objective <= plan.acceptable;
  }

  private readDual(fleet: Fleet): void {
    if (!this.context.multipliers) return;
    this.passes.dual = new LagrangianDual(fleet, this.context.multipliers);
    this.passes.dual.evaluate();
  }
}
