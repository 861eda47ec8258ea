import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, symlinkSync, truncateSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { example, hard, infeasible, OPTIMUM, workspace } from "./command.ts";

const lostBus = () => example((x) => (x.Generators.Gas.Bus = "No\nwhere\u001b[2J"));

test("prints its version and each command's help", async () => {
  const { run } = workspace();
  const { version } = JSON.parse(readFileSync("package.json", "utf8"));
  expect(await run("--version")).toMatchObject({ status: 0, stdout: `${version}\n` });
  expect((await run("--help")).stdout).toContain("uc-studio convert");
  expect((await run("solve --help")).stdout).toContain("--time-limit");
});

test.each([
  ["solve", /needs an instance/],
  ["slove a.json", /slove: no such file or command/],
  ["solve a.json --gaps 1", /unknown option --gaps/],
  ["solve a.json --gap 1%", /--gap must be a fraction/],
  ["solve a.json --out --quiet", /--out needs a value/],
  ["solve a.json --rules other", /format or ucjl/],
  ["solve a.json --jobs 2", /needs --each/],
  ["solve missing.json", /missing.json: cannot read it: no such file/],
  ["solve cut.json", /cut.json: line 1/],
  ["check huge.json", /huge.json: the file is too large/],
  ["solve lost.json", /lost.json: .*Gas.*where/],
  ["solve a.json short.json", /Scenario 2 does not match/],
  ["solve a.json --out link.json", /would overwrite an input/],
  ["solve --out short.json a.json", /would overwrite an instance/],
  ["solve a.json --out no/s.json", /no\/s.json: cannot write it/],
  ["solve a.json --write-model m.txt", /\.mps or \.lp/],
  ["check a.json --solution a.json", /is an instance, not a solution/],
  ["convert a.json ./a.json", /would overwrite an input/],
  ["convert a.json b.txt", /must end in/],
  ["convert a.json short.json b.json", /only a model file/],
  ["convert a.json b.csv", /needs --table/],
  ["convert lost.json m.lp", /Gas/],
  ["missing.json --no-open", /missing.json: cannot read it/],
])("refuses `%s` in one line, and writes nothing", async (words, reason) => {
  const short = example((x) => delete x.Generators.Gas);
  const files = {
    "cut.json": '{"Buses": {',
    "lost.json": lostBus(),
    "short.json": short,
    "huge.json": "",
  };
  const { run, path, read } = workspace(files);
  symlinkSync("a.json", path("link.json"));
  truncateSync(path("huge.json"), 2 ** 28 + 1);
  const content = () => [readdirSync(path(".")), read("a.json"), read("short.json")];
  const before = content();
  const { status, stdout, stderr } = await run(words);
  expect(stderr).toMatch(reason);
  expect(stderr).toMatch(/^uc-studio: \P{Cc}+\n$/u);
  expect([status, stdout, content()]).toEqual([2, "", before]);
});

