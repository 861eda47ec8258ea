import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { solved } from "../../test/solved.ts";
import { toObject } from "../instance/json.ts";
import { createLibrary } from "../library/api.ts";
import { areaResults, groupTotals } from "../schedule/analysis/by-group.ts";
import { settle } from "../schedule/analysis/settlement.ts";
import { partsOf } from "../schedule/analysis/weighted.ts";
import { readStatedPrices } from "../schedule/read-prices.ts";
import { writeSolution } from "../schedule/write-solution.ts";
import { launchInline } from "../solve/workers/launch-inline.ts";

const { readInstance, solve, figures, compare } = createLibrary(launchInline);

/** Half-hour steps. The tie carries 30 MW east, where gas sets the price until wind displaces it. */
const twoAreas = (eastLoad = 100) => ({
  Parameters: { Version: "0.4", "Time horizon (h)": 1, "Time step (min)": 30 },
  Fuels: { Gas: { "Price ($/MMBtu)": 5, "CO2 (kg/MMBtu)": 50 } },
  Buses: {
    west: { "Load (MW)": 20, Area: "W" },
    east: { "Load (MW)": eastLoad, Area: "E" },
  },
  Generators: {
    coal: {
      Bus: "west",
      Type: "Thermal",
      Fuel: "Coal",
      "Production cost curve (MW)": [0, 100],
      "Production cost curve ($)": [100, 1100],
      "Must run?": true,
      "Initial status (h)": 1,
      "Initial power (MW)": 50,
    },
    gas: {
      Bus: "east",
      Type: "Thermal",
      Fuel: "Gas",
      "Production cost curve (MW)": [0, 200],
      "Production cost curve ($)": [0, 5000],
      "Fuel use curve (MMBtu/h)": [0, 2000],
      "Must run?": true,
      "Initial status (h)": -1,
      "Initial power (MW)": 0,
    },
    wind: {
      Bus: "east",
      Type: "Profiled",
      Fuel: "Wind",
      "Cost ($/MW)": 0,
      "Maximum power (MW)": [10, 110],
    },
  },
  "Transmission lines": {
    tie: {
      "Source bus": "west",
      "Target bus": "east",
      "Susceptance (S)": 10,
      "Normal flow limit (MW)": 30,
    },
  },
});

const near = (values: Record<string, number>) =>
  Object.fromEntries(Object.entries(values).map(([key, x]) => [key, expect.closeTo(x, 5)]));

async function solvedFile(content: object) {
  const instance = await readInstance(new TextEncoder().encode(JSON.stringify(content)));
  return { instance, solution: (await solve(instance, { gap: 0 })).solution ?? {} };
}

test("a wind farm's capacity factor is of its nameplate, which it may never reach", async () => {
  const file = twoAreas();
  Object.assign(file.Generators.wind, { "Nameplate (MW)": 150 });
  const { results } = await solved(toObject(file));
  const wind = groupTotals(partsOf(results[0]), "Fuel").find(({ name }) => name === "Wind");
  expect(wind).toMatchObject(near({ capacityMW: 150, capacityFactor: 0.4 }));
});

test("the figures of a small case are those worked out by hand", async () => {
  const { instance, solution } = await solvedFile(twoAreas());
  const found = await figures(instance, solution);
  // Step 1: coal 50, gas 60, wind 10, at 10 and 25 $/MW. Step 2: coal 10, wind 110, at 10 $/MW.
  expect(found).toMatchObject({
    ...near({ cost: 2300, co2Tonnes: 15, loadPayments: 3900, congestionRent: 450 }),
    ...near({ meanPrice: 3900 / 120, curtailedMWh: 0 }),
    energyMWh: near({ Coal: 30, Gas: 30, Wind: 60 }),
    settlement: [
      { name: "coal", kind: "thermal", ...near({ revenue: 600, cost: 800, makeWhole: 200 }) },
      { name: "gas", ...near({ energyMWh: 30, revenue: 1500, cost: 1500, makeWhole: 0 }) },
      { name: "wind", kind: "profiled", ...near({ revenue: 1350, cost: 0 }) },
    ],
    areas: [
      { name: "E", ...near({ loadMWh: 100, netExportMWh: -10, meanPrice: 35 }) },
      { name: "W", ...near({ loadMWh: 20, netExportMWh: 10, meanPrice: 20 }) },
    ],
  });
  expect(found.groups[1]).toMatchObject(near({ fuelMMBtu: 300, capacityFactor: 0.15, starts: 1 }));
  expect((await figures(instance, solution, { by: "area" })).energyMWh).toEqual(
    near({ E: 90, W: 30 }),
  );
  await expect(figures(instance, solution, { by: "Owner" })).rejects.toThrow(
    /no device has the label .Owner.; choose Fuel, Area, kind/,
  );
});

