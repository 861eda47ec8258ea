import { expect, test } from "vitest";
import { toObject } from "./json.ts";
import { scenarioNames } from "./scenario-names.ts";

const file = (name: string, given?: string) => ({
  name,
  doc: toObject({ Parameters: { "Scenario name": given } }),
});

test.each([
  [[file("low.json")], ["s1"]],
  [
    [file("../runs.v2/low.a.json.gz"), file("C:\\cases\\high.json")],
    ["low", "high"],
  ],
  [
    [file("low.json"), file("b.json", "wet")],
    ["low", "wet"],
  ],
  [
    [file("a/x.json"), file("b/x.json")],
    ["x (1)", "x (2)"],
  ],
  [
    [file("instance"), file("instance")],
    ["s1 (1)", "s1 (2)"],
  ],
])("names %#", (files, names) => {
  expect(scenarioNames(files)).toEqual(names);
});
