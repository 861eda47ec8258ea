import fc from "fast-check";
import { expect, test } from "vitest";
import { inferDecimalMark, parseBoolean, parseNumber } from "./number-text.ts";

test.each([
  ["1,234.5", 1234.5],
  ["1.234,5", 1234.5],
  ["1\u202f234,5", 1234.5],
  ["1'234.5", 1234.5],
  ["12,34,567", 1234567],
  ["1.234.567", 1234567],
  ["1.234", 1.234],
  ["0,125", 0.125],
  ["1234,567", 1234.567],
  ["−3", -3],
  ["(3.5)", -3.5],
  ["-$5", -5],
  ["1,5E+03", 1500],
  ["7%", 0.07],
  ["１２．５", 12.5],
  [" .5 ", 0.5],
])("%j is %d", (text, value) => expect(parseNumber(text)).toEqual({ kind: "number", value }));

test.each(["", "-", ".", "e5", "0x10", "1,23,4", "1 2", "12 kV", "NaN", "1e999", "1.2.3", "--1"])(
  "%j is no number",
  (text) => expect(parseNumber(text).kind).toBe("invalid"),
);

test("a number that reads both ways needs a decimal mark", () => {
  expect(parseNumber("4,567")).toEqual({ kind: "ambiguous", point: 4567, comma: 4.567 });
  expect(parseNumber("4,567", ".")).toMatchObject({ value: 4567 });
  expect(parseNumber("4.567", ",")).toMatchObject({ value: 4567 });
  expect(inferDecimalMark(["4,567", "x", "1,5"])).toBe(",");
  expect(inferDecimalMark(["4,567", "12"])).toBeUndefined();
  expect(inferDecimalMark(["1.5", "1,5"])).toBeUndefined();
});

test("numbers come back as any locale writes them", () => {
  const locale = fc.constantFrom(
    ["en-US", "."],
    ["de-DE", ","],
    ["fr-FR", ","],
    ["de-CH", "."],
    ["en-IN", "."],
    ["sv-SE", ","],
  );
  fc.assert(
    fc.property(fc.integer(), locale, (thousandths, [name, mark]) => {
      const value = thousandths / 1000;
      expect(parseNumber(value.toLocaleString(name), mark)).toEqual({ kind: "number", value });
    }),
    { seed: 1, numRuns: 500 },
  );
});

test("flags", () => {
  expect(["TRUE", "falsch", "1", "no", "2"].map(parseBoolean)).toEqual([
    true,
    false,
    true,
    false,
    undefined,
  ]);
});
