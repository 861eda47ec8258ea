import { expect, test } from "vitest";
import { applyChanges } from "../change.ts";
import { valueAt } from "../json.ts";
import { copyRows } from "./copy-rows.ts";
import { resample, resampleList, SAME_SYSTEM } from "./resample.ts";
import { SAMPLE } from "./sample.test-data.ts";

const HALF_HOURS = { ...SAME_SYSTEM, to: { steps: 8, stepMinutes: 30 } };
const COST = "Production cost curve ($)";

test("by default, a shorter step describes the same system, with loads on straight lines", () => {
  const flexible = applyChanges(SAMPLE, [
    { kind: "set", path: ["Reserves", "r2", "Type"], value: "Flexiramp" },
  ]).doc;
  const { doc } = applyChanges(flexible, resample(flexible, HALF_HOURS));
  const at = (...path: string[]) => valueAt(doc, path);
  expect(at("Buses", "b1", "Load (MW)")).toEqual([10, 12.5, 17.5, 22.5, 27.5, 32.5, 37.5, 40]);
  expect(at("Generators", "g1", COST)).toEqual([100, 500, 1250]);
  expect(at("Generators", "g1", "Ramp up limit (MW)")).toBe(20);
  expect(at("Reserves", "r1", "Amount (MW)")).toBe(5);
  expect(at("Reserves", "r2", "Amount (MW)")).toBe(2.5);
  expect(at("Interfaces", "i1", "Net flow upper limit (MW)")).toEqual([1, 1, 2, 2, 3, 3, 4, 4]);
});

test.each([
  [60, 5],
  [60, 20],
  [30, 20],
  [15, 12],
])("from %i to %i minutes, interpolation keeps the energy, the peak and the slope", (old, now) => {
  const list = Array.from({ length: 240 / old }, (_, step) => [50, 110, 20, 80][step % 4]);
  const from = { steps: list.length, stepMinutes: old };
  const to = { steps: 240 / now, stepMinutes: now };
  const fine = resampleList(list, from, to, "repeat", true) as number[];
  const sum = (values: number[]) => values.reduce((a, b) => a + b);
  expect(sum(fine) * now).toBeCloseTo(sum(list) * old, 8);
  expect(Math.max(...fine)).toBeLessThanOrEqual(110);
  const steepest = Math.max(...fine.slice(1).map((value, step) => Math.abs(value - fine[step])));
  expect(steepest).toBeLessThanOrEqual((90 * now) / old + 1e-9);
});

test("a unit copied to a file with another step costs the same for an hour", () => {
  const target = applyChanges(SAMPLE, resample(SAMPLE, HALF_HOURS)).doc;
  const { names, changes } = copyRows(SAMPLE, target, "thermal", ["g1"]);
  const { doc } = applyChanges(target, changes);
  expect(valueAt(doc, ["Generators", names[0], COST])).toEqual([100, 500, 1250]);
});
