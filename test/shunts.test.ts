import { expect, test } from "vitest";
import { applyChanges } from "../src/instance/change.ts";
import { toObject } from "../src/instance/json.ts";
import { findProblems } from "../src/instance/problems.ts";
import { audit } from "../src/schedule/audit.ts";
import { remedyChanges } from "../src/solve/conflicts/remedy-changes.ts";
import { resolve } from "../src/system/resolve.ts";
import { solveRaw, systemOf, type Raw } from "./random-instance.ts";

const instance = (shunts: Raw, parameters: Raw = {}): Raw => ({
  Parameters: { Version: "0.5", "Time horizon (h)": 2, ...parameters },
  Buses: { b: { "Load (MW)": 40 } },
  Generators: { w: { Bus: "b", Type: "Profiled", "Cost ($/MW)": 1, "Maximum power (MW)": 50 } },
  "Shunt devices": shunts,
});
const SHUNTS = {
  always: { Bus: "b", "Conductance (p.u.)": 0.02, "Susceptance (p.u.)": 0.3 },
  later: { Bus: "b", "Conductance (p.u.)": 0.05, Status: [false, true] },
};

test("a connected shunt adds its conductance times the base to its bus's load", () => {
  expect(findProblems(toObject(instance(SHUNTS, { "Base MVA": 200 })))).toEqual([]);
  expect(systemOf(instance(SHUNTS)).buses[0].load).toEqual([42, 47]);
  expect(systemOf(instance(SHUNTS, { "Base MVA": 200 })).buses[0].load).toEqual([44, 54]);
});

test("a schedule that does not supply the shunts fails the audit", async () => {
  const { schedules } = (await solveRaw(instance({}))).solution;
  expect(audit([systemOf(instance(SHUNTS))], schedules, "format").violations).toMatchObject([
    { rule: "power balance", amount: 2 },
    { rule: "power balance", amount: 7 },
  ]);
});

test("a remedy that lowers a load leaves the shunts' part out of the bus's own field", async () => {
  const raw = instance(SHUNTS, { "Base MVA": 200, "Power balance penalty ($/MW)": -1 });
  const { conflicts } = await solveRaw(raw);
  const remedy = conflicts[0].remedies.find(({ edits }) => edits[0].table === "buses");
  expect(remedy.message).toContain("by 4 MW, to 36 MW,");
  const doc = toObject(raw);
  expect(resolve(applyChanges(doc, remedyChanges(remedy, 0, doc)).doc).buses[0].load).toEqual([
    44, 50,
  ]);
});
