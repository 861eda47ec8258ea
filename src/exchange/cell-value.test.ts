import { expect, test } from "vitest";
import { BUS, STORAGE, THERMAL } from "../instance/fields.ts";
import { readCell } from "./cell-value.ts";

test.each([
  [BUS.load, " -  ", 0],
  [BUS.load, "1.5 GW", 1500],
  [STORAGE.chargeEfficiency, "95%", 0.95],
  [THERMAL.curveMw, "100 120 150", [100, 120, 150]],
])("%#: a spreadsheet's cell is read as a typed one is", (field, text, value) =>
  expect(readCell(text, field)).toEqual({ value }),
);

test.each([
  [THERMAL.rampUp, "50%", /percentage/],
  [THERMAL.rampUp, "-", /no limit or 0/],
  [BUS.load, "100,120,150,180", /4 values/],
])("%#: a doubtful cell keeps its text, with the cause", (field, text, cause) =>
  expect(readCell(text, field)).toEqual({ value: text, fault: expect.stringMatching(cause) }),
);
