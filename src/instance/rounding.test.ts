import fc from "fast-check";
import { expect, test } from "vitest";
import { changesBetween, diffInstances } from "./diff.ts";
import { sameButForRounding } from "./json.ts";
import { VARIED, withValues } from "./varied.test-data.ts";

const saved = (value: number): number => Number(value.toPrecision(15));
const LOAD = ["Buses", "b1", "Load (MW)"];
const SUSCEPTANCE = ["Transmission lines", "l1", "Susceptance (S)"];
const loads = [100 / 3, 0.1 + 0.2, 200 / 7];
const before = withValues(VARIED, [LOAD, loads], [SUSCEPTANCE, 1 / 0.0576]);
const rounded = withValues(before, [LOAD, loads.map(saved)], [SUSCEPTANCE, saved(1 / 0.0576)]);

test("a file that a spreadsheet has saved differs only where it was edited", () => {
  const edited = withValues(rounded, [["Buses", "b2", "Load (MW)"], 20.000000001]);
  expect(diffInstances(before, edited)).toMatchObject([{ path: ["Buses", "b2", "Load (MW)"] }]);
});

test("the changes that rebuild a file still restore every digit", () => {
  expect(changesBetween(before, rounded)).toHaveLength(2);
});

test("15 digits of any number are that number, and 13 need not be", () => {
  fc.assert(
    fc.property(fc.double({ min: -1e300, max: 1e300 }), (x) => sameButForRounding(x, saved(x))),
    { seed: 1 },
  );
  expect(sameButForRounding(1.000000000001, 1)).toBe(false);
  expect(sameButForRounding(Infinity, 1e308)).toBe(false);
});
