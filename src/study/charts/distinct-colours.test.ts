import { expect, test } from "vitest";
import { channelsOf, colourDistance, inkOn } from "./colour-distance.ts";
import { FUEL_SHADES, LIGHT, seriesColour } from "./colours.ts";
import { withDistinctColours } from "./distinct-colours.ts";
import { DISTINCT } from "./group-colours.ts";

const apart = (colours: string[], mark = "area") =>
  withDistinctColours(
    colours.map((colour) => ({ colour, mark })),
    LIGHT,
  ).map(({ colour }) => colour);

const nearest = (colours: string[]) =>
  Math.min(...colours.flatMap((a, i) => colours.slice(0, i).map((b) => colourDistance(a, b))));

test.each([1, 5, 12])("devices %i rows apart in the file differ to any reader", (stride) => {
  const colours = Array.from({ length: 14 }, (_, i) => seriesColour(i * stride));
  expect(nearest(apart(colours))).toBeGreaterThanOrEqual(DISTINCT);
});

test("a fuel keeps its colour, and its second unit takes another of its shades", () => {
  const [[gas, paleGas], [coal]] = [FUEL_SHADES.gas, FUEL_SHADES.coal];
  const [orange, ...fuels] = apart([seriesColour(1), gas, gas, coal]);
  expect([fuels[0], fuels[2]]).toEqual([gas, coal]);
  expect(fuels[1]).toBe(paleGas);
  expect(colourDistance(orange, gas)).toBeGreaterThanOrEqual(DISTINCT);
});

test("a shortfall stays a warning beside oil, which a colour-blind reader sees as its red", () => {
  expect(apart([LIGHT.error, FUEL_SHADES.oil[0]])).toEqual(["#ff2d2d", FUEL_SHADES.oil[0]]);
});

test("a dashed line may share a colour, and a hundred series share none", () => {
  const series = ["line", "dashed"].map((mark) => ({ colour: LIGHT.text, mark }));
  expect(withDistinctColours(series, LIGHT)).toEqual(series);
  expect(new Set(apart(Array(100).fill(seriesColour(0)))).size).toBe(100);
});

test("ink is dark on a pale cell, also when the style sheet writes white as #fff", () => {
  expect(channelsOf("#fa0")).toEqual([255, 170, 0]);
  expect(inkOn(LIGHT.price(0), LIGHT.text, "#fff")).toBe(LIGHT.text);
  expect(inkOn(LIGHT.price(1), LIGHT.text, "#fff")).toBe("#fff");
});
