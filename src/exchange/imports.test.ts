import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { applyChanges } from "../instance/change.ts";
import { findProblems } from "../instance/problems.ts";
import { writeJson } from "../instance/write.ts";
import { dailyLoadShape, singleLineOutages } from "./case-edits.ts";
import { mangled, resultOrClearError } from "./fuzz.test-data.ts";
import { openFile } from "./open.ts";

async function open(text: string, name: string) {
  const opened: any = await openFile(Buffer.from(text), name);
  return { ...opened, json: opened.doc && JSON.parse(writeJson(opened.doc)) };
}

const CASE = `function mpc = made_up
mpc.version = '2'; % mpc.bus = [ 9 ];
%{
mpc.bus = [];
%}
mpc.bus = [
  1 3 0 0 0 135/sqrt(3); 2, 1, 100, 0, 2.5, 0
  3 1 40 ... the row goes on
    0 0 0;
  4 4 7 0 0 0; 5 1 0 0 0 0];
mpc.gen = [
  1 500 0 Inf 0 1 100 1 110 10
  2 0 0 0 0 1 100 1 0 0
  2 0 0 0 0 1 100 0 50 0
  3 0 0 0 0 1 100 1 0 -20
  3 20 0 0 0 1 100 1 80 10
];
mpc.gencost = [
  2 300 0 3 0.1 20 5
  2 0 0 2 1 0
  2 0 0 2 1 0
  2 0 0 2 45 0
  1 0 9 3 0 0 50 1000 100 3000
];
mpc.branch = [
  1 2 0 0.1 0 90 0 120 0 0 1
  2 3 0 0.1 0 0 0 0 2 5 1
  1 3 0 0.2 0 0 0 0 0 0 1
  1 3 0 0.2 0 0 0 0 0 0 0
  3 4 0 0.2 0 0 0 0 0 0 1
  3 5 0 0.2 0 0 0 0 0 0 1
];
mpc.bus_name = { 'a'; 'b %' };
`;

describe("MATPOWER", () => {
  test("a case becomes a valid day, with a report of what was left out", async () => {
    const { doc, json, notes, format } = await open(CASE, "case.txt");
    expect([format, findProblems(doc)]).toEqual(["matpower", []]);
    expect(Object.keys(json.Buses)).toEqual(["b1", "b2", "b3", "b5"]);
    expect(json.Buses.b2["Load (MW)"]).toBe(102.5);
    const { g1, g5, ...others } = json.Generators;
    expect(others).toEqual({});
    expect(g1).toMatchObject({ "Initial power (MW)": 110, "Startup costs ($)": [300] });
    expect(g1["Production cost curve ($)"].slice(0, 2)).toEqual([215, 327.5]);
    expect(g5).toMatchObject({
      "Shutdown cost ($)": 9,
      "Production cost curve (MW)": [10, 50, 80],
      "Production cost curve ($)": [200, 1000, 2200],
    });
    expect(json["Price-sensitive loads"]).toEqual({
      g4: { Bus: "b3", "Revenue ($/MW)": 45, "Demand (MW)": 20 },
    });
    const lines = json["Transmission lines"];
    expect(Object.keys(lines)).toEqual(["l1", "l2", "l3", "l6"]);
    expect(lines.l1).toMatchObject({
      "Normal flow limit (MW)": 90,
      "Emergency flow limit (MW)": 120,
    });
    expect([lines.l2["Susceptance (S)"], lines.l2["Normal flow limit (MW)"]]).toEqual([
      5,
      undefined,
    ]);
    for (const word of ["phase shifts", "condensers", "bus_name", "out of service"]) {
      expect(notes.join()).toContain(word);
    }
  });

  test.each([
    ["line 34: mpc.bus is computed by code", `${CASE}mpc.bus(:, 3) = mpc.bus(:, 3) / 1e3;`],
    ["mpc.bus is computed by code", CASE.replace("0 0];", "0 0] / 1e3;")],
    ["mpc.gen has no", CASE.slice(0, CASE.indexOf("  2 0 0 0 0 1"))],
    ['line 7: mpc.bus: column 3 must be a number, not "2*50"', CASE.replace("100, 0", "2*50, 0")],
    ["line 26: mpc.branch: bus 8 is not in mpc.bus", CASE.replace("1 2 0 0.1", "1 8 0 0.1")],
    ["the row has 10 columns, but the first has 11", CASE.replace("2 3 0 0.1", "2 3 0.1")],
    ["version 1", CASE.replace("'2'", "'1'")],
    ["mpc.bus is missing", "x = 1;"],
  ])("%s", (cause, text) => expect(open(text, "a.m")).rejects.toThrow(cause));

  test("the offered edits peak at the case's load, and spare radial lines", async () => {
    const { doc } = await open(CASE, "a.m");
    const edited = applyChanges(doc, [
      ...dailyLoadShape(doc),
      ...singleLineOutages(doc).changes,
    ]).doc;
    const json = JSON.parse(writeJson(edited));
    const load = json.Buses.b3["Load (MW)"];
    expect([load.length, Math.min(...load), Math.max(...load)]).toEqual([24, 24, 40]);
    expect(Object.keys(json.Contingencies)).toEqual(["l1 out", "l2 out", "l3 out"]);
    expect(findProblems(edited)).toEqual([]);
  });
});

