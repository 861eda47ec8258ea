// One quantity as a heat map, with the days across and the hours of the day down.
import { DAY_MINUTES, hoursAndMinutes } from "../../instance/dates.ts";
import {
  dayAt,
  dayName,
  minutesAt,
  stepFrom,
  stepTitle,
  timeStamp,
  type Horizon,
  type Window,
} from "../../instance/time.ts";
import type { DataTable } from "../../schedule/analysis/data-table.ts";
import type { Measure } from "../../schedule/analysis/measures.ts";
import { priceName } from "../../schedule/analysis/penalty-prices.ts";
import { colourRange } from "../../schedule/analysis/prices.ts";
import { largest } from "../../schedule/analysis/steps.ts";
import { formatNumber } from "../wording/format.ts";
import type { ChartTheme, Ramp } from "./colours.ts";
import { colouring, scaleLegend, type ColourScale } from "./colour-scale.ts";
import type { Painter } from "./painter.ts";
import { penaltyLegend } from "./penalty-marks.ts";
import { paintTick, partAt, plotArea, type Plot } from "./plot.ts";
import { marker } from "./shapes.ts";
import { forEachStretch, shownStep } from "./stretches.ts";
import { dayTicks } from "./time-axis.ts";

const HOURS = 24;
const HEIGHT = HOURS * 9 + 44;

/** For each hour of each day its step with the value furthest from zero, or -1 outside the window. */
function stepsByHour(values: Float64Array, { from, to }: Window, horizon: Horizon): Int32Array {
  const midnight = dayAt(from, horizon) * DAY_MINUTES;
  const days = Math.ceil((minutesAt(to, horizon) - midnight) / DAY_MINUTES);
  const cells = new Int32Array(days * HOURS).fill(-1);
  for (let t = from; t < to; t++) {
    const end = minutesAt(t + 1, horizon) - midnight;
    for (let c = Math.floor((minutesAt(t, horizon) - midnight) / 60); c * 60 < end; c++)
      if (cells[c] < 0 || Math.abs(values[t]) > Math.abs(values[cells[c]])) cells[c] = t;
  }
  return cells;
}

function coloursOf(
  { id, values }: Measure,
  { from, to }: Window,
  theme: ChartTheme,
): ColourScale & { readonly ramp: Ramp } {
  const shown = values.subarray(from, to);
  if (id === "price") return { ...colourRange([shown]), ramp: theme.price };
  const [low, high] = [-largest(shown.map((value) => -value)), largest(shown)];
  if (id !== "storage") return { low, high, ramp: theme.output };
  const reach = Math.max(-low, high);
  return { low: -reach, high: reach, ramp: theme.change };
}

export function dayHourPlot(
  measure: Measure,
  window: Window,
  horizon: Horizon,
  theme: ChartTheme,
): Plot {
  const { name, unit, values, penalised } = measure;
  const cells = stepsByHour(values, window, horizon);
  const days = cells.length / HOURS;
  const firstDay = dayAt(window.from, horizon);
  const midnightOf = (day: number): number => stepFrom((firstDay + day) * DAY_MINUTES, horizon);
  const valueOf = (day: number, hour: number): number => values[cells[day * HOURS + hour]] ?? NaN;
  const { ramp, ...scale } = coloursOf(measure, window, theme);
  const colour = colouring(scale, ramp);
  const marked = [...cells.keys()].filter((cell) => penalised?.has(cells[cell]));
  const draw: Plot["draw"] = (width, height) => {
    const area = plotArea(width, height);
    const rowHeight = area.height / HOURS;
    const x = (day: number): number => Math.round(area.x + (area.width * day) / days);
    const y = (hour: number): number => area.y + hour * rowHeight;
    const span = { from: 0, to: days, x };
    const paint = (painter: Painter): void => {
      for (let hour = 0; hour < HOURS; hour++) {
        forEachStretch(
          span,
          (day) => colour(valueOf(day, hour)),
          (fill, start, end) => painter.rect(x(start), y(hour), x(end) - x(start), rowHeight, fill),
          (day) => Math.abs(valueOf(day, hour)),
        );
      }
      const marks = marked.map((cell) =>
        marker("diamond", x(Math.floor(cell / HOURS) + 0.5), y((cell % HOURS) + 0.5), 3.5),
      );
      if (marks.length > 0)
        painter.path(marks.join(""), {
          fill: penaltyLegend(theme).colour,
          stroke: theme.background,
        });
      for (let hour = 0; hour <= HOURS; hour += 6) {
        const label = hoursAndMinutes(hour * 60);
        painter.text(label, area.x - 6, y(hour), { fill: theme.muted, align: "end" });
      }
      for (const step of dayTicks(horizon, area.width / days, window))
        paintTick(painter, area, x(dayAt(step, horizon) - firstDay), dayName(step, horizon), theme);
    };
    return {
      paint,
      itemAt(left, top) {
        const hour = partAt((top - area.y) / area.height, HOURS);
        const day = partAt((left - area.x) / area.width, days);
        return shownStep(span, day, (each) => Math.abs(valueOf(each, hour))) * HOURS + hour;
      },
      boxOf(cell) {
        const day = Math.floor(cell / HOURS);
        const columnWidth = Math.max(1, x(day + 1) - x(day));
        return { x: x(day), y: y(cell % HOURS), width: columnWidth, height: rowHeight };
      },
    };
  };
  const table = (dayTitle: (step: number) => string): DataTable => {
    const hours = Array.from({ length: HOURS }, (_, hour) => hour);
    return {
      header: [`${name} (${unit})`, ...hours.map((hour) => hoursAndMinutes(hour * 60))],
      rowCount: days,
      row: (day) => [
        dayTitle(midnightOf(day)),
        ...hours.map((hour) => values[cells[day * HOURS + hour]] ?? ""),
      ],
    };
  };
  // An hour outside the window reads as the window's nearest step.
  const stepOf = (cell: number): number =>
    cells[cell] >= 0 ? cells[cell] : cell < cells.length / 2 ? window.from : window.to - 1;
  return {
    title: `${name} by day and hour`,
    legend: [
      ...scaleLegend(scale, ramp, unit),
      ...(marked.length > 0 ? [penaltyLegend(theme)] : []),
    ],
    table: () => ({
      ...table((step) => dayName(step, horizon)),
      stamped: () => table((step) => timeStamp(step, horizon)),
    }),
    height: HEIGHT,
    count: cells.length,
    perColumn: HOURS,
    draw,
    read: (cell) => ({
      title: stepTitle(stepOf(cell), horizon),
      lines: [
        [
          priceName(name, penalised?.has(stepOf(cell))),
          `${formatNumber(values[stepOf(cell)])} ${unit}`,
        ],
      ],
    }),
    stepsOf: (cell) => ({ from: stepOf(cell), to: stepOf(cell) + 1 }),
  };
}
