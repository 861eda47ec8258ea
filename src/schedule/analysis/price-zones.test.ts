import fc from "fast-check";
import { expect, test } from "vitest";
import { priceZones } from "./price-zones.ts";

const table = (rows: number[][]) => rows.map((row) => Float64Array.from(row));

test("buses that always agree share a zone, and one that differs in one step has its own", () => {
  const prices = table([
    [20, 30],
    [20, 30.001],
    [20, 90],
    [20, 30],
  ]);
  expect(priceZones(prices, 12).zones).toEqual([[0, 1, 3], [2]]);
});

test("each bus is in one zone, and within the stated tolerance of its centre", () => {
  const row = fc.array(fc.integer({ min: -5, max: 50 }), { minLength: 3, maxLength: 3 });
  fc.assert(
    fc.property(fc.array(row, { minLength: 1, maxLength: 30 }), (rows) => {
      const { zones, tolerance } = priceZones(table(rows), 4);
      expect(zones.length).toBeLessThanOrEqual(4);
      expect(zones.flat().sort((a, b) => a - b)).toEqual([...rows.keys()]);
      const gaps = zones.flatMap((zone) =>
        zone.flatMap((bus) => rows[bus].map((price, t) => Math.abs(price - rows[zone[0]][t]))),
      );
      expect(Math.max(...gaps)).toBe(tolerance);
    }),
    { seed: 1 },
  );
});
