// Prices that startup and no-load costs reach. docs/guide/money.md explains them.
import { InputError } from "../instance/input-error.ts";
import { during, hoursToSteps } from "../instance/time.ts";
import type { Prices } from "../schedule/schedule.ts";
import { joinTables, sliceTables } from "../schedule/tables.ts";
import type { SolveResult, SolveSettings, WarmStart } from "../solve/result.ts";
import type { System } from "../system/system.ts";
import { windowOf } from "../system/window.ts";
import { resultsOf, type CaseResult, type SolvedCase } from "./solved-case.ts";

/** A horizon of more hours than this is priced in windows, even if it was solved in one piece. */
const LONGEST_WHOLE_HOURS = 7 * 24;
const DAY_BY_DAY = { window: 24, lookAhead: 24 };

export interface ExtendedPricing {
  /** Solves with whatever threads and signal the caller has. */
  readonly solve: (
    scenarios: System[],
    settings: SolveSettings,
    options: { readonly warmStart?: WarmStart },
  ) => Promise<SolveResult>;
  /** Called before each window, with its first step. */
  readonly onWindow?: (from: number, horizon: System) => void;
}

/** In hours. A simulation is priced in its own windows. */
function windowsOf(run: SolvedCase, { steps, stepMinutes }: System): typeof DAY_BY_DAY {
  const hours = (steps * stepMinutes) / 60;
  const rolling = (run.origin as { rolling?: typeof DAY_BY_DAY }).rolling;
  return rolling ?? (hours > LONGEST_WHOLE_HOURS ? DAY_BY_DAY : { window: hours, lookAhead: 0 });
}

/**
 * The run's result with extended prices. Each window starts from the state that the run's own
 * schedule reached. A solve that is stopped leaves the result as it was. Throws `InputError`.
 */
export async function withExtendedPrices(
  run: SolvedCase,
  { solve, onWindow }: ExtendedPricing,
): Promise<CaseResult> {
  const [{ solution }, { scenarios }] = [run.result, resultsOf(run)];
  if (!solution) return run.result;
  const [{ system: horizon }, { rules }] = [scenarios[0], run.origin];
  const hours = windowsOf(run, horizon);
  const length = Math.max(1, hoursToSteps(hours.window, horizon.stepMinutes));
  const sight = length + hoursToSteps(hours.lookAhead, horizon.stepMinutes);
  const settings = { gap: 0, timeLimit: Infinity, rules, workers: 1, relaxed: true };
  const kept: (readonly Prices[])[] = [];
  let warmStart: WarmStart | undefined;
  for (let from = 0; from < horizon.steps; from += length) {
    onWindow?.(from, horizon);
    const to = Math.min(horizon.steps, from + sight);
    const windows = scenarios.map(({ system, schedule }) =>
      windowOf(system, { from, to }, schedule),
    );
    const result = await solve(windows, settings, { warmStart });
    if (result.ended === "stopped") return run.result;
    if (!result.relaxedPrices) {
      const steps = Array.from({ length: to - from }, (_, t) => from + t);
      const cause = result.failure ?? "No dispatch obeys every rule from this schedule's state.";
      throw new InputError(`There are no extended prices ${during(steps, horizon)}. ${cause}`);
    }
    kept.push(sliceTables(result.relaxedPrices, { from: 0, to: Math.min(length, to - from) }));
    // The lines that bind on one day mostly bind on the next.
    warmStart = result.warmStart;
  }
  return { ...run.result, solution: { ...solution, extendedPrices: joinTables(kept) } };
}
