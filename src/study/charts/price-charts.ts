// The price of energy over time with its spread across the buses, and the prices of reserves.
import { penaltyPrices } from "../../schedule/analysis/penalty-prices.ts";
import { SAME_PRICE } from "../../schedule/analysis/price-gap.ts";
import { priceSpread } from "../../schedule/analysis/prices.ts";
import { reserveBalances } from "../../schedule/analysis/reserves.ts";
import type { ScenarioResult } from "../../schedule/analysis/scenario-result.ts";
import type { Prices } from "../../schedule/schedule.ts";
import { seriesColour, deviceColour, type ChartTheme } from "./colours.ts";
import { penaltySteps } from "./penalty-marks.ts";
import type { TimeFigure, TimeSeries } from "./time-chart.ts";

/** It has one series if every bus has the same price in every step, and otherwise a band. */
export function priceFigure(result: ScenarioResult, prices: Prices, theme: ChartTheme): TimeFigure {
  const { lowest, mean, highest } = priceSpread(result, prices.lmp);
  const penalised = penaltySteps(result, prices);
  const band = highest.some((price, t) => price - lowest[t] > SAME_PRICE);
  const name = band ? "Mean by load" : "At every bus";
  const series: TimeSeries[] = band
    ? [
        { name: "Lowest", values: lowest, colour: seriesColour(0), mark: "line" },
        { name: "Highest", values: highest, colour: seriesColour(1), mark: "line" },
      ]
    : [];
  series.push({ name, values: mean, colour: theme.text, mark: "line", penalised });
  return { title: "Price of energy", unit: "$/MWh", series, band };
}

/** None if no reserve ever has a price. */
export function reservePriceFigures(result: ScenarioResult): TimeFigure[] {
  const penalties = penaltyPrices(result);
  const series = reserveBalances(result).flatMap(
    ({ name, product, price, index }, i, all): TimeSeries[] => {
      if (!price) return [];
      const isDown = all[i - 1]?.product === product;
      return [
        {
          name,
          values: price,
          colour: deviceColour(result.system, "reserves", product),
          mark: isDown ? "dashed" : "line",
          penalised: penalties?.[isDown ? "reserveDown" : "reserveUp"][index],
        },
      ];
    },
  );
  const isPriced = series.some(({ values }) =>
    Array.from(values).some((price) => Math.abs(price) > SAME_PRICE),
  );
  return isPriced ? [{ title: "Price of reserves", unit: "$/MWh", series }] : [];
}
