import { expect, test } from "vitest";
import { labelledDoc } from "../../system/labelled.test-data.ts";
import { resolve } from "../../system/resolve.ts";
import { colourDistance } from "./colour-distance.ts";
import { DISTINCT, groupColours } from "./group-colours.ts";

const base = resolve(labelledDoc());

function coloursOf(values) {
  const thermal = values.map((value) => ({ ...base.thermal[0], labels: new Map([["X", value]]) }));
  const colour = groupColours({ ...base, thermal, profiled: [], storage: [] }, "X");
  return values.map(colour);
}

const FUELS = "Nuclear,Geothermal,Coal,Biomass,Gas,Oil,Hydro,Wind,Solar,Storage".split(",");
const CATEGORIES =
  "Nuclear,Coal,Gas CC,Gas CT,Oil CT,Oil ST,Hydro,Wind,Solar PV,Solar RTPV,CSP,Storage".split(",");

test("red and green look alike to a colour-blind reader, and blue and orange do not", () => {
  expect(colourDistance("#b5651d", "#6b8e23")).toBeLessThan(DISTINCT);
  expect(colourDistance("#2a7ab9", "#e69f00")).toBeGreaterThan(5 * DISTINCT);
});

test.each([[FUELS], [CATEGORIES], [["1", "2", "3", "4", "5", "6"]]])(
  "each of %j has the colour that it has alone",
  (values) => expect(coloursOf(values)).toEqual(values.flatMap((value) => coloursOf([value]))),
);

test.each([
  [FUELS],
  [CATEGORIES],
  [["Gas", "NG", "LNG", "Natural gas", "CCGT", "Acme", "Zenith"]],
  [["North", "South", "East", "West", "Coast", "Hills", "Valley", "Islands"]],
])("a colour-blind reader can tell %j apart", (values) => {
  const colours = coloursOf(values);
  const distances = colours.flatMap((a, i) => colours.slice(0, i).map((b) => colourDistance(a, b)));
  expect(Math.min(...distances)).toBeGreaterThanOrEqual(DISTINCT);
});

test("the spellings of a fuel share its colour", () => {
  expect(new Set(["Gas", "NG", "natural_gas"].flatMap((name) => coloursOf([name]))).size).toBe(1);
});

test("no two of a thousand groups share a colour", () => {
  const colours = coloursOf(Array.from({ length: 1000 }, (_, i) => `Plant ${i}`));
  expect(new Set(colours).size).toBe(1000);
  for (const colour of colours) expect(colour).toMatch(/^#[\da-f]{6}$/);
});
