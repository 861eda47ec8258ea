// Non-spinning and cascading reserves, from the file to the results.
import { describe, expect, test } from "vitest";
import { applyChanges } from "../src/instance/change.ts";
import { copyRows } from "../src/instance/edits/copy-rows.ts";
import { deleteRows } from "../src/instance/edits/delete.ts";
import { toObject } from "../src/instance/json.ts";
import { findProblems } from "../src/instance/problems.ts";
import { parentsOf, possibleParents, reserveTree } from "../src/instance/reserve-tree.ts";
import { toPlain } from "../src/library/plain.ts";
import { reserveProviders } from "../src/schedule/analysis/reserve-providers.ts";
import { audit } from "../src/schedule/audit.ts";
import { readSolution } from "../src/schedule/read-solution.ts";
import { writeSolution } from "../src/schedule/write-solution.ts";
import { adequacyOf } from "../src/study/adequacy.ts";
import { LIGHT } from "../src/study/charts/colours.ts";
import { reserveFigures } from "../src/study/charts/reserve-charts.ts";
import { systemOf, type Raw } from "./random-instance.ts";
import { solved } from "./solved.ts";

/**
 * Serving 80 MW leaves the steam unit 20 MW to spin, 10 short of `spin` at $7. The turbine stays
 * off and offers 25 MW, so `total` is 15 short at $3. In all: 800 + 70 + 45.
 */
const instance = (reserves: Raw = {}): Raw => ({
  Parameters: { Version: "0.4", "Time horizon (h)": 1 },
  Buses: { b: { "Load (MW)": 80 } },
  Generators: {
    steam: {
      Bus: "b",
      Type: "Thermal",
      "Production cost curve (MW)": [0, 100],
      "Production cost curve ($)": [0, 1000],
      "Initial status (h)": 1,
      "Initial power (MW)": 80,
      "Reserve eligibility": ["spin", "standby"],
      "Non-spinning reserve capacity (MW)": 50,
    },
    turbine: {
      Bus: "b",
      Type: "Thermal",
      "Production cost curve (MW)": [10, 40],
      "Production cost curve ($)": [900, 2000],
      "Initial status (h)": -1,
      "Initial power (MW)": 0,
      "Reserve eligibility": ["standby", "total"],
      "Non-spinning reserve capacity (MW)": 25,
    },
  },
  Reserves: Object.fromEntries(
    Object.entries({
      spin: { Type: "spinning", "Amount (MW)": 30, "Shortfall penalty ($/MW)": 7, Parent: "total" },
      standby: {
        Type: "Non-spinning",
        "Amount (MW)": 26,
        "Shortfall penalty ($/MW)": 0,
        Parent: "total",
      },
      total: { Type: "non-spinning", "Amount (MW)": 60, "Shortfall penalty ($/MW)": 3 },
    }).map(([name, row]) => [name, { ...row, ...reserves[name] }]),
  ),
});
const PRICED = { standby: { "Shortfall penalty ($/MW)": 2 } };

const solvedWith = (reserves?: Raw) => solved(toObject(instance(reserves)));

test("an offer counts towards its ancestors and earns their duals, and a shortfall does not", async () => {
  const { result, results } = await solvedWith(PRICED);
  expect(result.objective).toBeCloseTo(800 + 70 + 2 + 45, 6);
  const [{ outcome, prices }] = results;
  expect(outcome.shortfallUp.map(([mw]) => mw)).toEqual([10, 1, 15]);
  expect(prices.reserveUp.map(([price]) => price)).toEqual([7 + 3, 2 + 3, 3]);
  expect(prices.lmp[0][0]).toBeCloseTo(10 + 7 + 3, 6);
  expect(reserveProviders(results[0])).toMatchObject([
    { product: "spin", unit: "steam", mean: 20, revenue: 200 },
    { product: "standby", type: "non-spinning", unit: "turbine", mean: 25, revenue: 125 },
  ]);
  const layers = reserveFigures(results[0], LIGHT).map(({ series }) =>
    series.map(({ name, values }) => `${name} ${values[0]}`).join(", "),
  );
  expect(layers).toEqual([
    "steam 20, Shortfall 10, Required 30",
    "turbine 25, Shortfall 1, Required 26",
    "spin (spinning) 20, standby (non-spinning) 25, Shortfall 15, Required 60",
  ]);
});

test("a product that asks for nothing still takes offers for its parent", async () => {
  const { result } = await solvedWith({ spin: { "Amount (MW)": 0 } });
  expect(result.objective).toBeCloseTo(800 + 45, 6);
});

test.each<[string, number, number, number, string]>([
  ["beyond the capacity", 1, 1, 26, "non-spinning capacity"],
  ["beyond the capacity of two products together", 2, 0, 1, "non-spinning capacity"],
  ["while on", 1, 0, 1, "non-spinning capacity"],
  ["below zero", 2, 0, -1, "non-spinning offer"],
])("an offer %s fails the audit", async (_, product, row, mw, rule) => {
  const [{ system, schedule }] = (await solvedWith(PRICED)).results;
  schedule.offers[product].up[row][0] = mw;
  expect(audit([system], [schedule], "format").violations).toMatchObject([{ rule }]);
});

