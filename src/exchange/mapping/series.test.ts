import { expect, test } from "vitest";
import { newInstance } from "../../instance/edits/new-instance.ts";
import { toObject, type JsonObject } from "../../instance/json.ts";
import { findProblems } from "../../instance/problems.ts";
import { toPlain } from "../../library/plain.ts";
import { parseCsv, writeCsv } from "../csv.ts";
import { previewMerge, previewSheet } from "../merge/merge-preview.ts";
import { mergeWhole } from "../merge/merge-whole.ts";
import { writeMapping, type Mapping } from "./mapping.ts";
import { TEMPLATES } from "./templates.ts";

const wind = (mw: number, Fuel = "Wind") => ({
  Bus: "a",
  Type: "Profiled",
  Fuel,
  "Cost ($/MW)": 0,
  "Maximum power (MW)": mw,
});

const GRID = toObject({
  Parameters: { Version: "0.4", "Time horizon (h)": 2 },
  Buses: {
    a: { "Load (MW)": 30, Area: "North" },
    b: { "Load (MW)": [5, 15], Area: "North" },
    c: { "Load (MW)": 60, Area: "South" },
  },
  Generators: { Crest: wind(200), Ridge: wind(100), Field: wind(50, "Solar") },
});

function merged(doc: JsonObject, text: string, mapping: Mapping = {}, name = "data.csv") {
  const result = mergeWhole(doc, parseCsv(text, name), mapping);
  const { Buses, Generators = {} } = toPlain(result.doc) as any;
  const pick = (rows: object, key: string) =>
    Object.fromEntries(Object.entries(rows).map(([row, record]) => [row, record[key]]));
  return {
    ...result,
    loads: pick(Buses, "Load (MW)"),
    profiles: pick(Generators, "Maximum power (MW)"),
  };
}

const timed = (header: string, first: string, second: string) =>
  `Time,${header}\n2025-07-15 00:00,${first}\n2025-07-15 01:00,${second}`;

test.each([
  timed("Demand (GW)", "0.2", "0.4"),
  timed("Forecast load,Actual load,Price", "1,200,30", "2,400,31"),
  timed("East,West,GRIDCO", "150,50,200", "300,100,400"),
])("the system's load is shared in proportion to the buses' loads: %j", (text) => {
  expect(merged(GRID, text).loads).toEqual({ a: [60, 120], b: [20, 40], c: [120, 240] });
});

test.each([
  timed("North load,South load,Total", "80,7,87", "40,8,48"),
  "Time,Zone,MW\n2025-07-15 00:00,North,80\n2025-07-15 00:00,South,7\n2025-07-15 01:00,North,40\n2025-07-15 01:00,South,8",
])("an area's load is shared among its buses: %j", (text) => {
  expect(merged(GRID, text).loads).toEqual({ a: [60, 30], b: [20, 10], c: [7, 8] });
});

test("a lone column under an unknown name is not taken for a network's load", () => {
  expect(() => merged(GRID, timed("Twon", "1", "2"))).toThrow("a mapping must say whose");
});

test("zones become the buses of a new instance, and times never do", () => {
  const text = timed("East,West", "1,2", "3,4");
  expect(merged(newInstance(2), text).loads).toEqual({ East: [1, 3], West: [2, 4] });
  const table = { target: { table: "buses" } } as const;
  expect(() => merged(GRID, timed("Load (MW)", "1", "2"), table)).toThrow("its rows are times");
});

test.each([
  ["data.csv", timed("Wind CF", "0.5", "0.25")],
  ["data.csv", timed("wind (%)", "50", "25")],
  ["data.csv", timed("Crest,Ridge", "50%,0.5", "25%,0.25")],
  ["wind.csv", timed("Value", "0.5", "0.25")],
  ["wind-capacity-factors.csv", timed("Value", "50", "25")],
  ["data.csv", timed("Wind (MW)", "150", "75")],
])("capacity factors times nameplates make profiles, however often: %s %j", (name, text) => {
  const once = merged(GRID, text, {}, name);
  expect(once.profiles).toEqual({ Crest: [100, 50], Ridge: [50, 25], Field: 50 });
  expect(merged(once.doc, text, {}, name).doc).toEqual(once.doc);
});

test("a unit's own column comes before its group's, and a mapping before the guess", () => {
  const text = timed("Crest,Wind,Site 9", "1,0.5,10", "0,0.25,20");
  const columns = [{ header: "Site 9", use: "All: solar", unit: "% of nameplate" }];
  expect(merged(GRID, text, { columns }).profiles).toEqual({
    Crest: [200, 0],
    Ridge: [50, 25],
    Field: [5, 10],
  });
});

test("a mapping is recalled for the same headers, unless it no longer fits", () => {
  const table = { kind: "table", grid: parseCsv(timed("Q", "1", "2"), "q.csv") } as const;
  const { signature, report, target } = previewSheet(GRID, table, {}, {});
  expect(report?.columns.map(({ use }) => use)).toEqual(["Time", "Skip"]);
  const recalling = (use: string) =>
    previewSheet(
      GRID,
      table,
      {},
      { [signature]: writeMapping({ target, columns: [{ header: "Q", use }] }) },
    );
  expect(recalling("Bus: c").filled?.[0].names).toEqual(["c"]);
  expect(recalling("Bus: gone").recalled).toBeUndefined();
});

test("a table with no known header is shown, so that it can be mapped by hand", () => {
  const { report, failure } = previewMerge(GRID, parseCsv("Anlage,Leistung\nK,5", "k.csv"), {});
  expect(failure).toContain("no header names a field");
  expect(report?.sample).toEqual([["K", "5"]]);
});

test("the templates import, one after another, into an instance without problems", () => {
  const { fleet, buses, lines, load, "capacity-factors": factors } = TEMPLATES;
  let doc = newInstance();
  for (const rows of [fleet, buses, lines, load, factors]) {
    const result = mergeWhole(doc, parseCsv(writeCsv(rows).slice(1), "t.csv"), {});
    expect(result.notes.join(" ")).not.toMatch(/Skipped|states no unit/);
    doc = result.doc;
  }
  expect(findProblems(doc)).toEqual([]);
  expect((toPlain(doc) as any).Generators["Solar 1"]["Maximum power (MW)"][12]).toBe(127.5);
});
