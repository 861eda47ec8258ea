// Totals of several scenarios. Each is worked out in its own scenario and then weighted, since
// the product of two means is not the mean of the products.
import type { ScenarioResult } from "./scenario-result.ts";

/** Results with their probabilities. */
export type Weighted = NonNullable<ScenarioResult["meanOf"]>;

/** The scenarios behind expected values, or else the one result. */
export const partsOf = (result: ScenarioResult): Weighted =>
  result.meanOf ?? [{ result, weight: 1 }];

export const expectation = (parts: Weighted, value: (result: ScenarioResult) => number): number =>
  parts.reduce((sum, { result, weight }) => sum + weight * value(result), 0);

/**
 * The expected value of every number in a list of rows, which are matched by `keyOf`. A row that
 * a scenario lacks counts as zeros there.
 */
export function expectedRows<Row extends object>(
  parts: Weighted,
  rowsOf: (result: ScenarioResult) => readonly Row[],
  keyOf: (row: Row) => string,
): Row[] {
  const means = new Map<string, Record<string, unknown>>();
  for (const { result, weight } of parts) {
    for (const row of rowsOf(result)) {
      const earlier = means.get(keyOf(row));
      const entries = Object.entries(row).map(([key, value]: [string, unknown]) => [
        key,
        typeof value === "number"
          ? Number(earlier?.[key] ?? 0) + weight * value
          : (earlier?.[key] ?? value),
      ]);
      means.set(keyOf(row), Object.fromEntries(entries));
    }
  }
  return [...means.values()] as Row[];
}