test("a solution's own prices are used, and one without any is priced", async () => {
  const { instance, solution } = await solvedFile(twoAreas());
  const bare = Object.fromEntries(Object.entries(solution).filter(([key]) => !/LMP/.test(key)));
  expect((await figures(instance, bare)).loadPayments).toBeCloseTo(3900, 5);
  const stated = { ...bare, "LMP: Total ($/MWh)": { west: [2, 2], east: [4, 4] } };
  expect((await figures(instance, stated)).loadPayments).toBeCloseTo(20 * 2 + 100 * 4, 5);
});

test("the library compares cases in one area, and says what changed", async () => {
  const cases = [];
  for (const load of [100, 110]) {
    const { instance, solution } = await solvedFile(twoAreas(load));
    cases.push({ name: `${load} MW`, instances: instance, solution });
  }
  const { rows, changes } = await compare(cases, { area: "e" });
  expect(rows.find(([name]) => name === "Energy by fuel: Gas")?.slice(2, 5)).toEqual(
    [30, 35, 5].map((mwh) => expect.closeTo(mwh, 5)),
  );
  expect(changes).toEqual([[], ["Load 100 → 110 MW: east"]]);
  await expect(compare(cases, { area: "N" })).rejects.toThrow("the file's areas (E, W)");
});

test("expected totals are the mean of the scenarios', curtailment and area included", async () => {
  const { results } = await solved(toObject(twoAreas()), toObject(twoAreas(40)));
  const parts = results.map((result, s) => ({ result, weight: [0.25, 0.75][s] }));
  const wind = groupTotals(parts, "Fuel", "e").find(({ name }) => name === "Wind");
  expect(wind?.curtailedMWh).toBeCloseTo(0.75 * 25, 5);
  expect(groupTotals(parts, "Fuel", "W").map(({ name }) => name)).toEqual(["Coal"]);
  expect(areaResults(parts)[0].totals.loadMWh).toBeCloseTo(55, 5);
  const [first, second] = results.map((result) => settle(partsOf(result))?.loadPayments ?? NaN);
  expect(settle(parts)?.loadPayments).toBeCloseTo(0.25 * first + 0.75 * second, 5);
});

test("the money of the three-bus example reconciles, and its prices are read back", async () => {
  const doc = toObject(JSON.parse(readFileSync("public/examples/three-buses.json", "utf8")));
  const { result, results } = await solved(doc);
  const [{ system, outcome, prices }] = results;
  const money = settle(partsOf(results[0]));
  if (!prices || !money || !result.solution) throw new Error("The example has no prices");
  const overLines = system.lines
    .flatMap(({ source, target }, l) =>
      Array.from(outcome.flow[l], (mw, t) => mw * (prices.lmp[target][t] - prices.lmp[source][t])),
    )
    .reduce((a, b) => a + b);
  const earned = money.devices.reduce((sum, d) => sum + d.revenue - d.reserveRevenue, 0);
  expect(overLines).toBeGreaterThan(1);
  expect(money.congestionRent).toBeCloseTo(overLines, 4);
  expect(money.loadPayments + money.surplusPayments).toBeCloseTo(earned + overLines, 4);

  const stated = readStatedPrices(writeSolution([system], result.solution), results[0]);
  const described = (limits = prices.limits) =>
    limits
      .map((x) => `${x.flowgate} ${x.contingency} ${x.step} ${x.direction} ${x.flow.toFixed(4)}`)
      .sort();
  expect(described(stated?.prices.limits ?? [])).toEqual(described());
});
