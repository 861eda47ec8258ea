import fc from "fast-check";
import { expect, test } from "vitest";
import { byStep } from "../../schedule/analysis/steps.ts";
import { extremeSteps, stepsToDraw } from "./extreme-steps.ts";

const YEAR = 8760;

test("a year's load keeps its one-hour peak and its one-hour dip", () => {
  const load = byStep(YEAR, (t) => 500 + 100 * Math.sin((t * Math.PI) / 12));
  [load[5003], load[777]] = [990, 12];
  const drawn = stepsToDraw([{ values: load, mark: "line" }], { from: 0, to: YEAR });
  expect(drawn).toEqual(expect.arrayContaining([0, 777, 5003, YEAR - 1]));
  expect(drawn.length).toBeLessThanOrEqual(1502);
});

test("a stack keeps its peak where no layer has its own", () => {
  const [a, b] = [new Float64Array(YEAR), new Float64Array(YEAR)];
  [a[1], a[2], b[2], b[3]] = [10, 9, 9, 10];
  const layers = [a, b].map((values) => ({ values, mark: "area" }));
  expect(stepsToDraw(layers, { from: 0, to: YEAR })).toEqual(expect.arrayContaining([1, 2, 3]));
});

test("a short horizon is drawn whole", () => {
  expect(stepsToDraw([{ values: [1, 1, 1], mark: "line" }], { from: 0, to: 3 })).toEqual([0, 1, 2]);
});

test("the drawn steps reach as high and as low as the series, whatever gaps it has", () => {
  const series = fc.array(fc.oneof(fc.integer(), fc.constant(NaN)), {
    minLength: 1,
    size: "max",
    maxLength: 200,
  });
  fc.assert(
    fc.property(series, fc.integer({ min: 1, max: 20 }), (values, stretches) => {
      const drawn = extremeSteps([values], values.length, stretches).map((t) => values[t]);
      for (const end of [Math.max, Math.min])
        expect(end(...drawn.filter(Number.isFinite))).toBe(end(...values.filter(Number.isFinite)));
    }),
    { seed: 1 },
  );
});
