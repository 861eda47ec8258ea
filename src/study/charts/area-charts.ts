// Each area's load, price and interchange by step.
import { AREA, areaResults, type AreaResult } from "../../schedule/analysis/by-group.ts";
import type { ScenarioResult } from "../../schedule/analysis/scenario-result.ts";
import { partsOf } from "../../schedule/analysis/weighted.ts";
import { groupBy, groupTitle } from "../../system/groups.ts";
import { groupColours } from "./group-colours.ts";
import type { TimeFigure, TimeSeries } from "./time-chart.ts";
import { penaltySteps } from "./penalty-marks.ts";

/** More lines than this cannot be told apart. The table by area has them all. */
const MOST_AREAS = 16;

export function areaCharts(result: ScenarioResult): TimeFigure[] {
  const areas = areaResults(partsOf(result));
  if (areas.length < 2 || areas.length > MOST_AREAS) return [];
  const colourOf = groupColours(result.system, AREA);
  const groups = groupBy(result.system, AREA, ["buses"]);
  const penalisedIn = (area: string): Uint8Array | undefined => {
    const buses = groups.find(({ name }) => name === area)?.members.map(({ row }) => row);
    return penaltySteps(result, result.prices, buses);
  };
  const chart = (
    title: string,
    unit: string,
    key: Exclude<keyof AreaResult, "totals">,
  ): TimeFigure => ({
    title: `${title} by area`,
    unit,
    series: areas.flatMap(({ totals: { name }, [key]: values }): TimeSeries[] =>
      values
        ? [
            {
              name: groupTitle(AREA, name),
              values,
              colour: colourOf(name),
              mark: "line",
              penalised: key === "price" ? penalisedIn(name) : undefined,
            },
          ]
        : [],
    ),
  });
  return [
    chart("Net export", "MW", "netExport"),
    chart("Price", "$/MWh", "price"),
    chart("Load", "MW", "load"),
  ].filter(({ series }) => series.length > 0);
}
