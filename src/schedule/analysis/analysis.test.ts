import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { solved } from "../../../test/solved.ts";
import { toObject } from "../../instance/json.ts";
import { bindingRules } from "./binding.ts";
import { costDifference, priceDifferences, unitDifferences } from "./compare.ts";
import { CORRIDOR, CORRIDOR_COST, corridorWith } from "./corridor.test-data.ts";
import { allRows } from "./data-table.ts";
import { dispatchLayers } from "./dispatch.ts";
import { expectedResult } from "./expected.ts";
import { lineLoadings, rankLimits } from "./lines.ts";
import { priceSetters } from "./price-setters.ts";
import { colourRange } from "./prices.ts";
import { commitmentTable } from "./result-tables.ts";
import { settle } from "./settlement.ts";
import { partsOf } from "./weighted.ts";
import { summarise } from "./summary.ts";
import { totalCost } from "../costs.ts";
import { forcedAt, UNIT_ORDERS, unitEarnings, unitTotals } from "./units.ts";

const resultOf = async (instance: object) => (await solved(toObject(instance))).results[0];
const round = (value: unknown) =>
  JSON.parse(
    JSON.stringify(value, (_, x) =>
      typeof x === "number" ? Number(x.toFixed(5)) : x instanceof Float64Array ? [...x] : x,
    ),
  );

const corridor = await resultOf(CORRIDOR);
const [DEAR, CHEAP] = [0, 1];

describe("a case worked out on paper", () => {
  test("summary", () => {
    expect(totalCost(corridor.outcome.costs)).toBeCloseTo(CORRIDOR_COST);
    expect(round(summarise(corridor))).toEqual({
      served: 290,
      shed: 20,
      available: 35,
      curtailed: 5,
      starts: 1,
      unitsUsed: 2,
      withoutPenalties: { meanPrice: 17.05882, steps: 1 },
      peak: { price: 1000, bus: 1, step: 2 },
      meanPrice: round((50 * 10 + 80 * 30 + 140 * 1000) / 310),
    });
  });

  test("the Gantt chart's rows, in merit order", () => {
    const units = unitTotals(corridor).toSorted(UNIT_ORDERS.merit);
    expect(round(allRows(commitmentTable(corridor, units)))).toEqual([
      ["Output (MW)", "00:00", "01:00", "02:00", "03:00"],
      ["cheap", 50, 60, 60, "off"],
      ["dear", "off", 20, 60, 10],
    ]);
  });

  test("earnings", () => {
    expect(round(unitEarnings(corridor, DEAR))).toEqual({
      cost: 2950,
      energyRevenue: 60_600,
      reserveRevenue: 0,
      profit: 57_650,
    });
    expect(unitEarnings(corridor, CHEAP).profit).toBeCloseTo(0);
  });

  test("what binds", () => {
    expect(bindingRules(corridor, DEAR, "format")).toEqual([
      [],
      [],
      ["At maximum", "Minimum uptime"],
      ["At minimum", "Minimum uptime"],
    ]);
  });

  test("what sets the price", () => {
    const names = [0, 1, 2, 3].map((t) =>
      priceSetters(corridor, corridor.prices?.lmp ?? [], t).map(({ name }) => name),
    );
    expect(names).toEqual([["cheap"], ["dear", "cheap"], ["B", "cheap"], ["wind"]]);
  });

  test("dispatch", () => {
    expect(
      round(dispatchLayers(corridor, "units").map(({ name, values }) => [name, values])),
    ).toEqual([
      ["wind", [0, 0, 0, 30]],
      ["cheap", [50, 60, 60, 0]],
      ["dear", [0, 20, 60, 10]],
      ["Shed load", [0, 0, 20, 0]],
    ]);
  });

  test("lines", () => {
    expect(round(lineLoadings(corridor)[0].values)).toEqual([round(5000 / 60), 100, 100, 0]);
    expect(round(rankLimits(corridor))).toMatchObject([
      { name: "AB", steps: [1, 2], worst: { step: 2, shadowPrice: 990 }, value: 1010 },
    ]);
  });
});

test("energy follows the step's length, and money does not", async () => {
  const Parameters = { Version: "0.4", "Time horizon (h)": 2, "Time step (min)": 30 };
  const halved = await resultOf({
    ...corridorWith({ dear: { "Minimum uptime (h)": 1.5 } }),
    Parameters,
  });
  expect(summarise(halved).served).toBeCloseTo(145);
  expect(unitEarnings(halved, DEAR).profit).toBeCloseTo(57_650);
});

