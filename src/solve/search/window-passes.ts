// The passes over a long horizon, in each of which every model covers one window.
import type { Window } from "../../instance/time.ts";
import type { System } from "../../system/system.ts";
import { LagrangianDual } from "../lagrangian/dual.ts";
import type { Solution } from "../result.ts";
import { fitsInMemory } from "../size.ts";
import type { Tuning } from "../tuning.ts";
import { nameLimit } from "../warm-start.ts";
import { infeasibleBeginning, isInfeasible } from "../windows/explain-window.ts";
import { plannedLevels } from "../windows/planned-levels.ts";
import { worthOfStates } from "../windows/seam-payments.ts";
import { roll, type Pass, type Stuck } from "../windows/roll.ts";
import { boundByWindows, sharesOf } from "../windows/window-bound.ts";
import { withPins } from "../windows/state.ts";
import { statusesIn, statusesOf, type Statuses } from "../windows/statuses.ts";
import { windowContext } from "../windows/window-context.ts";
import type { SearchContext } from "./context.ts";
import { dive } from "./dive.ts";
import { dispatch } from "./neighbourhood.ts";
import { removePenalties } from "./penalties.ts";

/**
 * A window's search ends before the stages that only prove the gap. Unless it is `thorough`, it
 * also leaves out those that take many LPs.
 */
export function withoutProof(tuning: Tuning, thorough: boolean): Tuning {
  const { search, enumeration, local, beam, dive: dives, cuts, neighbourhood } = tuning;
  return {
    ...tuning,
    search: { ...search, wholeModel: thorough, branchAndCut: false },
    enumeration: { ...enumeration, shares: [] },
    ...(!thorough && {
      local: { ...local, longPasses: [], smallPasses: [] },
      beam: { ...beam, rounds: beam.rounds.slice(0, 1) },
      dive: { ...dives, careful: dives.fast },
      cuts: { ...cuts, maxRounds: 0 },
      neighbourhood: { ...neighbourhood, maxNodes: 0 },
    }),
  };
}

export class WindowPasses {
  /** A window that has no schedule, whatever comes before it. */
  infeasible: Window | undefined;
  /** The dual of the whole horizon, evaluated at its best prices. */
  dual: LagrangianDual | undefined;
  /** Whether the whole model is small enough to build. */
  readonly fits: boolean;
  private readonly scenarios: readonly System[];
  private readonly tuning: Tuning;

  /** `searchWindow` runs the stages for a short horizon. */
  constructor(
    private readonly context: SearchContext,
    private readonly searchWindow: (window: SearchContext) => void,
  ) {
    ({ scenarios: this.scenarios, tuning: this.tuning } = context.request);
    this.fits = fitsInMemory(this.scenarios, this.tuning);
  }

  /** The quickest pass. A window takes `statuses` or, failing that, `fallback`, and rounds the rest. */
  follow(statuses: Statuses, fallback: Statuses): void {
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

  /**
   * Searches each window from the best schedule, with the seams elsewhere than in the last round. One
   * that `isSettled` is searched only around its penalties.
   */
  improve(solution: Solution, round: number, isSettled: boolean): void {
    const { context, scenarios, tuning } = this;
    const { kept, lookAhead, pinnedSteps, gapShare, seamShift } = tuning.windows;
    const statuses = statusesOf(scenarios, solution);
    const thorough = round > 0 && fitsInMemory(scenarios, tuning, kept + lookAhead);
    // With a gap of 1, a window's search ends at its first schedule.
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
  raiseBound(solution: Solution, round: number): void {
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
