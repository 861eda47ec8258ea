import { expect, test } from "vitest";
import { readMoment } from "../../instance/dates.ts";
import { timeSpan, timeSpans } from "../../instance/time.ts";
import { roundedPeriod, tickLabel, timeTicks } from "./time-axis.ts";

const hours = (steps: number) => ({ steps, stepMinutes: 60 });

test.each([
  [hours(36), 10, ["Day 1", "06:00", "12:00", "18:00", "Day 2", "06:00"]],
  [hours(168), 1.5, ["Day 1", "Day 3", "Day 5", "Day 7"]],
  [{ steps: 6, stepMinutes: 20 }, 40, ["00:00", "01:00"]],
  [{ steps: 3, stepMinutes: 15 }, 200, ["00:00", "00:15", "00:30"]],
])("ticks fall on round times: %o at %d pixels a step", (horizon, pixels, labels) => {
  expect(timeTicks(horizon, pixels).map((step) => tickLabel(step, horizon))).toEqual(labels);
});

const from = (start: string, steps: number, stepMinutes = 60) => ({
  steps,
  stepMinutes,
  start: readMoment(start),
});

test.each([
  [from("2020-07-31T21:00", 18), 10, ["1 Aug", "06:00", "12:00"]],
  [from("2020-07-15T06:05", 30, 5), 8, ["15 Jul 06:05", "07:05", "08:05"]],
  [from("2020-07-15", 288, 5), 0.4, ["15 Jul", "12:00"]],
  [from("2020-01-01", 8784), 0.03, ["1 Jan", "1 Apr", "1 Jul", "1 Oct"]],
  [from("2019-11-20", 9000), 0.03, ["1 Jan 2020", "1 Jul 2020"]],
])("dated ticks fall on the clock and the calendar: %o", (horizon, pixels, labels) => {
  expect(timeTicks(horizon, pixels).map((step) => tickLabel(step, horizon))).toEqual(labels);
});

test("a drag chooses whole days where hours are too narrow to hit", () => {
  const fortnight = from("2020-07-05T06:00", 336);
  expect(roundedPeriod({ from: 230, to: 261.5 }, fortnight, 2)).toEqual({ from: 234, to: 258 });
  expect(roundedPeriod({ from: 236, to: 240 }, fortnight, 2)).toEqual({ from: 234, to: 258 });
  expect(roundedPeriod({ from: -9, to: 400 }, fortnight, 2)).toEqual({ from: 0, to: 336 });
  expect(roundedPeriod({ from: 3.4, to: 7.6 }, fortnight, 20)).toEqual({ from: 3, to: 8 });
});

test("spans read as clock time", () => {
  expect(timeSpan(23, 23, hours(24))).toBe("23:00–24:00");
  expect(timeSpan(23, 23, hours(48))).toBe("Day 1 23:00–24:00");
  expect(timeSpan(22, 25, hours(48))).toBe("Day 1 22:00–Day 2 02:00");
  expect(timeSpans([7, 1, 2], hours(24))).toBe("01:00–03:00, 07:00–08:00");
});