test("ramp, startup and shutdown limits are named where they hold a unit back", async () => {
  const limits = {
    "Startup limit (MW)": 20,
    "Ramp up limit (MW)": 25,
    "Minimum uptime (h)": 1,
    "Shutdown limit (MW)": 60,
  };
  const result = await resultOf(corridorWith({ dear: limits }));
  expect(round(result.schedule.production[DEAR])).toEqual([10, 35, 60, 0]);
  expect(bindingRules(result, DEAR, "format")).toEqual([
    ["At minimum"],
    ["Ramp up"],
    ["At maximum", "Ramp up", "Shutdown limit"],
    [],
  ]);
});

test("wind given as a free thermal unit counts as renewable", async () => {
  const wind = {
    Bus: "B",
    "Production cost curve (MW)": [0, [0, 0, 0, 35]],
    "Production cost curve ($)": [0, 0],
    "Initial status (h)": -1,
    "Initial power (MW)": 0,
  };
  const result = await resultOf({ ...CORRIDOR, Generators: { ...CORRIDOR.Generators, wind } });
  expect(round(summarise(result))).toMatchObject({ available: 35, curtailed: 5, starts: 1 });
  expect(dispatchLayers(result, "kind")[0].name).toBe("Renewable (1 unit)");
});

test("forced steps", () => {
  const unit = {
    ...corridor.system.thermal[DEAR],
    initialStatus: 1,
    mustRun: [0, 0, 0, 1, 0],
    commitment: [-1, -1, -1, -1, 0],
  };
  expect([0, 1, 2, 3, 4].map((t) => forcedAt(unit, t))).toEqual([
    "initial uptime",
    "initial uptime",
    undefined,
    "must run",
    "pinned off",
  ]);
});

test("two results are compared by name, whatever the order of their rows", async () => {
  const { dear, cheap, wind } = CORRIDOR.Generators;
  const Generators = {
    wind,
    cheap,
    dear: { ...dear, "Commitment status": [true, null, null, false] },
  };
  const pinned = await resultOf({ ...CORRIDOR, Generators });
  expect(round(unitDifferences(corridor, pinned))).toMatchObject([
    { name: "dear", switched: 2, change: [10, 0, 0, -10] },
    { name: "cheap", switched: 1, change: [-10, 0, 0, 20], energyChange: 10 },
  ]);
  expect(unitDifferences(corridor, corridor)).toEqual([]);
  expect(round(priceDifferences(corridor, pinned))).toContainEqual({
    name: "B",
    values: [0, 0, 0, 0],
  });
});

test("a difference is called proven only if the optima differ that way, wherever they lie", () => {
  const dollars = fc.integer({ min: 0, max: 30 });
  const run = fc.tuple(dollars, dollars, dollars).map((three) => three.toSorted((a, b) => a - b));
  fc.assert(
    fc.property(run, run, ([boundA, optimumA, costA], [boundB, optimumB, costB]) => {
      const { least, most, change, certainty } = costDifference(
        { objective: costA, bound: boundA },
        { objective: costB, bound: boundB },
      );
      expect(optimumB - optimumA).toBeGreaterThanOrEqual(least);
      expect(optimumB - optimumA).toBeLessThanOrEqual(most);
      expect(certainty === "proven").toBe(boundB > costA || boundA > costB);
      if (certainty === "proven") expect(Math.sign(optimumB - optimumA)).toBe(Math.sign(change));
    }),
    { seed: 5 },
  );
  expect(
    costDifference({ objective: 10, bound: 9 }, { objective: 12, bound: null }).certainty,
  ).toBe("no-bound");
});

test("expected values are weighted by the scenarios' probabilities", async () => {
  const calm = {
    ...CORRIDOR,
    Parameters: { ...CORRIDOR.Parameters, "Scenario name": "calm", "Scenario weight": 3 },
    Buses: { ...CORRIDOR.Buses, B: { "Load (MW)": [50, 80, 100, 40] } },
  };
  const { result, results } = await solved(toObject(CORRIDOR), toObject(calm));
  const expected = expectedResult(results) ?? results[0];
  expect(totalCost(expected.outcome.costs)).toBeCloseTo(result.objective ?? NaN);
  expect(summarise(expected).shed).toBeCloseTo(5);
  expect(expected.prices?.lmp[1][2]).toBeCloseTo(0.25 * 1000 + 0.75 * 30);
  const dear = settle(partsOf(expected))?.devices[DEAR];
  expect((dear?.revenue ?? NaN) - (dear?.reserveRevenue ?? NaN)).toBeCloseTo(
    0.25 * 60_600 + 0.75 * 1800,
  );
});

test("one step at a penalty price does not flatten a colour scale", () => {
  const prices = Float64Array.from({ length: 100 }, (_, t) => 20 + (t % 10));
  expect(colourRange([prices])).toEqual({ low: 20, high: 29, least: 20, most: 29 });
  prices[50] = 1000;
  expect(colourRange([prices])).toMatchObject({ low: 20, high: 29, most: Math.max(...prices) });
});
