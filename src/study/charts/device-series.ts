// What there is to chart about one device of any table.
import type { TableId } from "../../instance/field.ts";
import { pricesPerMWh } from "../../schedule/analysis/price-units.ts";
import { isKind } from "../../system/kinds/kinds.ts";
import { quantitiesOf, type ListedQuantity } from "../../system/quantities.ts";
import type { Series } from "../../system/system.ts";
import type { ScenarioResult } from "../../schedule/analysis/scenario-result.ts";
import { expand, NEGLIGIBLE_MW } from "../../schedule/analysis/steps.ts";
import { reserveHeld } from "../../schedule/analysis/units.ts";
import { deviceColour, seriesColour, type ChartTheme } from "./colours.ts";
import { interfaceCharts } from "./interface-charts.ts";
import { reserveFigures } from "./reserve-charts.ts";
import type { TimeSeries, TimeFigure } from "./time-chart.ts";
import { penaltyPrices } from "../../schedule/analysis/penalty-prices.ts";

type Values = Series | Float64Array;

const isUsed = (values: Float64Array): boolean =>
  values.some((value) => Math.abs(value) > NEGLIGIBLE_MW);

/** None without prices. */
export function busPriceCharts(
  result: ScenarioResult,
  bus: number,
  theme: ChartTheme,
): TimeFigure[] {
  const { system, prices } = result;
  if (!prices) return [];
  const shown = pricesPerMWh(prices, system);
  const [price, energy] = [shown.lmp[bus], shown.energy[bus]];
  const congestion = price.map((value, t) => value - energy[t]);
  const parts: TimeSeries[] = [
    { name: "Energy part", values: energy, colour: seriesColour(0), mark: "dashed" },
    { name: "Congestion part", values: congestion, colour: seriesColour(5), mark: "dashed" },
  ];
  const penalised = penaltyPrices(result)?.lmp[bus];
  const whole: TimeSeries = {
    name: "Price",
    values: price,
    colour: theme.text,
    mark: "line",
    penalised,
  };
  const series = isUsed(congestion) ? [...parts, whole] : [whole];
  return [{ title: `Price at ${system.buses[bus].name}`, unit: "$/MWh", series }];
}

/** None for a device that the result does not have. */
export function deviceCharts(
  result: ScenarioResult,
  table: TableId,
  name: string,
  theme: ChartTheme,
): TimeFigure[] {
  if (table === "parameters" || table === "contingencies" || table === "fuels") return [];
  const { system, schedule, outcome } = result;
  const i = system[table].findIndex((device) => device.name === name);
  if (i < 0) return [];
  const colour = deviceColour(system, table, name);
  const make =
    (mark: TimeSeries["mark"], usual: string) =>
    (label: string, given: Values, own = usual): TimeSeries[] => {
      const values = given instanceof Float64Array ? given : expand(given, system.steps);
      // The dashed lines are the limits that the file gives.
      const isExact = mark === "dashed";
      return values.every(Number.isFinite)
        ? [{ name: label, values, colour: own, mark, isExact }]
        : [];
    };
  const [area, below, line, limit] = [
    make("area", colour),
    make("below", colour),
    make("line", colour),
    make("dashed", theme.text),
  ];
  const ifUsed = (series: TimeSeries[]): TimeSeries[] =>
    series.filter(({ values }) => isUsed(Float64Array.from(values)));
  const chart = (title: string, unit: string, ...series: TimeSeries[][]): TimeFigure => ({
    title: `${title} ${name}`,
    unit,
    series: series.flat(),
  });
  const drawn = (quantity: ListedQuantity, isAlone: boolean): TimeSeries[] => {
    const [device, values] = [system[quantity.table][i], schedule[quantity.id][i]];
    const opposite = !isAlone && quantity.terminals?.(device, i)[0].sign === -1;
    if (opposite)
      return below(
        quantity.label,
        values.map((mw) => -mw),
        theme.muted,
      );
    const range = quantity.range?.(device);
    return [
      area(quantity.label, values),
      ...(table === "thermal"
        ? [
            ifUsed(area("Spinning reserve", reserveHeld(result, i, "spinning"), theme.muted)),
            ifUsed(
              area("Non-spinning reserve", reserveHeld(result, i, "non-spinning"), theme.accent),
            ),
            ifUsed(line("Flexiramp up", reserveHeld(result, i, "flexiramp"), theme.accent)),
          ]
        : []),
      range ? ifUsed(limit("Minimum", range[0], theme.muted)) : [],
      range ? limit(quantity.ceiling ?? "Maximum", range[1]) : [],
    ].flat();
  };
  if (isKind(table)) {
    const quantities = quantitiesOf(table);
    return [...new Set(quantities.flatMap((quantity) => quantity.chart ?? []))].map((title) => {
      const shown = quantities.filter((quantity) => quantity.chart === title);
      return chart(title, shown[0].unit, ...shown.map((one) => drawn(one, shown.length === 1)));
    });
  }
  switch (table) {
    case "buses":
      return [
        ...busPriceCharts(result, i, theme),
        chart(
          "Balance at",
          "MW",
          line("Net injection", outcome.injection[i]),
          ifUsed(area("Shed", schedule.shed[i], theme.error)),
          ifUsed(line("Surplus", schedule.surplus[i], theme.error)),
        ),
      ];
    case "lines": {
      const { normalLimit } = system.lines[i];
      const flow = outcome.flow[i];
      const reverse = expand(normalLimit, system.steps).map((mw) => -mw);
      return [
        chart(
          "Flow on",
          "MW",
          area("Flow", flow),
          flow.some((mw) => mw > 0) ? limit("Normal limit", normalLimit) : [],
          flow.some((mw) => mw < 0) ? limit("Normal limit, reversed", reverse, theme.muted) : [],
          ifUsed(line("Overload", outcome.overflow[i], theme.error)),
        ),
      ];
    }
    case "interfaces":
      return interfaceCharts(result, i, theme);
    case "shunts":
      return [chart("Load of", "MW", area("Load", system.shunts[i].load))];
    case "reserves":
      return reserveFigures(result, theme, name);
  }
}
