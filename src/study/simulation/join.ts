// Puts kept steps end to end.
import type { Prices } from "../../schedule/schedule.ts";
import { joinTables } from "../../schedule/tables.ts";
import type { Kept } from "./types.ts";

/** A system has at least one bus, so this table always has a row. */
export const stepsOf = ({ schedules }: Pick<Kept, "schedules">): number =>
  schedules[0].shed[0].length;

/** `parts` is not empty. */
export function joinKept(parts: readonly Kept[]): Kept {
  const pricesOf = (s: number): Prices => {
    let before = 0;
    const limits = parts.flatMap((part) => {
      const moved = part.prices[s].limits.map((limit) => ({ ...limit, step: limit.step + before }));
      before += stepsOf(part);
      return moved;
    });
    return {
      ...joinTables(parts.map(({ prices }) => ({ ...prices[s], limits: [] }))),
      limits: limits.sort((a, b) => b.shadowPrice - a.shadowPrice),
    };
  };
  return {
    schedules: joinTables(parts.map(({ schedules }) => schedules)),
    prices: parts[0].prices.map((_, s) => pricesOf(s)),
    promised: parts[parts.length - 1].promised,
  };
}
