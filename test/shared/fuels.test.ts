import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { createLibrary } from "../../src/library/api.ts";
import { check, getValue, setPrices } from "../../src/library/exports.ts";
import { launchInline } from "../../src/solve/workers/launch-inline.ts";
import { sharedPath } from "./reference.ts";

test("RTS-GMLC agrees with its fuels, and stays convex at any price", async () => {
  const bytes = readFileSync(sharedPath("instances/rts-gmlc/2020-07-05_2d.json.gz"));
  const instance = await createLibrary(launchInline).readInstance(bytes);
  const problems = check(instance);
  expect(problems.filter(({ message }) => /fuel/i.test(message))).toEqual([]);
  const hourly = Array.from({ length: 48 }, (_, t) => 3 + t / 10);
  for (const NG of [0, 5.2, hourly])
    expect(check(setPrices(instance, { fuels: { NG }, carbon: 50 }))).toEqual(problems);
  const taxed = setPrices(instance, { carbon: 50 });
  const [cost] = getValue(taxed, ["Generators", "101_STEAM_3", "Production cost curve ($)"]) as any;
  expect(cost).toBeCloseTo(398.1 * (2.11399 + (50 * 95.254) / 1000), 6);
});
