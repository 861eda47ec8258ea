// The flow limits that a solve takes up one by one, of lines and interfaces alike.
import type { System } from "../system/system.ts";
import { flowgateAt, type Limit } from "./flowgates.ts";
import { networkOf } from "./network.ts";
import type { Overload } from "./overloads.ts";

export { ratingOf, type Limit } from "./flowgates.ts";

/** Many overloads go away with the worst, so only so many are taken up in a step at a time. */
const PER_STEP = 8;

export function limitKey({ flowgate, contingency, step, direction }: Limit): string {
  return `${flowgate} ${contingency} ${step} ${direction}`;
}

/** By bus: the MW on the limited flowgate for each MW injected there. */
export function limitFactors(
  system: System,
  { flowgate, contingency }: Pick<Limit, "flowgate" | "contingency">,
): Float64Array {
  const { table, row, terms } = flowgateAt(system, flowgate);
  const network = networkOf(system);
  return table === "lines" ? network.shiftFactors(row, contingency) : network.sumFactors(terms);
}

/** The limits behind each step's largest overloads, leaving out those already `known`. */
export function worstLimits(
  overloads: readonly Overload[],
  known: (key: string) => boolean,
): Limit[] {
  const taken = new Map<number, number>();
  return overloads
    .toSorted((a, b) => b.excess - a.excess)
    .map(({ flow: _flow, excess: _excess, ...limit }): Limit => limit)
    .filter((limit) => {
      const count = taken.get(limit.step) ?? 0;
      if (count === PER_STEP || known(limitKey(limit))) return false;
      taken.set(limit.step, count + 1);
      return true;
    });
}
