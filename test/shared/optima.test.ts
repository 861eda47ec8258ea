import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import type { Rules } from "../../src/schedule/schedule.ts";
import { launchInline } from "../../src/solve/workers/launch-inline.ts";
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

test("a tiny instance gets its exact optimum at the usual gap", async () => {
  const { objective } = await solveFiles(
    ["instances/ucjl-tests/case14.json.gz"],
    "format",
    DEFAULT_SETTINGS.gap,
  );
  expect(objective).toBeCloseTo(27_090.705, 2);
});

/** The published values are rounded, and come from a package that cuts small shift factors. */
const [ROUNDED, CUT_FACTORS] = [2e-6, 5e-4];

test.each([
  ["matpower/case118_2017-02-01", 0.001, 5_765_741.5, 5_766_283.5, ROUNDED],
  ["matpower/case300_2017-02-01", 0.001, 0, 19_779_491.8, ROUNDED],
  ["matpower/case1354pegase_2017-02-01", 0.01, 0, 19_112_529.6, CUT_FACTORS],
  ["or-lib/20_0_1_w", 0.002, 2_951_818.0, 2_953_312.7, ROUNDED],
  ["or-lib/100_0_1_w", 0.001, 17_034_928.8, 17_044_571.8, ROUNDED],
  ["pglib-uc/ca_2014-09-01_reserves_3", 0.01, 48_402.1, 48_408.9, ROUNDED],
  ["pglib-uc/rts_gmlc_2020-07-06", 0.01, 3_726_919.6, 3_729_149.5, ROUNDED],
])("%s agrees with its published bounds", async (name, gap, lower, upper, allowance) => {
  const result = await solveFiles([`instances/${name}.json.gz`], "ucjl", gap);
  expect(result.status).toBe("optimal");
  expect(result.gap).toBeLessThanOrEqual(gap);
  expect(result.objective).toBeGreaterThanOrEqual(lower * (1 - allowance));
  expect(result.bound).toBeLessThanOrEqual(upper * (1 + allowance));
});
