// A solution file's own prices come before any that could be computed again.
import type { Opened } from "../exchange/open.ts";
import { scenarioResults } from "../schedule/analysis/scenario-result.ts";
import { readStatedPrices } from "../schedule/read-prices.ts";
import { scenarioParts } from "../schedule/read-solution.ts";
import type { System } from "../system/system.ts";
import type { CaseResult } from "./solved-case.ts";

/** `result` is what the file was read as. `undefined` unless the file has every bus's prices. */
export function withStatedPrices(
  scenarios: readonly System[],
  result: CaseResult,
  opened: Opened,
  name: string,
): CaseResult | undefined {
  const { solution, notes } = result;
  if (opened.kind !== "solution" || !solution) return undefined;
  const { parts } = scenarioParts(opened.json, scenarios, name);
  const stated = scenarioResults(scenarios, solution).map((each, s) =>
    readStatedPrices(parts[s].json, each),
  );
  if (!stated.every((each) => each !== undefined)) return undefined;
  const missing = [...new Set(stated.flatMap((each) => each.missing))];
  return {
    ...result,
    solution: { ...solution, prices: stated.map(({ prices }) => prices) },
    notes: [
      ...notes,
      `The prices are those that ${name} states.`,
      ...missing.map((key) => `${name} has no "${key}", so that reserve earns nothing.`),
    ],
  };
}
