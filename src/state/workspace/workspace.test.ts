import fc from "fast-check";
import { beforeEach, expect, test } from "vitest";
import { sameJson, toObject, valueAt, type Json } from "../../instance/json.ts";
import { findProblems, findScenarioProblems } from "../../instance/problems.ts";
import { applyFixes } from "./fixes.ts";
import { fromPieces, toPieces } from "../workers/pieces.ts";
import { groupScenarios, joinStudy, separateScenario } from "./scenarios.ts";
import {
  activeFile,
  activeStudy,
  currentDoc,
  edit,
  openStudy,
  redo,
  showScenario,
  showStudy,
  undo,
  useWorkspace,
} from "./workspace.ts";

const LOAD = ["Buses", "b1", "Load (MW)"];

const file = (name: string, hours = 2, unit = "g1") => ({
  name,
  notes: [],
  doc: toObject({
    Parameters: { "Time horizon (h)": hours, "Scenario name": name },
    Buses: { b1: { "Load (MW)": 0 } },
    Generators: { [unit]: {} },
  }),
});
const setLoad = (value: number) => edit(`Set ${value}`, [{ kind: "set", path: LOAD, value }]);
const loads = () => activeStudy()?.files.map(({ doc }) => valueAt(doc, LOAD));

beforeEach(() => useWorkspace.setState(useWorkspace.getInitialState()));

test("thousands of steps can be undone and redone, and none copies the file", () => {
  const opened = file("a");
  openStudy([opened]);
  for (let i = 1; i <= 2000; i++) setLoad(i);
  expect(activeFile()?.doc.get("Generators")).toBe(opened.doc.get("Generators"));
  for (let i = 0; i < 2000; i++) undo();
  expect(sameJson(activeFile()?.doc, opened.doc)).toBe(true);
  for (let i = 0; i < 2000; i++) redo();
  expect(loads()).toEqual([2000]);
});

test("undo shows the scenario that it changes", () => {
  openStudy([file("a"), file("b")]);
  setLoad(5);
  showScenario(activeStudy()?.files[1].id ?? "");
  undo();
  expect(activeFile()?.name).toBe("a");
});

test("a file keeps its edits and their undo when it joins a study and when it leaves", () => {
  openStudy([file("a")]);
  setLoad(1);
  openStudy([file("b")]);
  setLoad(2);
  joinStudy(useWorkspace.getState().studies[0]);
  expect(loads()).toEqual([2, 1]);
  separateScenario(activeStudy()?.files[1].id ?? "");
  expect(activeStudy()?.undo.map(({ label }) => label)).toEqual(["Set 2"]);
  showStudy(useWorkspace.getState().studies[1].id);
  expect(loads()).toEqual([1]);
  undo();
  expect(loads()).toEqual([0]);
});

test("scenarios share a horizon and units, and differ in name", () => {
  const groups = groupScenarios([
    file("a"),
    file("b"),
    file("a"),
    file("c", 3),
    file("d", 2, "g2"),
  ]);
  expect(groups.map((group) => group.map(({ name }) => name).join(""))).toEqual([
    "ab",
    "a",
    "c",
    "d",
  ]);
});

test("a file is the same after going through pieces of any size", () => {
  const objectOf = (value: fc.Arbitrary<Json>) =>
    fc.array(fc.tuple(fc.string({ maxLength: 2 }), value)).map((entries) => new Map(entries));
  const leaf = fc.oneof(fc.double(), fc.constant(null), fc.array(fc.nat()));
  fc.assert(
    fc.property(
      objectOf(fc.oneof(leaf, objectOf(fc.oneof(leaf, objectOf(leaf))))),
      fc.nat(40),
      (doc, limit) => sameJson(fromPieces(structuredClone([...toPieces(doc, limit)])), doc),
    ),
    { seed: 1 },
  );
});

test.each([
  ["lacks them too", {}, 24],
  ["has them", { "Initial status (h)": 3, "Initial power (MW)": 7 }, 3],
])("filling in initial conditions agrees with a scenario that %s", (_, initial, status) => {
  const scenario = (name: string, given: object) => ({
    name,
    notes: [],
    doc: toObject({
      Parameters: { "Time horizon (h)": 2, "Scenario name": name },
      Buses: { b1: { "Load (MW)": 5 } },
      Generators: {
        g1: {
          Bus: "b1",
          "Production cost curve (MW)": [0, 9],
          "Production cost curve ($)": [0, 9],
          ...given,
        },
      },
    }),
  });
  openStudy([scenario("a", {}), scenario("b", initial)]);
  applyFixes(findProblems(currentDoc()).filter(({ path }) => path[0] === "Generators"));
  const docs = activeStudy()?.files.map(({ doc }) => doc) ?? [];
  const statuses = docs.map((doc) => valueAt(doc, ["Generators", "g1", "Initial status (h)"]));
  expect(statuses).toEqual([status, status]);
  expect(findScenarioProblems(docs)).toEqual([]);
  expect(activeStudy()?.undo).toHaveLength(1);
});
