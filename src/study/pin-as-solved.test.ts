import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { openFile } from "../exchange/open.ts";
import { applyChanges } from "../instance/change.ts";
import type { JsonObject } from "../instance/json.ts";
import { scenarioResults } from "../schedule/analysis/scenario-result.ts";
import { DEFAULT_SETTINGS } from "../solve/result.ts";
import { solve } from "../solve/solve.ts";
import { launchInline } from "../solve/workers/launch-inline.ts";
import { resolve } from "../system/resolve.ts";
import { at } from "../system/system.ts";
import { instanceFrom } from "./instance.ts";
import { pinAsSolved } from "./pin-as-solved.ts";

async function solved(doc: JsonObject) {
  const systems = [resolve(doc)];
  const result = await solve(systems, { ...DEFAULT_SETTINGS, gap: 0 }, { launch: launchInline });
  return { cost: result.objective, result: scenarioResults(systems, result.solution as any)[0] };
}

const bytes = readFileSync("public/examples/three-buses.json");
const { doc } = instanceFrom(await openFile(bytes, "three.json"), "three.json");
const { cost, result } = await solved(doc);
const pinsOf = (edited: JsonObject) =>
  resolve(edited).thermal.map(({ commitment }, g) =>
    Array.from(result.schedule.isOn[g], (_, t) => at(commitment, t)),
  );

test("pinning a run fixes every status, and keeps its cost", async () => {
  const pinned = applyChanges(doc, pinAsSolved(doc, result)).doc;
  expect(pinsOf(pinned)).toEqual(result.schedule.isOn.map((row) => Array.from(row, Math.round)));
  expect((await solved(pinned)).cost).toBeCloseTo(cost ?? NaN, 4);
});

test("pinning a part leaves the other units and steps as they were", () => {
  const scope = { only: [result.system.thermal[1].name], steps: { from: 1, to: 3 } };
  const expected = pinsOf(doc);
  for (const t of [1, 2]) expected[1][t] = Math.round(result.schedule.isOn[1][t]);
  expect(pinsOf(applyChanges(doc, pinAsSolved(doc, result, scope)).doc)).toEqual(expected);
});
