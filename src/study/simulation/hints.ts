// The limits that bound in one window, moved in time to suit the next. Prices and statuses are not
// passed on: docs/simulation.md says why.
import type { NamedLimit } from "../../solve/result.ts";
import { nameLimit } from "../../solve/warm-start.ts";
import { stepsPerDay } from "../../system/days.ts";
import type { SolvedWindow } from "./solve-window.ts";

/**
 * The next window begins `kept` steps after this one did, and has `steps` steps. Its limits come from
 * the look-ahead. Past that, they are those of the same time on the last day seen or, if less than
 * a day was seen, those of the last step. Limits that do not bind would pile up, and are left behind.
 */
export function shiftLimits(
  { systems, solution }: SolvedWindow,
  kept: number,
  steps: number,
): NamedLimit[] {
  const [solved] = systems;
  const day = stepsPerDay(solved);
  const sourceOf = (t: number): number => {
    const past = kept + t - solved.steps;
    if (past < 0) return kept + t;
    return solved.steps >= day ? solved.steps - day + (past % day) : solved.steps - 1;
  };
  const targets = Array.from({ length: solved.steps }, (): number[] => []);
  for (let t = 0; t < steps; t++) targets[sourceOf(t)].push(t);
  return (solution.prices ?? []).flatMap(({ limits }, s) =>
    limits.flatMap((limit) =>
      targets[limit.step].map((step) =>
        nameLimit(systems[s], s, { ...limit, step, direction: limit.direction ?? 1 }),
      ),
    ),
  );
}
