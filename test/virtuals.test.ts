import { expect, test } from "vitest";
import { applyChanges } from "../src/instance/change.ts";
import { deleteRows } from "../src/instance/edits/delete.ts";
import { addRows, changeRowType } from "../src/instance/edits/rows.ts";
import { VIRTUAL } from "../src/instance/fields.ts";
import { toObject } from "../src/instance/json.ts";
import { findProblems } from "../src/instance/problems.ts";
import { rowsOf } from "../src/instance/tables.ts";
import { audit } from "../src/schedule/audit.ts";
import { solveRaw, systemOf, type Raw } from "./random-instance.ts";

const most = (mw: number) => ({ "Maximum quantity (MW)": mw });
const INC = { Type: "INC", Bus: "a", "Offer price ($/MW)": 10, ...most(100) };
const DEC = { Type: "dec", Bus: "b", "Bid price ($/MW)": 50, ...most(100) };
const UTC = { Type: "UTC", "Source bus": "a", "Sink bus": "b", "Bid price ($/MW)": 1, ...most(7) };

const market = (virtuals: Raw, lines: Raw = {}): Raw => ({
  Parameters: { Version: "0.5", "Time horizon (h)": 1 },
  Buses: { a: { "Load (MW)": 0 }, b: { "Load (MW)": 0 } },
  Branches: lines,
  "Virtual transactions": virtuals,
});
const LINE = {
  l: { "Source bus": "a", "Target bus": "b", "Susceptance (S)": 1, "Normal flow limit (MW)": 20 },
};
const codes = (doc) => findProblems(doc).map(({ code, path }) => `${code} ${path.at(-1)}`);

test("a UTC takes room on a line, and clears only if it outbids the other trades", async () => {
  const cheap = await solveRaw(market({ INC, DEC, UTC }, LINE));
  expect(cheap.solution.verdict.costs.virtual).toBeCloseTo(20 * (10 - 50));
  const dear = await solveRaw(market({ INC, DEC, UTC: { ...UTC, "Bid price ($/MW)": 45 } }, LINE));
  expect(dear.solution.schedules[0].cleared.map(([mw]) => Math.round(mw))).toEqual([13, 13, 7]);
  expect(dear.solution.verdict.cost).toBeCloseTo(13 * (10 - 50) - 7 * 45);
});

test("the audit finds too much cleared, and a surplus at a virtual's bus", async () => {
  const raw = market({ INC, DEC });
  const [schedule] = (await solveRaw(raw)).solution.schedules;
  schedule.cleared[0][0] = 105;
  schedule.surplus[0][0] = 5;
  const { violations } = audit([systemOf(raw)], [schedule], "format");
  expect(violations.map(({ rule }) => rule)).toEqual(["maximum quantity", "surplus"]);
});

test("each type needs its own fields, and a UTC two buses", () => {
  expect(codes(toObject(market({ INC, DEC, UTC })))).toEqual([]);
  expect(codes(toObject(market({ v: { ...UTC, "Sink bus": "a" } })))).toEqual([
    "self-loop Sink bus",
  ]);
  const doc = toObject(market({ v: { ...INC, Type: "DEC" } }));
  expect(codes(doc)).toEqual(["missing Bid price ($/MW)", "other-type Offer price ($/MW)"]);
  expect(codes(applyChanges(doc, findProblems(doc)[0].fix.changes).doc)).toEqual([]);
});

test("a new row is valid, and stays so through every change of type", () => {
  let doc = toObject(market({}));
  doc = applyChanges(doc, addRows(doc, "virtuals", ["v"])).doc;
  const first = rowsOf(doc, "virtuals").get("v");
  for (const type of ["UTC", "DEC", "INC"]) {
    expect(codes(doc)).toEqual([]);
    doc = applyChanges(doc, changeRowType(doc, "virtuals", "v", VIRTUAL.type, type)).doc;
  }
  expect(rowsOf(doc, "virtuals").get("v")).toEqual(first);
});

test("merging a UTC's two buses removes it, and moves the others", () => {
  const doc = toObject(market({ INC, DEC, UTC }));
  const merged = applyChanges(doc, deleteRows(doc, "buses", ["b"], "a").changes).doc;
  expect([...rowsOf(merged, "virtuals").keys()]).toEqual(["INC", "DEC"]);
  expect(codes(merged)).toEqual([]);
});
