import { beforeEach, describe, expect, test } from "vitest";
import { setCell } from "../../instance/edits/cells.ts";
import { deleteRows } from "../../instance/edits/delete.ts";
import { resample, SAME_SYSTEM } from "../../instance/edits/resample.ts";
import { addRows, changeGeneratorType } from "../../instance/edits/rows.ts";
import { OLD_SAMPLE, SAMPLE } from "../../instance/edits/sample.test-data.ts";
import { replaceSections } from "../../instance/change.ts";
import { convertVersion } from "../../instance/versions/convert.ts";
import { BUS, PROFILED, THERMAL } from "../../instance/fields.ts";
import { asObject, valueAt } from "../../instance/json.ts";
import { findProblems, findScenarioProblems } from "../../instance/problems.ts";
import { writeJson } from "../../instance/write.ts";
import { useNotices } from "../screen/notices.ts";
import { applyFixes } from "./fixes.ts";
import { differencesOf, restoreEverything, revert } from "./reverts.ts";
import { editRows } from "./row-edits.ts";
import { duplicateAsScenario } from "./scenarios.ts";
import {
  activeStudy,
  currentDoc,
  edit,
  editStudy,
  openStudy,
  showScenario,
  undo,
  useWorkspace,
} from "./workspace.ts";

const study = (): any => activeStudy();
const docs = () => study().files.map(({ doc }) => doc);
const show = (index: number) => showScenario(study().files[index].id);
const values = (...path: string[]) => docs().map((doc) => valueAt(doc, path));
const namesOf = (section: string) =>
  values(section).map((rows) => [...asObject(rows).keys()].join());
const set = (table, name, field, value) =>
  edit("Set", [setCell(currentDoc(), table, name, field, value)]);
const add = (table, name) => edit("Add", addRows(currentDoc(), table, [name]));
const rename = (table, from, to) =>
  editRows("Rename", table, { changes: [], renames: new Map([[from, to]]) });
const remove = (table, name) =>
  editStudy("Delete", ({ doc }) => deleteRows(doc, table, [name]).changes);
const toHalfHours = (choices = {}) =>
  editStudy("Resample", ({ doc }) =>
    resample(doc, { ...SAME_SYSTEM, ...choices, to: { steps: 8, stepMinutes: 30 } }),
  );
const listed = () =>
  differencesOf(activeStudy()).map(({ kind, path }) => [kind, ...path].join(" "));
const revertAt = (...path: string[]) =>
  revert(differencesOf(activeStudy()).find((each) => each.path.join() === path.join()) as any);

const COST = THERMAL.curveCost.key;
const LOAD = BUS.load.key;

beforeEach(() => {
  useWorkspace.setState(useWorkspace.getInitialState());
  openStudy([{ name: "a.json", doc: SAMPLE, notes: [] }]);
  duplicateAsScenario();
  show(0);
});

describe("an edit of one scenario", () => {
  test("fills in a new unit in all, from whichever scenario, and under a new name too", () => {
    add("thermal", "g3");
    set("thermal", "g3", THERMAL.curveCost, [0, 50]);
    rename("thermal", "g3", "peaker");
    set("thermal", "peaker", THERMAL.curveCost, [0, 55]);
    show(1);
    set("thermal", "peaker", THERMAL.rampUp, 9);
    expect(values("Generators", "peaker", COST)).toEqual([
      [0, 55],
      [0, 55],
    ]);
    expect(values("Generators", "peaker", THERMAL.rampUp.key)).toEqual([9, 9]);
  });

  test("never overwrites what was typed in another, nor changes its older rows", () => {
    add("profiled", "w2");
    set("profiled", "w2", PROFILED.maxPower, 70);
    show(1);
    set("profiled", "w2", PROFILED.maxPower, 20);
    set("thermal", "g1", THERMAL.rampUp, 1);
    expect(values("Generators", "w2", PROFILED.maxPower.key)).toEqual([70, 20]);
    expect(values("Generators", "g1", THERMAL.rampUp.key)).toEqual([40, 1]);
  });

  test("fills in a unit whose type was changed", () => {
    edit("Retype", changeGeneratorType(currentDoc(), "w1", "thermal"));
    set("thermal", "w1", THERMAL.curveCost, [0, 7]);
    expect(values("Generators", "w1", COST)).toEqual([
      [0, 7],
      [0, 7],
    ]);
  });

  test("takes a deleted thermal unit out of all, as one step of undo", () => {
    edit("Delete", deleteRows(currentDoc(), "buses", ["b1"]).changes);
    expect(namesOf("Generators")).toEqual(["g2,w1", "g2,w1"]);
    expect(namesOf("Buses")).toEqual(["b2,b3", "b1,b2,b3"]);
    undo();
    expect(namesOf("Generators")).toEqual(["g1,g2,w1", "g1,g2,w1"]);
  });

  test("is refused where another scenario has the new name", () => {
    edit("Delete", deleteRows(currentDoc(), "lines", ["l3"]).changes);
    rename("lines", "l1", "l3");
    expect(namesOf("Transmission lines")).toEqual(["l1,l2", "l1,l2,l3"]);
    expect(useNotices.getState().at(-1)?.message).toContain('"l3" is taken in a-s2.json');
  });

  test("a problem is fixed in the scenario that has it", () => {
    show(1);
    set("buses", "b1", BUS.load, [1, 2]);
    const problem = findProblems(currentDoc()).find(({ path }) => path[2] === LOAD) as any;
    const fileId = study().activeFileId;
    show(0);
    applyFixes([{ ...problem, fileId }]);
    expect(values("Buses", "b1", LOAD)).toEqual([
      [10, 20, 30, 40],
      [1, 2, 2, 2],
    ]);
  });
});

