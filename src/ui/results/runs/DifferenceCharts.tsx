import { useMemo, type ReactNode } from "react";
import {
  priceDifferences,
  unitDifferences,
  type UnitDifference,
} from "../../../schedule/analysis/compare.ts";
import { stepsAcross } from "../../../schedule/analysis/data-table.ts";
import { colourRange, priceSpread } from "../../../schedule/analysis/prices.ts";
import type { ScenarioResult } from "../../../schedule/analysis/scenario-result.ts";
import { largest, total } from "../../../schedule/analysis/steps.ts";
import { deviceColour, type Ink } from "../../../study/charts/colours.ts";
import { forEachStretch, type Grid } from "../../../study/charts/grid-drawing.ts";
import type { Aligned } from "../../../study/compare-cases.ts";
import { GridChart } from "../../charts/GridChart.tsx";
import type { LegendItem } from "../../../study/charts/legend.ts";
import { roundedBox } from "../../../study/charts/shapes.ts";
import { timeSpan } from "../../../study/charts/time-axis.ts";
import { TimeChart, type TimeSeries } from "../../charts/TimeChart.tsx";
import { useInk } from "../../charts/use-ink.ts";
import { formatNumber } from "../../../study/wording/format.ts";
import { signedNumber } from "../../../study/wording/comparison-wording.ts";
import { barBox } from "../../../study/charts/gantt-grid.ts";
import { HeatMap, type Heat } from "../parts/HeatMap.tsx";

/** Two results over the same horizon. */
export interface Pair extends Aligned {
  readonly baseName: string;
  readonly otherName: string;
}

/** Changes of output keep to the middle of the scale, whose ends mean a change of status. */
const outputShade = (ink: Ink, share: number): string => ink.change(0.5 + 0.25 * share);

function differenceGrid(
  pair: Pair,
  units: readonly UnitDifference[],
  reach: number,
  ink: Ink,
): Grid {
  const { system } = pair.other;
  return {
    horizon: system,
    rowTitle: "Unit",
    totals: { title: "Δ MWh", format: (energy) => signedNumber(energy, 0) },
    rows: units.map(({ name, energyChange }) => ({
      name,
      colour: deviceColour(system, "thermal", name),
      total: energyChange,
    })),
    paintRow(painter, row, lane) {
      const { before, after, change } = units[row];
      const state = (t: number): number =>
        Math.round(before.isOn[t]) + 2 * Math.round(after.isOn[t]);
      const stayed = (t: number): string | undefined =>
        state(t) === 3 ? outputShade(ink, change[t] / reach) : undefined;
      forEachStretch(lane, stayed, (fill, start, end) =>
        painter.path(roundedBox(barBox(lane, start, end), 0), { fill }),
      );
      forEachStretch(
        lane,
        (t) => state(t) || undefined,
        (key, start, end) => {
          const box = barBox(lane, start, end);
          if (key === 3) return painter.path(roundedBox(box, 0), { stroke: ink.axis, width: 0.6 });
          painter.path(roundedBox(box, 3), { fill: ink.change(key === 2 ? 1 : 0) });
          if (box.width < 20) return;
          const style = { fill: ink.background, align: "middle", size: 10, bold: true } as const;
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
        title: `${name} · ${timeSpan(t, t, system)}`,
        lines: [
          [pair.baseName, output(before)],
          [pair.otherName, output(after)],
          ["Change", `${signedNumber(change[t], 1)} MW`],
        ],
      };
    },
  };
}

export function CommitmentDifference({ pair }: { readonly pair: Pair }): ReactNode {
  const ink = useInk();
  const { units, reach, grid } = useMemo(() => {
    const moved = unitDifferences(pair.base, pair.other);
    const stayedOn = ({ change, before, after }: UnitDifference): number =>
      largest(change.map((mw, t) => Math.abs(mw) * before.isOn[t] * after.isOn[t]));
    const most = Math.max(1, largest(moved.map(stayedOn)));
    return { units: moved, reach: most, grid: differenceGrid(pair, moved, most, ink) };
  }, [pair, ink]);
  const legend: LegendItem[] = [
    { label: `on only in ${pair.otherName}`, colour: ink.change(1) },
    { label: `on only in ${pair.baseName}`, colour: ink.change(0) },
    {
      label: `on in both: ${signedNumber(-reach, 0)}`,
      ramp: (share) => outputShade(ink, 2 * share - 1),
      end: `${signedNumber(reach, 0)} MW`,
    },
  ];
  const changes = units.map(({ name, change }) => ({ name, values: change }));
  return (
    <GridChart
      title="What moved"
      devices="thermal"
      grid={grid}
      legend={units.length > 0 ? legend : []}
      empty="Every thermal unit has the same schedule in both runs."
      table={() => stepsAcross("Change of output (MW)", pair.other.system, changes)}
    />
  );
}

function priceHeat({ base, other }: Pair, ink: Ink): Heat {
  const rows = priceDifferences(base, other);
  const range = colourRange(rows.map(({ values }) => values));
  const reach = Math.max(Math.abs(range.low), Math.abs(range.high));
  return {
    title: "Change of price by bus",
    unit: "$/MW",
    devices: "buses",
    rowTitle: "Bus",
    totals: { title: "Mean", format: signedNumber },
    horizon: other.system,
    ramp: ink.change,
    scale: { ...range, low: -reach, high: reach },
    rows: rows.map(({ name, values }) => ({
      name,
      values,
      total: total(values) / values.length,
      lines: (t) => [["Change", `${signedNumber(values[t])} $/MW`]],
    })),
  };
}

export function PriceDifference({ pair }: { readonly pair: Pair }): ReactNode {
  const ink = useInk();
  const heat = useMemo(() => priceHeat(pair, ink), [pair, ink]);
  const series = useMemo(() => {
    const mean = (
      name: string,
      result: ScenarioResult,
      colour: string,
      mark: TimeSeries["mark"],
    ): TimeSeries[] =>
      result.prices
        ? [{ name, values: priceSpread(result, result.prices.lmp).mean, colour, mark }]
        : [];
    return [
      ...mean(pair.baseName, pair.base, ink.change(0), "dashed"),
      ...mean(pair.otherName, pair.other, ink.change(1), "line"),
    ];
  }, [pair, ink]);
  if (series.length < 2)
    return <p className="muted">Prices are compared once both runs have them.</p>;
  return (
    <>
      <TimeChart
        title="Mean price, weighted by load"
        unit="$/MW"
        horizon={pair.other.system}
        series={series}
        height={190}
      />
      {heat.scale.high >= 0.005 ? (
        <HeatMap heat={heat} />
      ) : (
        <p className="muted">No price changed at any bus.</p>
      )}
    </>
  );
}
