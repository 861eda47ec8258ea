// Two kinds of price side by side, and the forecast beside what happened.
import { priceSpread } from "../../schedule/analysis/prices.ts";
import type { ScenarioResult } from "../../schedule/analysis/scenario-result.ts";
import { byStep, netAvailableLoad } from "../../schedule/analysis/steps.ts";
import { stepsInOne } from "../../schedule/analysis/two-settlements.ts";
import type { Weighted } from "../../schedule/analysis/weighted.ts";
import type { Prices } from "../../schedule/schedule.ts";
import { seriesColour, type ChartTheme } from "./colours.ts";
import type { TimeFigure, TimeSeries } from "./time-chart.ts";
import { penaltySteps } from "./penalty-marks.ts";

const PRICE = { title: "Mean price by load", unit: "$/MWh" };

type PricesOf = (result: ScenarioResult) => Prices | undefined;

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

function priceLine(
  look: Omit<TimeSeries, "values">,
  parts: Weighted,
  pricesOf: PricesOf,
  ratio = 1,
): TimeSeries[] {
  const meanOf = (result: ScenarioResult): Float64Array | undefined => {
    const prices = pricesOf(result);
    return prices && priceSpread(result, prices.lmp).mean;
  };
  return lineOf(look, parts, meanOf, ratio).map((line) => {
    const marks = parts.map(({ result }) => penaltySteps(result, pricesOf(result)));
    const isMarked = (t: number): boolean => marks.some((own) => own?.[Math.floor(t / ratio)]);
    return { ...line, penalised: Uint8Array.from(line.values, (_, t) => Number(isMarked(t))) };
  });
}

const usualPrices: PricesOf = ({ prices }) => prices;

export const extendedPriceChart = (parts: Weighted, theme: ChartTheme): TimeFigure => ({
  ...PRICE,
  series: [
    ...priceLine(
      { name: "Extended", colour: seriesColour(1), mark: "line" },
      parts,
      (result) => result.extendedPrices,
    ),
    ...priceLine({ name: "Usual", colour: theme.text, mark: "dashed" }, parts, usualPrices),
  ],
});

/** On the steps of the actual instance. */
export function realTimeCharts(
  dayAhead: Weighted,
  actual: ScenarioResult,
  theme: ChartTheme,
): TimeFigure[] {
  const ratio = stepsInOne(dayAhead[0].result.system, actual.system);
  const happened = [{ result: actual, weight: 1 }];
  const real = { colour: seriesColour(0), mark: "line" } as const;
  const planned = { colour: theme.text, mark: "dashed" } as const;
  const netLoad = ({ system }: ScenarioResult): Float64Array => netAvailableLoad(system);
  return [
    {
      title: "Load less available profiled output",
      unit: "MW",
      series: [
        ...lineOf({ ...real, name: "Actual" }, happened, netLoad),
        ...lineOf({ ...planned, name: "Forecast" }, dayAhead, netLoad, ratio),
      ],
    },
    {
      ...PRICE,
      series: [
        ...priceLine({ ...real, name: "Real time" }, happened, usualPrices),
        ...priceLine({ ...planned, name: "Day-ahead" }, dayAhead, usualPrices, ratio),
      ],
    },
  ].filter(({ series }) => series.length > 0);
}
