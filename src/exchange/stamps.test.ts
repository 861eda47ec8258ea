import { describe, expect, test } from "vitest";
import { stepColumns } from "../instance/edits/columns.ts";
import { BUS } from "../instance/fields.ts";
import type { TimeChoices } from "../instance/stamps/questions.ts";
import { horizonOf } from "../instance/time.ts";
import { parseCsv } from "./csv.ts";
import { stampedPaste } from "./merge/stamped-paste.ts";
import { instanceOf, mergeText } from "./stamps.test-data.ts";

const run = (count: number, from = 0) => Array.from({ length: count }, (_, i) => from + i);
const csv = (header: string, rows: unknown[]) => [header, ...rows].join("\n");
/** Rows at these minutes after a midnight, whose values are 10, 20 and so on. */
const stamped = (
  minutes: number[],
  day = "2025-08-14",
  values = minutes.map((_, i) => 10 * (i + 1)),
) =>
  csv(
    "Time,Mill",
    minutes.map(
      (minute, i) =>
        `${new Date(Date.parse(day) + minute * 60_000).toISOString().slice(0, 16)},${values[i]}`,
    ),
  );
const hours = (list: number[]) => list.map((hour) => hour * 60);

describe("a gap", () => {
  const text = stamped(hours([0, 1, 3, 4]));
  test("is named", () => {
    expect(mergeText({ steps: 5 }, text).asked).toBe(
      "The file has no row for 1 hour from 14 Aug 2025 02:00",
    );
  });
  test.each([
    ["interpolate", 25],
    ["hold", 20],
    ["zero", 0],
    ["keep", -1],
  ] as const)("is filled by %s", (gaps, value) => {
    const { load, open } = mergeText({ steps: 5 }, text, { gaps });
    expect([load(), open]).toEqual([[10, 20, value, 30, 40], []]);
  });
  test("may be closed", () => {
    expect(mergeText({ steps: 4 }, text, { gaps: "close" }).load()).toEqual([10, 20, 30, 40]);
  });
  test("outside the horizon is of no concern", () => {
    expect(mergeText({ steps: 2, start: "2025-08-14T03:00" }, text).open).toEqual([]);
  });
  test("among hours without dates is named too", () => {
    expect(mergeText({ steps: 4 }, "Hour,Mill\n0,1\n1,2\n3,3\n4,4").asked).toContain("from 02:00");
  });
  test("of empty cells keeps its steps, unless it is to be filled", () => {
    const holed = "Step,Mill\n1,10\n2,\n3,30";
    expect(mergeText({ steps: 3 }, holed).load()).toEqual([10, -1, 30]);
    expect(mergeText({ steps: 3 }, holed, { gaps: "interpolate" }).load()).toEqual([10, 20, 30]);
  });
});

test.each([
  ["first", 20],
  ["last", 30],
  ["mean", 25],
] as const)("of duplicates, the %s can be taken", (duplicates, value) => {
  const text = stamped(hours([0, 1, 1, 2]));
  expect(mergeText({ steps: 3 }, text).asked).toContain("different rows for 14 Aug 2025 01:00");
  expect(mergeText({ steps: 3 }, text, { duplicates }).load()).toEqual([10, value, 40]);
});

test.each<[number, number, number, TimeChoices["spacing"], number[]]>([
  [30, 2, 60, "resample", [15, 35]],
  [30, 2, 60, "file", [10, 20, 30, 40]],
  [30, 4, 60, "ignore", [10, 20, 30, 40]],
  [60, 8, 30, "resample", [10, 10, 20, 20, 30, 30, 40, 40]],
  [60, 8, 30, "interpolate", [10, 12.5, 17.5, 22.5, 27.5, 32.5, 37.5, 40]],
])(
  "rows %i minutes apart, in %i steps of %i, by %s",
  (apart, steps, stepMinutes, spacing, loads) => {
    const text = stamped(run(4).map((row) => row * apart));
    expect(mergeText({ steps, stepMinutes }, text).open).toContain("spacing");
    const { load, open } = mergeText({ steps, stepMinutes }, text, { spacing });
    expect([load(), open]).toEqual([loads, []]);
  },
);

test("clock times show their spacing, even beside step numbers that fit", () => {
  expect(mergeText({ steps: 3 }, "Step,Time,Mill\n1,00:00,1\n2,00:15,2\n3,00:30,3").open).toContain(
    "spacing",
  );
});

