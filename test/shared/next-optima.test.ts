import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { findProblems } from "../../src/instance/problems.ts";
import { audit } from "../../src/schedule/audit.ts";
import { readSolution } from "../../src/schedule/read-solution.ts";
import { writeSolution } from "../../src/schedule/write-solution.ts";
import { DEFAULT_SETTINGS } from "../../src/solve/result.ts";
import { solve } from "../../src/solve/solve.ts";
import { launchInline } from "../../src/solve/workers/launch-inline.ts";
import { resolve } from "../../src/system/resolve.ts";
import { sharedJson, sharedPath } from "./reference.ts";

const rows = readFileSync(sharedPath("reference/next-optima.tsv"), "utf8")
  .trim()
  .split("\n")
  .slice(1)
  .map((line) => line.split("\t"));

test.each(rows)("%s is %s, also when read back from its solution file", async (file, expected) => {
  const doc = sharedJson(file);
  expect(findProblems(doc).flatMap(({ blocks, message }) => (blocks ? message : []))).toEqual([]);
  const scenarios = [resolve(doc)];
  const result = await solve(scenarios, { ...DEFAULT_SETTINGS, gap: 0 }, { launch: launchInline });
  expect(result.failure).toBeUndefined();
  if (expected === "infeasible") {
    expect(result.status).toBe("infeasible");
    expect(result.conflicts).not.toEqual([]);
    return;
  }
  expect(result.status).toBe("optimal");
  const { schedules } = readSolution(writeSolution(scenarios, result.solution), scenarios, file);
  const reread = audit(scenarios, schedules, "format");
  expect(reread.violations).toEqual([]);
  const optimum = Number(expected);
  for (const found of [result.objective, result.bound, reread.cost])
    expect(Math.abs(found - optimum) / Math.max(1, Math.abs(optimum))).toBeLessThan(1e-6);
});