const PGLIB = JSON.stringify({
  time_periods: 2,
  demand: [30, 40],
  reserves: [1, 2],
  thermal_generators: {
    a: {
      piecewise_production: [
        { mw: 10, cost: 100 },
        { mw: 50, cost: 20_100 },
      ],
      startup: [{ lag: 2, cost: 7 }],
      ramp_up_limit: 11,
      ramp_down_limit: 12,
      ramp_startup_limit: 13,
      ramp_shutdown_limit: 14,
      time_up_minimum: 3,
      time_down_minimum: 2,
      must_run: 1,
      power_output_t0: 0,
      unit_on_t0: 0,
      time_up_t0: 0,
      time_down_t0: 6,
      fuel: "coal",
    },
  },
  renewable_generators: { a: { power_output_minimum: [0, 1], power_output_maximum: [5, 6] } },
});

describe("pglib-uc", () => {
  test("every field carries over", async () => {
    const { doc, json, notes } = await open(PGLIB, "a.json");
    expect(findProblems(doc)).toEqual([]);
    expect(json.Parameters["Power balance penalty ($/MW)"]).toBe(100_000);
    expect(json.Generators.a).toMatchObject({
      "Startup delays (h)": [2],
      "Ramp up limit (MW)": 11,
      "Ramp down limit (MW)": 12,
      "Startup limit (MW)": 13,
      "Shutdown limit (MW)": 14,
      "Minimum uptime (h)": 3,
      "Initial status (h)": -6,
      "Must run?": true,
    });
    expect(json.Generators["a (renewable)"]["Maximum power (MW)"]).toEqual([5, 6]);
    expect(notes).toContain('Left out unknown keys: "fuel".');
  });

  test("a fault is named by its place", async () => {
    await expect(open(PGLIB.replace('"lag":2,', ""), "a.json")).rejects.toThrow(
      'a.json: thermal_generators › "a" › startup › item 1 › lag is missing',
    );
  });
});

test.each([
  ["a.m", CASE, ["[", "]", ";", "\n", "%", "...", "-", "Inf", "1e308", " 0 ", "9"]],
  ["a.json", PGLIB, ["null", "[]", "{}", '"x"', "-", "1e999"]],
])("a mangled %s gives a result or a clear error", async (name, text, tokens) => {
  await fc.assert(
    fc.asyncProperty(mangled(text, tokens), (damaged) =>
      resultOrClearError(name, async () => findProblems((await open(damaged, name)).doc)),
    ),
    { seed: 1, numRuns: 1000 },
  );
});
