import { interfaceUses, type InterfaceUse } from "../../schedule/analysis/interfaces.ts";
import type { ScenarioResult } from "../../schedule/analysis/scenario-result.ts";
import { expand, largest, NEGLIGIBLE_MW } from "../../schedule/analysis/steps.ts";
import type { Series } from "../../system/system.ts";
import { seriesColour, type ChartTheme } from "./colours.ts";
import type { TimeFigure, TimeSeries } from "./time-chart.ts";

const MOST_CHARTED = 6;

/** The positions of the few interfaces that matter most: the dearest, then those most often full. */
export function chartedInterfaces(uses: readonly InterfaceUse[]): number[] {
  const [value, full] = [(i: number) => uses[i].value ?? 0, (i: number) => uses[i].full.length];
  return [...uses.keys()]
    .sort((a, b) => value(b) - value(a) || full(b) - full(a))
    .slice(0, MOST_CHARTED);
}

/** An interface's flow between its limits, and its shadow price if it ever has one. */
export function interfaceCharts(
  result: ScenarioResult,
  i: number,
  theme: ChartTheme,
): TimeFigure[] {
  const { interfaces, steps } = result.system;
  const { name, flow, overflow, shadowPrice } = interfaceUses(result)[i];
  const reach = 100 * Math.max(100, largest(flow.map(Math.abs)));
  const limit = (label: string, mw: Series, colour: string): TimeSeries[] => {
    // A huge number often stands for no limit, and would flatten the flow.
    const values = expand(mw, steps).map((x) => (Math.abs(x) <= reach ? x : NaN));
    return values.some(Number.isFinite) ? [{ name: label, values, colour, mark: "dashed" }] : [];
  };
  const series: TimeSeries[] = [
    { name: "Flow", values: flow, colour: seriesColour(0), mark: "area" },
    ...limit("Upper limit", interfaces[i].upperLimit, theme.text),
    ...limit("Lower limit", interfaces[i].lowerLimit, theme.muted),
  ];
  if (largest(overflow) > NEGLIGIBLE_MW)
    series.push({ name: "Overflow", values: overflow, colour: theme.error, mark: "line" });
  const figures: TimeFigure[] = [{ title: `Flow on interface ${name}`, unit: "MW", series }];
  if (shadowPrice && largest(shadowPrice) > 0) {
    figures.push({
      title: `Shadow price of ${name}`,
      unit: "$/MWh",
      series: [{ name: "Shadow price", values: shadowPrice, colour: theme.text, mark: "line" }],
    });
  }
  return figures;
}
