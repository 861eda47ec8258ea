import { expect, test } from "vitest";
import { applyChanges } from "../instance/change.ts";
import { labelValues } from "../instance/edits/label-edits.ts";
import { valueAt } from "../instance/json.ts";
import { findProblems } from "../instance/problems.ts";
import { labelledDoc } from "../system/labelled.test-data.ts";
import { importMatpower } from "./matpower/matpower.ts";
import { guessTarget, planMerge } from "./merge/merge.ts";
import { tableRows } from "./table-rows.ts";

const matpower = (labels) =>
  importMatpower(
    `mpc.version = '2';
mpc.bus = [1 3 10 0 0 0 1 1 0 230 1; 2 1 20 0 0 0 2 1 0 230 1];
mpc.gen = [1 0 0 0 0 1 100 0 50 0; 1 0 0 0 0 1 100 1 50 0; 2 0 0 0 0 1 100 1 50 0];
mpc.branch = [1 2 0 0.1 0 0 0 0 0 0 1];
mpc.gencost = [2 0 0 2 10 0; 2 0 0 2 20 0; 2 0 0 2 30 0];
${labels}`,
    "case.m",
  );

test("a MATPOWER case keeps its areas, names, fuels and types", () => {
  const { doc, notes } = matpower(`mpc.bus_name = {
    'O''Hare #2; 50% {new}...  '; % it's the slack
    "South";
  };
  mpc.genfuel = {'oil'; 'coal'; 'ng'}; mpc.gentype = {'GT', 'ST', 'CC'}';`);
  expect(labelValues(doc, "buses", "Area")).toEqual(["1", "2"]);
  expect(labelValues(doc, "buses", "Zone")).toEqual([]);
  expect(labelValues(doc, "buses", "Full name")).toEqual(["O'Hare #2; 50% {new}...", "South"]);
  expect(labelValues(doc, "thermal", "Fuel")).toEqual(["coal", "ng"]);
  expect(labelValues(doc, "thermal", "Category")).toEqual(["ST", "CC"]);
  expect(notes.join()).not.toContain("mpc.");
  expect(findProblems(doc)).toEqual([]);
});

test("a type and a fuel may stand beside the name, and a list of the wrong length is named", () => {
  const { doc, notes } = matpower(`mpc.bus_name = {'a'; 'b'; 'c'};
  mpc.gen_name = {'A' 'CT' 'Oil'
  'B' 'STEAM' 'Coal'; 'C' 'CC' 'NG'};`);
  expect(labelValues(doc, "thermal", "Full name")).toEqual(["B", "C"]);
  expect(labelValues(doc, "thermal", "Fuel")).toEqual(["Coal", "NG"]);
  expect(notes.join()).toContain("Left out mpc.bus_name, which has 3 rows and needs 2");
});

function merged(doc, rows) {
  const grid = { source: "labels.csv", rows };
  const target = guessTarget(doc, grid);
  if (!target) throw new Error("The table was not recognised");
  const plan = planMerge(doc, grid, target);
  return { ...plan, doc: applyChanges(doc, plan.changes).doc };
}

test("a table of names and words adds a label, whose numbers stay text", () => {
  const { doc, rejected } = merged(labelledDoc(), [
    ["Name", "Plant", "owner", "Age"],
    ["101_CT_1", "Mesa", 7, "12"],
    ["201_CT_1", "2", "", "n/a"],
  ]);
  expect(labelValues(doc, "thermal", "Plant")).toEqual(["Mesa", "2"]);
  expect(valueAt(doc, ["Generators", "101_CT_1", "Owner"])).toBe("7");
  expect(rejected).toEqual([]);
  expect(valueAt(doc, ["Generators", "101_CT_1", "Age"])).toBeUndefined();
  expect(findProblems(doc)).toEqual([]);
});

test("a table that is written and merged again changes no label", () => {
  const doc = labelledDoc({ Owner: "007", Plant: "true" });
  for (const table of ["thermal", "buses"] as const)
    expect(merged(doc, tableRows(doc, table)).changes).toEqual([]);
});
