import fc from "fast-check";
import { expect, test } from "vitest";
import { DEFAULT_SETTINGS } from "../src/solve/result.ts";
import { solve } from "../src/solve/solve.ts";
import { launchInline } from "../src/solve/workers/launch-inline.ts";
import { withCandidates } from "./plain-investment.ts";
import { expectSame, forRandom, plainSolve } from "./properties.ts";
import { systemOf, tuned } from "./random-instance.ts";

test("a case with candidates has a schedule before its whole model, and ends at the optimum", async () => {
  let early = 0;
  await forRandom(12, { units: 4, steps: 3, extras: true }, async (plain, rules, seed) => {
    const system = systemOf(withCandidates(plain, seed));
    const scenarios = seed % 2 ? [system] : [system, { ...system, name: "s2", weight: 2 }];
    const optimum = plainSolve(scenarios, rules);
    fc.pre(optimum < Infinity);
    const events: string[] = [];
    const result = await solve(
      scenarios,
      { ...DEFAULT_SETTINGS, gap: 0, rules },
      {
        launch: launchInline,
        tuning: tuned({ search: { exactUpToColumns: 0, smallNetworkColumns: 0 } }),
        onLog: (line) => /Building the full model/.test(line) && events.push("whole"),
        onSolution: () => events.push("schedule"),
      },
    );
    expectSame(result.objective, optimum);
    expectSame(result.bound, optimum);
    if (events[0] === "schedule" && events.includes("whole")) early++;
  });
  expect(early).toBeGreaterThan(6);
});
