import { expect, test } from "vitest";
import { readMoment } from "../dates.ts";
import { fieldColumns } from "../edits/columns.ts";
import { readPeriod } from "../edits/period.ts";
import { orderRows } from "../edits/row-order.ts";
import { toJson, type JsonObject } from "../json.ts";
import { readSteps } from "./read-time.ts";
import { rowsOf } from "../tables.ts";
import { describeSteps, timeSpans } from "../time.ts";

const UNDATED = { steps: 864, stepMinutes: 5 };
const DATED = { ...UNDATED, start: readMoment("2020-12-30T06:00") };

test.each([
  ["31 Dec", "31 Dec 00:00–24:00"],
  ["2020-12-31", "31 Dec 00:00–24:00"],
  ["Dec 31, 2020", "31 Dec 00:00–24:00"],
  ["31 Dec to 1 Jan", "31 Dec 00:00–1 Jan 24:00"],
  ["31 dec-1 jan", "31 Dec 00:00–1 Jan 24:00"],
  ["31 Dec 22:00-02:00", "31 Dec 22:00–1 Jan 02:00"],
  ["31 Dec 23:55–1 Jan 00:05", "31 Dec 23:55–1 Jan 00:05"],
  ["2020-12-31T06:00 - 2020-12-31T07:00", "31 Dec 06:00–07:00"],
  ["1 Jan 8:20; Day 1 6 pm", "30 Dec 18:00–18:05, 1 Jan 08:20–08:25"],
  ["17:00-21:00", "30 Dec 17:00–21:00, 31 Dec 17:00–21:00, 1 Jan 17:00–21:00"],
  [
    "23:00-6:30",
    "30 Dec 06:00–06:30, 30 Dec 23:00–31 Dec 06:30, 31 Dec 23:00–1 Jan 06:30 and 1 more",
  ],
  ["1-12", "30 Dec 06:00–07:00"],
])("%s is %s", (text, spans) => {
  expect(timeSpans(readSteps(text, DATED) as number[], DATED)).toBe(spans);
});

test("without dates, steps are numbers, days and clock times", () => {
  const read = (text: string) => describeSteps(readSteps(text, UNDATED) as number[], UNDATED);
  expect(["8-20, 23", "8:20", "Day 2 00:00-01:00"].map(read)).toEqual([
    "steps 8–20, 23",
    "steps 8–20",
    "steps 289–300",
  ]);
  expect(readSteps("all", UNDATED)).toBeUndefined();
});

test.each([
  ["15 Jul", "outside the horizon"],
  ["1 Jan to 30 Dec", "ends before it begins"],
  ["0-3", "steps from 1 to 864"],
  ["evening", "is not a time"],
])("%s is refused", (text, cause) => {
  expect(readSteps(text, DATED)).toEqual({ cause: expect.stringContaining(cause) });
});

test("in a whole year, 1 January is both its beginning and its end", () => {
  const year = { steps: 8784, stepMinutes: 60, start: readMoment("2020-01-01") };
  expect(readPeriod("1 Jan 00:00", "1 Jan 00:00", year)).toEqual({ from: 0, to: 8784 });
  expect(readPeriod("31 Dec", "1 Jan", year)).toEqual({ from: 8760, to: 8784 });
  expect(readSteps("1 Jan", year)).toHaveLength(24);
});

test("a filter compares a series at a time", () => {
  const loads = { a: [1, 9, 1], b: [9, 1, 1], c: 7 };
  const buses = Object.entries(loads).map(([name, load]) => [name, { "Load (MW)": load }]);
  const doc = toJson({ Buses: Object.fromEntries(buses) }) as JsonObject;
  const horizon = { steps: 3, stepMinutes: 60, start: readMoment("2020-07-14T23:00") };
  const rows = (filter: string) =>
    orderRows(rowsOf(doc, "buses"), fieldColumns(doc, "buses"), filter, undefined, ".", horizon);
  expect(rows("load on 15 Jul > 5")).toEqual(["a", "c"]);
  expect(rows("load at 14 Jul 23:00 > 5")).toEqual(["b", "c"]);
  expect(rows("load in step 3 < 5")).toEqual(["a", "b"]);
});
