import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { applyChanges } from "./change.ts";
import { convexCosts, nonConvexPoints } from "./checks/curve.ts";
import { toJson, toObject, valueAt, type JsonObject } from "./json.ts";
import { findProblems, findScenarioProblems } from "./problems.ts";
import { topologyOf } from "./topology.ts";
import { damagedInstance, VARIED, withValues } from "./varied.test-data.ts";

const g1 = (key: string) => ["Generators", "g1", key];
const s1 = (key: string) => ["Storage units", "s1", key];
const parameter = (key: string) => ["Parameters", key];
const LOAD = ["Buses", "b1", "Load (MW)"];
const COST = g1("Production cost curve ($)");
const levelOf = ({ severity, blocks }) => blocks ?? severity;
const fixed = (doc: JsonObject, problem) => applyChanges(doc, problem.fix.changes).doc;
const NO_FIX = Symbol();

test("a clean file has no problem", () => expect(findProblems(VARIED)).toEqual([]));

// The value set, the problem that it causes, and the value after the fix.
test.each<[string[], unknown, string, string, unknown]>([
  [LOAD, [1, 2], "series-length", "invalid", [1, 2, 2]],
  [LOAD, [1, 2, 3, 4], "series-length", "invalid", [1, 2, 3]],
  [LOAD, [1, null, 3], "type", "invalid", NO_FIX],
  [LOAD, "1,234", "type", "invalid", NO_FIX],
  [LOAD, Infinity, "type", "invalid", NO_FIX],
  [LOAD, true, "type", "invalid", NO_FIX],
  [LOAD, undefined, "missing", "invalid", NO_FIX],
  [["Buses", "b1"], 5, "record", "invalid", NO_FIX],
  [["Storage units"], [1], "section", "invalid", NO_FIX],
  [["Branches"], { x: {} }, "repeated-section", "invalid", NO_FIX],
  [g1("Bus"), "b9", "unknown-reference", "invalid", NO_FIX],
  [g1("Bus"), "B2 ", "unknown-reference", "invalid", "b2"],
  [g1("Reserve eligibility"), ["r1", "r9"], "unknown-reference", "invalid", ["r1"]],
  [g1("Type"), "Thermall", "choice", "invalid", "Thermal"],
  [g1("Must run?"), 2, "type", "invalid", NO_FIX],
  [g1("Must run?"), [true, null, true], "type", "invalid", [true, false, true]],
  [g1("Minimum uptime (h)"), -1, "range", "invalid", NO_FIX],
  [g1("Ramp up limit (MW)"), [5], "type", "invalid", 5],
  [COST, [200, 2000, 2450], "non-convex", "invalid", [200, 1200, 2450]],
  [COST, [200, 1000, 2500, 4000], "curve-length", "invalid", [200, 1000, 2500]],
  [COST, [200, 1000, [2500, 2600]], "series-length", "invalid", [200, 1000, [2500, 2600, 2600]]],
  [g1("Production cost curve (MW)"), [100, 50, 10], "curve-order", "invalid", NO_FIX],
  [g1("Startup delays (h)"), [1, 1], "startup-delays", "invalid", [1]],
  [g1("Startup costs ($)"), [1, 2, 3], "startup-length", "invalid", [1, 2]],
  [g1("Startup costs ($)"), [300, 100], "startup-costs-fall", "warning", [300, 300]],
  [g1("Startup delays (h)"), [2, 4], "first-delay", "warning", [1, 4]],
  [g1("Startup limit (MW)"), 4, "start-limit", "warning", 10],
  [g1("Shutdown limit (MW)"), 4, "stop-limit", "warning", 10],
  [g1("Initial status (h)"), 0, "initial-status", "invalid", 1],
  [g1("Initial status (h)"), undefined, "missing-initial-conditions", "invalid", 24],
  [g1("Initial power (MW)"), 150, "initial-power", "warning", 100],
  [["Generators", "g2", "Initial power (MW)"], 7, "initial-power", "warning", 0],
  [g1("Ramp up limt (MW)"), 5, "misspelt-key", "warning", undefined],
  [g1("Ramp up limit (kW)"), 5, "unknown-key", "warning", NO_FIX],
  [g1("Type"), undefined, "untyped", "warning", "Thermal"],
  [["Generators", "w1", "Minimum power (MW)"], 8, "above-maximum", "error", [5, 8, 8]],
  [s1("Minimum level (MWh)"), 50, "above-maximum", "error", 40],
  [s1("Last period minimum level (MWh)"), 50, "above-maximum", "error", 40],
  [s1("Charge efficiency"), 90, "range", "invalid", 0.9],
  [s1("Charge efficiency"), 0, "range", "invalid", NO_FIX],
  [["Transmission lines", "l2", "Target bus"], "b2", "self-loop", "invalid", NO_FIX],
  [
    ["Reserves", "r2"],
    { Type: "spinning", "Amount (MW)": 1 },
    "unserved-reserve",
    "warning",
    NO_FIX,
  ],
  [["Contingencies", "c1", "Affected units"], ["g1"], "generator-outage", "warning", NO_FIX],
  [["Contingencies", "c1", "Affected lines"], ["l1", "l2"], "splits-network", "warning", undefined],
  [["Buses", "b4"], { "Load (MW)": 0 }, "islands", "warning", NO_FIX],
  [parameter("Version"), undefined, "version", "warning", "0.4"],
  [parameter("Time step (min)"), 45, "time-step", "invalid", NO_FIX],
  [parameter("Time horizon (h)"), 2.5, "horizon", "invalid", NO_FIX],
  [parameter("Time horizon (h)"), 110_001, "horizon", "invalid", NO_FIX],
  [parameter("Time horizon (min)"), 180, "two-horizons", "invalid", undefined],
  [["Buses", "b1", "Load (MW)"], [1, -1e15, 1], "too-large", "invalid", NO_FIX],
  [COST, [200, 1000, 1e20], "too-large", "invalid", NO_FIX],
  [parameter("Power balance penalty ($/MW)"), 1e30, "too-large", "invalid", -1],
  [parameter("Scenario weight"), 0, "range", "invalid", NO_FIX],
])("%j = %j is the problem %s", (path, value, code, level, after) => {
  const doc = withValues(VARIED, [path, toJson(value)]);
  const problem = findProblems(doc).find((each) => each.code === code);
  expect(problem && [problem.path, levelOf(problem)]).toEqual([path, level]);
  if (after === NO_FIX) return;
  expect(valueAt(fixed(doc, problem), path)).toEqual(after);
  expect(findProblems(fixed(doc, problem))).toEqual([]);
});

