// The stages for a long horizon. The dual covers all of it, and every model covers one window.
import type { Window } from "../../instance/time.ts";
import type { System } from "../../system/system.ts";
import { Core } from "../lagrangian/core.ts";
import { LagrangianDual } from "../lagrangian/dual.ts";
import { Fleet } from "../lagrangian/subproblems/fleet.ts";
import type { Solution } from "../result.ts";
import { canDecompose, estimateColumns, fitsInMemory } from "../size.ts";
import type { Tuning } from "../tuning.ts";
import { nameLimit } from "../warm-start.ts";
import { infeasibleBeginning, isInfeasible } from "../windows/explain-window.ts";
import { plannedLevels } from "../windows/planned-levels.ts";
import { worthOfStates } from "../windows/seam-payments.ts";
import { roll, type Pass, type Stuck } from "../windows/roll.ts";
import { boundByWindows, sharesOf } from "../windows/window-bound.ts";
import { withPins } from "../windows/state.ts";
import {
  fixedStatuses,
  generousStatuses,
  statusesIn,
  statusesOf,
  type Statuses,
} from "../windows/statuses.ts";
import { windowContext } from "../windows/window-context.ts";
import { planSmallFleet } from "./beam-stage.ts";
import type { SearchContext } from "./context.ts";
import { dive } from "./dive.ts";
import { estimatePrices } from "./lagrangian-stages.ts";
import { dispatch } from "./neighbourhood.ts";
import { removePenalties } from "./penalties.ts";

/**
 * A window's search ends before the stages that only prove the gap. Unless it is `thorough`, it
 * also leaves out those that take many LPs.
 */
function withoutProof(tuning: Tuning, thorough: boolean): Tuning {
  const { search, enumeration, local, beam, dive: dives, cuts, neighbourhood } = tuning;
  return {
    ...tuning,
    search: { ...search, wholeModel: thorough, branchAndCut: false },
    enumeration: { ...enumeration, shares: [] },
    ...(!thorough && {
      local: { ...local, longPasses: [], smallPasses: [], rampedPasses: [] },
      beam: { ...beam, rounds: beam.rounds.slice(0, 1) },
      dive: { ...dives, careful: dives.fast },
      cuts: { ...cuts, maxRounds: 0 },
      neighbourhood: { ...neighbourhood, maxNodes: 0 },
    }),
  };
}

export class WindowSearch {
  /** A window that has no schedule, whatever comes before it. */
  infeasible: Window | undefined;
  private readonly scenarios: readonly System[];
  private readonly tuning: Tuning;
  private readonly fits: boolean;
  /** The dual of the whole horizon, evaluated at its best prices. */
  private dual: LagrangianDual | undefined;
  /** Whether a search over the whole horizon has found a schedule that windows would hardly improve. */
  private isPlanned = false;

  /** `searchWindow` runs the stages for a short horizon. */
  constructor(
    private readonly context: SearchContext,
    private readonly searchWindow: (window: SearchContext) => void,
  ) {
    ({ scenarios: this.scenarios, tuning: this.tuning } = context.request);
    this.fits = fitsInMemory(this.scenarios, this.tuning);
  }

  /** Finds a schedule, and then improves it and the bound in turn for as long as that pays. */
  run(): void {
    const { context, scenarios, tuning } = this;
    const { best } = context;
    const { maxRounds, minGain } = tuning.windows;
    if (this.fits && estimateColumns(scenarios) <= tuning.windows.atOnceUpToColumns)
      this.scheduleAtOnce();
    else this.scheduleInWindows();
    const left = (): number => Math.min(Number.MAX_VALUE, best.cutoff - best.bound);
    for (
      let round = 0;
      round < maxRounds && best.solution && !(best.done && this.isPolished(round));
      round++
    ) {
      const before = left();
      if (!(this.isPlanned && round === 0 && this.isPolished(round)))
        this.improve(best.solution, round);
      if (!best.done) this.raiseBound(best.solution, round);
      // The second round is the first thorough one, so it is tried whatever the first has gained.
      if (round > 0 && left() >= (1 - minGain) * before) break;
    }
  }

