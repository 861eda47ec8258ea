import { beforeEach, expect, test } from "vitest";
import { givenValue, recordOf, setCell } from "../../instance/edits/cells.ts";
import { fuelled } from "../../instance/edits/fuelled.test-data.ts";
import { renameRows } from "../../instance/edits/references.ts";
import { duplicateRows } from "../../instance/edits/rows.ts";
import { FUEL, THERMAL } from "../../instance/fields.ts";
import { findProblems } from "../../instance/problems.ts";
import { differencesOf, revert } from "./reverts.ts";
import { duplicateAsScenario } from "./scenarios.ts";
import { activeStudy, currentDoc, edit, openStudy, undo, useWorkspace } from "./workspace.ts";

const docs = () => activeStudy()?.files.map(({ doc }) => doc) ?? [];
const topCosts = (name: string) =>
  docs().map((doc) =>
    (givenValue(recordOf(doc, "thermal", name), THERMAL.curveCost) as any).at(-1),
  );
const setPrice = (fuel: string, price: number) =>
  edit("Set", [setCell(currentDoc(), "fuels", fuel, FUEL.price, price)]);

beforeEach(() => {
  useWorkspace.setState(useWorkspace.getInitialState());
  openStudy([{ name: "a.json", doc: fuelled(), notes: [] }]);
});

test("undo, and reverting the price alone, both take the costs back with it", () => {
  setPrice("Coal", 3);
  expect(topCosts("coal")).toEqual([3000]);
  undo();
  expect(currentDoc()).toEqual(fuelled());
  setPrice("Coal", 3);
  revert(differencesOf(activeStudy()).find(({ path }) => path[0] === "Fuels") as any);
  expect(differencesOf(activeStudy())).toEqual([]);
});

test("each scenario prices its units, copied ones too, at its own prices", () => {
  duplicateAsScenario();
  setPrice("Gas", 6);
  expect(topCosts("gas")).toEqual([3400, 5000]);
  edit("Copy", duplicateRows(currentDoc(), "thermal", new Map([["gas", "twin"]])));
  expect(topCosts("twin")).toEqual([3400, 5000]);
  edit("Set", [setCell(currentDoc(), "thermal", "twin", THERMAL.variableOm, 3)]);
  expect(topCosts("twin")).toEqual([3500, 5100]);
  edit("Rename", renameRows(currentDoc(), "fuels", new Map([["Gas", "NG"]])));
  expect(docs().flatMap(findProblems)).toEqual([]);
});
