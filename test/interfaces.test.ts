import { expect, test } from "vitest";
import { applyChanges } from "../src/instance/change.ts";
import { cellText, parseCell } from "../src/instance/edits/cell-text.ts";
import { deleteRows } from "../src/instance/edits/delete.ts";
import { alignedWeight, setWeight } from "../src/instance/edits/interface-weights.ts";
import { renameRows } from "../src/instance/edits/references.ts";
import { readCell, writeCell } from "../src/exchange/cell-value.ts";
import { INTERFACE } from "../src/instance/fields.ts";
import { toJson, toObject, valueAt } from "../src/instance/json.ts";
import { findProblems } from "../src/instance/problems.ts";
import { writeModel } from "../src/model/files/write-model.ts";
import { interfaceUses } from "../src/schedule/analysis/interfaces.ts";
import { rankLimits } from "../src/schedule/analysis/lines.ts";
import { priceGap } from "../src/schedule/analysis/price-gap.ts";
import { audit } from "../src/schedule/audit.ts";
import { writeSolution } from "../src/schedule/write-solution.ts";
import { describePriceGap } from "../src/study/wording/price-gap-wording.ts";
import { highs } from "./properties.ts";
import { solveRaw, systemOf, type Raw } from "./random-instance.ts";

const [UPPER, LOWER, PENALTY] = [INTERFACE.upperLimit, INTERFACE.lowerLimit, INTERFACE.penalty].map(
  ({ key }) => key,
);
const line = (from: string, to: string) => ({
  "Source bus": from,
  "Target bus": to,
  "Susceptance (S)": 10,
});
const unit = (bus: string, cost: number) => ({
  Bus: bus,
  Type: "Profiled",
  "Cost ($/MW)": cost,
  "Maximum power (MW)": 200,
});

/** A triangle in which power at a costs $10, and power at c, where the load of 90 MW is, costs $50. */
const triangle = (tie: Raw, parameters: Raw = {}): Raw => ({
  Parameters: { Version: "0.5", "Time horizon (h)": 1, ...parameters },
  Buses: { a: { "Load (MW)": 0 }, b: { "Load (MW)": 0 }, c: { "Load (MW)": 90 } },
  Generators: { cheap: unit("a", 10), dear: unit("c", 50) },
  Branches: { ab: line("a", "b"), bc: line("b", "c"), ca: line("c", "a") },
  Interfaces: { tie },
});
const EXPORTS = { Branches: { ab: 1, ca: -1 } };

async function solved(raw: Raw) {
  const { schedules, verdict, prices } = (await solveRaw(raw)).solution;
  const system = systemOf(raw);
  return {
    system,
    schedule: schedules[0],
    outcome: verdict.outcomes[0],
    prices: prices[0],
    verdict,
  };
}

test.each([
  ["an upper limit", { ...EXPORTS, [UPPER]: 60 }, 2100, 60, 40],
  ["early lists", { "Outbound lines": ["ab"], "Inbound lines": ["ca"], [UPPER]: 60 }, 2100, 60, 40],
  ["a lower limit", { Branches: { ab: -1, ca: 1 }, [LOWER]: -60 }, 2100, -60, 40],
  ["a weight", { Branches: { ab: 1.5 }, [UPPER]: 30 }, 2100, 30, 80],
  ["a cheap overflow", { ...EXPORTS, [UPPER]: 60, [PENALTY]: 15 }, 1350, 90, 15],
  ["a lower limit above 0", { Branches: { ca: 1.5 }, [LOWER]: 5, [PENALTY]: 100 }, 5000, 0, 100],
  ["no limit", EXPORTS, 900, 90, 0],
])("%s gives its cost, flow and shadow price", async (_, tie, cost, flow, price) => {
  const raw = triangle(tie);
  const result = await solved(raw);
  const [use] = interfaceUses(result);
  expect(result.verdict.cost).toBeCloseTo(cost);
  expect(use.flow[0]).toBeCloseTo(flow);
  expect(use.shadowPrice[0]).toBeCloseTo(price);
  const file = [...writeModel([result.system], "format", "lp")].join("");
  expect(highs.solve(file).ObjectiveValue).toBeCloseTo(cost);
});

test("limits that cross pay one overflow, and an interface of nothing still pays", async () => {
  const crossed = await solved(triangle({ ...EXPORTS, [UPPER]: 40, [LOWER]: 60, [PENALTY]: 100 }));
  expect(crossed.verdict.cost).toBeCloseTo(50 * 10 + 40 * 50 + 10 * 100);
  const empty = await solved({ ...triangle({ [LOWER]: 2, [PENALTY]: 7 }), Branches: {} });
  expect(empty.verdict.costs.interfaceOverflow).toBeCloseTo(14);
});

test("a schedule that breaks a hard limit fails the audit, and pays for a soft one", async () => {
  const { schedule } = await solved(triangle(EXPORTS));
  const verdict = (tie: Raw) => audit([systemOf(triangle(tie))], [schedule], "format");
  expect(verdict({ ...EXPORTS, [UPPER]: 60, [PENALTY]: -1 }).violations).toMatchObject([
    { rule: "interface limit", place: { table: "interfaces", name: "tie", field: UPPER } },
  ]);
  const soft = verdict({ ...EXPORTS, [LOWER]: 100, [PENALTY]: 3 });
  expect(soft.violations).toEqual([]);
  expect(soft.cost).toBeCloseTo(900 + 30);
  expect(soft.penalties[0].message).toMatch(/^Interface tie is 10 MW under its lower limit/);
});

