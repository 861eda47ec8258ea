import { expect, test } from "vitest";
import { solvedCase } from "../../../test/solved.ts";
import { toObject } from "../../instance/json.ts";
import { resultsOf } from "../../study/solved-case.ts";
import { systemTotals } from "./by-group.ts";
import { CORRIDOR } from "./corridor.test-data.ts";
import { expectedResult } from "./expected.ts";
import { penaltyPrices, withoutPenalties } from "./penalty-prices.ts";
import { settle } from "./settlement.ts";
import { partsOf } from "./weighted.ts";

const solveAll = async (...raws: object[]) =>
  resultsOf(await solvedCase(...raws.map((raw) => toObject(raw)))).scenarios;
const rows = (table?: readonly ArrayLike<number>[]) => table?.map((row) => Array.from(row));

const unit = (most: number, perMw: number, more: object = {}) => ({
  Bus: "A",
  Type: "Thermal",
  "Production cost curve (MW)": [0, most],
  "Production cost curve ($)": [0, most * perMw],
  "Initial status (h)": 8,
  "Initial power (MW)": 0,
  "Must run?": true,
  ...more,
});

const oneBus = (load: number[], Generators: object, more: object = {}) => ({
  Parameters: { Version: "0.4", "Time horizon (h)": load.length },
  Buses: { A: { "Load (MW)": load } },
  Generators,
  ...more,
});

test("shedding marks the bus behind the line, and not the one before it", async () => {
  const [result] = await solveAll(CORRIDOR);
  expect(rows(penaltyPrices(result)?.lmp)).toEqual([
    [0, 0, 0, 0],
    [0, 0, 1, 0],
  ]);
  const meanPrice = (50 * 10 + 80 * 30) / (50 + 80 + 40);
  expect(withoutPenalties(result)).toEqual({ meanPrice: expect.closeTo(meanPrice), steps: 1 });
  expect(withoutPenalties(result, { to: 2 })).toBeUndefined();
  expect(withoutPenalties(result, { from: 2, to: 3 })).toEqual({ meanPrice: null, steps: 1 });
  expect(systemTotals(partsOf(result)).meanPriceWithoutPenalties).toBeCloseTo(meanPrice);
  const money = settle(partsOf(result));
  expect(money?.penaltyPriceLoadPayments).toBeCloseTo(120 * 1000);
  expect(money?.devices.map((device) => device.penaltyPriceRevenue)).toEqual([60_000, 0, 0]);
});

test("an overload marks the price that holds its penalty", async () => {
  const AB = { ...CORRIDOR["Transmission lines"].AB, "Flow limit penalty ($/MW)": 200 };
  const [result] = await solveAll({ ...CORRIDOR, "Transmission lines": { AB } });
  expect(result.prices?.lmp[1][2]).toBeCloseTo(210);
  expect(rows(penaltyPrices(result)?.lmp)?.[1]).toEqual([0, 0, 1, 0]);
  expect(rows(penaltyPrices(result)?.lmp)?.[0]).toEqual([0, 0, 0, 0]);
});

test.each([
  { load: 90, price: 15, marked: 1, why: "one more MW takes from the reserve" },
  { load: 110, price: 40, marked: 0, why: "a unit outside the reserve is marginal" },
])("a shortfall marks the energy price only if it is in it: $why", async (row) => {
  const Reserves = { r: { Type: "spinning", "Amount (MW)": 20, "Shortfall penalty ($/MW)": 5 } };
  const units = { g: unit(100, 10, { "Reserve eligibility": ["r"] }), dear: unit(50, 40) };
  const [result] = await solveAll(oneBus([50, row.load], units, { Reserves }));
  expect(result.prices?.lmp[0][1]).toBeCloseTo(row.price);
  expect(rows(penaltyPrices(result)?.lmp)).toEqual([[0, row.marked]]);
  expect(rows(penaltyPrices(result)?.reserveUp)).toEqual([[0, 1]]);
});

test("a ramp carries the penalty to the step before", async () => {
  const g = unit(200, 10, { "Ramp up limit (MW)": 50, "Initial power (MW)": 50 });
  const [result] = await solveAll(oneBus([50, 50, 120, 100], { g }));
  expect(result.prices?.lmp[0][1]).toBeCloseTo(-980);
  expect(penaltyPrices(result)?.steps).toEqual([1, 2]);
});

test("a high price without a penalty is not marked", async () => {
  const [result] = await solveAll(oneBus([50, 120], { g: unit(100, 10), dear: unit(50, 990) }));
  expect(result.prices?.lmp[0][1]).toBeCloseTo(990);
  expect(penaltyPrices(result)).toBeUndefined();
  expect(withoutPenalties(result)).toBeUndefined();
});

test("an expected price is marked where any scenario's is, and the others still count", async () => {
  const units = { g: unit(100, 10), dear: unit(50, 40) };
  const expected = expectedResult(
    await solveAll(oneBus([50, 120], units), oneBus([50, 200], units)),
  );
  expect(expected && penaltyPrices(expected)?.steps).toEqual([1]);
  expect(expected && withoutPenalties(expected)?.meanPrice).toBeCloseTo(
    (2 * 50 * 10 + 120 * 40) / 220,
  );
});