test("a hard parent is met by its children, and fails the audit without them", async () => {
  const hard = { total: { "Amount (MW)": 45, "Shortfall penalty ($/MW)": -1 } };
  const [{ system, schedule }] = (await solvedWith(hard)).results;
  expect(schedule.isOn[1][0]).toBe(0);
  schedule.offers[0].up[0][0] = 19;
  expect(audit([system], [schedule], "format").violations).toMatchObject([
    { rule: "reserve requirement", place: { name: "total" }, amount: 1 },
  ]);
});

test("a hard parent that is out of reach is explained, with a remedy that counts its children", async () => {
  const { result } = await solvedWith({
    total: { "Amount (MW)": 200, "Shortfall penalty ($/MW)": -1 },
  });
  // The most is the steam unit's 100 MW, with the load shed, and the turbine's 25 MW.
  expect(result.conflicts).toMatchObject([{ message: expect.stringMatching(/^Reserve total/) }]);
  expect(result.conflicts[0].remedies.flatMap(({ edits }) => edits)).toContainEqual(
    expect.objectContaining({ name: "total", field: "Amount (MW)", value: 125 }),
  );
});

test("a solution file keeps the offers of both types, and they are inferred if it has none", async () => {
  const { result, results } = await solvedWith(PRICED);
  const scenarios = [results[0].system];
  const file = toPlain(writeSolution(scenarios, result.solution)) as Raw;
  expect(file["Spinning reserve (MW)"]).toEqual({ spin: { steam: [20] } });
  expect(file["Reserve: Provided (MW)"]).toEqual({
    spin: { steam: [20] },
    standby: { steam: [0], turbine: [25] },
    total: { turbine: [0] },
  });
  expect(file["Reserve: Shortfall (MW)"]).toEqual({ spin: [10], standby: [1], total: [15] });
  for (const keep of [/./, /: /, /^Thermal: /]) {
    const json = Object.fromEntries(Object.entries(file).filter(([key]) => keep.test(key)));
    const { schedules } = readSolution(toObject(json), scenarios, "s.json");
    expect(audit(scenarios, schedules, "format")).toMatchObject({ violations: [], cost: 917 });
  }
});

test("the overview counts a parent's amount once, with its children's inside it", () => {
  expect([...adequacyOf(systemOf(instance())).reserve]).toEqual([60]);
  expect([...adequacyOf(systemOf(instance({ total: { "Amount (MW)": 9 } }))).reserve]).toEqual([
    56,
  ]);
});

describe("in the editor", () => {
  const problemsOf = (raw: Raw) =>
    findProblems(toObject(raw)).filter(({ path }) => path[0] === "Reserves");

  test.each<[Raw, string, RegExp]>([
    [{ total: { Parent: "total" } }, "reserve-cycle", /"total": "Parent" makes a cycle/],
    [{ total: { Parent: "spin" } }, "reserve-cycle", /towards itself, through "spin"\.$/],
    [{ spin: { Type: "Flexiramp" } }, "flexiramp-chain", /"spin" is flexiramp/],
    [
      { total: { Type: "flexiramp" }, standby: { Parent: null } },
      "flexiramp-chain",
      /"total" is flexiramp/,
    ],
  ])("%j is an error that its fix mends", (reserves, code, message) => {
    const raw = instance(reserves);
    const problems = problemsOf(raw);
    expect(problems).toMatchObject([
      { code, blocks: "invalid", message: expect.stringMatching(message) },
    ]);
    expect(reserveTree(toObject(raw))).toHaveLength(3);
    expect(adequacyOf(systemOf(raw)).reserve).toHaveLength(1);
    const { doc } = applyChanges(toObject(raw), problems[0].fix.changes);
    expect(findProblems(doc).filter(({ blocks }) => blocks)).toEqual([]);
  });

  test("a non-spinning product needs a unit with capacity, and a parent is served by its children", () => {
    const raw = instance();
    for (const unit of Object.values<Raw>(raw.Generators))
      delete unit["Non-spinning reserve capacity (MW)"];
    expect(problemsOf(raw).map(({ message }) => message)).toEqual([
      'Reserve "standby": none of its units has a "Non-spinning reserve capacity (MW)", so all of it falls short.',
    ]);
  });

  test("a child that inherits from its deleted parent does not become its own parent", () => {
    const doc = toObject(instance());
    const after = (heir?: string) =>
      parentsOf(applyChanges(doc, deleteRows(doc, "reserves", ["total"], heir).changes).doc);
    expect([...after()]).toEqual([]);
    expect([...after("standby")]).toEqual([["spin", "standby"]]);
  });

  test("a chain that is copied whole stays a chain under its new names", () => {
    const doc = toObject(instance());
    const { names, changes, notes } = copyRows(doc, doc, "reserves", ["spin", "total"]);
    expect(parentsOf(applyChanges(doc, changes).doc).get(names[0])).toBe(names[1]);
    expect(notes).toEqual(["Names that were taken got a suffix."]);
  });

  test("the tree puts each product under its parent, and never offers a descendant as one", () => {
    const doc = toObject(instance({ spin: { Parent: "standby" } }));
    const tree = reserveTree(doc);
    expect(tree.map(({ name, depth }) => `${depth} ${name}`)).toEqual([
      "0 total",
      "1 standby",
      "2 spin",
    ]);
    expect(tree.map((_, i) => possibleParents(doc, tree, i))).toEqual([
      [],
      ["total"],
      ["total", "standby"],
    ]);
  });
});
