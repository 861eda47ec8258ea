import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { createLibrary } from "../../src/library/api.ts";
import { launchInline } from "../../src/solve/workers/launch-inline.ts";
import { sharedPath } from "./reference.ts";

test("the extended price of aelmp_simple is the reference's", async () => {
  const { readInstance, solve, figures } = createLibrary(launchInline);
  const bytes = readFileSync(sharedPath("instances/ucjl-tests/aelmp_simple.json.gz"));
  const instance = await readInstance(bytes);
  const { solution } = await solve(instance, { gap: 0 });
  const { extended } = await figures(instance, solution ?? {}, { extendedPrices: true });
  expect(Object.values(extended?.prices ?? {})).toEqual([[expect.closeTo(229.78, 2)]]);
});