test.each<[string[], unknown]>([
  [g1("Must run?"), [0, 1, 0]],
  [g1("Ramp up limit (MW)"), null],
  [g1("Ramp up limit (MW)"), 1e30],
  [s1("Maximum level (MWh)"), 1e30],
  [g1("Initial status (h)"), 1e30],
  [parameter("Power balance penalty ($/MW)"), 1e9],
  [g1("Type"), "thermal"],
  [g1("Minimum uptime (h)"), 0],
  [g1("Shutdown cost ($)"), 5],
  [COST, [200, 1000, 1999.95]],
  [parameter("Version"), 0.4],
  [["Interfaces"], {}],
  [
    ["Transmission lines", "l1", "Normal flow limit (MW)"],
    [null, 5, null],
  ],
])("%j = %j is fine", (path, value) => {
  expect(findProblems(withValues(VARIED, [path, toJson(value)]))).toEqual([]);
});

test("a misspelt required key is missing, and renaming it mends both problems", () => {
  const doc = withValues(VARIED, [LOAD, undefined], [["Buses", "b1", "Laod (MW)"], 7]);
  const problems = findProblems(doc);
  expect(problems.map(({ code }) => code)).toEqual(["missing", "misspelt-key"]);
  const all = applyChanges(
    doc,
    problems.flatMap(({ fix }) => fix?.changes ?? []),
  ).doc;
  expect(valueAt(all, LOAD)).toBe(7);
});

test("a unit that must run and is fixed off is left for the solver to explain", () => {
  const doc = withValues(
    VARIED,
    [g1("Must run?"), true],
    [g1("Commitment status"), [null, false, true]],
  );
  expect(findProblems(doc).map((p) => [levelOf(p), p.message])).toEqual([
    ["error", expect.stringContaining("off in step 2")],
  ]);
});

