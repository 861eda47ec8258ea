import { expect, test } from "vitest";
import { toObject } from "../src/instance/json.ts";
import { settle } from "../src/schedule/analysis/settlement.ts";
import { partsOf } from "../src/schedule/analysis/weighted.ts";
import { moneyTables, realTimeFigures } from "../src/study/money.ts";
import { solved } from "./solved.ts";

const unit = (mw: number[], cost: number[], start: number, status: number) => ({
  Bus: "b",
  Type: "Thermal",
  "Production cost curve (MW)": mw,
  "Production cost curve ($)": cost,
  "Startup costs ($)": [start],
  "Initial status (h)": status,
  "Initial power (MW)": 0,
});

/** Two hours. The base unit costs 10 $/MWh, and the peaker 30 $/MWh and $500 to start. */
async function twoHours(load: number[], more = {}) {
  const h = 2 / load.length;
  const { results } = await solved(
    toObject({
      Parameters: { Version: "0.4", "Time horizon (h)": 2, "Time step (min)": 60 * h },
      Buses: { b: { "Load (MW)": load } },
      Generators: {
        base: unit([0, 100], [0, 1000 * h], 0, 1),
        peaker: unit([10, 50], [300 * h, 1500 * h], 500, -1),
      },
      ...more,
    }),
  );
  return results[0];
}

test("a battery's prices and cycles, and a peaker's make-whole payment", async () => {
  const battery = {
    Bus: "b",
    "Maximum level (MWh)": 20,
    "Charge cost ($/MW)": 0,
    "Discharge cost ($/MW)": 0,
    "Maximum charge rate (MW)": 10,
    "Maximum discharge rate (MW)": 10,
    "Discharge efficiency": 0.8,
  };
  const parts = partsOf(await twoHours([50, 130], { "Storage units": { battery } }));
  const near = (value: number) => expect.closeTo(value, 6);
  expect(settle(parts)?.devices).toMatchObject([
    { name: "base", profit: near(2000), capturedPrice: near(3600 / 160), cycles: null },
    { name: "peaker", revenue: near(660), profit: near(-500), makeWhole: near(500) },
    { energyMWh: near(-2), capturedPrice: near(30), pricePaid: near(10), cycles: near(0.5) },
  ]);
  const [[, byKind]] = moneyTables(parts, undefined, { label: undefined });
  expect(byKind.rows.map(({ name }) => name).sort()).toEqual(["Storage", "Thermal", "Total"]);
});

test("deviations at a finer step are settled at real-time prices", async () => {
  const [dayAhead, actual] = [await twoHours([80, 90]), await twoHours([80, 70, 120, 120])];
  const figures = realTimeFigures(partsOf(dayAhead), actual);
  const near = (value: number) => expect.closeTo(value, 6);
  expect(figures).toMatchObject({
    dayAheadCost: near(1700),
    errorCost: near(-50 + 100 + 600 + 500),
    fastStarts: [{ name: "peaker", from: 2, to: 4, energyMWh: near(20), cost: near(1100) }],
  });
  expect(figures.settlements?.devices).toMatchObject([
    // The base unit buys back 5 MWh at $10, and sells 10 MWh more at $30.
    { dayAheadRevenue: near(1700), deviationMWh: near(5), realTimeRevenue: near(250) },
    { dayAheadRevenue: 0, realTimeRevenue: near(600), makeWhole: near(500) },
  ]);
});
