import { expect, test } from "vitest";
import { colourRange } from "../../schedule/analysis/prices.ts";
import { colouring, scaleLegend } from "./colour-scale.ts";
import { LIGHT } from "./colours.ts";
import { placePoints, timeTable } from "./time-chart.ts";

const prices = (spikes: Record<number, number>) =>
  Float64Array.from({ length: 48 }, (_, t) => spikes[t] ?? 20 + t / 2);

function placed(values: Float64Array, unit = "$/MWh") {
  const series = [{ name: "Price", values, colour: "#000000", mark: "line" }] as const;
  const { points, axis } = placePoints({ series, unit }, { from: 0, to: 48 }, 200);
  const [low, high] = axis.domain;
  return { axis, height: (t: number) => (points[t + 1][0] - low) / (high - low) };
}

test("a spike tops its chart with its own value, and leaves most of the room to the rest", () => {
  const { axis, height } = placed(prices({ 10: 1040, 11: 500 }));
  expect(axis.ticks.map(axis.label).at(-1)).toBe("1,040");
  expect(axis.note).toBe("Scale compressed above 45");
  expect(height(47)).toBeGreaterThan(0.65);
  expect(height(11)).toBeGreaterThan(height(47) + 0.1);
  expect(height(10)).toBeGreaterThan(height(11) + 0.1);
  expect(height(10)).toBeLessThan(1);
});

test("a plunge is compressed too, but neither usual prices nor megawatts are", () => {
  const { axis, height } = placed(prices({ 5: -1000 }));
  expect(axis.label(axis.ticks[0])).toBe("-1,000");
  expect(height(5)).toBeGreaterThan(0);
  expect(placed(prices({ 10: 90 })).axis.compressed).toEqual([]);
  expect(placed(prices({ 10: 1040 }), "MW").axis.compressed).toEqual([]);
});

test("in a heat map, $1,040 has another colour than $43.50, and the legend names it", () => {
  const scale = colourRange([prices({ 10: 1040 })]);
  const colour = colouring(scale, LIGHT.price);
  expect(colour(43.5)).toBe(LIGHT.price(1));
  expect(scaleLegend(scale, LIGHT.price, "$/MWh")[1]).toEqual({
    label: "higher, up to 1,040",
    colour: colour(1040),
  });
});

test("a price's table says when a penalty sets it", () => {
  const values = [20, 1000];
  const series = [
    { name: "Price", values, colour: "", mark: "line", penalised: Uint8Array.of(0, 1) },
  ] as const;
  const table = timeTable({ series, unit: "$/MWh" }, { steps: 2, stepMinutes: 60 });
  expect(table.header).toEqual(["Time", "Price ($/MWh)", "Price (1: set by a penalty)"]);
  expect(table.row(1).slice(1)).toEqual([1000, 1]);
});
