import { expect, test } from "vitest";
import { solved } from "../../test/solved.ts";
import { toObject } from "../instance/json.ts";
import { findProblems } from "../instance/problems.ts";
import { resolve } from "../system/resolve.ts";
import { investmentResults } from "./analysis/investments.ts";
import { audit } from "./audit.ts";
import { readSolution } from "./read-solution.ts";
import { writeSolution } from "./write-solution.ts";

const COST = "Investment cost ($)";
const line = (more: object) => ({
  "Source bus": "a",
  "Target bus": "b",
  "Susceptance (S)": 10,
  "Normal flow limit (MW)": 30,
  ...more,
});
const profiled = (Bus: string, cost: number, more = {}) => ({
  Type: "Profiled",
  Bus,
  "Cost ($/MW)": cost,
  "Maximum power (MW)": 200,
  ...more,
});

/** Each circuit saves 30 MW × $40 for $500, until the cheap bus serves all 100 MW. */
const instance = (changes: object = {}) =>
  toObject({
    Parameters: { Version: "0.5", "Time horizon (h)": 1, "Investment cost weight": 0.5 },
    Buses: { a: { "Load (MW)": 0 }, b: { "Load (MW)": 100 } },
    Generators: {
      cheap: profiled("a", 10),
      dear: profiled("b", 50),
      solar: profiled("b", 0, { [COST]: 1e5, "Minimum power (MW)": 5 }),
      gas: {
        Type: "Thermal",
        Bus: "b",
        "Production cost curve (MW)": [0, 50],
        "Production cost curve ($)": [0, 50],
        "Initial status (h)": -1,
        "Initial power (MW)": 0,
        "Non-spinning reserve capacity (MW)": 20,
        "Reserve eligibility": ["r"],
        [COST]: 1e5,
      },
    },
    Reserves: { r: { Type: "Non-spinning", "Amount (MW)": 10, "Shortfall penalty ($/MW)": 1 } },
    "Storage units": {
      battery: {
        Bus: "b",
        "Maximum level (MWh)": 50,
        "Initial level (MWh)": 50,
        "Minimum level (MWh)": 10,
        "Charge cost ($/MW)": 0,
        "Discharge cost ($/MW)": 0,
        "Maximum charge rate (MW)": 20,
        "Maximum discharge rate (MW)": 20,
        [COST]: 1e5,
      },
    },
    Branches: { old: line({}), new: line({ [COST]: 1000, "Maximum parallel circuits": 4 }) },
    ...changes,
  });

const system = resolve(instance());
const { result, results } = await solved(instance());

test("circuits are built while they save more than they cost, and earn their congestion rent", () => {
  expect(result.objective).toBeCloseTo(90 * 10 + 10 * 50 + 2 * 500 + 10, 6);
  const [first, ...others] = investmentResults(results);
  expect(first).toMatchObject({ name: "new", built: 2, most: 4, investmentCost: 1000 });
  expect(first.revenue).toBeCloseTo(60 * 40, 6);
  expect(first.profit).toBeCloseTo(1400, 6);
  expect(others.map(({ built }) => built)).toEqual([0, 0, 0]);
});

test.each([
  ["unused unless built", "gas", (s) => (s.isOn[0][0] = 1)],
  ["unused unless built", "gas", (s) => (s.offers[0].up[0][0] = 5)],
  ["unused unless built", "solar", (s) => (s.profiled[2][0] = 5)],
  ["unused unless built", "battery", (s) => (s.level[0][0] = 50)],
  ["minimum power", "solar", (s) => (s.built[1] = 1)],
  ["investment status", "new", (s) => (s.built[3] = 5)],
  ["investment status", "new", (s) => (s.built[3] = 2.5)],
])("a spoiled schedule breaks the rule %s at %s", (rule, name, spoil) => {
  const schedule = structuredClone(result.solution.schedules[0]);
  spoil(schedule);
  expect(audit([system], [schedule], "format").violations[0]).toMatchObject({
    rule,
    place: { name },
  });
});

test("with fewer circuits than it needs, a schedule overloads the lines", () => {
  const schedule = { ...result.solution.schedules[0], built: [0, 0, 0, 1] };
  const { costs } = audit([system], [schedule], "format");
  expect(costs.investment).toBe(500);
  expect(costs.overflow).toBeCloseTo(2 * 15 * 5000, 3);
});

test("scenarios must build the same", () => {
  const [schedule] = result.solution.schedules;
  const other = { ...schedule, built: [0, 0, 0, 3] };
  const { violations } = audit([system, system], [schedule, other], "format");
  expect(violations.map(({ rule }) => rule)).toEqual(["one investment plan"]);
});

test("a solution file states what is built, and one that does not is read with a note", () => {
  const written = new Map(writeSolution([system], result.solution));
  expect(written.get("Branch: Investment status")).toEqual(new Map([["new", 2]]));
  written.delete("Branch: Investment status");
  const { schedules, notes } = readSolution(written, [system], "s.json");
  expect(schedules[0].built).toEqual([0, 0, 0, 0]);
  expect(notes).toEqual([
    's.json has no "Branch: Investment status", so no line is taken to be built.',
  ]);
});

test("a contingency that names a candidate is left out, with a warning", async () => {
  const doc = instance({ Contingencies: { c: { "Affected branches": ["new"] } } });
  expect(findProblems(doc).map(({ code }) => code)).toContain("candidate-contingency");
  const { solution } = (await solved(doc)).result;
  expect(solution.verdict.warnings.join()).toContain("name a candidate line: c");
});

test.each([
  ["whole-circuits", { "Maximum parallel circuits": 1.5 }],
  ["too-many-plans", { "Susceptance (S)": -3, "Maximum parallel circuits": 100 }],
])("the problem %s stops a solve", (code, fields) => {
  const other = line({ [COST]: 1, "Maximum parallel circuits": 2 });
  const doc = instance({ Branches: { other, new: line({ [COST]: 1, ...fields }) } });
  expect(findProblems(doc).flatMap((p) => (p.blocks ? p.code : []))).toEqual([code]);
});
