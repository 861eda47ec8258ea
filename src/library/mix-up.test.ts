import { expect, test } from "vitest";
import { launchInline } from "../solve/workers/launch-inline.ts";
import { createLibrary } from "./api.ts";

const { readInstance, solve, audit, report } = createLibrary(launchInline);

const day = (most: number | number[]) =>
  readInstance({
    Parameters: { Version: "0.4", "Time horizon (h)": 24 },
    Buses: { b: { "Load (MW)": 100 } },
    Generators: { g: { Bus: "b", Type: "Profiled", "Cost ($/MW)": 1, "Maximum power (MW)": most } },
  });

test("a solution that breaks dozens of rules may belong to another instance", async () => {
  const solution = (await solve(await day(100))).solution ?? {};
  const other = await day(50);
  expect((await audit(other, solution)).warnings.join()).toMatch(/24 violations.*another instance/);
  expect(new TextDecoder().decode(await report(other, solution))).toContain("another instance");
  const oneStep = await day([50, ...Array(23).fill(100)]);
  const { violations, warnings } = await audit(oneStep, solution);
  expect(violations).toHaveLength(1);
  expect(warnings.join()).not.toContain("another instance");
});
