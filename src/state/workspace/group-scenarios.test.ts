import { expect, test } from "vitest";
import { toObject } from "../../instance/json.ts";
import { VARIED } from "../../instance/varied.test-data.ts";
import { groupScenarios } from "./scenarios.ts";

const files = ["low.json", "high.json"].map((name) => ({ name, doc: VARIED, notes: [] }));

test.each([
  [{}, 2],
  [{ low: {}, high: {} }, 1],
  [{ "s1 (1)": {}, "s1 (2)": {} }, 1],
  [{ wet: {}, dry: {} }, 2],
])("two unnamed files with the solution %j are %i problems", (solution, count) => {
  expect(groupScenarios(files, [toObject(solution)])).toHaveLength(count);
});
