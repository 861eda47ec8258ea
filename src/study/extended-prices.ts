// Prices that startup and no-load costs reach. docs/guide/money.md explains them.
import { InputError } from "../instance/input-error.ts";
import { during, type Window } from "../instance/time.ts";
import type { Prices } from "../schedule/schedule.ts";
import { joinTables, sliceTables } from "../schedule/tables.ts";
import type { WarmStart } from "../solve/result.ts";
import type { System } from "../system/system.ts";
import type { Solve } from "./price-commitment.ts";
import { Foresight } from "./simulation/foresight.ts";
import { spanFrom, stepRatio } from "./simulation/spans.ts";
import { coarsened, INITIAL, statesAfter, type State, windowsOf } from "../solve/windows/state.ts";
import { realTimeOf, resultsOf, type CaseResult, type SolvedCase } from "./solved-case.ts";

/** A horizon of more hours than this is priced in windows, even if it was solved in one piece. */
const LONGEST_WHOLE_HOURS = 7 * 24;
const DAY_BY_DAY = { window: 24, lookAhead: 24 };

export interface ExtendedPricing {
  readonly solve: Solve;
  /** Called before each window, with its first step. */
  readonly onWindow?: (from: number, horizon: System) => void;
}

/** In hours. A simulation is priced in its own windows. */
function hoursOf(run: SolvedCase, { steps, stepMinutes }: System): typeof DAY_BY_DAY {
  const hours = (steps * stepMinutes) / 60;
  const rolling = run.origin.kind === "solve" ? run.origin.rolling : undefined;
  return rolling ?? (hours > LONGEST_WHOLE_HOURS ? DAY_BY_DAY : { window: hours, lookAhead: 0 });
}

/** The states in which the run itself began the step `to`, given those of the step `from`. */
function advance(run: SolvedCase, states: readonly State[], { from, to }: Window): State[] {
  const [{ scenarios }, actual] = [resultsOf(run), realTimeOf(run)];
  const ratio = actual ? stepRatio(scenarios[0].system, actual.system) : 1;
  const [followed, steps] = [actual ? [actual] : scenarios, { from: from * ratio, to: to * ratio }];
  const systems = followed.map(({ system }) => system);
  const schedules = followed.map(({ schedule }) => sliceTables(schedule, steps));
  return statesAfter(
    windowsOf(systems, steps.from, steps.to, states),
    { schedules, prices: [], promised: [] },
    steps.to - steps.from,
  );
}

/**
 * The run's result with extended prices. Each window starts from the state that the run reached,
 * in real time if it has that. A solve that is stopped leaves the result as it was. Throws
 * `InputError`.
 */
export async function withExtendedPrices(
  run: SolvedCase,
  { solve, onWindow }: ExtendedPricing,
): Promise<CaseResult> {
  const [{ solution }, actual] = [run.result, realTimeOf(run)];
  if (!solution) return run.result;
  const systems = resultsOf(run).scenarios.map(({ system }) => system);
  const [[horizon], { rules }] = [systems, run.origin];
  const { window, lookAhead } = hoursOf(run, horizon);
  const settings = { gap: 0, timeLimit: Infinity, rules, workers: 1, relaxed: true };
  const foresight = new Foresight(systems, rules);
  const kept: (readonly Prices[])[] = [];
  let states = systems.map(() => INITIAL);
  let warmStart: WarmStart | undefined;
  for (let from = 0; from < horizon.steps;) {
    onWindow?.(from, horizon);
    const { to, until } = spanFrom(from, systems, window, lookAhead);
    const starts = actual
      ? systems.map(() => coarsened(states[0], stepRatio(horizon, actual.system)))
      : states;
    const windows = foresight.guarded(windowsOf(systems, from, until, starts), until);
    const result = await solve(windows, settings, { warmStart });
    if (result.ended === "stopped") return run.result;
    if (!result.relaxedPrices) {
      const steps = Array.from({ length: to - from }, (_, t) => from + t);
      const cause = result.failure ?? "No dispatch obeys every rule from this schedule's state.";
      throw new InputError(`There are no extended prices ${during(steps, horizon)}. ${cause}`);
    }
    kept.push(sliceTables(result.relaxedPrices, { from: 0, to: to - from }));
    // The lines that bind on one day mostly bind on the next.
    warmStart = result.warmStart;
    states = advance(run, states, { from, to });
    from = to;
  }
  return { ...run.result, solution: { ...solution, extendedPrices: joinTables(kept) } };
}
