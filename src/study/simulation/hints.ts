// One window's warm start, moved in time to suit the next.
import { countMultipliers } from "../../solve/lagrangian/multipliers.ts";
import type { NamedLimit, WarmStart } from "../../solve/result.ts";
import type { SolvedWindow } from "./solve-window.ts";
import { stepsPerDay } from "../../system/days.ts";
import type { FinishedWindow } from "./types.ts";

type Hints = FinishedWindow["hints"];

/**
 * The next window begins `kept` steps after this one did, and has `steps` steps. Its prices and limits
 * come from the look-ahead. Past that, they are those of the same time on the last day seen or, if
 * less than a day was seen, those of the last step. Statuses are not passed on: a day that repeats
 * another's sheds load, and such a first schedule only misleads the search.
 */
export function shiftHints(
  { warmStart: found, systems, binding }: SolvedWindow,
  kept: number,
  steps: number,
): Hints {
  const [solved] = systems;
  const day = stepsPerDay(solved);
  const sources = Array.from({ length: steps }, (_, t) => {
    const past = kept + t - solved.steps;
    if (past < 0) return kept + t;
    return solved.steps >= day ? solved.steps - day + (past % day) : solved.steps - 1;
  });
  const targets = Array.from({ length: solved.steps }, (): number[] => []);
  sources.forEach((source, t) => targets[source].push(t));
  const moved = (limit: NamedLimit): NamedLimit[] =>
    (targets[limit.step] ?? []).map((step) => ({ ...limit, step }));
  const standing = countMultipliers(systems);
  const { values, limits = [] } = found.multipliers ?? {};
  const multipliers = values?.length === standing + limits.length && {
    values: [
      ...Array.from({ length: standing / solved.steps }, (_, row) =>
        sources.map((t) => values[row * solved.steps + t]),
      ).flat(),
      ...limits.flatMap((limit, k) => moved(limit).map(() => values[standing + k])),
    ],
    limits: limits.flatMap(moved),
  };
  return {
    // Limits that were added but do not bind would pile up from window to window.
    limits: binding.flatMap(moved),
    ...(multipliers && { multipliers }),
  };
}

export function warmStartOf({ limits, multipliers }: Hints): WarmStart {
  return {
    commitment: new Map(),
    limits,
    multipliers: multipliers && { ...multipliers, values: Float64Array.from(multipliers.values) },
  };
}
