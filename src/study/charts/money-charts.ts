// Two kinds of price side by side, and the forecast beside what happened.
import { priceSpread } from "../../schedule/analysis/prices.ts";
import type { ScenarioResult } from "../../schedule/analysis/scenario-result.ts";
import { byStep, netAvailableLoad } from "../../schedule/analysis/steps.ts";
import { stepsInOne } from "../../schedule/analysis/two-settlements.ts";
import type { Weighted } from "../../schedule/analysis/weighted.ts";
import type { Prices } from "../../schedule/schedule.ts";
import { seriesColour, type ChartTheme } from "./colours.ts";
import type { TimeFigure, TimeSeries } from "./time-chart.ts";

const PRICE = { title: "Mean price by load", unit: "$/MWh" };

const meanPrices = (result: ScenarioResult, prices: Prices | undefined): Float64Array | undefined =>
  prices && priceSpread(result, prices.lmp).mean;

/** The weighted mean of the scenarios' values, with each step repeated `ratio` times. */
function lineOf(
  look: Omit<TimeSeries, "values">,
  parts: Weighted,
  valuesOf: (result: ScenarioResult) => Float64Array | undefined,
  ratio = 1,
): TimeSeries[] {
  const all = parts.map(({ result }) => valuesOf(result));
  if (!all.every((values) => values !== undefined)) return [];
  const values = byStep(all[0].length * ratio, (t) =>
    parts.reduce((sum, { weight }, s) => sum + weight * all[s][Math.floor(t / ratio)], 0),
  );
  return [{ ...look, values }];
}

export const extendedPriceChart = (parts: Weighted, theme: ChartTheme): TimeFigure => ({
  ...PRICE,
  series: [
    ...lineOf({ name: "Extended", colour: seriesColour(1), mark: "line" }, parts, (result) =>
      meanPrices(result, result.extendedPrices),
    ),
    ...lineOf({ name: "Usual", colour: theme.text, mark: "dashed" }, parts, (result) =>
      meanPrices(result, result.prices),
    ),
  ],
});

/** On the steps of the actual instance. */
export function realTimeCharts(
  dayAhead: Weighted,
  actual: ScenarioResult,
  theme: ChartTheme,
): TimeFigure[] {
  const ratio = stepsInOne(dayAhead[0].result.system, actual.system);
  const both = (
    [real, planned]: readonly [string, string],
    valuesOf: (result: ScenarioResult) => Float64Array | undefined,
  ): TimeSeries[] => [
    ...lineOf(
      { name: real, colour: seriesColour(0), mark: "line" },
      [{ result: actual, weight: 1 }],
      valuesOf,
    ),
    ...lineOf({ name: planned, colour: theme.text, mark: "dashed" }, dayAhead, valuesOf, ratio),
  ];
  return [
    {
      title: "Load less available profiled output",
      unit: "MW",
      series: both(["Actual", "Forecast"], ({ system }) => netAvailableLoad(system)),
    },
    {
      ...PRICE,
      series: both(["Real time", "Day-ahead"], (result) => meanPrices(result, result.prices)),
    },
  ].filter(({ series }) => series.length > 0);
}
