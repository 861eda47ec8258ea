import { expect, test } from "vitest";
import { solved } from "../../test/solved.ts";
import { toJson, type JsonObject } from "../instance/json.ts";
import { allRows } from "../schedule/analysis/data-table.ts";
import { busState } from "../schedule/analysis/network-state.ts";
import { priceGap } from "../schedule/analysis/price-gap.ts";
import { priceSetters } from "../schedule/analysis/price-setters.ts";
import { resultTables } from "../schedule/analysis/result-tables.ts";
import { summarise } from "../schedule/analysis/summary.ts";
import { unitTotals } from "../schedule/analysis/units.ts";
import { meritOrder } from "./adequacy.ts";

/** At 5-minute steps, a unit at 24 $/MWh behind a full line, and one at 60 $/MWh by the load. */
const unit = (Bus: string, perStep: number) => ({
  Type: "Thermal",
  Bus,
  "Production cost curve (MW)": [0, 100],
  "Production cost curve ($)": [0, 100 * perStep],
  "Initial status (h)": 1,
  "Initial power (MW)": 0,
});
const DOC = toJson({
  Parameters: {
    Version: "0.4",
    "Time horizon (min)": 10,
    "Time step (min)": 5,
    "Start time": "2020-07-15T17:00",
  },
  Buses: { A: { "Load (MW)": 0 }, B: { "Load (MW)": 80 } },
  Generators: { cheap: unit("A", 2), dear: unit("B", 5) },
  "Transmission lines": {
    AB: {
      "Source bus": "A",
      "Target bus": "B",
      "Susceptance (S)": 10,
      "Normal flow limit (MW)": 50,
    },
  },
}) as JsonObject;

test("at 5-minute steps every price reads per MWh, and the solution's stay per step", async () => {
  const [result] = (await solved(DOC)).results;
  const { system, prices } = result;
  expect(prices.lmp.map((row) => row[0])).toEqual([2, 5]);
  expect(summarise(result)).toMatchObject({ meanPrice: 60, peak: { price: 60 } });
  expect([...busState(result, 0).price]).toEqual([24, 60]);
  expect(priceSetters(result, prices.lmp, 0).map(({ price }) => price)).toEqual([60, 24]);
  expect(priceGap(system, prices, 0)).toMatchObject({
    gap: 36,
    causes: [{ part: expect.closeTo(36) }],
  });
  expect(meritOrder(system, 0).map(({ cost }) => cost)).toEqual([24, 60]);
  expect(unitTotals(result).map(({ fullLoadCost }) => fullLoadCost)).toEqual([24, 60]);
  const tables = resultTables(result);
  expect(allRows(tables.get("Prices"))).toEqual([
    ["Price ($/MWh)", "2020-07-15 17:00", "2020-07-15 17:05"],
    ["A", 24, 24],
    ["B", 60, 60],
  ]);
  // One more MW of limit saves 36 $/MWh for ten minutes.
  expect(allRows(tables.get("Binding limits"))[1].slice(-2)).toEqual([36, 6]);
});
