// The mark that every chart puts on a price that a penalty sets.
import { penaltyPrices } from "../../schedule/analysis/penalty-prices.ts";
import type { ScenarioResult } from "../../schedule/analysis/scenario-result.ts";
import type { ChartTheme } from "./colours.ts";

export const penaltyLegend = (
  theme: ChartTheme,
): { readonly label: string; readonly colour: string; readonly mark: "diamond" } => ({
  label: "Set by a penalty",
  colour: theme.error,
  mark: "diamond",
});

/** 1 in each step in which a penalty sets the price at any of the buses, by default at any bus. */
export function penaltySteps(
  result: ScenarioResult,
  prices = result.prices,
  buses?: readonly number[],
): Uint8Array | undefined {
  const penalties = penaltyPrices(result, prices);
  if (!penalties) return undefined;
  const marks = new Uint8Array(result.system.steps);
  for (const t of penalties.steps) marks[t] = Number(buses?.some((b) => penalties.lmp[b][t]) ?? 1);
  return marks;
}
