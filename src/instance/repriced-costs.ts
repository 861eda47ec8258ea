// Tells the costs that an edit of fuel data rewrote from the differences that the user made.
import { applyChanges } from "./change.ts";
import { revertDifference, type Difference } from "./diff.ts";
import { reprice } from "./edits/reprice.ts";
import { THERMAL } from "./fields.ts";
import { costsAgree } from "./fuel-costs.ts";
import type { JsonObject } from "./json.ts";
import { findRenames, withRenames, type Renames } from "./renames.ts";

/** Leaves out the costs that only follow from new fuel data. */
export function withoutRepricing(
  before: JsonObject,
  after: JsonObject,
  all: Difference[],
  renames?: Renames,
): Difference[] {
  const keys = [THERMAL.curveCost.key, THERMAL.startupCosts.key];
  const costs = all.filter(({ path }) => keys.includes(path[2]));
  if (costs.length === 0) return all;
  const reverts = costs.flatMap((difference) => revertDifference(after, difference));
  const rewritten = reprice(
    withRenames(before, renames ?? findRenames(before, after)),
    applyChanges(after, reverts).doc,
  );
  const wanted = new Map(
    rewritten.flatMap((change) =>
      change.kind === "set" ? [[change.path.join(), change.value]] : [],
    ),
  );
  const numbers = (value: unknown): number[] => [value].flat(2).map(Number);
  return all.filter(({ path, after: now }) => {
    const expected = wanted.has(path.join()) && numbers(wanted.get(path.join()));
    return !expected || !numbers(now).every((cost, i) => costsAgree(cost, expected[i]));
  });
}
