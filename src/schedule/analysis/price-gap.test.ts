import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { solved } from "../../../test/solved.ts";
import { toObject } from "../../instance/json.ts";
import { CORRIDOR } from "./corridor.test-data.ts";
import { priceGap } from "./price-gap.ts";

async function priced(instance: object) {
  const [{ system, prices }] = (await solved(toObject(instance))).results;
  if (!prices) throw new Error("The run has no prices");
  return { system, prices };
}

test("a full corridor is the whole cause of a gap, and equal prices have none", async () => {
  const { system, prices } = await priced(CORRIDOR);
  expect(priceGap(system, prices, 0)).toBeUndefined();
  expect(priceGap(system, prices, 1)).toMatchObject({
    cheap: 0,
    dear: 1,
    gap: expect.closeTo(20),
    causes: [{ share: expect.closeTo(1), part: expect.closeTo(20) }],
  });
});

test("on a meshed grid with contingencies, the causes add up to every gap", async () => {
  const file = readFileSync("public/examples/congested-day.json", "utf8");
  const { system, prices } = await priced(JSON.parse(file));
  const gaps = Array.from(prices.lmp[0].keys()).flatMap((step) =>
    system.buses.flatMap((_, bus) => priceGap(system, prices, step, bus) ?? []),
  );
  expect(gaps.some(({ causes }) => causes[0].limit.contingency !== undefined)).toBe(true);
  for (const { gap, causes } of gaps)
    expect(causes.reduce((sum, { part }) => sum + part, 0)).toBeCloseTo(gap, 1);
}, 60_000);
