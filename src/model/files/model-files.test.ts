import { readFileSync } from "node:fs";
import fc from "fast-check";
import loadHighs from "highs";
import { describe, expect, test } from "vitest";
import { InputError } from "../../instance/input-error.ts";
import { toObject } from "../../instance/json.ts";
import { readJson } from "../../instance/read.ts";
import { resolve } from "../../system/resolve.ts";
import { audit } from "../../schedule/audit.ts";
import { launchInline } from "../../solve/workers/launch-inline.ts";
import { DEFAULT_SETTINGS } from "../../solve/result.ts";
import { solve } from "../../solve/solve.ts";
import { Milp } from "../milp.ts";
import { Names, parseName } from "./names.ts";
import { readSolverSolution } from "./read-solver-solution.ts";
import { writeMilp, writeModel, type ModelFormat } from "./write-model.ts";

const highs = await loadHighs();
const FORMATS = ["mps", "lp"] as const;

function solveText(chunks: Iterable<string>, format: ModelFormat) {
  const model = highs.createModel({ format, data: [...chunks].join("") });
  model.options.set({ output_flag: false, mip_rel_gap: 0 });
  const optimal = model.run().modelStatus === highs.constants.modelStatus.optimal;
  const values = Array.from(
    optimal ? model.getSolution().colValue : [],
    (value, j) => [model.getColName(j), value] as const,
  );
  const objective = optimal ? model.getObjectiveValue() : undefined;
  model.dispose();
  return { objective, values };
}

const unit = (Bus: string, price: number, most = 200) => ({
  Bus,
  Type: "Thermal",
  "Production cost curve (MW)": [10, most],
  "Production cost curve ($)": [10 * price + 50, most * price + 50],
  "Initial status (h)": 1,
  "Initial power (MW)": 10,
});

function grid({
  names = ["g1", "g2"],
  loads = [0, 0, 150],
  lines = [
    [0, 1],
    [1, 2],
    [0, 2],
  ],
  line = (_index: number): object => ({}),
  steps = 2,
}) {
  const named = (prefix: string, items: object[]) =>
    new Map(items.map((item, i) => [prefix + i, item]));
  return resolve(
    toObject({
      Parameters: { Version: "0.4", "Time horizon (h)": steps },
      Buses: named(
        "b",
        loads.map((load) => ({ "Load (MW)": load })),
      ),
      Generators: new Map(names.map((name, g) => [name, unit(`b${g % 3}`, 10 + 20 * g)])),
      "Transmission lines": named(
        "l",
        lines.map(([from, to], l) => ({
          "Source bus": `b${from}`,
          "Target bus": `b${to}`,
          "Susceptance (S)": 10,
          ...line(l),
        })),
      ),
      Contingencies: named(
        "c",
        lines.map((_, l) => ({ "Affected lines": [`l${l}`] })),
      ),
    }),
  );
}

describe("names", () => {
  test("are safe, short and distinct for any devices", () => {
    const name = fc.oneof(
      fc.string({ unit: "binary" }),
      fc.string({ unit: fc.constantFrom("a", "_", " ", "~", "2", "é") }),
      fc.string().map((end) => "x".repeat(300) + end),
    );
    fc.assert(
      fc.property(fc.uniqueArray(name, { minLength: 1 }), (devices) => {
        const names = new Names([grid({ names: devices })]);
        const written = devices.map((device) =>
          names.of({ rule: "energy", device, scenario: 0, step: 4 }),
        );
        expect(new Set(written).size).toBe(devices.length);
        for (const text of written) expect(text).toMatch(/^_energy\([\w.~]{1,70},5\)$/);
        expect(written.map((text) => parseName(text)?.device)).toEqual(
          devices.map((d) => names.device(d)),
        );
      }),
      { seed: 1 },
    );
  });

  test.each(FORMATS)("that could be syntax stay names in %s", (format) => {
    const names = [
      "g 1",
      "g_1",
      "__proto__",
      "10",
      "e1",
      "a\nEnd\nENDATA",
      "x: + 3 <= \\",
      "北京",
      "Süd",
      "",
    ];
    const file = [...writeModel([grid({ names })], "format", format)].join("");
    expect(file).toMatch(/^[ -~\n]*$/);
    expect(file).toContain('g_1~2 stands for "g 1"');
    expect(file).toContain("on(Sud,2)");
    const plain = grid({ names: names.map((_, g) => `g${g}`) });
    expect(solveText([file], format).objective).toBe(
      solveText(writeModel([plain], "format", format), format).objective,
    );
  });
});