test("a hard limit that cannot be kept is named, with remedies that work", async () => {
  // Bus a can export its 200 MW at most, of which c dumps what it cannot use.
  const raw = triangle({ ...EXPORTS, [LOWER]: 250, [PENALTY]: -1 });
  const [conflict] = (await solveRaw(raw)).conflicts;
  expect(conflict.message).toMatch(/^Interface tie, whose limits are hard/);
  const complete = conflict.remedies.filter(({ effect }) => effect === "complete");
  expect(complete.map(({ edits }) => edits[0])).toMatchObject([
    { table: "interfaces", field: LOWER, value: 200 },
    { table: "interfaces", field: PENALTY },
  ]);
});

test("a line and an interface are each a term of the gap between two prices", async () => {
  const raw = triangle({ Branches: { ca: 1 }, [LOWER]: -40 }, { "Time step (min)": 30 });
  raw.Generators.middle = unit("b", 20);
  raw.Branches.bc["Normal flow limit (MW)"] = 35;
  const result = await solved(raw);
  expect(rankLimits(result).map(({ label }) => label)).toEqual([
    "tie (interface, lower limit)",
    "bc",
  ]);
  const { terms } = describePriceGap(result.system, priceGap(result.system, result.prices, 0));
  expect(terms.map(({ label, part }) => [label, part])).toEqual([
    ["interface tie in reverse", 66.67],
    ["bc", 13.33],
  ]);
  expect(interfaceUses(result)[0].shadowPrice[0]).toBeCloseTo(100);
});

test("a solution file has the flow and the overflow", async () => {
  const raw = triangle({ ...EXPORTS, [UPPER]: 60, [PENALTY]: 15 });
  const file = writeSolution([systemOf(raw)], (await solveRaw(raw)).solution);
  expect(valueAt(file, ["Interface: Flow (MW)", "tie"])).toEqual([90]);
  expect(valueAt(file, ["Interface: Overflow (MW)", "tie"])).toEqual([30]);
});

const tieAfter = (doc, changes) => valueAt(applyChanges(doc, changes).doc, ["Interfaces", "tie"]);

test("renaming or deleting a line keeps an interface whole, and its last line takes it along", () => {
  const doc = toObject(triangle({ Branches: { ab: 0.5 }, "Inbound lines": ["ca"] }));
  expect(tieAfter(doc, renameRows(doc, "lines", new Map([["ab", "x"]])))).toEqual(
    toJson({ Branches: { x: 0.5 }, "Inbound lines": ["ca"] }),
  );
  expect(tieAfter(doc, deleteRows(doc, "lines", ["ca"]).changes)).toEqual(
    toJson({ Branches: { ab: 0.5 }, "Inbound lines": [] }),
  );
  expect(tieAfter(doc, deleteRows(doc, "lines", ["ab", "ca"]).changes)).toBeUndefined();
});

test("an early file keeps its lists until a weight needs more", () => {
  const doc = toObject(triangle({ "Outbound lines": ["ab"] }));
  expect(tieAfter(doc, setWeight(doc, "tie", "ab", -1))).toEqual(
    toJson({ "Outbound lines": [], "Inbound lines": ["ab"] }),
  );
  expect(tieAfter(doc, setWeight(doc, "tie", "ab", 2))).toEqual(
    toJson({ "Outbound lines": [], Branches: { ab: 2 } }),
  );
  expect(alignedWeight(doc, "tie", "ca")).toBe(-1);
});

test.each([
  "ab, -ca, bc: 0.5",
  "ab - ca + 0.5 bc",
  "ab:1;ca:-1;bc=0,5",
  "ab, −ca, 0.5*bc",
  '{"ab": 1, "ca": -1, "bc": 0.5}',
])("%s is read as weights", (text) => {
  const doc = toObject(triangle({}));
  const value = toJson({ ab: 1, ca: -1, bc: 0.5 });
  expect(parseCell(text, INTERFACE.lines, { doc })).toEqual({ value });
  expect(readCell(text, INTERFACE.lines)).toEqual({ value });
});

test("bad weights are refused with their cause, and any name survives a cell", () => {
  const doc = toObject(triangle({}));
  const cause = (text: string) => (parseCell(text, INTERFACE.lines, { doc }) as Raw).cause;
  expect(cause("ab, xy")).toBe('there is no line named "xy"');
  expect(cause("ab, -ab")).toBe('"ab" is named twice');
  expect(cause("ab: much")).toBe('the weight of "ab" must be a number, not "much"');
  for (const name of ["-a", "a, b", "2 x", "a: 1", "1", "{", " a", "=1+1"]) {
    const weights = toJson({ [name]: -1, 7: 0.25, 8: 1 });
    const odd = toObject({ Branches: { [name]: {}, 7: {}, 8: {} } });
    expect(parseCell(cellText(weights), INTERFACE.lines, { doc: odd })).toEqual({ value: weights });
    expect(readCell(writeCell(weights, INTERFACE.lines), INTERFACE.lines).value).toEqual(weights);
  }
});

test("a file's faulty interface has problems, whose fixes mend it", () => {
  const problems = (tie: Raw) => {
    const doc = toObject(triangle(tie));
    return findProblems(doc).map(({ code, fix }) => [code, fix && tieAfter(doc, fix.changes)]);
  };
  expect(problems({ ...EXPORTS, [UPPER]: [null], [LOWER]: -1e30 })).toEqual([]);
  expect(problems({ Branches: { AB: 2 } })).toEqual([
    ["unknown-reference", toJson({ Branches: { ab: 2 } })],
  ]);
  expect(problems({ Branches: ["ab"] })).toEqual([["type", toJson({ Branches: { ab: 1 } })]]);
  expect(problems({ Branches: { ab: true } })).toEqual([["type", undefined]]);
  expect(problems({})).toEqual([["empty-interface", undefined]]);
  expect(problems({ ...EXPORTS, [UPPER]: 1, [LOWER]: 2 })[0][0]).toBe("above-maximum");
});
