import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import type { Rules } from "../../src/schedule/schedule.ts";
import { launchInline } from "../../src/solve/launch-inline.ts";
import { DEFAULT_SETTINGS } from "../../src/solve/result.ts";
import { solve } from "../../src/solve/solve.ts";
import { sharedPath, sharedSystem } from "./reference.ts";

const solveFiles = (files: string[], rules: Rules, gap = 0) =>
  solve(files.map(sharedSystem), { ...DEFAULT_SETTINGS, gap, rules }, { launch: launchInline });

const rows = readFileSync(sharedPath("reference/optima.tsv"), "utf8")
  .trim()
  .split("\n")
  .slice(1)
  .map((line) => line.split("\t"));

const cases: [string, Rules, string][] = [
  ...rows.flatMap(([files, format, ucjl]): [string, Rules, string][] => [
    [files, "format", format],
    [files, "ucjl", ucjl],
  ]),
  ["instances/published/case14_2017-01-01.json.gz", "ucjl", "360642.545"],
  ["instances/published/fixed-status-startup.json.gz", "ucjl", "48961447.66"],
];

test.each(cases)("%s under %s is %s", async (files, rules, expected) => {
  const result = await solveFiles(files.split(" "), rules);
  expect(result.failure).toBeUndefined();
  if (expected === "infeasible") {
    expect(result.status).toBe("infeasible");
    expect(result.conflicts).not.toEqual([]);
    return;
  }
  expect(result.status).toBe("optimal");
  expect(Math.abs(Number(result.objective) / Number(expected) - 1)).toBeLessThan(1e-6);
  expect(Math.abs(Number(result.bound) / Number(expected) - 1)).toBeLessThan(1e-6);
});

describe("prices", () => {
  test.each([
    ["lmp_simple_test_1", { A: [50], B: [50] }],
    ["lmp_simple_test_2", { A: [50], B: [60] }],
    ["lmp_simple_test_3", { A: [50], B: [70], C: [100] }],
    ["lmp_simple_test_4", { A: [50], B: [70], C: [90] }],
    ["market_da_simple", { B1: [50, 56] }],
  ])("%s", async (name, expected) => {
    const file = `instances/ucjl-tests/${name}.json.gz`;
    for (const rules of ["format", "ucjl"] as const) {
      const { solution } = await solveFiles([file], rules);
      const found = sharedSystem(file).buses.map((bus, b) => [
        bus.name,
        Array.from(solution?.prices?.[0].lmp[b] ?? [], (price) => Number(price.toFixed(6))),
      ]);
      expect(Object.fromEntries(found)).toEqual(expected);
    }
  });
});

test.each([["matpower/case118_2017-02-01", 0.001, 5_765_741.5, 5_766_283.5]])(
  "%s agrees with its published bounds",
  async (name, gap, lower, upper) => {
    const result = await solveFiles([`instances/${name}.json.gz`], "ucjl", gap);
    expect(result.status).toBe("optimal");
    expect(result.gap).toBeLessThanOrEqual(gap);
    expect(result.objective).toBeGreaterThanOrEqual(lower - 0.1);
    expect(result.bound).toBeLessThanOrEqual(upper + 0.1);
  },
);
