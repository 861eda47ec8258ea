import type { System } from "../../system/system.ts";
import type { Prices, Schedule } from "../schedule.ts";
import type { Outcome, Solution } from "../verdict.ts";
import { asBuilt } from "../../network/as-built.ts";

/** One scenario's data with its own schedule: what every chart and result table reads. */
export interface ScenarioResult {
  /** As built, if it has candidates for investment. */
  readonly system: System;
  readonly schedule: Schedule;
  readonly outcome: Outcome;
  /** Missing until a solve ends, and in a solution read from a file. */
  readonly prices: Prices | undefined;
  /** Missing unless they were asked for, and in expected values. */
  readonly extendedPrices?: Prices;
  /** For expected values: what they are the mean of, since a product's mean needs each scenario. */
  readonly meanOf?: readonly { readonly result: ScenarioResult; readonly weight: number }[];
}

export function scenarioResults(
  scenarios: readonly System[],
  { schedules, verdict, prices, extendedPrices }: Solution,
): ScenarioResult[] {
  return scenarios.map((system, s) => ({
    system: asBuilt(system, schedules[s].built),
    schedule: schedules[s],
    outcome: verdict.outcomes[s],
    prices: prices?.[s],
    extendedPrices: extendedPrices?.[s],
  }));
}
