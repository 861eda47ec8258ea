// Native HiGHS reads our model files and reaches the reference optima, and we read its answers.
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll, expect, test } from "vitest";
import { findOnPath } from "../../scripts/browser.mjs";
import { modelOfSolve } from "../../src/cli/model-file.ts";
import { readSolverSolution } from "../../src/model/files/read-solver-solution.ts";
import { writeModel } from "../../src/model/files/write-model.ts";
import { audit } from "../../src/schedule/audit.ts";
import { launchInline } from "../../src/solve/workers/launch-inline.ts";
import { DEFAULT_SETTINGS } from "../../src/solve/result.ts";
import { solve } from "../../src/solve/solve.ts";
import { sharedPath, sharedSystem } from "./reference.ts";

const highs = findOnPath("highs") ?? resolve(".cache/highs/bin/highs");
const folder = mkdtempSync(join(tmpdir(), "uc-studio-"));
afterAll(() => rmSync(folder, { recursive: true }));

const STYLES = { raw: 0, pretty: 1, sparse: 4 };

function solveNatively(chunks: Iterable<string>, format: string, style: number, gap = 0) {
  expect(existsSync(highs), "native HiGHS must be on the PATH; .ci/run installs it").toBe(true);
  writeFileSync(join(folder, `model.${format}`), [...chunks].join(""));
  writeFileSync(join(folder, "options"), `mip_rel_gap=${gap}\nwrite_solution_style=${style}\n`);
  rmSync(join(folder, "model.sol"), { force: true });
  const args = ["--options_file", "options", "--solution_file", "model.sol", `model.${format}`];
  const { stdout } = spawnSync(highs, args, { cwd: folder, encoding: "utf8" });
  expect(stdout).not.toMatch(/ERROR|same name|duplicate/i);
  const text = readFileSync(join(folder, "model.sol"), "utf8");
  return { text, objective: Number(/^Objective (?:value: )?(\S+)/m.exec(text)?.[1]) };
}

function expectOptimum(chunks, format, style, scenarios, rules, expected: string, whole: boolean) {
  const { text, objective } = solveNatively(chunks, format, style);
  const read = () => readSolverSolution(text, scenarios, rules, "model.sol");
  if (expected === "infeasible") return expect(read).toThrow(/no schedule.*nfeasible/);
  expect(Math.abs(objective / Number(expected) - 1)).toBeLessThan(1e-6);
  const { schedules, notes } = read();
  const { violations, cost, costs } = audit(scenarios, schedules, rules);
  expect(violations).toEqual([]);
  // Six digits leave a flow slightly over its limit, at thousands of dollars a megawatt.
  const tolerance = Math.abs(objective) * (style === STYLES.pretty ? 1e-4 : 1e-6);
  if (whole || cost <= objective + tolerance) {
    return expect(Math.abs(cost - objective)).toBeLessThan(tolerance);
  }
  // With only one run's limits, a schedule that ties with ours may overload another line.
  expect(cost - objective).toBeLessThan(costs.overflow + tolerance);
  expect(notes.join()).toMatch(/lacked a line limit/);
}

const cases = readFileSync(sharedPath("reference/optima.tsv"), "utf8")
  .trim()
  .split("\n")
  .slice(1)
  .map((line, i) => {
    const [files, ...optima] = line.split("\t");
    // Formats, styles and rules take turns, at periods that bring every combination round.
    const strict = i % 5 < 2;
    return {
      files,
      i,
      rules: strict ? "ucjl" : "format",
      expected: optima[Number(strict)],
    } as const;
  });

// The network is what a model file states in its own way; of the rest, a third is enough.
const chosen = cases.filter(
  ({ files, i }) => i % 9 < 3 || sharedSystem(files.split(" ")[0]).lines.length > 0,
);

test.each(chosen)("$files under $rules is $expected", async ({ files, i, rules, expected }) => {
  const scenarios = files.split(" ").map(sharedSystem);
  const [first, second] = i % 2 ? (["lp", "mps"] as const) : (["mps", "lp"] as const);
  const style = Object.values(STYLES)[i % 3];
  expectOptimum(
    writeModel(scenarios, rules, first),
    first,
    style,
    scenarios,
    rules,
    expected,
    true,
  );
  if (scenarios[0].lines.length === 0) return;
  const run = await solve(
    scenarios,
    { ...DEFAULT_SETTINGS, gap: 0, rules },
    { launch: launchInline },
  );
  expectOptimum(
    modelOfSolve(scenarios, rules, run, second),
    second,
    style,
    scenarios,
    rules,
    expected,
    false,
  );
});

test("a solution of case118 with six digits passes the audit within its published bounds", async () => {
  const scenarios = [sharedSystem("instances/matpower/case118_2017-02-01.json.gz")];
  const settings = { ...DEFAULT_SETTINGS, rules: "ucjl" } as const;
  const run = await solve(scenarios, settings, { launch: launchInline });
  const { text } = solveNatively(
    modelOfSolve(scenarios, "ucjl", run, "mps"),
    "mps",
    STYLES.pretty,
    0.001,
  );
  const verdict = audit(
    scenarios,
    readSolverSolution(text, scenarios, "ucjl", "x").schedules,
    "ucjl",
  );
  expect(verdict.violations).toEqual([]);
  expect(verdict.cost).toBeGreaterThan(5_765_741);
  expect(verdict.cost).toBeLessThan(5_766_283.5 * 1.001);
});