describe.each(FORMATS)("a MILP as %s", (format) => {
  const solveMilp = (milp: Milp) => solveText(writeMilp(milp, [grid({})], format, "test"), format);

  test("keeps its constant, ranges, bounds and every digit", () => {
    const milp = new Milp(true);
    const scope = milp.scope("d");
    milp.offset = -1 / 3;
    const free = scope.variable("free", 0, -Infinity, Infinity, 1);
    const capped = scope.variable("capped", 0, -Infinity, Infinity, -1);
    scope.variable("negative", 0, -Infinity, -0.1 - 0.2, -1);
    scope.variable("floor", 0, 1e-7, Infinity, 1);
    scope.variable("unused", 0, 2, 2);
    const whole = scope.binary("infimum", 0);
    scope.pay(whole, 1);
    scope.row("range", 0).add(free, 1).between(-7, 5);
    scope.row("range", 1).add(capped, 1).between(-7, 5);
    scope.row("half", 0).add(whole, 2).between(1, Infinity);
    scope.row("loose", 0).add(free, 1).between(-Infinity, Infinity);
    scope.row("empty", 0).between(0, 0);
    const { objective, values } = solveMilp(milp);
    expect(Object.fromEntries(values)).toEqual({
      constant: 1,
      "free(d,1)": -7,
      "capped(d,1)": 5,
      "negative(d,1)": -0.1 - 0.2,
      "floor(d,1)": 1e-7,
      "unused(d,1)": 2,
      "_infimum(d,1)": 1,
    });
    expect(objective).toBeCloseTo(-1 / 3 - 12 + 0.3 + 1e-7 + 1, 12);
  });

  test("stays infeasible for an empty row that cannot hold, or bounds that cross", () => {
    const [row, column] = [new Milp(true), new Milp(true)];
    row.scope("d").row("never", 0).between(1, 1);
    column.scope("d").variable("crossed", 0, 0, -1, 1);
    expect([row, column].map((milp) => solveMilp(milp).objective)).toEqual([undefined, undefined]);
  });
});

describe("the model with every limit", () => {
  test("has the solver's optimum when limits are cheap to break", async () => {
    const limits = fc.record({
      "Normal flow limit (MW)": fc.option(fc.integer({ min: 5, max: 300 }), { nil: undefined }),
      "Emergency flow limit (MW)": fc.option(fc.integer({ min: 5, max: 400 }), { nil: undefined }),
      "Flow limit penalty ($/MW)": fc.constantFrom(0, 1, 15, 5000, -1),
      "Susceptance (S)": fc.integer({ min: 1, max: 30 }),
    });
    const lines = [
      [0, 1],
      [1, 2],
      [0, 2],
      [2, 3],
      [3, 0],
      [3, 4],
    ];
    const list = <T>(item: fc.Arbitrary<T>, n: number) =>
      fc.array(item, { minLength: n, maxLength: n });
    await fc.assert(
      fc.asyncProperty(
        list(limits, 6),
        list(fc.integer({ min: -20, max: 150 }), 5),
        async (given, loads) => {
          const system = grid({ loads, lines, line: (l) => given[l], steps: 1 });
          const run = await solve(
            [system],
            { ...DEFAULT_SETTINGS, gap: 0 },
            { launch: launchInline },
          );
          const { objective } = solveText(writeModel([system], "format", "lp"), "lp");
          expect(objective).toBeCloseTo(Number(run.objective), 2);
        },
      ),
      { seed: 2, numRuns: 40 },
    );
  });

  test("leaves out limits that no injections can reach", () => {
    const file = (limit: number) =>
      [
        ...writeModel(
          [grid({ line: () => ({ "Emergency flow limit (MW)": limit }) })],
          "format",
          "lp",
        ),
      ].join("");
    expect(file(100)).toContain("forwardFlowWithout1(l2,1):");
    expect(file(2000)).not.toMatch(/angle|Flow/);
  });

  test("is refused past its size, with the way round", () => {
    const lines = Array.from({ length: 400 }, (_, l) => [l % 3, (l + 1) % 3]);
    for (const steps of [24, 1000]) {
      const system = grid({ lines, steps, line: () => ({ "Emergency flow limit (MW)": 0.1 }) });
      expect(() => writeModel([system], "format", "mps")).toThrow(/too large.*--write-model/);
    }
    const long = grid({ names: ["a", "b", "c", "d", "e"], steps: 100_000 });
    expect(() => writeModel([long], "format", "lp")).toThrow(/over 2 million variables/);
  });
});

