import { expect, test } from "vitest";
import { solved } from "../../test/solved.ts";
import { applyChanges } from "../instance/change.ts";
import { toObject, type JsonObject } from "../instance/json.ts";
import { withRenames } from "../instance/renames.ts";
import { priceDifferences, unitDifferences } from "../schedule/analysis/compare.ts";
import { CORRIDOR } from "../schedule/analysis/corridor.test-data.ts";
import { alignResults, counterpart, repinnedUnits } from "./compare-cases.ts";
import { takeOut } from "./sweep-plan.ts";

const DOC = toObject(CORRIDOR);
const RENAMED = withRenames(
  DOC,
  new Map([
    ["buses", new Map([["B", "Town"]])],
    ["thermal", new Map([["dear", "peaker"]])],
  ]),
);
const peakerOut = applyChanges(RENAMED, takeOut(RENAMED, "thermal", "peaker")).doc;

async function compared(doc: JsonObject) {
  const caseOf = async (each: JsonObject): Promise<any> => ({
    files: [{ name: "a.json", doc: each }],
    result: (await solved(each)).result,
  });
  const aligned = alignResults(await caseOf(DOC), await caseOf(doc), 0);
  if (!aligned) throw new Error("The runs were not aligned");
  return aligned;
}

test("a rename changes no commitment and no price", async () => {
  const { base, other } = await compared(RENAMED);
  expect(unitDifferences(base, other)).toEqual([]);
  expect(priceDifferences(base, other).map(({ name, values }) => [name, ...values])).toEqual([
    ["A", 0, 0, 0, 0],
    ["Town", 0, 0, 0, 0],
  ]);
});

test("a renamed unit that really moved is listed once, under its new name", async () => {
  const { base, other } = await compared(peakerOut);
  const moved = unitDifferences(base, other).filter(({ name }) => name !== "cheap");
  expect(moved).toMatchObject([{ name: "peaker", switched: 3 }]);
});

test("pins are followed through a rename", () => {
  expect(repinnedUnits(DOC, RENAMED).size).toBe(0);
  expect([...repinnedUnits(DOC, peakerOut).keys()]).toEqual(["dear"]);
});

test("a scenario is compared with itself after another has been taken out or added", () => {
  const caseOf = (...names: string[]): any => ({ files: names.map((name) => ({ name })) });
  expect(counterpart(caseOf("low", "high"), caseOf("high"), 0)).toBe(1);
  expect(counterpart(caseOf("high"), caseOf("low", "high"), 0)).toBe(-1);
  expect(counterpart(caseOf("old"), caseOf("new"), 0)).toBe(0);
});
