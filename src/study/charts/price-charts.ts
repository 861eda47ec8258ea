import { pricesPerMWh } from "../../schedule/analysis/price-units.ts";
import { subtractTables, colourRange, priceSpread } from "../../schedule/analysis/prices.ts";
import { reserveBalances } from "../../schedule/analysis/reserves.ts";
import type { ScenarioResult } from "../../schedule/analysis/scenario-result.ts";
import { total } from "../../schedule/analysis/steps.ts";
import type { Prices } from "../../schedule/schedule.ts";
import { formatNumber, formatFixed } from "../wording/format.ts";
import { seriesColour, deviceColour, type ChartTheme } from "./colours.ts";
import type { Heat } from "./heat-map.ts";
import type { TimeFigure, TimeSeries } from "./time-chart.ts";

export type PricePart = "price" | "energy" | "congestion";

export function priceHeat(
  { system }: ScenarioResult,
  prices: Prices,
  part: PricePart,
  theme: ChartTheme,
): Heat {
  const { lmp, energy } = pricesPerMWh(prices, system);
  const table =
    part === "congestion" ? subtractTables(lmp, energy) : part === "energy" ? energy : lmp;
  const range = colourRange(table);
  const reach = Math.max(Math.abs(range.low), Math.abs(range.high));
  const price = (value: number): string => `${formatNumber(value)} $/MWh`;
  return {
    title: `${{ price: "Price", energy: "Energy part", congestion: "Congestion part" }[part]} by bus`,
    unit: "$/MWh",
    devices: "buses",
    rowTitle: "Bus",
    totals: { title: "Mean", format: formatFixed },
    horizon: system,
    ramp: part === "congestion" ? theme.change : theme.price,
    scale: part === "congestion" ? { ...range, low: -reach, high: reach } : range,
    rows: system.buses.map(({ name }, b) => ({
      name,
      values: table[b],
      total: total(table[b]) / system.steps,
      lines: (t) => [
        ["Price", price(lmp[b][t])],
        ["Energy part", price(energy[b][t])],
        ["Congestion part", price(lmp[b][t] - energy[b][t])],
      ],
    })),
  };
}

export function priceCharts(
  result: ScenarioResult,
  prices: Prices,
  theme: ChartTheme,
): TimeFigure[] {
  const { lowest, mean, highest } = priceSpread(result, prices.lmp);
  const across: TimeSeries[] = highest.some((price, t) => price - lowest[t] > 0.005)
    ? [
        { name: "Lowest", values: lowest, colour: seriesColour(0), mark: "dashed" },
        { name: "Mean by load", values: mean, colour: theme.text, mark: "line" },
        { name: "Highest", values: highest, colour: seriesColour(5), mark: "dashed" },
      ]
    : [{ name: "At every bus", values: mean, colour: theme.text, mark: "line" }];
  const reserves = reserveBalances(result).flatMap(
    ({ name, product, price }, i, all): TimeSeries[] => {
      const mark = all[i - 1]?.product === product ? "dashed" : "line";
      return price
        ? [{ name, values: price, colour: deviceColour(result.system, "reserves", product), mark }]
        : [];
    },
  );
  return [
    { title: "Price across the buses", unit: "$/MWh", series: across },
    { title: "Price of reserves", unit: "$/MWh", series: reserves },
  ].filter(({ series }) => series.length > 0);
}
