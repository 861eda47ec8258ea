// What differs between two results, step by step.
import { stepTitle } from "../../instance/time.ts";
import {
  unitDifferences,
  priceDifferences,
  type UnitDifference,
} from "../../schedule/analysis/compare.ts";
import type { NamedValues } from "../../schedule/analysis/data-table.ts";
import { priceSpread } from "../../schedule/analysis/prices.ts";
import { largest, total } from "../../schedule/analysis/steps.ts";
import type { Pair } from "../compare-cases.ts";
import { signedNumber } from "../wording/comparison-wording.ts";
import { formatNumber } from "../wording/format.ts";
import { deviceColour, type ChartTheme } from "./colours.ts";
import { barBox } from "./gantt-grid.ts";
import type { Grid } from "./grid-drawing.ts";
import type { Heat } from "./heat-map.ts";
import type { LegendItem } from "./legend.ts";
import type { GridFigure } from "./grid-picture.ts";
import { roundedBox } from "./shapes.ts";
import { forEachStretch, stepPixels } from "./stretches.ts";
import type { TimeFigure, TimeSeries } from "./time-chart.ts";
import { signedScale } from "./colour-scale.ts";
import { penaltySteps } from "./penalty-marks.ts";

/** Changes of output keep to the middle of the scale, whose ends mean a change of status. */
const outputShade = (theme: ChartTheme, share: number): string => theme.change(0.5 + 0.25 * share);

function differenceGrid(
  pair: Pair,
  units: readonly UnitDifference[],
  reach: number,
  theme: ChartTheme,
): Grid {
  const { system } = pair.other;
  // A change of status outweighs any change of output.
  const weight = (row: number, t: number): number => {
    const { before, after, change } = units[row];
    const unitsOn = Math.round(before.isOn[t]) + Math.round(after.isOn[t]);
    return unitsOn === 0 ? -1 : Math.abs(change[t]) + (unitsOn === 1 ? 2 * reach : 0);
  };
  return {
    horizon: system,
    weight,
    rowTitle: "Unit",
    totals: { title: "Δ MWh", format: (energy) => signedNumber(energy, 0) },
    rows: units.map(({ name, energyChange }) => ({
      name,
      colour: deviceColour(system, "thermal", name),
      total: energyChange,
    })),
    paintRow(painter, row, area) {
      const { before, after, change } = units[row];
      const state = (t: number): number =>
        Math.round(before.isOn[t]) + 2 * Math.round(after.isOn[t]);
      const stayed = (t: number): string | undefined =>
        state(t) === 3 ? outputShade(theme, change[t] / reach) : undefined;
      const isDense = stepPixels(area) < 1;
      const colour = (t: number): string | undefined =>
        stayed(t) ?? (isDense && state(t) > 0 ? theme.change(state(t) - 1) : undefined);
      const paintBar = (fill: string, start: number, end: number): void => {
        const { x, y, width, height } = barBox(area, start, end);
        painter.rect(x, y, width, height, fill);
      };
      forEachStretch(area, colour, paintBar, (t) => weight(row, t));
      if (isDense) return;
      forEachStretch(
        area,
        (t) => state(t) || undefined,
        (key, start, end) => {
          const box = barBox(area, start, end);
          if (key === 3)
            return painter.path(roundedBox(box, 0), { stroke: theme.axis, width: 0.6 });
          painter.path(roundedBox(box, 3), { fill: theme.change(key === 2 ? 1 : 0) });
          if (box.width < 20) return;
          const style = { fill: theme.background, align: "middle", size: 10, bold: true } as const;
          painter.text(
            key === 2 ? "on" : "off",
            box.x + box.width / 2,
            box.y + box.height / 2,
            style,
          );
        },
      );
    },
    read(row, t) {
      const { name, before, after, change } = units[row];
      const output = ({ isOn, production }: typeof before): string =>
        isOn[t] > 0.5 ? `${formatNumber(production[t], 1)} MW` : "Off";
      return {
        title: `${name} · ${stepTitle(t, system)}`,
        lines: [
          [pair.baseName, output(before)],
          [pair.otherName, output(after)],
          ["Change", `${signedNumber(change[t], 1)} MW`],
        ],
      };
    },
  };
}

export function commitmentDifference(
  pair: Pair,
  theme: ChartTheme,
): GridFigure & { readonly changes: NamedValues[] } {
  const units = unitDifferences(pair.base, pair.other);
  const stayedOn = ({ change, before, after }: UnitDifference): number =>
    largest(change.map((mw, t) => Math.abs(mw) * before.isOn[t] * after.isOn[t]));
  const reach = Math.max(1, largest(units.map(stayedOn)));
  const legend: LegendItem[] = [
    { label: `on only in ${pair.otherName}`, colour: theme.change(1) },
    { label: `on only in ${pair.baseName}`, colour: theme.change(0) },
    {
      label: `on in both: ${signedNumber(-reach, 0)}`,
      ramp: (share) => outputShade(theme, 2 * share - 1),
      end: `${signedNumber(reach, 0)} MW`,
    },
  ];
  return {
    title: "What moved",
    grid: differenceGrid(pair, units, reach, theme),
    legend: units.length > 0 ? legend : [],
    empty: "Every thermal unit has the same schedule in both runs.",
    changes: units.map(({ name, change }) => ({ name, values: change })),
  };
}

function priceHeat({ base, other }: Pair, theme: ChartTheme): Heat {
  const rows = priceDifferences(base, other);
  return {
    title: "Change of price by bus",
    unit: "$/MWh",
    devices: "buses",
    rowTitle: "Bus",
    totals: { title: "Mean", format: signedNumber },
    horizon: other.system,
    ramp: theme.change,
    scale: signedScale(rows.map(({ values }) => values)),
    rows: rows.map(({ name, values }) => ({
      name,
      values,
      total: total(values) / values.length,
      lines: (t) => [["Change", `${signedNumber(values[t])} $/MWh`]],
    })),
  };
}

/** The `remark` says why there is no heat map. */
export function priceDifference(
  pair: Pair,
  theme: ChartTheme,
): { mean?: TimeFigure; heat?: Heat; remark?: string } {
  const { base, other, baseName, otherName } = pair;
  if (!base.prices || !other.prices)
    return { remark: "Prices are compared once both runs have them." };
  const [before, after] = [
    priceSpread(base, base.prices.lmp),
    priceSpread(other, other.prices.lmp),
  ];
  const series: TimeSeries[] = [
    {
      name: baseName,
      values: before.mean,
      colour: theme.change(0),
      mark: "dashed",
      penalised: penaltySteps(base),
    },
    {
      name: otherName,
      values: after.mean,
      colour: theme.change(1),
      mark: "line",
      penalised: penaltySteps(other),
    },
  ];
  const mean = { title: "Mean price, weighted by load", unit: "$/MWh", series };
  const heat = priceHeat(pair, theme);
  if (heat.scale.high < 0.005) return { mean, remark: "No price changed at any bus." };
  return other.system.buses.length > 1 ? { mean, heat } : { mean };
}