test("AC data is told once for a table", () => {
  const doc = withValues(
    VARIED,
    [["Buses", "b1", "Load (MVAr)"], 1],
    [["Buses", "b2", "Bus type"], "PQ"],
  );
  expect(findProblems(doc).map(({ message }) => message)).toEqual([
    'Kept, but not modelled, in bus "b1" and 1 other: "Load (MVAr)" and "Bus type".',
  ]);
});

test("an edit rechecks what depends on it, and reuses the rest", () => {
  const warned = withValues(VARIED, [g1("Startup limit (MW)"), 4]);
  const [warning] = findProblems(warned);
  expect(findProblems(withValues(warned, [LOAD, 1]))[0]).toBe(warning);
  const codes = (doc) => findProblems(doc).map(({ code }) => code);
  expect(codes(withValues(warned, [["Buses", "b3"], undefined]))).toContain("unknown-reference");
  expect(codes(withValues(warned, [parameter("Time horizon (h)"), 4]))).toContain("series-length");
});

test("any file has problems that the cache does not change, and fixes that apply", () => {
  const told = (doc) => findProblems(doc).map(({ path, message }) => [path, message]);
  fc.assert(
    fc.property(damagedInstance, (doc) => {
      expect(told(doc)).toEqual(told(structuredClone(doc)));
      for (const problem of findProblems(doc)) {
        if (problem.fix) expect(fixed(doc, problem), problem.message).not.toBe(doc);
      }
    }),
    { seed: 1, numRuns: 1500 },
  );
});

test("the convex repair is convex, and raises no cost", () => {
  const point = fc.tuple(fc.integer({ min: 0, max: 12 }), fc.integer({ min: -50, max: 500 }));
  fc.assert(
    fc.property(fc.array(point, { minLength: 1 }), (points) => {
      const mw = points.map(([x]) => x).sort((a, b) => a - b);
      const cost = points.map(([, y]) => y);
      const repaired = convexCosts(mw, cost);
      expect(nonConvexPoints(mw, repaired)).toEqual([]);
      repaired.forEach((value, i) => expect(value).toBeLessThanOrEqual(cost[i] + 1e-9));
    }),
    { seed: 2, numRuns: 500 },
  );
});

test("lines split a network exactly when taking them out makes more islands", () => {
  const end = fc.integer({ min: 0, max: 5 }).map(String);
  const network = (lines) =>
    toObject({
      Buses: Object.fromEntries([0, 1, 2, 3, 4, 5].map((bus) => [bus, {}])),
      Branches: new Map([
        ["stub", {}],
        ...lines.map(([name, a, b]) => [name, { "Source bus": a, "Target bus": b }]),
      ]),
    });
  fc.assert(
    fc.property(fc.array(fc.tuple(end, end, fc.boolean()), { maxLength: 14 }), (drawn) => {
      const lines = drawn.map(([a, b, lost], i) => [`l${i}`, a, b, lost] as const);
      const whole = topologyOf(network(lines));
      const rest = topologyOf(network(lines.filter((line) => !line[3])));
      const lost = lines.filter((line) => line[3]).map(([name]) => name);
      expect(whole.splits(lost)).toBe(rest.islands.length > whole.islands.length);
    }),
    { seed: 3, numRuns: 500 },
  );
});

describe("scenarios", () => {
  const messages = (other) => findScenarioProblems([VARIED, other]).map(({ message }) => message);

  test("may differ in loads and in the order of units", () => {
    const unit = valueAt(VARIED, ["Generators", "g1"]);
    const path = ["Generators", "g1"];
    expect(messages(withValues(VARIED, [LOAD, 1], [path, undefined], [path, unit]))).toEqual([]);
  });

  test.each<[string[], unknown, string]>([
    [parameter("Time step (min)"), 30, "6 steps of 30 min, not 3 steps of 60 min"],
    [["Generators", "g2"], undefined, 'lacks the thermal unit "g2"'],
    [["Generators", "g3"], {}, 'extra thermal unit "g3"'],
    [g1("Initial power (MW)"), 41, "is 41, not 40"],
  ])("must agree on %j", (path, value, cause) => {
    expect(messages(withValues(VARIED, [path, toJson(value)]))).toEqual([
      expect.stringContaining(cause),
    ]);
  });
});
