import type { Window } from "../../instance/time.ts";
import type { System } from "../../system/system.ts";
import type { NamedLimit, WarmStart } from "../result.ts";
import { SearchContext } from "../search/context.ts";
import type { Tuning } from "../tuning.ts";
import { nameLimit } from "../warm-start.ts";

/** How a window is searched. */
export interface Effort {
  readonly gap: number;
  readonly tuning: Tuning;
}

/**
 * A search of `scenarios`, which are a window of the whole search's. It starts from the whole's
 * multipliers and line limits, and reports nothing, since its costs and bounds are not the whole's.
 */
export function windowContext(
  whole: SearchContext,
  scenarios: readonly System[],
  { from, to }: Window,
  { gap, tuning }: Effort,
  commitment: WarmStart["commitment"] = new Map(),
): SearchContext {
  const { highs, request, multipliers } = whole;
  const isInside = ({ step }: { step: number }): boolean => step >= from && step < to;
  const moved = (limit: NamedLimit): NamedLimit => ({ ...limit, step: limit.step - from });
  const warmStart: WarmStart = {
    commitment,
    limits: whole.limits.filter(isInside).map(moved),
    multipliers: multipliers && {
      values: multipliers.values.filter((_, i) => isInside(multipliers.couplings[i])),
      limits: multipliers.limits
        .filter(isInside)
        .map((limit) => moved(nameLimit(request.scenarios[limit.scenario], limit.scenario, limit))),
    },
  };
  const settings = { ...request.settings, gap };
  return new SearchContext(highs, { ...request, scenarios, settings, tuning, warmStart }, () => {});
}
