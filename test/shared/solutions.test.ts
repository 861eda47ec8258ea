import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { audit } from "../../src/schedule/audit.ts";
import { readSolution } from "../../src/schedule/read-solution.ts";
import { sharedJson, sharedPath, sharedSystem } from "./reference.ts";

const tests = (name: string) => [`instances/ucjl-tests/${name}.json.gz`];
const published = (name: string) => [`instances/published/${name}.json.gz`];

/** Instances, the stated cost, and half a unit of its last stated digit. */
const EXPECTED: Record<string, [string[], number, number]> = {
  case14: [tests("case14"), 27_090.705, 0.0005],
  "case14-profiled": [tests("case14-profiled"), 37_696.601, 0.0005],
  "case14-storage": [tests("case14-storage"), 27_665.713, 0.0005],
  "case14-flex": [tests("case14-flex"), 23_090.705, 0.0005],
  "case14-sub-hourly": [tests("case14-sub-hourly"), 23_090.705, 0.0005],
  "case14-two-scenarios": [
    ["s1", "s2"].map((s) => `generated/case14-two-scenarios-${s}.json`),
    25_927.623,
    0.0005,
  ],
  "case118_2017-02-01": [["instances/matpower/case118_2017-02-01.json.gz"], 5_765_774.99, 0.005],
  "storage-72h_2021_Q1_1": [published("storage-72h_2021_Q1_1"), 13_834_078.54, 0.005],
  "storage-72h_2027_Q3_59": [published("storage-72h_2027_Q3_59"), 15_251_517.99, 0.005],
};

test.each(readdirSync(sharedPath("solutions")))(
  "%s passes the audit at its stated cost",
  (file) => {
    const [instances, cost, rounding] = EXPECTED[file.split(".solution")[0]];
    const scenarios = instances.map(sharedSystem);
    const { schedules } = readSolution(sharedJson(`solutions/${file}`), scenarios, file);
    for (const rules of ["format", "ucjl"] as const) {
      const verdict = audit(scenarios, schedules, rules);
      expect(verdict.violations).toEqual([]);
      expect(Math.abs(verdict.cost - cost)).toBeLessThanOrEqual(rounding);
    }
  },
);
