import { useMemo, type ReactNode } from "react";
import type { System } from "../../system/system.ts";
import { TimeChart } from "../charts/TimeChart.tsx";
import { useTurn } from "../charts/use-turn.ts";
import { KIND_COLOURS, MeritChart } from "./MeritChart.tsx";
import type { Adequacy } from "../../study/adequacy.ts";
import type { TimeSeries } from "../../study/charts/time-chart.ts";

function toSeries({ load, reserve, thermal, profiled, storage }: Adequacy): TimeSeries[] {
  const areas: TimeSeries[] = [
    { name: "Thermal capacity", values: thermal, colour: KIND_COLOURS.thermal, mark: "area" },
    {
      name: "Profiled capacity",
      values: profiled,
      colour: KIND_COLOURS.profiled,
      mark: "area",
    },
    {
      name: "Storage discharge",
      values: storage,
      colour: KIND_COLOURS.storage,
      mark: "area",
    },
  ];
  const series = areas.filter(({ values }) => Array.from(values).some(Boolean));
  series.push({ name: "Load", values: load, colour: "var(--text)", mark: "line" });
  if (reserve.some(Boolean)) {
    series.push({
      name: "Load and reserves",
      values: load.map((mw, t) => mw + reserve[t]),
      colour: "var(--text)",
      mark: "dashed",
    });
  }
  return series;
}

export function OverviewCharts({
  system,
  adequacy,
}: {
  readonly system: System;
  readonly adequacy: Adequacy;
}): ReactNode {
  const series = useMemo(() => toSeries(adequacy), [adequacy]);
  const isDue = useTurn();
  return (
    <div className="overview-charts">
      <div className="card">
        <TimeChart
          title="Load and available capacity"
          horizon={system}
          unit="MW"
          series={series}
          height={220}
        />
      </div>
      <div className="card">{isDue && <MeritChart system={system} load={adequacy.load} />}</div>
    </div>
  );
}
