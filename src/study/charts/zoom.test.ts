import fc from "fast-check";
import { expect, test } from "vitest";
import { readMoment } from "../../instance/dates.ts";
import { periodAt, periodsIn, wholeOf, windowName } from "../../schedule/analysis/periods.ts";
import { paintSvg } from "./painter.ts";
import { forEachStretch, shownStep } from "./stretches.ts";
import { toPoints } from "./time-chart.ts";
import { holds, inSteps, paged, revealing, spanOf, unitOf, zoomed } from "./zoom.ts";

const YEAR = { steps: 8784, stepMinutes: 60, start: readMoment("2020-01-01T00:00") };
const SEEDED = { seed: 1, numRuns: 200 };
const windows = fc
  .tuple(fc.nat(8780), fc.integer({ min: 4, max: 8784 }))
  .map(([from, span]) => ({ from, to: Math.min(8784, from + span) }));

test("days, weeks and months follow the calendar", () => {
  const leapDay = 59 * 24 + 7;
  const names = (["day", "week", "month"] as const).map((unit) =>
    windowName(periodAt(leapDay, unit, YEAR), YEAR),
  );
  expect(names).toEqual(["29 Feb", "24 Feb to 1 Mar", "February 2020"]);
  expect(periodsIn(wholeOf(YEAR), "month", YEAR).map((month) => spanOf(month) / 24)).toEqual([
    31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31,
  ]);
  const fromNoon = { steps: 8, stepMinutes: 360, start: readMoment("2020-01-01T12:00") };
  expect(periodsIn(wholeOf(fromNoon), "day", fromNoon).map(spanOf)).toEqual([2, 4, 2]);
  const undated = { steps: 400, stepMinutes: 60 };
  expect(windowName(periodAt(200, "week", undated), undated)).toBe("Day 8 to Day 14");
});

test("paging goes from month to month, and stops at the ends", () => {
  const january = periodAt(0, "month", YEAR);
  const february = paged(january, 1, YEAR);
  expect([windowName(february, YEAR), unitOf(february, YEAR)]).toEqual(["February 2020", "month"]);
  expect(paged(january, -1, YEAR)).toEqual(january);
  expect(paged({ from: 8700, to: 8750 }, 1, YEAR)).toEqual({ from: 8734, to: 8784 });
});

test("a zoom keeps its step in view and stays inside the horizon", () => {
  const property = fc.property(windows, fc.nat(), fc.constantFrom(0.5, 1.01, 2), (old, n, by) => {
    const step = old.from + (n % spanOf(old));
    const window = zoomed(old, by, step, YEAR.steps);
    expect(window.from >= 0 && window.to <= YEAR.steps && holds(window, step)).toBe(true);
    expect(spanOf(window) < spanOf(old)).toBe(by > 1 && spanOf(old) > 4);
  });
  fc.assert(property, SEEDED);
});

test("the window follows the cursor, by whole days to a distant step", () => {
  expect(revealing({ from: 24, to: 48 }, 48)).toEqual({ from: 25, to: 49 });
  expect(revealing({ from: 24, to: 48 }, 247)).toEqual({ from: 240, to: 264 });
});

test("a chart with shorter steps shows the same time", () => {
  const fine = { steps: 1000, stepMinutes: 15 };
  expect(inSteps({ from: 24, to: 48 }, 60, fine)).toEqual({ from: 96, to: 192 });
});

test("a peak of one step is painted and pointed at, in any window", () => {
  const property = fc.property(windows, fc.nat(), fc.boolean(), (window, n, isLast) => {
    const peak = isLast ? window.to - 1 : window.from + (n % spanOf(window));
    const values = Array.from({ length: YEAR.steps }, (_, t) => (t === peak ? 99 : t % 7));
    const x = (t: number) => Math.round(((t - window.from) * 700) / spanOf(window));
    const span = { ...window, x };
    const widths: number[] = [];
    forEachStretch(
      span,
      (t) => values[t],
      (value, start, end) => value === 99 && widths.push(x(end) - x(start)),
      (t) => values[t],
    );
    expect(widths).toHaveLength(1);
    expect(widths[0]).toBeGreaterThanOrEqual(1);
    expect(shownStep(span, peak, (t) => values[t])).toBe(peak);
    const points = toPoints([{ name: "", colour: "", mark: "line", values }], window);
    expect(points).toContainEqual({ x: peak + 0.5, 0: 99 });
  });
  fc.assert(property, { ...SEEDED, numRuns: 60 });
});

test("a long row of cells is saved as one line for each colour", () => {
  const svg = paintSvg((painter) => {
    for (let x = 0; x < 600; x += 2) painter.rect(x, 10, 2, 14, x % 4 === 0 ? "red" : "blue");
  });
  expect(svg.split("\n")).toEqual([
    `<path d="M0 17h2${"m2 0h2".repeat(149)}" stroke="red" stroke-width="14"/>`,
    `<path d="M2 17h2${"m2 0h2".repeat(149)}" stroke="blue" stroke-width="14"/>`,
  ]);
});
