import { expect, test } from "vitest";
import { problemName } from "./download.ts";

test.each([
  [["case14.json.gz"], "case14"],
  [["grid-s1.json", "grid-s2.json"], "grid-scenarios"],
  [["grid.json", "grid-s2.json"], "grid-scenarios"],
  [["two-scenarios-low.json", "two-scenarios-high.json"], "two-scenarios"],
  [["low.json", "lower.json"], "scenarios"],
])("what is made from %j is named %s", (names, wanted) => {
  expect(problemName(names.map((name) => ({ name })))).toBe(wanted);
});
