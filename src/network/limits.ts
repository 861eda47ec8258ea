import { at, type System } from "../system/system.ts";
import type { Overload } from "./overloads.ts";

/** Many overloads go away with the worst, so only so many are taken up in a step at a time. */
const PER_STEP = 8;

/** One line's limit in one step and one direction. */
export interface Limit {
  readonly line: number;
  /** `undefined` for the normal limit. */
  readonly contingency: number | undefined;
  readonly step: number;
  /** Which way the limited flow runs. */
  readonly direction: 1 | -1;
}

export function limitKey({ line, contingency, step, direction }: Limit): string {
  return `${line} ${contingency} ${step} ${direction}`;
}

export function ratingOf({ lines }: System, { line, contingency, step }: Limit): number {
  const { normalLimit, emergencyLimit } = lines[line];
  return at(contingency === undefined ? normalLimit : emergencyLimit, step);
}

/** The limits behind each step's largest overloads, leaving out those already `known`. */
export function worstLimits(
  overloads: readonly Overload[],
  known: (key: string) => boolean,
): Limit[] {
  const taken = new Map<number, number>();
  return overloads
    .toSorted((a, b) => b.excess - a.excess)
    .map(({ line, contingency, step, flow }): Limit => ({
      line,
      contingency,
      step,
      direction: flow > 0 ? 1 : -1,
    }))
    .filter((limit) => {
      const count = taken.get(limit.step) ?? 0;
      if (count === PER_STEP || known(limitKey(limit))) return false;
      taken.set(limit.step, count + 1);
      return true;
    });
}
