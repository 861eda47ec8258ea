// Two cases whose first schedule within 1% pays a penalty that the optimum does not.
import { expect, test } from "vitest";
import { DEFAULT_SETTINGS } from "../../src/solve/result.ts";
import { solve } from "../../src/solve/solve.ts";
import { launchInline } from "../../src/solve/workers/launch-inline.ts";
import { sharedSystem } from "./reference.ts";

test.each([
  ["hard/avoidable-shedding", 1],
  ["hard/avoidable-shedding", 2],
  ["rts-gmlc/2020-07-17_2d", 1],
])("%s as %i scenario(s) pays no penalty at a gap of 0.01", async (name, count) => {
  const scenarios = Array.from({ length: count }, () => sharedSystem(`instances/${name}.json.gz`));
  const settings = { ...DEFAULT_SETTINGS, gap: 0.01 };
  const cold = await solve(scenarios, settings, { launch: launchInline });
  const warm = await solve(scenarios, settings, {
    launch: launchInline,
    warmStart: cold.warmStart,
  });
  for (const { status, solution } of [cold, warm])
    expect([status, solution?.verdict.penalties]).toEqual(["optimal", []]);
});