describe("solve", () => {
  test("writes a schedule that check passes at the same cost, until it is tampered with", async () => {
    const { run, read, write } = workspace();
    const solved = await run("solve a.json --gap 0 --json --out s.json --write-model m.lp");
    const cost = expect.closeTo(OPTIMUM, 2);
    expect(solved.status).toBe(0);
    expect(solved.json()).toMatchObject({
      status: "optimal",
      objective: cost,
      bound: cost,
      gap: expect.closeTo(0, 6),
      conflicts: [],
    });
    expect(solved.json().firstScheduleSeconds).toBeLessThanOrEqual(solved.json().seconds);
    expect(read("m.lp")).toContain("forwardFlow(North_City,5):");
    expect((await run("check a.json --solution s.json --json")).json()).toMatchObject({
      problems: [],
      cost,
    });

    const solution = JSON.parse(read("s.json"));
    solution["Thermal production (MW)"].Peaker[0] = 7;
    write("s.json", solution);
    const checked = await run("check a.json --solution s.json --json");
    expect(checked.status).toBe(1);
    expect(checked.json().problems).toContainEqual(
      expect.objectContaining({
        severity: "error",
        device: "Peaker",
        step: 1,
        amount: 7,
        path: expect.arrayContaining(["Generators", "Peaker"]),
      }),
    );
  });

  test("names each phase once, with the solver's log or without", async () => {
    const { run } = workspace();
    for (const words of ["solve a.json", "solve a.json --verbose"]) {
      expect(
        (await run(words)).stderr.match(/Checking how low the cost could go/g),
        words,
      ).toHaveLength(1);
    }
  });

  test("announces a penalty", async () => {
    const { run } = workspace({ "a.json": example((x) => (x.Buses.City["Load (MW)"][2] = 900)) });
    const { stdout } = await run("solve a.json");
    expect(stdout).toMatch(/Shed load penalty +\$[\d,.]+\n[^]*Penalties:\n.*Bus City sheds/);
  });

  test("weighs several files as scenarios", async () => {
    const dear = example((x) => (x.Generators.Coal["Production cost curve ($)"] = [1600, 6400]));
    const { run, read } = workspace({ "b.json": dear });
    const { objective } = (await run("solve a.json b.json --gap 0 --json --out s.json")).json();
    expect(objective).toBeCloseTo(OPTIMUM + (6 * 100) / 2, 2);
    expect(Object.keys(JSON.parse(read("s.json")))).toHaveLength(2);
  });

  test("answers no for an infeasible instance", async () => {
    const { run, path } = workspace({ "a.json": infeasible() });
    const { status, json } = await run("solve a.json --json --out s.json");
    expect([status, existsSync(path("s.json"))]).toEqual([1, false]);
    expect(json()).toMatchObject({ status: "infeasible", objective: null, gap: null });
    expect(json().conflicts.map(({ path }) => path)).toContainEqual([
      "Parameters",
      "Power balance penalty ($/MW)",
    ]);
  });

  test("refuses what the model lacks by name, unless told to leave it out", async () => {
    const { run } = workspace({
      "a.json": example((x) => (x.Generators.Gas["Investment cost ($)"] = [5, 5, 5, 5, 5, 6])),
    });
    const refused = await run("solve a.json --json");
    expect([refused.status, refused.json().error]).toEqual([
      2,
      expect.stringMatching(/Investment cost.*--ignore-unmodelled/),
    ]);
    const { warnings } = (await run("solve a.json --json --ignore-unmodelled")).json();
    expect(warnings.join()).toContain("Investment cost");
  });

  test("has no schedule if the time is up before it starts", async () => {
    const { status, json } = await workspace().run("solve a.json --json --time-limit 0.001");
    expect([status, json().status, json().ended]).toEqual([1, "no-solution", "time-limit"]);
  });

  test("keeps the best schedule on Ctrl+C", async () => {
    const { run, start } = workspace({ "a.json": hard() });
    const { child, ended, printed } = start(
      "solve a.json --gap 0 --workers 1 --verbose --json --out s.json",
    );
    await printed("stderr", /Audited schedule/);
    child.kill("SIGINT");
    const { status, json } = await ended;
    expect([status, json().status, json().ended]).toEqual([0, "feasible", "stopped"]);
    const checked = await run("check a.json --solution s.json --json");
    expect([checked.status, checked.json().cost]).toEqual([0, expect.closeTo(json().objective, 2)]);
  });
});

test("check lists errors by path, and repairs as warnings", async () => {
  const { run } = workspace({ "a.json": `\uFEFF${JSON.stringify(lostBus())}` });
  const { status, json } = await run("check a.json --json");
  expect(status).toBe(1);
  expect(json().problems).toMatchObject([
    { severity: "error", path: ["Generators", "Gas", "Bus"] },
    { severity: "warning", path: [], message: expect.stringContaining("byte-order mark") },
  ]);
});

