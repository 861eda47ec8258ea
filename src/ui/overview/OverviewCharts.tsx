import { useMemo, type ReactNode } from "react";
import type { System } from "../../system/system.ts";
import { TimeChart } from "../charts/TimeChart.tsx";
import { useTurn } from "../charts/use-turn.ts";
import { Button } from "../widgets/Button.tsx";
import { KIND_COLOURS, MeritChart } from "./MeritChart.tsx";
import { useGroupLabel } from "../../state/screen/grouping.ts";
import { groupColours } from "../../study/charts/group-colours.ts";
import { groupBy, groupTitle } from "../../system/groups.ts";
import { GroupBy } from "../widgets/GroupBy.tsx";
import { capacityByGroup, type Adequacy } from "../../study/adequacy.ts";
import type { TimeSeries } from "../../study/charts/time-chart.ts";
import { showCutDialog } from "./show-cut-dialog.tsx";

/** More groups than this cannot be told apart in a stack, so the chart shows the kinds instead. */
const MOST_AREAS = 24;

function groupAreas(system: System, label: string | undefined): TimeSeries[] | undefined {
  if (label === undefined || groupBy(system, label).length > MOST_AREAS) return undefined;
  const colourOf = groupColours(system, label);
  return capacityByGroup(system, label).map(({ name, values }) => ({
    name: groupTitle(label, name),
    values,
    colour: colourOf(name),
    mark: "area",
  }));
}

function toSeries(
  { load, reserve, thermal, profiled, storage }: Adequacy,
  groups: TimeSeries[] | undefined,
): TimeSeries[] {
  const areas: TimeSeries[] = groups ?? [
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
  const label = useGroupLabel(system);
  const series = useMemo(
    () => toSeries(adequacy, groupAreas(system, label)),
    [system, adequacy, label],
  );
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
          onPeriod={showCutDialog}
          controls={
            <>
              <GroupBy system={system} />
              {system.steps > 1 && (
                <Button compact title="Or drag across the chart" onClick={() => showCutDialog()}>
                  Cut out a period…
                </Button>
              )}
            </>
          }
        />
      </div>
      <div className="card">{isDue && <MeritChart system={system} load={adequacy.load} />}</div>
    </div>
  );
}