describe("a solver's solution", () => {
  const system = resolve(readJson(readFileSync("public/examples/three-buses.json"), "").doc);
  const { objective = NaN, values } = solveText(writeModel([system], "format", "mps"), "mps");
  type Values = typeof values;
  const rows = (list: Values, row: (name: string, value: number, j: number) => string) =>
    list.map(([name, value], j) => `${row(name, value, j)}\n`).join("");
  const head = `Model status\nOptimal\n\n# Primal solution values\nFeasible\nObjective ${objective}\n`;
  const used = values.filter(([, value]) => value !== 0);
  const gurobi = (list: Values) =>
    `# Solution for model m\r\n# Objective value = ${objective.toExponential(16)}\r\n${rows(list, (name, value) => `${name} ${value}\r`)}`;
  const FILES = {
    raw: `${head}# Columns ${values.length}\n${rows(values, (name, value) => `${name} ${value}`)}# Rows 0\n`,
    sparse: `${head}# Columns -${used.length}\n${rows(used, (name, value, j) => `${name} ${value} ${j}`)}`,
    pretty: `Columns\n Index Status Lower Upper Primal Dual Type Name\n${rows(values, (name, value, j) => `${j} 0 inf ${value.toPrecision(6)} Continuous ${name}`)}Rows\n\nModel status: Optimal\n`,
    gurobi: gurobi(values),
    cplex: `<?xml version = "1.0"?>\n<CPLEXSolution version="1.2">\n <header\n objectiveValue="${objective}"\n writeLevel="1"/>\n <variables>\n${rows(values, (name, value, j) => `<variable name="${name}" index="${j}" value="${value}"/>`)}</variables>\n</CPLEXSolution>\n`,
  };
  const read = (text: string, of = system) => readSolverSolution(text, [of], "format", "m.sol");
  const changed = (change: (name: string, value: number) => number) =>
    gurobi(values.map(([name, value]) => [name, change(name, value)]));

  test.each(Object.entries(FILES))("in the %s style passes the audit at its cost", (_, text) => {
    const { violations, cost } = audit([system], read(text).schedules, "format");
    expect(violations).toEqual([]);
    expect(cost).toBeCloseTo(objective, 2);
  });

  test("loses the noise of statuses that are not quite whole", () => {
    const big = { ...grid({ loads: [0, 0, 1500] }), lines: [], contingencies: [] };
    const thermal = big.thermal.map((g) => ({
      ...g,
      maxPower: 2000,
      curve: [
        { mw: 10, cost: 100 },
        { mw: 2000, cost: g.bus ? 90_000 : 20_000 },
      ],
    }));
    const exact = solveText(writeModel([{ ...big, thermal }], "format", "lp"), "lp").values;
    const noise = new Map([
      ["on(g2,1)", 1e-5],
      ["output1(g2,1)", 0.0199],
      ["output1(g1,1)", -0.02],
    ]);
    const text = rows(exact, (name, value) => `${name} ${value + (noise.get(name) ?? 0)}`);
    const { schedules, notes } = read(text, { ...big, thermal });
    expect(schedules[0].production.map((row) => row[0])).toEqual([expect.closeTo(1500, 6), 0]);
    expect(notes.join()).toMatch(/not quite whole.*0.020 MW/);
  });

  test("is not repaired where it is wrong", () => {
    const { schedules, notes } = read(
      changed((name, value) => value + Number(name.startsWith("output1"))),
    );
    expect(audit([system], schedules, "format").violations).not.toEqual([]);
    expect(notes.join()).toMatch(/reports .* but its schedule costs/);
  });

  test.each([
    [FILES.raw.slice(0, FILES.raw.indexOf("\n", 200)), /truncated/],
    [FILES.cplex.slice(0, 300), /truncated/],
    [gurobi(values.slice(1)), /the file lacks "/],
    [gurobi([...values, ["on(other,1)", 1]]), /lacks "on\(other,1\)".*another instance/],
    [gurobi([values[0], values[0]]), /line 4: .* is listed twice/],
    [changed(() => NaN), /line 3: .* not a number/],
    [changed((name, value) => (name.startsWith("on(") ? 0.4 : value)), /0.4, not 0 or 1/],
    ["Model status\nInfeasible\n\n# Primal solution values\nNone\n", /no schedule.*Infeasible/],
    ["c Problem: t\nc Rows: 2\n", /not a solution with column names/],
  ])("is refused with its cause: %#", (text, cause) => {
    expect(() => read(text)).toThrow(cause);
  });

  test("gives a schedule or one clear line, however it is damaged", () => {
    const piece = fc.oneof(
      fc.string(),
      fc.constantFrom(
        "\n",
        "1e999",
        "1e308",
        "-",
        "Rows\n",
        "<variable ",
        ",0)",
        ",9,s7)",
        "# Columns 99999999999\n",
      ),
    );
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(40), piece), { minLength: 1, maxLength: 4 });
    fc.assert(
      fc.property(fc.constantFrom(...Object.values(FILES), ""), edits, (file, changes) => {
        let text = file;
        for (const [place, cut, insert] of changes) {
          const at = place % (text.length + 1);
          text = text.slice(0, at) + insert + text.slice(at + cut);
        }
        try {
          read(text);
        } catch (error) {
          expect(error).toBeInstanceOf(InputError);
          expect(String(error)).toMatch(/^InputError: m\.sol: [^\n]+$/);
        }
      }),
      { seed: 3, numRuns: 1500 },
    );
  });
});
