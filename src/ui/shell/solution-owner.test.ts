import { expect, test } from "vitest";
import { namesakesOf } from "./solution-owner.ts";

const studies = [["a.json"], ["a-1.json.gz"], ["day-s1.json", "day-s2.json"]].map((names) => ({
  files: names.map((name) => ({ name })),
}));

test.each([
  ["a.solution.json", [0]],
  ["A.sol", [0]],
  ["a.solution (2).json", [0]],
  ["a-1_solution.json.gz", [1]],
  ["day-scenarios.solution.json", [2]],
  ["solution.json", []],
])("%s is named after the studies %j", (name, expected) => {
  expect(namesakesOf(name, studies).map((study) => studies.indexOf(study))).toEqual(expected);
});
