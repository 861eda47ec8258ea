// Duration curves: values sorted from the highest down, against the hours in which they are reached.
import { clockTime, type Horizon, type Window } from "../../instance/time.ts";
import { measuresOf, rankedSteps, type Measure } from "../../schedule/analysis/measures.ts";
import { durationTable } from "../../schedule/analysis/pattern-tables.ts";
import { priceName } from "../../schedule/analysis/penalty-prices.ts";
import type { ScenarioResult } from "../../schedule/analysis/scenario-result.ts";
import { formatNumber, formatPercent } from "../wording/format.ts";
import { seriesColour, type ChartTheme } from "./colours.ts";
import type { Painter } from "./painter.ts";
import { penaltyLegend } from "./penalty-marks.ts";
import { paintTick, paintValueAxis, partAt, plotArea, type Plot } from "./plot.ts";
import { marker } from "./shapes.ts";
import { valueAxis, valueScale } from "./value-axis.ts";
import { spanOf } from "./zoom.ts";
import { colourRange } from "../../schedule/analysis/prices.ts";

const HEIGHT = 210;

/** An item is a rank, and stands for the step in which the last of the curves has it. */
function durationPlot(
  title: string,
  measures: readonly Measure[],
  window: Window,
  horizon: Horizon,
  theme: ChartTheme,
): Plot {
  const count = spanOf(window);
  const hoursOf = (steps: number): number => (steps * horizon.stepMinutes) / 60;
  const curves = measures.map((measure, i) => {
    const steps = rankedSteps(measure.values, window);
    const colour = i === 0 ? theme.text : seriesColour(2);
    return { ...measure, steps, colour, sorted: steps.map((t) => measure.values[t]) };
  });
  const range = [
    Math.min(...curves.map(({ sorted }) => sorted[count - 1])),
    Math.max(...curves.map(({ sorted }) => sorted[0])),
  ] as const;
  const usual =
    curves[0].id === "price" ? colourRange([Float64Array.from(curves[0].sorted)]) : undefined;
  const [{ steps: ranked, sorted: prices, penalised }] = curves;
  const marked = ranked.flatMap((t, rank) => (penalised?.has(t) ? rank : []));
  const draw: Plot["draw"] = (width, height) => {
    const area = plotArea(width, height);
    const axis = valueAxis(...range, area.height, usual);
    const x = (rank: number): number => area.x + (area.width * rank) / count;
    const paint = (painter: Painter): void => {
      const y = paintValueAxis(painter, area, measures[0].unit, axis, theme);
      const hours = hoursOf(count);
      for (const tick of valueScale(0, hours, area.width / 2.5).ticks.filter((h) => h <= hours))
        paintTick(painter, area, x((count * tick) / hours), `${formatNumber(tick)} h`, theme);
      for (const { sorted, colour } of curves) {
        const levels = sorted.map((value) => Math.round(2 * y(axis.place(value))) / 2);
        const treads = levels.map((level, i) =>
          level === levels[i + 1] ? "" : `V${level}H${x(i + 1).toFixed(1)}`,
        );
        painter.path(`M${area.x} ${levels[0]}${treads.join("")}`, { stroke: colour, width: 1.8 });
      }
      // Many steps share a pixel in a long horizon, and one mark serves them all.
      const marks = new Set(
        marked.map((rank) =>
          marker(
            "diamond",
            Math.round(x(rank + 0.5)),
            Math.round(y(axis.place(prices[rank]))),
            3.5,
          ),
        ),
      );
      if (marks.size > 0) painter.path([...marks].join(""), { fill: penaltyLegend(theme).colour });
    };
    return {
      paint,
      itemAt: (pixel) => partAt((pixel - area.x) / area.width, count),
      boxOf: (rank) => ({ ...area, x: x(rank), width: Math.max(1, area.width / count) }),
    };
  };
  return {
    title,
    legend: [
      ...curves.map(({ id, name, colour }) => ({
        label: id === "price" ? "Mean over the buses, by load" : name,
        colour,
        mark: "line" as const,
      })),
      ...(marked.length > 0 ? [penaltyLegend(theme)] : []),
    ],
    table: () => durationTable(measures, window, horizon),
    height: HEIGHT,
    count,
    perColumn: 1,
    draw,
    read: (rank) => ({
      title: `Reached in ${formatNumber(hoursOf(rank + 1))} h (${formatPercent((rank + 1) / count, 1)})`,
      lines: curves.map(({ name, unit, steps, sorted, colour }) => [
        priceName(`${name}, ${clockTime(steps[rank], horizon)}`, penalised?.has(steps[rank])),
        `${formatNumber(sorted[rank])} ${unit}`,
        colour,
      ]),
    }),
    stepsOf(rank) {
      const step = curves[curves.length - 1].steps[rank];
      return { from: step, to: step + 1 };
    },
  };
}

export function durationPlots(
  result: ScenarioResult,
  window: Window,
  theme: ChartTheme,
): { readonly price?: Plot; readonly load: Plot } {
  const { price, load, netLoad } = measuresOf(result);
  const differs = netLoad.values.some((mw, t) => mw !== load.values[t]);
  const plot = (title: string, measures: readonly Measure[]): Plot =>
    durationPlot(title, measures, window, result.system, theme);
  return {
    price: price && plot("Price duration", [price]),
    load: plot("Load duration", differs ? [load, netLoad] : [load]),
  };
}
