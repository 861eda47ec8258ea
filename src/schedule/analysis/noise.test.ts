import { expect, test } from "vitest";
import { stepsDown } from "./data-table.ts";
import { cleanRows, withoutNoise } from "./noise.ts";

test.each([
  [2.38e-13, 0],
  [-1.1368683772161603e-13, 0],
  [59.99999999999994, 60],
  [100.00000002384186, 100],
  [59.99999999, 60],
  [0.1 + 0.2, 0.3],
  [100 / 3, 33.333333],
  [26_496_922_720.120003, 26_496_922_720.12],
  [0.123456789, 0.123456789],
  [Infinity, Infinity],
])("%d is written as %d", (value, written) => {
  expect(withoutNoise(value)).toBe(written);
});

test("the user's own values keep every digit", () => {
  const values = [1e-13, 35.795340000000124];
  const series = [
    { name: "Result", values },
    { name: "Input", values, isExact: true },
  ];
  const rows = cleanRows(stepsDown({ steps: 2, stepMinutes: 60 }, series));
  expect(rows.slice(1).map((row) => row.slice(1))).toEqual([
    [0, values[0]],
    [35.79534, values[1]],
  ]);
});
