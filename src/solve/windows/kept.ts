// Keeps the first steps of a window, and puts kept steps end to end.
import type { BindingLimit, Prices } from "../../schedule/schedule.ts";
import { joinTables, sliceTables } from "../../schedule/tables.ts";
import type { Solution } from "../../schedule/verdict.ts";
import type { System } from "../../system/system.ts";
import { promisesOf, type Kept } from "./state.ts";

/** A system has at least one bus, so this table always has a row. */
export const stepsOf = ({ schedules }: Pick<Kept, "schedules">): number =>
  schedules[0].shed[0].length;

/** The first `steps` of a solution of `systems`. */
export function keep(
  systems: readonly System[],
  { schedules, prices = [] }: Solution,
  steps: number,
): Kept {
  const window = { from: 0, to: steps };
  return {
    schedules: sliceTables(schedules, window),
    prices: prices.map(({ limits, ...tables }) => ({
      ...sliceTables(tables, window),
      limits: limits.filter(({ step }) => step < steps),
    })),
    promised: promisesOf(systems, schedules, steps),
  };
}

/** One scenario's binding limits, dearest first, with their steps counted from the first part's. */
export function joinLimits(parts: readonly Kept[], scenario: number): BindingLimit[] {
  let before = 0;
  const limits = parts.flatMap((part) => {
    const moved = part.prices[scenario].limits.map((limit) => ({
      ...limit,
      step: limit.step + before,
    }));
    before += stepsOf(part);
    return moved;
  });
  return limits.sort((a, b) => b.shadowPrice - a.shadowPrice);
}

/** `parts` is not empty. */
export function joinKept(parts: readonly Kept[]): Kept {
  const pricesOf = (s: number): Prices => ({
    ...joinTables(parts.map(({ prices }) => ({ ...prices[s], limits: [] }))),
    limits: joinLimits(parts, s),
  });
  return {
    schedules: joinTables(parts.map(({ schedules }) => schedules)),
    prices: parts[0].prices.map((_, s) => pricesOf(s)),
    promised: parts[parts.length - 1].promised,
  };
}
