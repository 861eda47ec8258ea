// Prices by bus and step, with the buses that agree folded into one row.
import { penaltyPrices } from "../../schedule/analysis/penalty-prices.ts";
import { SAME_PRICE } from "../../schedule/analysis/price-gap.ts";
import { pricesPerMWh } from "../../schedule/analysis/price-units.ts";
import { priceZones } from "../../schedule/analysis/price-zones.ts";
import { colourRange, priceSpread, subtractTables } from "../../schedule/analysis/prices.ts";
import type { ScenarioResult } from "../../schedule/analysis/scenario-result.ts";
import { byStep, mapTable, total } from "../../schedule/analysis/steps.ts";
import type { Prices, StepTable } from "../../schedule/schedule.ts";
import { formatFixed, formatNumber } from "../wording/format.ts";
import { signedScale } from "./colour-scale.ts";
import type { ChartTheme } from "./colours.ts";
import type { Heat, HeatFold, HeatRow } from "./heat-map.ts";
import { penaltyLegend } from "./penalty-marks.ts";

const TITLES = {
  price: "Price by bus",
  gap: "Price above or below the mean, by bus",
  energy: "Energy part by bus",
  congestion: "Congestion part by bus",
};

export type PricePart = keyof typeof TITLES;

/** So many rows are in view at once, under the chart of the price. */
const MOST_ZONES = 12;

/** Among many buses, the rise and fall that they all share would hide how they differ. */
export const usualPart = ({ system }: ScenarioResult): PricePart =>
  system.buses.length > MOST_ZONES ? "gap" : "price";

const price = (value: number): string => `${formatNumber(value)} $/MWh`;

/** In each step, the heading shows the bus whose value is furthest from zero. */
function foldOf(members: readonly HeatRow[], steps: number): HeatFold {
  if (members.length === 1) return { heading: members[0], members };
  const shownAt = (t: number): HeatRow =>
    members.reduce((a, b) => (Math.abs(b.values[t]) > Math.abs(a.values[t]) ? b : a));
  const heading: HeatRow = {
    name: `${members[0].name} +${formatNumber(members.length - 1)}`,
    values: byStep(steps, (t) => shownAt(t).values[t]),
    total: total(members.map((member) => member.total)) / members.length,
    lines: (t) => [["Bus shown", shownAt(t).name], ...shownAt(t).lines(t)],
    marked: members[0].marked && ((t) => members.some(({ marked }) => marked?.(t))),
  };
  return { heading, members };
}

export function priceHeat(
  result: ScenarioResult,
  prices: Prices,
  part: PricePart,
  theme: ChartTheme,
): Heat {
  const { system } = result;
  const { lmp, energy } = pricesPerMWh(prices, system);
  const { mean } = priceSpread(result, prices.lmp);
  const tables: Record<PricePart, () => StepTable> = {
    price: () => lmp,
    gap: () => mapTable(lmp, (value, _, t) => value - mean[t]),
    energy: () => energy,
    congestion: () => subtractTables(lmp, energy),
  };
  const table = tables[part]();
  const penalties = penaltyPrices(result, prices);
  const marks = penalties?.steps.length ? penalties.lmp : undefined;
  const meanWithoutPenalties = (b: number): [string, string][] => {
    if (!marks?.[b].includes(1)) return [];
    const others = lmp[b].filter((_, t) => !marks[b][t]);
    return [["Its mean without penalty prices", price(total(others) / others.length)]];
  };
  const rows = system.buses.map(({ name }, b): HeatRow => ({
    name,
    values: table[b],
    total: total(table[b]) / system.steps,
    lines: (t) => [
      [marks?.[b][t] ? "Price, set by a penalty" : "Price", price(lmp[b][t])],
      ["Mean of all buses", price(mean[t])],
      ["Energy part", price(energy[b][t])],
      ["Congestion part", price(lmp[b][t] - energy[b][t])],
      ...meanWithoutPenalties(b),
    ],
    marked: marks && ((t) => marks[b][t] === 1),
  }));
  const { zones, tolerance } = priceZones(lmp, MOST_ZONES);
  const folds = zones
    .map((buses) =>
      foldOf(
        buses.map((b) => rows[b]),
        system.steps,
      ),
    )
    .sort((a, b) => b.heading.total - a.heading.total);
  const agreement =
    tolerance > SAME_PRICE
      ? `stay within ${price(Math.ceil(tolerance * 100) / 100)} of the one named`
      : "always agree";
  const isSigned = part === "gap" || part === "congestion";
  return {
    title: TITLES[part],
    unit: "$/MWh",
    devices: "buses",
    rowTitle: "Bus",
    totals: { title: "Mean", format: formatFixed },
    horizon: system,
    ramp: isSigned ? theme.change : theme.price,
    scale: isSigned ? signedScale(table) : colourRange(table),
    rows,
    folds,
    note: zones.length < rows.length ? `Folded buses ${agreement}` : undefined,
    dot: marks && penaltyLegend(theme),
  };
}
