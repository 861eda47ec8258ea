// Keeps the first steps of a window, and puts kept steps end to end.
import type { BindingLimit } from "../../schedule/schedule.ts";
import { emptyTables, fillTables, firstSteps, sliceTables } from "../../schedule/tables.ts";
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

/** Puts kept steps end to end as they come, in tables that have room for all `steps` of them. */
export class Joiner {
  private tables: Omit<Kept, "promised"> | undefined;
  /** By scenario. */
  private readonly limits: BindingLimit[][] = [];
  private promised: Kept["promised"] = [];
  private done = 0;

  constructor(private readonly steps: number) {}

  add(part: Kept): void {
    const prices = part.prices.map((own) => ({ ...own, limits: [] }));
    const tables = { schedules: part.schedules, prices };
    fillTables((this.tables ??= emptyTables(tables, this.steps)), tables, this.done);
    part.prices.forEach(({ limits }, s) => {
      const joined = (this.limits[s] ??= []);
      for (const limit of limits) joined.push({ ...limit, step: limit.step + this.done });
    });
    this.promised = part.promised;
    this.done += stepsOf(part);
  }

  /** The steps added so far, of which there must be some. No table is copied. */
  joined(): Kept {
    if (!this.tables) throw new Error("There are no steps to join");
    const { schedules, prices } = firstSteps(this.tables, this.done);
    const dearestFirst = (s: number): BindingLimit[] =>
      this.limits[s].toSorted((a, b) => b.shadowPrice - a.shadowPrice);
    return {
      schedules,
      prices: prices.map((own, s) => ({ ...own, limits: dearestFirst(s) })),
      promised: this.promised,
    };
  }
}

/** `parts` is not empty. */
export function joinKept(parts: readonly Kept[]): Kept {
  const joiner = new Joiner(parts.reduce((sum, part) => sum + stepsOf(part), 0));
  for (const part of parts) joiner.add(part);
  return joiner.joined();
}