describe("a longer file", () => {
  const values = run(72).map((hour) => (hour === 40 ? 999 : hour));
  const text = stamped(hours(run(72)), "2025-08-14", values);
  const setting = { steps: 24, buses: { Mill: -1, Port: run(24) } };
  test.each([
    ["file", 0, 72, "14"],
    ["first", 0, 24, "14"],
    ["peak", 24, 48, "15"],
    ["2025-08-16", 48, 72, "16"],
  ])("gives the period %s", (period, from, to, day) => {
    expect(mergeText(setting, text).open).toEqual(["period"]);
    const { load, start, open } = mergeText(setting, text, { period });
    expect([load(), start, open]).toEqual([values.slice(from, to), `2025-08-${day}T00:00`, []]);
    expect(load("Port")).toEqual(run(to - from).map((hour) => hour % 24));
  });
  test("leaves the other series at their times of day", () => {
    const { load } = mergeText({ ...setting, start: "2025-08-15T06:00" }, text, { period: "file" });
    expect(load("Port")).toEqual(run(72).map((hour) => (hour + 18) % 24));
  });
  test("refuses a period that it lacks", () => {
    expect(() => mergeText(setting, text, { period: "2025-09-01" })).toThrow(
      /^a.csv: .*outside the file/,
    );
  });
});

describe("dates that read two ways", () => {
  const days = (...dates: string[]) =>
    csv(
      "Date,Hour,Mill",
      dates.flatMap((date, d) => run(24).map((hour) => `${date},${hour},${d}`)),
    );
  test("give no start time where the values are the same", () => {
    const { start, open, notes } = mergeText({ steps: 24 }, days("3/4/2025"));
    expect([start, open, notes]).toEqual([
      undefined,
      [],
      expect.stringContaining("4 Mar 2025 or 3 Apr 2025"),
    ]);
    expect(mergeText({ steps: 24 }, days("3/4/2025"), { dateOrder: "day-first" }).start).toBe(
      "2025-04-03T00:00",
    );
  });
  test("are asked about where the values differ", () => {
    expect(mergeText({ steps: 48 }, days("3/4/2025", "4/3/2025")).open).toContain("dateOrder");
  });
  test("are refused where no order fits them all", () => {
    expect(() => mergeText({ steps: 48 }, days("3/14/2025", "15/3/2025"))).toThrow("cell A26");
  });
});

describe("a change of the clocks", () => {
  const numbered = (date: string, list: number[]) => list.map((hour) => `${date},${hour}`);
  const withValues = (rows: string[]) =>
    csv(
      "Date,Hour,Mill",
      rows.map((row, i) => `${row},${i}`),
    );
  test.each([
    [
      "25 hours in a row",
      [...numbered("2024-10-27", run(25, 1)), ...numbered("2024-10-28", run(24, 1))],
    ],
    [
      "23 hours in a row",
      [...numbered("2024-03-31", run(23, 1)), ...numbered("2024-04-01", run(24, 1))],
    ],
    ["an hour 25 where it happens", numbered("2024-11-03", [1, 2, 25, ...run(22, 3)])],
    ["no hour 3", numbered("2024-03-10", [1, 2, ...run(21, 4)])],
  ])("may be %s", (_, rows) => {
    const { load, open } = mergeText({ steps: rows.length }, withValues(rows));
    expect([load(), open]).toEqual([run(rows.length), []]);
  });
  test("that a file shows in spring only leaves a gap in autumn", () => {
    const text = stamped(hours(run(5800).filter((hour) => hour !== 2)), "2024-03-10");
    expect(mergeText({ steps: 24 }, text, { period: "file" }).asked).toContain(
      "1 hour from 3 Nov 2024",
    );
  });
  test("leaves a summer's day at its own clock times", () => {
    const list = run(72).filter((hour) => hour !== 2);
    const text = stamped(hours(list), "2024-03-10", list);
    expect(mergeText({ steps: 2, start: "2024-03-12T06:00" }, text).load()).toEqual([54, 55]);
  });
  test("is none in UTC, or on request", () => {
    const text = stamped(hours([0, 1, 3]), "2024-03-10");
    expect(mergeText({ steps: 4 }, text.replace("Time", "Time (UTC)")).open).toEqual(["gaps"]);
    expect(mergeText({ steps: 4 }, text, { clock: "fixed" }).open).toEqual(["gaps"]);
  });
});

