// Finds by trial the least loosening of one field of a device that ends a conflict.
import { unitOf } from "../../instance/field.ts";
import { STORAGE, THERMAL } from "../../instance/fields.ts";
import { at, type System } from "../../system/system.ts";
import { assign, type Assignment } from "./assignments.ts";
import {
  NO_LIMIT,
  relax,
  relaxations,
  sameField,
  type Cell,
  type Condition,
} from "./conditions.ts";
import { minimalSubset } from "./minimal-subset.ts";
import type { Candidate, Feasible, Proposal } from "./remedies.ts";
import { extent, valueText } from "./wording.ts";

/** A problem with no schedule, the conditions of it that may be loosened, and how to test it. */
export interface Subproblem {
  readonly systems: readonly System[];
  readonly conditions: readonly Condition[];
  readonly feasible: Feasible;
}

/** Each number that the conditions hold now: one for a constant, and one for each step otherwise. */
function presentNumbers(conditions: readonly Condition[]): Assignment[] {
  return conditions.flatMap(({ value, ...target }) =>
    typeof value === "number"
      ? [{ ...target, value }]
      : value.map((each, step) => ({ ...target, step, value: each })),
  );
}

/** Bisects for the feasible value nearest to the present ones, in whole steps or starts, or hundredths. */
function nearestFeasible(
  conditions: readonly Condition[],
  { systems, feasible }: Subproblem,
): Assignment[] | undefined {
  const [{ field, relaxed, scenario, index }] = conditions;
  const scale = unitOf(field) === "h" || field === THERMAL.maxDailyStarts ? 1 : 100;
  const present = presentNumbers(conditions);
  const unit = systems[scenario].thermal[index];
  // An initial power can be too low or too high, so both ends of the unit's range are tried.
  const ends = Number.isNaN(relaxed)
    ? [at(unit.minPower, 0), at(unit.maxPower, 0)]
    : [Math.min(relaxed, NO_LIMIT)];
  for (const end of ends) {
    const sign = present.some(({ value }) => value < end) ? 1 : -1;
    // Counted in the direction that loosens. A number that is looser already stays as it is.
    const loosenedTo = (ticks: number): Assignment[] =>
      present
        .filter(({ value }) => sign * value < ticks / scale)
        .map((each) => ({ ...each, value: (sign * ticks) / scale + 0 }));
    const works = (ticks: number): boolean => feasible(assign(systems, loosenedTo(ticks)));
    const tightest = present.reduce((least, { value }) => Math.min(least, sign * value), Infinity);
    let [bad, good] = [Math.floor(tightest * scale), Math.round(sign * end * scale)];
    if (!works(good)) continue;
    while (good - bad > 1) {
      const middle = Math.round((good + bad) / 2);
      if (works(middle)) good = middle;
      else bad = middle;
    }
    return loosenedTo(good);
  }
  return undefined;
}

/** `undefined` if no change of this field alone is enough, in however many steps and scenarios. */
function leastLoosening([first]: Cell, subproblem: Subproblem): Candidate | undefined {
  const { systems, conditions, feasible } = subproblem;
  const { field } = first;
  const related = conditions.filter((other) => sameField(first, other));
  const resolves = (some: readonly Condition[]): boolean => feasible(relax(systems, some));
  const needed = resolves(related) ? minimalSubset(related, resolves) : undefined;
  if (!needed?.length) return undefined;
  if (field.kind !== "number") {
    const change =
      field === STORAGE.simultaneous
        ? "Allowing it to charge and discharge at once"
        : `Clearing "${field.key}"`;
    return { action: change + extent(systems, needed), assignments: relaxations(needed) };
  }
  const assignments = nearestFeasible(needed, subproblem);
  if (!assignments?.length) return undefined;
  const to = valueText(first, assignments[0].value, systems);
  return { action: `Changing "${field.key}"${extent(systems, assignments)} to ${to}`, assignments };
}

/**
 * Proposes to loosen a cell of a conflict. `part` is the device or the hard constraints that have
 * no schedule, in the scenarios as they are. `minimal` is the same with every condition outside
 * the conflict relaxed, which serves where the cell is only one of several obstacles.
 */
export function proposeLoosening(cell: Cell, part: Subproblem, minimal: Subproblem): Proposal {
  return {
    local: () => leastLoosening(cell, part) ?? leastLoosening(cell, minimal),
    wider: (feasible) => [leastLoosening(cell, { ...part, feasible }) ?? []].flat(),
  };
}
