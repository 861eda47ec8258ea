import { useMemo, useState, type ReactNode } from "react";
import { QUANTITIES } from "../../../system/quantities.ts";
import { at, type System } from "../../../system/system.ts";
import {
  defaultGrouping,
  dispatchLayers,
  type Grouping,
  type Layer,
  type LayerKind,
} from "../../../schedule/analysis/dispatch.ts";
import { reserveBalances } from "../../../schedule/analysis/reserves.ts";
import type { ScenarioResult } from "../../../schedule/analysis/scenario-result.ts";
import { fixedLoad, sumRows } from "../../../schedule/analysis/steps.ts";
import { deviceColour, ramp } from "../../charts/colours.ts";
import { TimeChart, type TimeSeries } from "../../charts/TimeChart.tsx";
import { useInk } from "../../charts/use-ink.ts";
import { formatNumber } from "../../widgets/format.ts";
import { Select } from "../../widgets/Select.tsx";
import { reserveSeries } from "../devices/device-series.ts";
import { HeatMap, type Heat, type HeatRow } from "../parts/HeatMap.tsx";
import type { Shown } from "../shown.ts";

const GROUPINGS: readonly { value: Grouping; label: string }[] = [
  { value: "units", label: "By unit" },
  { value: "merit", label: "By cost" },
  { value: "kind", label: "By kind" },
];

const PRODUCER_COLOURS: Partial<Record<LayerKind, string>> = {
  thermal: "#8a96a6",
  profiled: "#5fb37c",
  renewable: "#8cc98a",
};

const kindColour = (kind: LayerKind): string =>
  PRODUCER_COLOURS[kind] ?? QUANTITIES.find(({ id }) => id === kind)?.layer?.colour ?? "";

const MERIT = ramp("#27548f", "#4f97d1", "#a9cbe0", "#edc369", "#dd7f2b");
const MOST_STORAGE_LAYERS = 12;

function layerSeries(system: System, layer: Layer): TimeSeries {
  const { name, kind, device, rank, values } = layer;
  const mark = layer.withdraws ? "below" : "area";
  const own =
    device !== undefined && deviceColour(system, kind === "profiled" ? kind : "thermal", device);
  return {
    name,
    values,
    mark,
    colour: own || (rank === undefined ? kindColour(kind) : MERIT(rank)),
  };
}

export function DispatchChart({
  result,
  height,
}: {
  readonly result: ScenarioResult;
  readonly height: number;
}): ReactNode {
  const { system } = result;
  const ink = useInk();
  const [chosen, setGrouping] = useState<Grouping>();
  const usual = useMemo(() => defaultGrouping(result), [result]);
  const grouping = chosen ?? usual;
  const series = useMemo(
    (): TimeSeries[] => [
      ...dispatchLayers(result, grouping).map((layer) => layerSeries(result.system, layer)),
      { name: "Load", values: fixedLoad(result.system), colour: ink.text, mark: "line" },
    ],
    [result, grouping, ink],
  );
  const controls = (
    <Select
      aria-label="Grouping of the dispatch"
      value={grouping}
      options={GROUPINGS}
      onChange={setGrouping}
    />
  );
  return (
    <TimeChart
      title="Dispatch"
      testId="dispatch"
      unit="MW"
      horizon={system}
      {...{ series, controls, height }}
    />
  );
}

function storageLevels({ system, schedule }: ScenarioResult, line: string): TimeSeries[] {
  const { storage, steps } = system;
  const levels: TimeSeries[] =
    storage.length > MOST_STORAGE_LAYERS
      ? [
          {
            name: `All ${storage.length} units`,
            values: sumRows(schedule.level, steps),
            colour: kindColour("discharge"),
            mark: "area",
          },
        ]
      : storage.map(({ name }, i) => ({
          name,
          values: schedule.level[i],
          colour: deviceColour(system, "storage", name),
          mark: "area",
        }));
  const capacity = sumRows(
    storage.map(({ maxLevel }) => maxLevel),
    steps,
  );
  return [...levels, { name: "Capacity", values: capacity, colour: line, mark: "dashed" }];
}

function ReservesAndStorage({ result }: { readonly result: ScenarioResult }): ReactNode {
  const ink = useInk();
  const charts = useMemo(() => {
    const reserves = reserveBalances(result).map((balance) => ({
      title: `Reserve ${balance.name}`,
      unit: "MW",
      series: reserveSeries(result.system, balance, ink),
    }));
    if (result.system.storage.length === 0) return reserves;
    const title = "Storage level at the end of each step";
    return [...reserves, { title, unit: "MWh", series: storageLevels(result, ink.text) }];
  }, [result, ink]);
  return (
    <div className="result-columns">
      {charts.map((chart, i) => (
        <TimeChart key={i} {...chart} horizon={result.system} height={190} />
      ))}
    </div>
  );
}

/** For more units than a stacked chart can tell apart. */
function StorageMap({ result }: { readonly result: ScenarioResult }): ReactNode {
  const ink = useInk();
  const heat = useMemo((): Heat => {
    const { system, schedule } = result;
    const rows = system.storage.map(({ name, maxLevel }, i): HeatRow => ({
      name,
      values: schedule.level[i].map((level, t) => (100 * level) / at(maxLevel, t)),
      total: at(maxLevel, 0),
      lines: (t) => [
        ["Level", `${formatNumber(schedule.level[i][t], 1)} MWh`],
        ["Charge", `${formatNumber(schedule.charge[i][t], 1)} MW`],
        ["Discharge", `${formatNumber(schedule.discharge[i][t], 1)} MW`],
      ],
    }));
    const titles = {
      title: "Storage level by unit",
      rowTitle: "Unit",
      totals: { title: "Max MWh", format: (level: number) => formatNumber(level, 0) },
      unit: "% full",
    };
    return {
      ...titles,
      devices: "storage",
      horizon: system,
      rows,
      ramp: ink.output,
      scale: { low: 0, high: 100, clipped: false },
    };
  }, [result, ink]);
  return <HeatMap heat={heat} />;
}

export function DispatchView({ result }: Shown): ReactNode {
  return (
    <>
      <DispatchChart result={result} height={340} />
      <ReservesAndStorage result={result} />
      {result.system.storage.length > MOST_STORAGE_LAYERS && <StorageMap result={result} />}
    </>
  );
}
