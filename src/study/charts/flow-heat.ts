import { lineLoadings } from "../../schedule/analysis/lines.ts";
import { shownPrices } from "../../schedule/analysis/price-units.ts";
import type { ScenarioResult } from "../../schedule/analysis/scenario-result.ts";
import { mapTable, largest, NEGLIGIBLE_MW } from "../../schedule/analysis/steps.ts";
import { at } from "../../system/system.ts";
import { formatNumber } from "../wording/format.ts";
import type { ChartTheme } from "./colours.ts";
import type { Heat, HeatRow } from "./heat-map.ts";

const OVERLOADED = "#a3209a";

const mw = (value: number): string => `${formatNumber(value, 1)} MW`;

/** Loading of the lines that have a normal limit or, if none has, the flow on every line. */
export function flowHeat(result: ScenarioResult, theme: ChartTheme): Heat {
  const { system, outcome } = result;
  const binding = new Map(
    (shownPrices(result)?.limits ?? []).map((limit) => [
      limit.flowgate * system.steps + limit.step,
      limit,
    ]),
  );
  const loadings = lineLoadings(result);
  const limited = loadings.length > 0;
  const sizes = (): typeof loadings =>
    mapTable(outcome.flow, (flow) => Math.abs(flow))
      .map((values, index) => ({
        name: system.lines[index].name,
        index,
        values,
        peak: largest(values),
      }))
      .sort((a, b) => b.peak - a.peak);
  const ranked = limited ? loadings : sizes();
  const rows = ranked.map(({ index, name, values, peak }): HeatRow => {
    const { source, target, normalLimit } = system.lines[index];
    const excess = outcome.overflow[index];
    const lines = (t: number): [string, string][] => {
      const flow = outcome.flow[index][t];
      const [from, to] = (flow < 0 ? [target, source] : [source, target]).map(
        (b) => system.buses[b].name,
      );
      const limit = binding.get(index * system.steps + t);
      const said: [string, string][] = [[`Flow ${from} → ${to}`, mw(Math.abs(flow))]];
      if (at(normalLimit, t) < Infinity)
        said.push(["Loading", `${formatNumber(values[t], 1)}% of ${mw(at(normalLimit, t))}`]);
      if (excess[t] > NEGLIGIBLE_MW) said.push(["Overload", mw(excess[t])]);
      if (limit) {
        const after =
          limit.contingency === undefined
            ? ""
            : ` after ${system.contingencies[limit.contingency].name}`;
        said.push([`Shadow price${after}`, `${formatNumber(limit.shadowPrice)} $/MWh`]);
      }
      return said;
    };
    const marked = (t: number): boolean =>
      excess[t] > NEGLIGIBLE_MW || binding.has(index * system.steps + t);
    return { name, values, total: peak, lines, marked };
  });
  const highest = ranked[0].peak;
  const high = limited ? 100 : highest;
  return {
    title: limited ? "Loading by line" : "Flow by line",
    unit: limited ? "% of the normal limit" : "MW",
    devices: "lines",
    rowTitle: "Line",
    totals: { title: limited ? "Peak %" : "Peak MW", format: (peak) => formatNumber(peak, 0) },
    horizon: system,
    rows,
    ramp: limited ? theme.loading : theme.output,
    scale: { low: 0, high, most: highest > high + 0.01 ? highest : high, above: OVERLOADED },
    dot: {
      label: "binds or is overloaded, contingencies included",
      colour: theme.text,
      mark: "circle",
    },
  };
}
