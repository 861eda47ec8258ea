import { expect, test } from "vitest";
import { readDate, readMoment, writeMoment } from "./dates.ts";
import { toJson, type JsonObject } from "./json.ts";
import { findProblems } from "./problems.ts";
import { clockTime, describePeriod, during, horizonOf, timeSpan, timeStamp } from "./time.ts";

const file = (start: unknown, hours = 48, step = 60) =>
  toJson({
    Parameters: {
      Version: "0.4",
      "Time horizon (h)": hours,
      "Time step (min)": step,
      "Start time": start,
    },
    Buses: { b1: { "Load (MW)": 0 } },
  }) as JsonObject;
const horizon = (start: unknown, hours?: number, step?: number) =>
  horizonOf(file(start, hours, step));

test.each([
  ["2020-07-05T00:00", "2020-07-05T00:00"],
  ["2020-07-05", "2020-07-05T00:00"],
  ["2020-07-05T06", "2020-07-05T06:00"],
  [" 2020-07-05 06:30:00.000Z ", "2020-07-05T06:30+00:00"],
  ["2020-07-05T06:30-07:00", "2020-07-05T06:30-07:00"],
  ["2020-07-05T06:30:15+0545", "2020-07-05T06:30:15+05:45"],
  ["2020-03-08T02:30", "2020-03-08T02:30"],
  ["2020-12-31 24:00", "2021-01-01T00:00"],
  ["2020/7/5 6:00", "2020-07-05T06:00"],
  ["05.07.2020 06:00", "2020-07-05T06:00"],
  ["7/15/20 6:00 PM", "2020-07-15T18:00"],
  ["7/7/2020", "2020-07-07T00:00"],
  ["july 5, 2020", "2020-07-05T00:00"],
  ["5-Jul-20", "2020-07-05T00:00"],
])("%s is read as %s", (text, iso) => {
  expect(writeMoment(readMoment(text))).toBe(iso);
});

test.each(["", "tomorrow", "2021-02-29", "2020-13-01", "2020-07-05T25:00", "06:00", "5 Jul", "12"])(
  "%j is no date",
  (text) => {
    expect(readDate(text)).toEqual([]);
  },
);

test("steps are named by the clock of the start time", () => {
  const fine = horizon("2020-02-28T22:00-07:00", 48, 5);
  expect(clockTime(25, fine)).toBe("29 Feb 00:05");
  expect(timeStamp(25, fine)).toBe("2020-02-29 00:05-07:00");
  expect(timeSpan(0, 23, fine)).toBe("28 Feb 22:00–24:00");
  expect(during([23, 24, 30], fine)).toBe("on 28 Feb 23:55–29 Feb 00:05, 29 Feb 00:30–00:35");
  expect(during([23, 24, 30], horizon(null))).toBe("in steps 24–25, 31");
  expect(clockTime(24, horizon("1969-12-30T06:00", 9000))).toBe("31 Dec 1969 06:00");
  expect(describePeriod(fine)).toBe("28 Feb 2020 22:00 to 1 Mar 2020 22:00 (UTC-07:00)");
  expect(describePeriod(horizon("2020-07-15", 24))).toBe("15 Jul 2020");
});

test("a start time in doubt is a warning with a fix, and dates nothing", () => {
  expect(findProblems(file("2020-07-05T00:00"))).toEqual([]);
  expect(horizon("07/05/2020").start).toBeUndefined();
  const [problem] = findProblems(file("07/05/2020"));
  expect(problem.message).toContain("could be 5 July 2020 or 7 May 2020");
  expect(problem.blocks).toBeUndefined();
  expect(problem.fix?.changes).toMatchObject([{ value: "2020-07-05T00:00" }]);
  expect(findProblems(file("soon"))[0].fix?.label).toBe("Remove it");
});