  /** The first pass may leave penalties that only the windows' own searches can remove. */
  private isPolished(round: number): boolean {
    return round > 0 || this.fits || this.context.best.solution?.verdict.penalties.length === 0;
  }

  /** The stages that find a schedule are quick enough for a small model, however long it is. */
  private scheduleAtOnce(): void {
    const { context, scenarios, tuning } = this;
    const light = context.withTuning(withoutProof(tuning, false));
    this.searchWindow(light);
    context.limits = light.limits;
    context.multipliers = light.multipliers;
    if (!context.best.solution) this.infeasible = { from: 0, to: scenarios[0].steps };
    else if (!context.best.done)
      this.readDual(new Fleet(scenarios, context.request.settings.rules, tuning));
  }

  private scheduleInWindows(): void {
    const { context, scenarios, tuning } = this;
    const { best, request } = context;
    const earlier = request.warmStart?.commitment;
    if (earlier && scenarios[0].thermal.some(({ name }) => earlier.has(name))) {
      context.phase("Starting from the last schedule");
      if (this.fits) dispatch(context, earlier);
      else this.follow(fixedStatuses(new Core(scenarios).admitAll(earlier)), new Map());
    }
    let core: Core | undefined;
    if (!this.infeasible && canDecompose(scenarios, tuning)) {
      context.phase("Estimating prices");
      const fleet = new Fleet(scenarios, request.settings.rules, tuning);
      ({ core } = estimatePrices(context, fleet));
      this.readDual(fleet);
    }
    if (best.done || this.infeasible) return;
    context.phase("Scheduling one period after another");
    if (core) this.follow(generousStatuses(core), fixedStatuses(core));
    else this.follow(new Map(), new Map());
    if (core && best.solution && !best.done) this.followBeam(core);
  }

  /** A small fleet is planned over the whole horizon at once, which loses nothing at any seam. */
  private followBeam(core: Core): void {
    const { context, scenarios, dual } = this;
    const plan = dual && planSmallFleet(context, dual);
    if (!plan) return;
    this.follow(fixedStatuses(new Core(scenarios).admitAll(plan.commitment)), fixedStatuses(core));
    this.isPlanned = context.best.objective <= plan.acceptable;
  }

  private readDual(fleet: Fleet): void {
    if (!this.context.multipliers) return;
    this.dual = new LagrangianDual(fleet, this.context.multipliers);
    this.dual.evaluate();
  }

  /** The quickest pass. A window takes `statuses` or, failing that, `fallback`, and rounds the rest. */
  private follow(statuses: Statuses, fallback: Statuses): void {
    const { context, tuning } = this;
    const { kept } = tuning.windows;
    const anyGap = { gap: 1, tuning: withoutProof(tuning, false) };
    const round: Pass["solveGuided"] = (systems, window) => {
      const part = windowContext(context, systems, window, anyGap);
      part.withSubMip(systems, (subMip) => dive(subMip, part.best, "fast"));
      return part.best.solution;
    };
    const stuck = this.offer({
      first: kept,
      kept,
      statuses,
      pinned: Infinity,
      levels: this.dual && plannedLevels(this.dual),
      solveGuided: round,
      solveFully: (systems, window) => {
        // Initial conditions are the usual cause of infeasibility, and a few steps show that quickly.
        if (window.from === 0)
          this.infeasible ??= infeasibleBeginning(context, window, tuning.windows.probeSteps);
        if (this.infeasible) return undefined;
        const pins = statusesIn(fallback, window);
        const pinned = systems.map((system) => withPins(system, pins));
        const rounded = pins.size > 0 ? round(pinned, window) : undefined;
        return rounded ?? this.search(windowContext(context, systems, window, anyGap));
      },
      isHopeless: (window) => {
        if (isInfeasible(context, window)) this.infeasible = window;
        return this.infeasible !== undefined;
      },
    });
    if (stuck?.isProof) this.infeasible ??= stuck.stuckAt;
    else if (stuck && !this.infeasible && !this.fits && !context.best.solution) {
      throw new Error(
        `no schedule of the earlier steps was found that leaves one for the steps up to ${stuck.stuckAt.to}, and the whole horizon is too large to search at once`,
      );
    }
  }

