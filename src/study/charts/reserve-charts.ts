// Each reserve requirement against what provides it.
import type { ReserveProvider } from "../../schedule/analysis/reserve-providers.ts";
import { reserveBalances, type ReserveBalance } from "../../schedule/analysis/reserves.ts";
import type { ScenarioResult } from "../../schedule/analysis/scenario-result.ts";
import { NEGLIGIBLE_MW, sumRows, total } from "../../schedule/analysis/steps.ts";
import { contributorsOf } from "../../system/reserve-chains.ts";
import { formatFixed, formatNumber } from "../wording/format.ts";
import { deviceColour, type ChartTheme } from "./colours.ts";
import type { TimeFigure, TimeSeries } from "./time-chart.ts";
import { defaultLabel, groupBy, groupTitle } from "../../system/groups.ts";
import { groupColours } from "./group-colours.ts";

const MOST_UNIT_LAYERS = 6;

const layer = (name: string, values: Float64Array, colour: string): TimeSeries => ({
  name,
  values,
  colour,
  mark: "area",
});

const isUsed = ({ values }: TimeSeries): boolean => total(values) > NEGLIGIBLE_MW;

/** A layer for each product that counts towards this one or, if no other does, for each unit or fuel. */
function heldLayers(
  { system, schedule }: ScenarioResult,
  { index, product, held }: ReserveBalance,
  theme: ChartTheme,
): TimeSeries[] {
  const { reserves, thermal, steps } = system;
  // Flexiramp offers may be negative, so they cannot be stacked.
  if (reserves[index].type === "flexiramp")
    return [layer("Held", held, deviceColour(system, "reserves", product))];
  const contributors = contributorsOf(reserves, index);
  if (contributors.length > 1) {
    const layers = contributors.map((own) => {
      const { name, type } = reserves[own];
      const values = sumRows(schedule.offers[own].up, steps);
      return layer(`${name} (${type})`, values, deviceColour(system, "reserves", name));
    });
    return layers.filter(isUsed);
  }
  const { units, up } = schedule.offers[index];
  const ranked = units
    .map((g, i) => ({ g, name: thermal[g].name, values: up[i], sum: total(up[i]) }))
    .filter(({ sum }) => sum > NEGLIGIBLE_MW)
    .sort((a, b) => b.sum - a.sum);
  const areMany = ranked.length > MOST_UNIT_LAYERS + 1;
  const label = defaultLabel(system);
  if (areMany && label !== undefined) {
    const colourOf = groupColours(system, label);
    const offers = new Map(ranked.map(({ g, values }) => [g, [values]]));
    const layers = groupBy(system, label, ["thermal"]).map(({ name, members }) => {
      const rows = members.flatMap(({ row }) => offers.get(row) ?? []);
      return layer(groupTitle(label, name), sumRows(rows, steps), colourOf(name));
    });
    return layers.filter(isUsed);
  }
  const others = areMany ? ranked.splice(MOST_UNIT_LAYERS) : [];
  const rest = sumRows(
    others.map(({ values }) => values),
    steps,
  );
  return [
    ...ranked.map(({ name, values }) => layer(name, values, deviceColour(system, "thermal", name))),
    layer(`${formatNumber(others.length)} other units`, rest, theme.muted),
  ].filter(isUsed);
}

/** A figure for each requirement, or for those of one product. */
export function reserveFigures(
  result: ScenarioResult,
  theme: ChartTheme,
  only?: string,
): TimeFigure[] {
  return reserveBalances(result)
    .filter(({ product }) => only === undefined || product === only)
    .map((balance) => ({
      title: `Reserve ${balance.name}`,
      unit: "MW",
      series: [
        ...heldLayers(result, balance, theme),
        ...[layer("Shortfall", balance.shortfall, theme.error)].filter(isUsed),
        { name: "Required", values: balance.required, colour: theme.text, mark: "line" },
      ],
    }));
}

/** The number cells of a provider's row, in the page and the report. */
export const providerNumbers = ({ mean, peak, revenue }: ReserveProvider): string[] =>
  [mean, peak, revenue].map((value) => (value === undefined ? "" : formatFixed(value)));
