// The shapes off the plain day end without the model of the whole problem, which takes minutes.
import { expect, test } from "vitest";
import { DEFAULT_SETTINGS } from "../../src/solve/result.ts";
import { solve } from "../../src/solve/solve.ts";
import { launchInline } from "../../src/solve/workers/launch-inline.ts";
import type { System } from "../../src/system/system.ts";
import { sharedSystem } from "./reference.ts";

const read = (name: string) => sharedSystem(`instances/${name}.json.gz`);

async function solveOnFastPath(scenarios: System[]) {
  const settings = { ...DEFAULT_SETTINGS, gap: 0.01 };
  const log: string[] = [];
  const onLog = (line: string) => log.push(line);
  const result = await solve(scenarios, settings, { launch: launchInline, onLog });
  expect(log.join("\n")).not.toContain("Building the full model");
  return result;
}

test.each([
  [["hard/rts_gmlc-flexiramp"]],
  [["pglib-uc/rts_gmlc_2020-01-27"]],
  [[1, 2, 3, 4, 5].map((s) => `hard/rts_gmlc-s${s}`)],
])("%s is proven to a gap of 0.01", async (names) => {
  expect((await solveOnFastPath(names.map(read))).status).toBe("optimal");
});

test("the day of 5-minute steps has no schedule, unless its first step's reserve is left out", async () => {
  const day = read("hard/rts_gmlc-5min");
  const { status, conflicts } = await solveOnFastPath([day]);
  expect([status, conflicts[0].place.step]).toEqual(["infeasible", 0]);
  const reserves = day.reserves.map((reserve) => ({
    ...reserve,
    amount: (reserve.amount as number[]).with(0, 0),
  }));
  expect((await solveOnFastPath([{ ...day, reserves }])).status).toBe("optimal");
});