describe("a revert", () => {
  test("knows a rename from the history, however much else has changed", () => {
    rename("reserves", "r2", "slow");
    edit("Replace", [
      { kind: "set", path: ["Reserves", "slow"], value: new Map([["Type", "flexiramp"]]) },
    ]);
    expect(listed().filter((line) => line.endsWith("slow"))).toEqual(["renamed Reserves slow"]);
    revertAt("Reserves", "slow");
    expect(values("Generators", "g1", THERMAL.reserves.key)).toEqual([
      ["r1", "r2"],
      ["r1", "r2"],
    ]);
  });

  test("of a new bus moves an older unit back, and removes the new line to it", () => {
    add("buses", "b4");
    add("lines", "l4");
    set("thermal", "g1", THERMAL.bus, "b4");
    revertAt("Buses", "b4");
    expect(listed()).toEqual([]);
    expect(namesOf("Transmission lines")).toEqual(["l1,l2,l3", "l1,l2,l3"]);
    expect(useNotices.getState().at(-1)?.message).toContain("Transmission lines › l4");
  });

  test("of a deleted unit brings back its bus, on today's horizon and in every scenario", () => {
    remove("buses", "b1");
    toHalfHours({ interpolate: false });
    revertAt("Generators", "g1");
    expect(namesOf("Generators")).toEqual(["g1,g2,w1", "g1,g2,w1"]);
    expect(values("Buses", "b1", LOAD).map((load: any) => load.length)).toEqual([8, 8]);
    expect(values("Generators", "g1", COST)[1]).toEqual([100, 500, 1250]);
  });

  test("of the step gives every scenario its series and costs back exactly", () => {
    const opened = docs().map((doc) => writeJson(doc));
    toHalfHours();
    expect(() => revertAt("Buses", "b1", LOAD)).toThrow("only because the horizon or the step");
    revertAt("Parameters", "Time step (min)");
    expect(docs().map((doc) => writeJson(doc))).toEqual(opened);
  });

  test("of the step does not rescale what the resampling did not", () => {
    toHalfHours({ rescaleCosts: false });
    set("thermal", "g1", THERMAL.curveCost, [200, 1000, 2600]);
    revertAt("Parameters", "Time step (min)");
    expect(listed()).toEqual([`changed Generators g1 ${COST}`]);
    expect(values("Generators", "g1", COST)[0]).toEqual([200, 1000, 2600]);
  });

  test("of one list of a curve takes the other along if their lengths would differ", () => {
    set("thermal", "g1", THERMAL.curveMw, [10, 100]);
    set("thermal", "g1", THERMAL.curveCost, [200, 2500]);
    set("thermal", "g1", THERMAL.rampUp, 3);
    revertAt("Generators", "g1", COST);
    expect(listed()).toEqual([`changed Generators g1 ${THERMAL.rampUp.key}`]);
  });

  test("of part of an upgrade is refused, and restoring everything takes it back", () => {
    openStudy([{ name: "old.json", doc: OLD_SAMPLE, notes: [] }]);
    edit("Upgrade", replaceSections(OLD_SAMPLE, convertVersion(OLD_SAMPLE, "0.4").doc));
    expect(() => revertAt("Reserves", "r1")).toThrow("upgraded");
    restoreEverything();
    expect(writeJson(currentDoc())).toBe(writeJson(OLD_SAMPLE));
  });

  test("of everything keeps the other scenario's own values, and keeps it in step", () => {
    const second = writeJson(docs()[1]);
    show(1);
    set("buses", "b2", BUS.load, 99);
    show(0);
    rename("thermal", "g1", "coal");
    add("thermal", "g1");
    remove("reserves", "r1");
    set("thermal", "g2", THERMAL.initialPower, 50);
    toHalfHours();
    restoreEverything();
    expect(writeJson(docs()[0])).toBe(writeJson(SAMPLE));
    expect(findScenarioProblems(docs())).toEqual([]);
    expect(values("Buses", "b2", LOAD)).toEqual([5, 99]);
    show(1);
    revertAt("Buses", "b2", LOAD);
    expect(writeJson(docs()[1])).toBe(second);
  });
});