describe("convert", () => {
  test("keeps the content through gzip and a workbook, and changes the version when asked", async () => {
    const { run, read } = workspace();
    for (const step of [
      "a.json b.json.gz",
      "b.json.gz c.xlsx",
      "c.xlsx d.json",
      "d.json e.json --to-version 0.3",
    ]) {
      expect((await run(`convert ${step}`)).status).toBe(0);
    }
    expect(JSON.stringify(JSON.parse(read("d.json")))).toBe(read("a.json"));
    expect(JSON.parse(read("e.json")).Parameters.Version).toBe("0.3");
  });

  test("merges CSV by name, and refuses a cell that is bad or ambiguous", async () => {
    const csv = (value: string) => `Name;Minimum uptime (h);Initial power (MW)\nCoal;5;${value}\n`;
    const { run, read } = workspace({ "bad.csv": csv("many"), "units.csv": csv("100,125") });
    expect((await run("convert a.json bad.csv b.json")).stderr).toMatch(/bad.csv: Cell C2/);
    expect((await run("convert a.json units.csv b.json")).stderr).toMatch(/--decimal comma/);
    await run("convert a.json units.csv b.json --decimal comma");
    const merged = { "Minimum uptime (h)": 5, "Initial power (MW)": 100.125 };
    expect(JSON.parse(read("b.json"))).toEqual(
      example((x) => Object.assign(x.Generators.Coal, merged)),
    );
  });
});

describe("solve --each", () => {
  const outcomes = (results: any[]) =>
    results.map(({ status, skipped }) => (skipped ? "skipped" : status));

  test("takes up a folder with a record of version 1", async () => {
    const record = {
      version: 1,
      source: "../no.json",
      file: "no.json",
      sha256: createHash("sha256").update(JSON.stringify(infeasible())).digest("hex"),
      gap: 0.001,
      timeLimit: null,
      ignoreUnmodelled: false,
      outcome: { status: "infeasible", rules: "format", ended: "finished", message: "As stored" },
    };
    const { run } = workspace({ "no.json": infeasible(), "solutions/.uc-studio/no.json": record });
    const { results } = (await run("solve --each --json no.json")).json();
    expect(results).toMatchObject([{ status: "infeasible", skipped: true, message: "As stored" }]);
  });

  test("goes on past bad files, and solves again only what has changed", async () => {
    const files = {
      "=bad.json": "{",
      "no.json": infeasible(),
      "x/a.json": example(),
      "y.json": example(),
    };
    const { run, read, write, path } = workspace(files);
    const batch = "solve --each --jobs 2 --json =bad.json a.json no.json x/a.json y.json";
    const first = await run(batch);
    expect(first.status).toBe(2);
    expect(outcomes(first.json().results)).toEqual([
      "error",
      "optimal",
      "infeasible",
      "optimal",
      "optimal",
    ]);
    const solutions = ["a", "x_a", "y"].map((name) => `${name}.solution.json`);
    expect(readdirSync(path("solutions")).sort()).toEqual(
      [".uc-studio", ...solutions, "summary.csv"].sort(),
    );
    expect(read("solutions/summary.csv")).toMatch(/^'=bad.json,error,.*\r\na.json,optimal,31150,/m);

    write("=bad.json", example());
    write("y.json", infeasible());
    const second = await run(batch);
    expect(second.status).toBe(1);
    expect(outcomes(second.json().results)).toEqual([
      "optimal",
      "skipped",
      "skipped",
      "skipped",
      "infeasible",
    ]);
    expect(existsSync(path("solutions/y.solution.json"))).toBe(false);
    const strict = await run("solve --each --json --rules ucjl x/a.json");
    expect(strict.json().results).toMatchObject([
      { skipped: false, solution: "x_a.solution.json" },
    ]);
    expect(read("solutions/summary.csv").trim().split("\n")).toHaveLength(6);
  });

  test("keeps the running file's schedule on Ctrl+C, and takes it up again", async () => {
    const { run, start } = workspace({ "hard.json": hard() });
    const { child, ended, printed } = start(
      "solve --each hard.json a.json --gap 0 --workers 1 --verbose --json",
    );
    await printed("stderr", /Audited schedule/);
    child.kill("SIGINT");
    const [stopped, waiting] = (await ended).json().results;
    expect([stopped.status, waiting.status]).toEqual(["feasible", "not-run"]);
    const again = await run("solve --each hard.json --gap 0 --time-limit 0.001 --json");
    expect(again.json().results).toMatchObject([{ skipped: false, objective: stopped.objective }]);
    const checked = await run("check hard.json --solution solutions/hard.solution.json --json");
    expect(checked.json().cost).toBeCloseTo(stopped.objective, 2);
  });
});
