// The probability-weighted mean of several scenarios, in the shape of one.
import { listsOf, PART_IDS, PARTS } from "../../system/parts.ts";
import { at, probabilities, type Series, type System } from "../../system/system.ts";
import { meanCosts } from "../costs.ts";
import { meanOf, meanTables } from "../tables.ts";
import type { ScenarioResult } from "./scenario-result.ts";

/** Contingencies have no table in a result, so scenarios may differ in them. */
const TABULATED = PART_IDS.filter((table) => table !== "contingencies");

function layout({ system, schedule }: ScenarioResult): string {
  const names = TABULATED.map((table) => system[table].map(({ name }) => name));
  return JSON.stringify([names, schedule.offers.map(({ units }) => units)]);
}

/** The first scenario, with the mean of each series of numbers. A mean of flags would mean nothing. */
function meanSystem(systems: readonly System[], weights: readonly number[]): System {
  const [first] = systems;
  const mean = (all: readonly Series[]): Series => {
    const inStep = (t: number): number =>
      meanOf(
        all.map((series) => at(series, t)),
        weights,
      );
    const constant = all.every((series) => typeof series === "number");
    return constant ? inStep(0) : Array.from({ length: first.steps }, (_, t) => inStep(t));
  };
  const lists = listsOf((table) =>
    first[table].map((row, i) =>
      PARTS[table].mapSeries(row, (column) =>
        ["number", "curve"].includes(column.field.kind)
          ? mean(systems.map((system) => column.of(system[table][i])))
          : column.of(row),
      ),
    ),
  );
  return { ...first, ...lists, name: "expected" };
}

/**
 * `undefined` unless the scenarios list the same devices. The commitment is shared, so it stays
 * whole. Binding limits belong to one scenario and are left out.
 */
export function expectedResult(results: readonly ScenarioResult[]): ScenarioResult | undefined {
  if (results.length < 2 || new Set(results.map(layout)).size > 1) return undefined;
  const systems = results.map(({ system }) => system);
  const weights = probabilities(systems);
  const outcomes = results.map(({ outcome }) => outcome);
  const prices = results.flatMap((result) =>
    result.prices ? { ...result.prices, limits: [] } : [],
  );
  return {
    meanOf: results.map((result, s) => ({ result, weight: weights[s] })),
    system: meanSystem(systems, weights),
    schedule: meanTables(
      results.map(({ schedule }) => schedule),
      weights,
    ),
    outcome: {
      ...meanTables(outcomes, weights),
      costs: meanCosts(
        outcomes.map(({ costs }) => costs),
        weights,
      ),
      startupTier: outcomes[0].startupTier,
    },
    prices: prices.length === results.length ? meanTables(prices, weights) : undefined,
  };
}
