import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { solved } from "../../../test/solved.ts";
import { toObject } from "../../instance/json.ts";
import { CORRIDOR } from "../../schedule/analysis/corridor.test-data.ts";
import { priceGap } from "../../schedule/analysis/price-gap.ts";
import { describePriceGap } from "./price-gap-wording.ts";

/** The explanation for every bus in every step. */
async function stories(instance: object) {
  const [{ system, prices }] = (await solved(toObject(instance))).results;
  if (!prices) throw new Error("The run has no prices");
  return Array.from(prices.lmp[0].keys())
    .flatMap((step) => system.buses.flatMap((_, bus) => priceGap(system, prices, step, bus) ?? []))
    .map((gap) => ({ ...gap, ...describePriceGap(system, gap) }));
}

const sum = (terms: readonly { part: number }[]) => terms.reduce((all, { part }) => all + part, 0);

const line = (from: string, to: string, limit?: number) => ({
  "Source bus": from,
  "Target bus": to,
  "Susceptance (S)": 10,
  "Normal flow limit (MW)": limit,
});

test("where several limits bind, the printed terms add up to the printed gap", async () => {
  const all = await stories(JSON.parse(readFileSync("public/examples/congested-day.json", "utf8")));
  const sums = all.filter(({ terms }) => terms.length > 1);
  expect(sums.some(({ terms }) => terms.some(({ part }) => part < 0))).toBe(true);
  for (const { gap, terms } of sums) expect(sum(terms)).toBeCloseTo(Number(gap.toFixed(2)), 6);
  for (const { gap, causes } of all) expect(sum(causes)).toBeCloseTo(gap, 4);
}, 60_000);

test("a price held down to the cost of shedding is a term of its own", async () => {
  // Each MW to C loads the weak line twice as much as one to B, where load is already shed.
  const all = await stories({
    ...CORRIDOR,
    Parameters: { Version: "0.4", "Time horizon (h)": 1 },
    Buses: { A: { "Load (MW)": 0 }, B: { "Load (MW)": 90 }, C: { "Load (MW)": 0 } },
    Generators: { cheap: CORRIDOR.Generators.cheap },
    "Transmission lines": { AB: line("A", "B"), BC: line("B", "C"), AC: line("A", "C", 20) },
  });
  expect(all.find(({ dear }) => dear === 2)?.terms).toMatchObject([
    { label: "AC", part: 1980 },
    { label: "No price exceeds the cost of shedding", part: -990 },
  ]);
});

test("two islands are said to have their own prices", async () => {
  const [{ sentence }] = await stories({
    ...CORRIDOR,
    Buses: { ...CORRIDOR.Buses, C: { "Load (MW)": 30 } },
    "Transmission lines": { AC: line("A", "C") },
  });
  expect(sentence).toBe(
    "B pays 20 $/MWh more than A. No line joins them, so each island has its own price.",
  );
});

test("a line that may carry nothing explains a gap, whichever way it is drawn", async () => {
  for (const AB of [line("A", "B", 0), line("B", "A", 0)]) {
    const Buses = { ...CORRIDOR.Buses, A: { "Load (MW)": 30 } };
    const [{ gap, causes }] = await stories({ ...CORRIDOR, Buses, "Transmission lines": { AB } });
    expect([gap, sum(causes)]).toEqual([expect.closeTo(20), expect.closeTo(20)]);
  }
});
