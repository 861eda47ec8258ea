// Builds a schedule of the whole horizon from windows that are solved one after another.
import type { Window } from "../../instance/time.ts";
import { audit } from "../../schedule/audit.ts";
import type { StepTable } from "../../schedule/schedule.ts";
import { at, FREE, type System } from "../../system/system.ts";
import { storageCanRun } from "../conflicts/device-feasibility.ts";
import type { Solution } from "../result.ts";
import type { SearchContext } from "../search/context.ts";
import { fitsInMemory } from "../size.ts";
import { joinKept, keep, stepsOf } from "./kept.ts";
import { INITIAL, statesAfter, windowsOf, withPins, type Kept, type State } from "./state.ts";
import { endingViably, viableLevels, type Levels } from "./viable-levels.ts";
import { statusesIn, type Statuses } from "./statuses.ts";

/** One pass over the horizon. */
export interface Pass {
  /** The first window keeps `first` steps, and each later one `kept`. */
  readonly first: number;
  readonly kept: number;
  /** The statuses, `FREE` where it is open, that stand in for what lies beyond a window. */
  readonly statuses: Statuses;
  /** They hold in so many of a window's last steps. */
  readonly pinned: number;
  /** By scenario, storage unit and step: the level in MWh to leave for later windows. */
  readonly levels: readonly StepTable[] | undefined;
  /** Searches a window that follows `statuses` and `levels`. It may give up. */
  solveGuided(systems: readonly System[], window: Window): Solution | undefined;
  /** Searches any window until it has a schedule, or has proven that there is none. */
  solveFully(systems: readonly System[], window: Window): Solution | undefined;
  /** Whether to end the pass at a window without a schedule, instead of starting further back. */
  isHopeless(window: Window): boolean;
}

/** The window at which a pass found no way on. */
export interface Stuck {
  readonly stuckAt: Window;
  /** Whether it begins with the horizon and was searched in full, so that there is no schedule. */
  readonly isProof: boolean;
}

class Roll {
  private readonly scenarios: readonly System[];
  private readonly viable: Levels[][];

  constructor(
    private readonly context: SearchContext,
    private readonly pass: Pass,
  ) {
    this.scenarios = context.request.scenarios;
    this.viable = this.scenarios.map((system) =>
      system.storage.map((unit) => viableLevels(unit, system)),
    );
  }

  /** The kept steps of each window in turn. */
  run(): Kept[] | Stuck {
    const { scenarios, pass, context } = this;
    const { tuning } = context.request;
    const [{ steps }] = scenarios;
    const done: { kept: Kept; before: readonly State[] }[] = [];
    let states: readonly State[] = scenarios.map(() => INITIAL);
    for (let from = 0, to = pass.first, back = 1; from < steps;) {
      const window = { from, to: Math.min(steps, to + tuning.windows.lookAhead) };
      if (window.to === steps) to = steps;
      const plain = windowsOf(scenarios, from, window.to, states);
      const isTooLarge = back > 1 && !fitsInMemory(plain, tuning);
      const solution = isTooLarge ? undefined : this.solve(plain, window);
      if (solution) {
        const kept = keep(plain, solution, to - from);
        done.push({ kept, before: states });
        states = statesAfter(plain, kept, to - from);
        [from, to, back] = [to, to + pass.kept, 1];
      } else if (from === 0 || isTooLarge || (back === 1 && pass.isHopeless(window))) {
        return { stuckAt: window, isProof: from === 0 && !isTooLarge };
      } else {
        // Earlier windows have left no way on, so ever more of them are solved again with this one.
        const undone = done.splice(-back);
        from -= undone.reduce((sum, { kept }) => sum + stepsOf(kept), 0);
        states = undone[0].before;
        back *= 2;
      }
    }
    return done.map(({ kept }) => kept);
  }

  /** Drops the guide, and then the care for storage's later limits, if they leave no schedule. */
  private solve(plain: readonly System[], window: Window): Solution | undefined {
    const { pass, viable, scenarios } = this;
    const isLast = window.to === scenarios[0].steps;
    const guarded =
      isLast || plain[0].storage.length === 0 ? plain : endingViably(plain, viable, window.to);
    return (
      pass.solveGuided(this.guided(guarded, window, isLast), window) ??
      pass.solveFully(guarded, window) ??
      (guarded === plain ? undefined : pass.solveFully(plain, window))
    );
  }

  private guided(systems: readonly System[], window: Window, isLast: boolean): System[] {
    const { statuses, pinned, levels } = this.pass;
    const { from, to } = window;
    const open = isLast && pinned < Infinity ? to - from : Math.max(0, to - from - pinned);
    const pins = statusesIn(statuses, window);
    for (const on of pins.values()) on.fill(FREE, 0, open);
    return systems.map((system, s) => {
      const storage = system.storage.map((unit, i) => {
        if (isLast || !levels) return unit;
        const wanted = Math.min(
          levels[s][i][to - 1],
          unit.lastMaxLevel,
          at(unit.maxLevel, to - from - 1),
        );
        const aimed = { ...unit, lastMinLevel: Math.max(unit.lastMinLevel, wanted) };
        return storageCanRun(aimed, system) ? aimed : unit;
      });
      return withPins({ ...system, storage }, pins);
    });
  }
}

/** Runs a pass, and audits the joined schedule. Its prices are those of each step's window. */
export function roll(context: SearchContext, pass: Pass): Solution | Stuck {
  const { scenarios, settings } = context.request;
  const parts = new Roll(context, pass).run();
  if ("stuckAt" in parts) return parts;
  const { schedules, prices } = joinKept(parts);
  return { schedules, prices, verdict: audit(scenarios, schedules, settings.rules) };
}
