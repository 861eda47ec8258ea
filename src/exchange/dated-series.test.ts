import { expect, test } from "vitest";
import { applyChanges } from "../instance/change.ts";
import { BUS } from "../instance/fields.ts";
import { toJson, valueAt, type JsonObject } from "../instance/json.ts";
import { readStepLabels } from "../instance/text/step-labels.ts";
import { horizonOf } from "../instance/time.ts";
import { parseCsv, writeCsv } from "./csv.ts";
import { planMerge } from "./merge/merge.ts";
import { openFile } from "./open.ts";
import { saveFile } from "./save.ts";
import { seriesRows } from "./table-rows.ts";

const file = (start: string, load: number[]) =>
  toJson({
    Parameters: {
      Version: "0.4",
      "Time horizon (min)": load.length * 5,
      "Time step (min)": 5,
      "Start time": start,
    },
    Buses: { b1: { "Load (MW)": load } },
  }) as JsonObject;
const LONG = file("2020-07-04T23:50-07:00", [1, 2, 3, 4]);
const SHORT = file("2020-07-05T00:00-07:00", [30, 40]);
const csvOf = (doc: JsonObject) =>
  writeCsv(seriesRows(doc, "buses", BUS.load)).replace("\uFEFF", "");

function merge(doc: JsonObject, text: string) {
  const { changes, notes } = planMerge(doc, parseCsv(text, "a.csv"), {
    table: "buses",
    field: BUS.load,
  });
  const load = valueAt(applyChanges(doc, changes).doc, ["Buses", "b1", "Load (MW)"]);
  return { load, notes: notes.join(" ") };
}

test("an export has time stamps, and is merged by them and not by its step numbers", () => {
  expect(csvOf(SHORT)).toContain("1,2020-07-05 00:00-07:00,30");
  expect(merge(LONG, csvOf(LONG))).toEqual({ load: [1, 2, 3, 4], notes: "" });
  expect(merge(LONG, csvOf(SHORT))).toEqual({
    load: [1, 2, 30, 40],
    notes: expect.stringContaining("only 5 Jul 00:00–00:10; the others stay as they are."),
  });
  expect(merge(SHORT, csvOf(LONG))).toEqual({
    load: [3, 4],
    notes: expect.stringContaining("take the rows at the horizon's times"),
  });
});

test.each([
  ["7/5/2020 0:00", "7/5/2020 0:05"],
  ["05/07/2020 00:00", "05/07/2020 00:05"],
  ["05.07.2020 00:00", "05.07.2020 00:05"],
  ["2020-07-05T07:00:00Z", "2020-07-05T07:05:00Z"],
  ["5 Jul 00:00", "5 Jul 00:05"],
  ["44017", "44017.0034722222"],
])("time stamps such as %s find their steps", (first, second) => {
  expect(merge(LONG, `Time,b1\n${second},9\n${first},8`).load).toEqual([1, 2, 8, 9]);
});

test("other times are taken in order with a note, and released files as they were", () => {
  for (const times of [
    ["2019-01-01 00:00", "2019-01-01 00:05"],
    ["2020-07-05 00:05", "2020-07-05 00:10"],
  ]) {
    const { load, notes } = merge(SHORT, `Time,b1\n${times[0]},8\n${times[1]},9`);
    expect([load, notes]).toEqual([[8, 9], expect.stringMatching(/in order|as ends/)]);
  }
  expect(merge(SHORT, "Step,Time,b1\n1,00:00,8\n2,00:05,9")).toEqual({ load: [8, 9], notes: "" });
});

test("clock times are those of the start time's clock", () => {
  const horizon = horizonOf(file("2020-07-05T06:00", [1, 2, 3, 4]));
  expect(readStepLabels(["06:05", "06:10"], horizon)[0].steps).toEqual([1, 2]);
});

test("a workbook with dates comes back the same", async () => {
  expect(await openFile(await saveFile(LONG, "a.xlsx"), "a.xlsx")).toMatchObject({ doc: LONG });
});
