import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { openFile } from "../../exchange/open.ts";
import { DEFAULT_SETTINGS } from "../../solve/result.ts";
import { solve } from "../../solve/solve.ts";
import { launchInline } from "../../solve/workers/launch-inline.ts";
import { instanceFrom } from "../instance.ts";
import type { SolvedCase } from "../solved-case.ts";
import { outagePlan } from "../sweep-plan.ts";
import { solveSweep } from "../sweep.ts";
import { writeReport } from "./report.ts";

test("a report on two scenarios compares them with an earlier result", async () => {
  const bytes = readFileSync("public/examples/three-buses.json");
  const opened = await openFile(bytes, "three.json");
  const scenarios = ["low.json", "high.json"].map((name) => instanceFrom(opened, name));
  const origin = { kind: "solve", ...DEFAULT_SETTINGS } as const;
  const cases: SolvedCase[] = [];
  await solveSweep(scenarios, outagePlan("thermal", ["Gas"]), DEFAULT_SETTINGS, {
    solve: (systems, settings) => solve(systems, settings, { launch: launchInline }),
    onPoint(i, files, result) {
      cases[i] = { number: i + 1, endedAt: 0, files, edits: [], omissions: [], origin, result };
    },
  });
  const html = writeReport(cases[1], cases[0]);
  expect(html).toMatch(
    /Expected cost[^]*Compared with Run 1[^]*Run 2 costs \$[^<]* more than Run 1/,
  );
  expect(html).toMatch(/Gas › Commitment status[^]*What moved[^]*Scenario low[^]*Scenario high/);
  expect(html).not.toMatch(/NaN|undefined/);
});
