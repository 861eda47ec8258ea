// Solves one window, and solves it again for as long as what it keeps would strand a device.
import type { SolveResult, SolveSettings, WarmStart } from "../../solve/result.ts";
import { FREE, type System } from "../../system/system.ts";
import { keep } from "../../solve/windows/kept.ts";
import type { Solution } from "../../schedule/verdict.ts";
import type { Foresight } from "./foresight.ts";
import { setbackOf, STOPPED } from "./setback.ts";
import {
  withPins,
  statesAfter,
  windowsOf,
  type Kept,
  type State,
} from "../../solve/windows/state.ts";
import type { Setback, SolveWindow, Span, WindowFigures } from "./types.ts";

/** A horizon that is solved window by window. */
export interface Course {
  readonly foresight: Foresight;
  readonly settings: SolveSettings;
  readonly solve: SolveWindow;
  readonly signal?: AbortSignal;
  readonly inRealTime?: true;
  /** Adds aims to a window, which are dropped if it has no schedule with them. */
  readonly aim?: (window: System, span: Span) => System;
}

export interface SolvedWindow {
  readonly figures: WindowFigures;
  readonly kept: Kept;
  readonly after: readonly State[];
  /** The window and its solution, with the look-ahead. */
  readonly systems: readonly System[];
  readonly solution: Solution;
}

export const isSetback = (outcome: object): outcome is Setback => "conflicts" in outcome;

const sameAims = (a: readonly System[], b: readonly System[]): boolean =>
  a === b ||
  a.every(
    ({ storage, thermal }, s) =>
      thermal === b[s].thermal && JSON.stringify(storage) === JSON.stringify(b[s].storage),
  );

/**
 * A unit whose statuses would strand it is pinned to the nearest ones that do not. For an output or
 * a level that would, the look-ahead is doubled.
 */
export async function solveWindow(
  course: Course,
  planned: Span,
  states: readonly State[],
  warmStart?: WarmStart,
): Promise<SolvedWindow | Setback> {
  const { foresight, solve, signal, aim, inRealTime = false } = course;
  const { gap, timeLimit, rules, workers } = course.settings;
  const { from, to } = planned;
  const farthest = Math.min(foresight.systems[0].steps, to + foresight.reach);
  const pins = new Map<string, number[]>();
  let [until, seconds, mayPin] = [planned.until, 0, true];
  /** The last schedule found, which is kept if looking further finds none. */
  let solved: SolvedWindow | undefined;
  for (;;) {
    const span = { from, to, until };
    const plain = windowsOf(foresight.systems, from, until, states).map((system) =>
      withPins(system, pins),
    );
    const guarded = foresight.guarded(plain, until);
    const attempts = [aim ? guarded.map((system) => aim(system, span)) : guarded, guarded, plain];
    let [systems] = attempts;
    let result: SolveResult | undefined;
    for (const attempt of attempts) {
      if (result && (result.status !== "infeasible" || sameAims(attempt, systems))) continue;
      if (signal?.aborted) return STOPPED;
      systems = attempt;
      result = await solve(systems, { gap, timeLimit, rules, workers }, warmStart);
      seconds += result.seconds;
    }
    if (!result) return STOPPED;
    const { solution, status, objective, bound } = result;
    if (result.ended === "stopped" && solution) return STOPPED;
    if (solution) {
      const kept = keep(systems, solution, to - from);
      solved = {
        figures: { ...span, status, objective, bound, gap: result.gap, seconds },
        kept,
        after: statesAfter(plain, kept, to - from),
        systems,
        solution,
      };
      const stranded = foresight.stranded(span, states, solved.after);
      if (stranded.units.length === 0 && !stranded.storage) return solved;
      const names = systems[0].thermal.map(({ name }) => name);
      const wanted = stranded.units.map((name) => {
        const promised = solved?.after[0].promised.get(name) ?? [];
        return [name, [...kept.schedules[0].isOn[names.indexOf(name)], ...promised]] as const;
      });
      const changed = [...foresight.nearest(span, states, new Map(wanted))].filter(
        ([name, statuses]) => mayPin && !pins.has(name) && statuses.includes(FREE),
      );
      for (const [name, statuses] of changed) {
        // Each step that cannot have its status gets the other one.
        const was = new Map(wanted).get(name) ?? [];
        pins.set(
          name,
          statuses.map((status, t) => (status === FREE ? 1 - was[t] : status)),
        );
      }
      if (changed.length > 0) continue;
    } else if (result.ended === "stopped" || !solved) {
      return setbackOf(result, systems[0], to - from, inRealTime);
    } else if (pins.size === 0) return solved;
    else mayPin = false;
    if (until >= farthest) return solved;
    until = Math.min(farthest, until + Math.max(1, until - to));
    pins.clear();
  }
}
