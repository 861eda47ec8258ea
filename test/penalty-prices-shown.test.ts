// Wherever a price is shown or averaged, one that a penalty sets is told apart.
import { expect, test } from "vitest";
import { solvedCase } from "./solved.ts";
import { penaltyPriceLines } from "../src/cli/report.ts";
import { toObject } from "../src/instance/json.ts";
import { CORRIDOR } from "../src/schedule/analysis/corridor.test-data.ts";
import { keyHours } from "../src/schedule/analysis/key-hours.ts";
import { busState } from "../src/schedule/analysis/network-state.ts";
import { resultTables } from "../src/schedule/analysis/result-tables.ts";
import { figureRows } from "../src/study/case-figures.ts";
import { figuresOf, weightedResults } from "../src/study/figures.ts";
import { moneyTables } from "../src/study/money.ts";
import { prepare } from "../src/study/prepare.ts";
import { summarise } from "../src/study/summary.ts";
import { headlineFigures } from "../src/study/wording/headline.ts";

const shedding = await solvedCase(toObject(CORRIDOR));
const Buses = { ...CORRIDOR.Buses, B: { "Load (MW)": [50, 80, 80, 40] } };
const clean = await solvedCase(toObject({ ...CORRIDOR, Buses }));
const parts = weightedResults(shedding);
const [{ result }] = parts;
const WITHOUT = (50 * 10 + 80 * 30) / 170;

test("the figures and a solve's summary give both means", () => {
  const means = { meanPriceWithoutPenalties: expect.closeTo(WITHOUT), penaltyPriceSteps: 1 };
  expect(figuresOf(shedding)).toMatchObject({ ...means, penaltyPrices: { B: [3] } });
  const study = prepare([{ ...shedding.files[0], notes: [] }], false);
  const summary = summarise(study, "format", shedding.result);
  expect(summary).toMatchObject(means);
  expect(penaltyPriceLines(summary).join("")).toBe(
    "A penalty sets the price in 1 step. The mean is 460.97 $/MWh, and 17.06 without those prices.",
  );
  const figures = figuresOf(clean);
  expect(figures).toMatchObject({ meanPriceWithoutPenalties: figures.meanPrice });
  expect(figures.penaltyPrices).toEqual({});
});

test("a comparison has the second mean only if a penalty sets a price in some case", () => {
  const rowOf = (...cases: (typeof clean)[]) =>
    figureRows(cases, { label: undefined }).find(({ title }) => title.includes("without"));
  expect(rowOf(clean, clean)).toBeUndefined();
  expect(rowOf(clean, shedding)?.values).toEqual([
    figuresOf(clean).meanPrice,
    expect.closeTo(WITHOUT),
  ]);
});

test("the headline, the map, the key hours and the workbook mark the price", () => {
  expect(headlineFigures(shedding, 0, result).slice(-2)).toMatchObject([
    { label: "Mean price", detail: "penalty 1,000 at 02:00" },
    { label: "Without penalty prices", value: "17.06 $/MWh" },
  ]);
  expect(busState(result, 2).setByPenalty).toEqual([false, true]);
  expect(keyHours(result).find(({ kind }) => kind === "priceSpike")?.setByPenalty).toBe(true);
  expect(resultTables(result).has("Penalty prices")).toBe(true);
  expect(resultTables(weightedResults(clean)[0].result).has("Penalty prices")).toBe(false);
});

test("both kinds of settlement give the revenue at penalty prices", () => {
  const tables = new Map(moneyTables(parts, result));
  for (const name of ["Settlement", "Two settlements"]) {
    const { columns, rows } = tables.get(name);
    const column = columns.findIndex(({ title }) => title === "At penalty prices ($)");
    expect(rows.map(({ values }) => Math.round(values[column]))).toEqual([60_000, 0, 0]);
  }
});
