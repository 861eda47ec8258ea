import { expect, test } from "vitest";
import { tickLabel, timeSpan, timeSpans, timeTicks } from "./time-axis.ts";

const hours = (steps: number) => ({ steps, stepMinutes: 60 });

test.each([
  [hours(36), 10, ["Day 1", "06:00", "12:00", "18:00", "Day 2", "06:00"]],
  [hours(168), 1.5, ["Day 1", "Day 3", "Day 5", "Day 7"]],
  [{ steps: 6, stepMinutes: 20 }, 40, ["00:00", "01:00"]],
  [{ steps: 3, stepMinutes: 15 }, 200, ["00:00", "00:15", "00:30"]],
])("ticks fall on round times: %o at %d pixels a step", (horizon, pixels, labels) => {
  expect(timeTicks(horizon, pixels).map((step) => tickLabel(step, horizon))).toEqual(labels);
});

test("spans read as clock time", () => {
  expect(timeSpan(23, 23, hours(24))).toBe("23:00–24:00");
  expect(timeSpan(23, 23, hours(48))).toBe("Day 1 23:00–24:00");
  expect(timeSpan(22, 25, hours(48))).toBe("Day 1 22:00–Day 2 02:00");
  expect(timeSpans([7, 1, 2], hours(24))).toBe("01:00–03:00, 07:00–08:00");
});
