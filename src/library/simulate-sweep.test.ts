import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { launchInline } from "../solve/workers/launch-inline.ts";
import { createLibrary } from "./api.ts";

const { readInstance, sweep, simulateSweep } = createLibrary(launchInline);
const instance = await readInstance(readFileSync("public/examples/three-buses.json", "utf8"));

test("with the whole horizon in sight, each simulated point costs its optimum", async () => {
  const outage = { outages: ["Gas"] };
  const solved = await sweep(instance, outage, { gap: 0 });
  const options = { gap: 0, window: 2, lookAhead: 100, workers: 2, actual: instance };
  const points = await simulateSweep(instance, outage, options);
  expect(points.map(({ label }) => label)).toEqual(solved.map(({ label }) => label));
  points.forEach(({ objective, actualObjective, windows }, i) => {
    expect(windows.length).toBeGreaterThan(1);
    expect(objective).toBeCloseTo(solved[i].objective ?? NaN, 2);
    expect(actualObjective).toBeCloseTo(solved[i].objective ?? NaN, 2);
  });
});

test("a point that makes the instance invalid is named", async () => {
  const range = {
    table: "thermal",
    field: "Ramp up limit (MW)",
    operation: "set",
    from: 10,
    to: -10,
    count: 2,
  } as const;
  await expect(simulateSweep(instance, range)).rejects.toThrow(/-10.*Ramp up/);
});
