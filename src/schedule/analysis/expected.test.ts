import { expect, test } from "vitest";
import { solved } from "../../../test/solved.ts";
import { toObject } from "../../instance/json.ts";
import { CORRIDOR } from "./corridor.test-data.ts";
import { expectedResult } from "./expected.ts";
import { lineLoadings } from "./lines.ts";
import { summarise } from "./summary.ts";

async function meanOf(...instances: object[]) {
  const { results } = await solved(...instances.map(toObject));
  const expected = expectedResult(results);
  if (!expected) throw new Error("The scenarios have no mean");
  return { results, expected };
}

test("a line that is full in each scenario is full, and no more, in their mean", async () => {
  const rated = (mw: number) => ({
    ...CORRIDOR,
    "Transmission lines": {
      AB: { ...CORRIDOR["Transmission lines"].AB, "Normal flow limit (MW)": mw },
    },
  });
  const { results, expected } = await meanOf(rated(60), rated(83));
  for (const result of [...results, expected])
    expect(lineLoadings(result)[0].peak).toBeCloseTo(100);
});

test("the expected mean price is the expected payment over the expected load", async () => {
  const peaking = (mw: number) => ({
    ...CORRIDOR,
    Buses: { ...CORRIDOR.Buses, B: { "Load (MW)": [50, 80, mw, 40] } },
  });
  const { results, expected } = await meanOf(peaking(140), peaking(100));
  const [high, low] = results.map((result) => Number(summarise(result).meanPrice));
  expect(summarise(expected).meanPrice).toBeCloseTo((310 * high + 270 * low) / (310 + 270), 6);
});