test.each([
  ["Date", run(24, 1), (day: number) => `2025-08-${14 + day}`],
  ["Zone,Date", run(24, 1).map((hour) => `HE${hour}`), (day: number) => `Mill,8/${14 + day}/2025`],
  ["Year,Month,Day", run(24).map((hour) => `${hour}:00`), (day: number) => `2025,8,${14 + day}`],
])("a row for each day, under %s", (titles, columns, dayOf) => {
  const rows = [1, 0].map((day) => [dayOf(day), ...run(24, 24 * day), 0].join());
  const { load, start, open } = mergeText(
    { steps: 48 },
    csv([titles, ...columns, "Total"].join(), rows),
  );
  expect([load(), start, open]).toEqual([run(48), "2025-08-14T00:00", []]);
});

test.each([
  ["Dato,Tunti,Mill\n14.08.2025,2,20\n14.08.2025,1,10"],
  ["Time,Mill\n,-\n14AUG2025:01:00:00,20\n14AUG2025:00:00:00,10"],
  ["Time,Mill\n11/03/2024 01:00,10\n11/03/2024 01:00,20"],
  ["Hour,Mill [GW]\n0,0.01\n1,0.02"],
  ["Load in kW\nHour,Mill\n0,10000\n1,20000"],
  ["Hour,Demand_kW\n0,10000\n1,20000"],
  ["Hour,Node,Amount,Unit\n0,Mill,10000,kW\n1,Mill,20000,kW"],
  ["Name,Load (MW) 00:00,Load (MW) 01:00\nMill,10,20"],
  ["Date,Time,Mill\n2025-08-14,1:00 PM EDT,10\n,2:00 PM EDT,20"],
  ["Time,Mill\n1755133200,20\n1755129600,10"],
])("%j is 10 and 20 MW", (text) => {
  const { load, open, rejected } = mergeText({ steps: 2 }, text);
  expect([load(), open, rejected]).toEqual([[10, 20], [], []]);
});

test("each row's energy becomes a power", () => {
  const text = stamped([0, 15]).replace("Mill", "Mill (MWh)");
  expect(mergeText({ steps: 2, stepMinutes: 15 }, text).load()).toEqual([40, 80]);
});

test.each([
  [
    "Time,Mill\n2025-08-14 00:00,1\n2025-08-14 01:00,2\n2025-08-41 02:00,3",
    'cell A4: "2025-08-41 02:00" is not a date',
  ],
  ["Time,Mill\n14 août 02:00,3\n14 août 01:00,2\n14 août 00:00,1", "cannot be read as a time"],
  ["Name,Load (MW) 00:00,Load (MW) 00:30\nMill,10,20", "is 30 minutes after"],
  ["Hour,Node,Low,High\n0,Mill,1,2\n1,Mill,1,2", '"Low" and "High" could each hold the values'],
])("%j is refused", (text, cause) => {
  expect(() => mergeText({ steps: 3 }, text)).toThrow(cause);
});

test("an unclosed quote is refused with its line, and other quotes are read", () => {
  for (const text of [
    'a,b\r\n1,2\r\n"3,4\r\n5,6',
    'a,b\n1,2\n3,"4\n"5",6\n7,8"',
    'a;b\n"x\ny";"2""\n',
  ])
    expect(() => parseCsv(text, "a.csv"), text).toThrow("a.csv: line 3: a quotation mark");
  expect(parseCsv('12" pipe,"a ""b""\nc",""', "a.csv").rows).toEqual([
    ['12" pipe', 'a "b"\nc', ""],
  ]);
});

test("a paste is imported as a file only where its stamps are not simply its steps'", () => {
  const doc = instanceOf({ steps: 3 });
  const columns = stepColumns(BUS.load, horizonOf(doc));
  const target = { table: "buses", rows: ["Mill"], columns, left: 1, height: 1, width: 1 } as const;
  const paste = (text: string) =>
    stampedPaste(
      doc,
      target,
      text.split("\n").map((line) => line.split(",")),
    )?.rows[0];
  expect(paste(stamped(hours([2, 1, 0])))).toBeUndefined();
  expect(paste("1,2\n3,4\n5,6")).toBeUndefined();
  expect(paste(stamped(hours([0, 1, 3])))).toEqual(["Time", "Mill"]);
  expect(paste("2025-08-14,1,7\n2025-08-14,2,8\n2025-08-14,3,9")).toEqual(["Date", "Hour", "Mill"]);
  expect(paste("Bus,00:00,00:15,00:30\nMill,1,2,3")).toEqual(["Bus", "Mill"]);
});
