// The dispatch added up for each day, week or month, as stacked bars.
import type { Horizon, Window } from "../../instance/time.ts";
import type { Grouping } from "../../schedule/analysis/dispatch.ts";
import { energyByPeriod, energyTable } from "../../schedule/analysis/pattern-tables.ts";
import { daysIn, periodsIn, windowName, type PeriodUnit } from "../../schedule/analysis/periods.ts";
import type { ScenarioResult } from "../../schedule/analysis/scenario-result.ts";
import { formatNumber } from "../wording/format.ts";
import type { ChartTheme } from "./colours.ts";
import { dispatchFigure } from "./dispatch-charts.ts";
import type { Painter } from "./painter.ts";
import { paintTick, paintValueAxis, partAt, plotArea, type Plot } from "./plot.ts";
import type { Box } from "./shapes.ts";
import { dayTicks, tickLabel } from "./time-axis.ts";
import { extent, timeLegend, toPoints } from "./time-chart.ts";
import { spanOf } from "./zoom.ts";
import { withDistinctColours } from "./distinct-colours.ts";
import { valueAxis } from "./value-axis.ts";

const HEIGHT = 260;
const MOST_DAILY_BARS = 100;

/** Days, unless they would be too many to tell apart. */
export function usualUnit(window: Window, horizon: Horizon): PeriodUnit {
  if (daysIn(window, horizon) <= MOST_DAILY_BARS) return "day";
  return horizon.start ? "month" : "week";
}

export function energyPlot(
  result: ScenarioResult,
  { grouping, unit, window }: { grouping: Grouping; unit: PeriodUnit; window: Window },
  theme: ChartTheme,
): Plot {
  const { system } = result;
  const periods = periodsIn(window, unit, system);
  const dispatch = dispatchFigure(result, grouping, theme);
  const series = withDistinctColours(dispatch.series, theme).map((layer) => ({
    ...layer,
    values: energyByPeriod(layer.values, periods, system),
  }));
  const range = extent(series, toPoints(series, { from: 0, to: periods.length }));
  const draw: Plot["draw"] = (width, fullHeight) => {
    const area = plotArea(width, fullHeight);
    const stepPixels = area.width / spanOf(window);
    const x = (step: number): number => Math.round(area.x + (step - window.from) * stepPixels);
    const boxOf = (p: number): Box => {
      const [left, right] = [x(periods[p].from), x(periods[p].to)];
      const gap = Math.floor((right - left) / 6);
      return { ...area, x: left + Math.ceil(gap / 2), width: Math.max(1, right - left - gap) };
    };
    const paint = (painter: Painter): void => {
      const y = paintValueAxis(painter, area, "MWh", valueAxis(...range, area.height), theme);
      const bars = periods.map((_, p) => ({ ...boxOf(p), area: 0, below: 0 }));
      for (const { mark, colour, values } of series) {
        const shapes = bars.map((bar, p) => {
          const height = (value: number): string => y(value).toFixed(1);
          if (mark !== "area" && mark !== "below")
            return `M${bar.x} ${height(values[p])}h${bar.width}`;
          const [from, to] = [bar[mark], (bar[mark] += values[p])].map(height);
          return from === to ? "" : `M${bar.x} ${from}h${bar.width}V${to}H${bar.x}z`;
        });
        const style = mark === "line" ? { stroke: colour, width: 1.8 } : { fill: colour };
        painter.path(shapes.join(""), style);
      }
      for (const step of dayTicks(system, area.width / daysIn(window, system), window))
        paintTick(painter, area, x(step), tickLabel(step, system), theme);
    };
    const itemAt = (pixel: number): number => {
      const step = window.from + partAt((pixel - area.x) / area.width, spanOf(window));
      return periods.findIndex(({ to }) => step < to);
    };
    return { paint, boxOf, itemAt };
  };
  return {
    title: `${dispatch.title.replace("Dispatch", "Energy")} for each ${unit}`,
    legend: timeLegend(series, theme),
    table: () => energyTable({ periods, series }, system),
    height: HEIGHT,
    count: periods.length,
    perColumn: 1,
    draw,
    read: (p) => ({
      title: windowName(periods[p], system),
      lines: series
        .toReversed()
        .map(({ name, values, colour }) => [name, `${formatNumber(values[p], 0)} MWh`, colour]),
    }),
    stepsOf: (p) => periods[p],
  };
}