  /** Searches each window from the best schedule, with the seams elsewhere than in the last round. */
  private improve(solution: Solution, round: number): void {
    const { context, scenarios, tuning } = this;
    const { kept, lookAhead, pinnedSteps, gapShare, seamShift } = tuning.windows;
    const statuses = statusesOf(scenarios, solution);
    const thorough = round > 0 && fitsInMemory(scenarios, tuning, kept + lookAhead);
    // Any gap ends a window's search at its first schedule, which leaves only its penalties to look at.
    const isSettled = this.isPlanned && round === 0;
    const gap = isSettled ? 1 : (gapShare * context.request.settings.gap) / (round + 1);
    const effort = { gap, tuning: withoutProof(tuning, thorough) };
    const solve: Pass["solveFully"] = (systems, window) =>
      this.search(windowContext(context, systems, window, effort, statusesIn(statuses, window)));
    context.phase("Improving one period after another");
    this.offer({
      first: Math.ceil(kept * (1 - (((round + 1) * seamShift) % 1))),
      kept,
      statuses,
      pinned: pinnedSteps,
      levels: solution.schedules.map(({ level }) => level),
      solveGuided: solve,
      solveFully: solve,
      isHopeless: () => false,
    });
  }

  /** Each round has longer windows, whose seams lose less, for as long as they fit. */
  private raiseBound(solution: Solution, round: number): void {
    const { context, scenarios, tuning } = this;
    const { best } = context;
    const { boundHours, overlapHours, boundMargin } = tuning.windows;
    const [{ steps, stepMinutes }] = scenarios;
    const stepsIn = (hours: number): number => Math.ceil((hours * 60) / stepMinutes);
    if (round >= boundHours.length) return;
    const [length, overlap] = [stepsIn(boundHours[round]), stepsIn(overlapHours)];
    const shares = sharesOf(steps, length, overlap);
    if (shares.length < 2 || !fitsInMemory(scenarios, tuning, shares[0].to)) return;
    context.phase("Raising the lower bound one period after another");
    const target = best.cutoff + boundMargin * (solution.verdict.cost - best.cutoff);
    const worth = this.dual && worthOfStates(context.highs, this.dual);
    const bound = boundByWindows(context, shares, worth, solution, target);
    // A schedule exists, so only rounding errors can have left a window without one.
    if (!Number.isFinite(bound)) return;
    context.log(`${shares.length} windows give a bound of ${bound.toFixed(2)}`);
    best.raiseBound(bound);
  }

  private search(window: SearchContext): Solution | undefined {
    this.searchWindow(window);
    removePenalties(window);
    return window.best.solution;
  }

  /**
   * Runs a pass and offers its schedule, or returns where it was stuck. Where the whole horizon
   * fits, the commitment is dispatched at once, which gives exact prices and makes the best of storage.
   */
  private offer(pass: Pass): Stuck | undefined {
    const { context, scenarios } = this;
    const solution = roll(context, pass);
    if ("stuckAt" in solution) return solution;
    const commitment = statusesOf(scenarios, solution);
    context.addLimits(
      (solution.prices ?? []).flatMap(({ limits }, s) =>
        limits.map((limit) =>
          nameLimit(scenarios[s], s, { ...limit, direction: limit.direction ?? 1 }),
        ),
      ),
    );
    context.log(`The windows' schedule costs ${solution.verdict.cost.toFixed(2)}`);
    if (this.fits) dispatch(context, commitment);
    context.best.offerJoined(solution, { commitment, limits: context.limits });
    return undefined;
  }
}
