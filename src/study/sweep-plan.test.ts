import { expect, test } from "vitest";
import { solved } from "../../test/solved.ts";
import { applyChanges } from "../instance/change.ts";
import { toObject } from "../instance/json.ts";
import { findProblems } from "../instance/problems.ts";
import { resolve } from "../system/resolve.ts";
import { CORRIDOR, corridorWith } from "../schedule/analysis/corridor.test-data.ts";
import { rangePlan, takeOut } from "./sweep-plan.ts";

test.each([
  ["must run", { "Must run?": true }],
  ["is pinned on", { "Commitment status": [true, true, null, null] }],
  ["has just started", { "Initial status (h)": 1, "Minimum uptime (h)": 4 }],
  ["can never stop", { "Shutdown limit (MW)": 5, "Ramp down limit (MW)": 1 }],
])("a unit that %s can be taken out, at the cost of not having it", async (_, fields) => {
  const doc = toObject(corridorWith({ cheap: fields }));
  const out = applyChanges(doc, takeOut(doc, "thermal", "cheap")).doc;
  const { cheap: __, ...Generators } = CORRIDOR.Generators;
  const without = await solved(toObject({ ...CORRIDOR, Generators }));
  expect(findProblems(out).filter(({ severity }) => severity === "error")).toEqual([]);
  expect((await solved(out)).result.objective).toBeCloseTo(without.result.objective ?? NaN);
});

test("a profiled unit is taken out with its minimum", () => {
  const doc = toObject(corridorWith({ wind: { "Minimum power (MW)": [0, 0, 0, 5] } }));
  const [wind] = resolve(applyChanges(doc, takeOut(doc, "profiled", "wind")).doc).profiled;
  expect(wind).toMatchObject({ minPower: 0, maxPower: 0 });
});

test("a range solves the present value once, and each point from the same file", () => {
  const doc = toObject(CORRIDOR);
  const { points } = rangePlan({
    table: "buses",
    field: "Load (MW)",
    operation: "scale",
    from: 90,
    to: 110,
    count: 3,
  });
  expect(points.map(({ amount }) => amount?.value)).toEqual([100, 90, 110]);
  expect(
    points.map(({ changes }) => resolve(applyChanges(doc, changes(doc)).doc).buses[1].load),
  ).toEqual([
    [50, 80, 140, 40],
    [45, 72, 126, 36],
    [55, 88, 154, 44],
  ]);
});
