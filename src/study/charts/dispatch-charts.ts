// The charts of what is produced, held in reserve and stored.
import {
  dispatchLayers,
  type LayerKind,
  type Layer,
  type Grouping,
} from "../../schedule/analysis/dispatch.ts";
import type { ScenarioResult } from "../../schedule/analysis/scenario-result.ts";
import { fixedLoad, sumRows } from "../../schedule/analysis/steps.ts";
import { quantitiesOf, QUANTITIES } from "../../system/quantities.ts";
import { at, type System } from "../../system/system.ts";
import { formatNumber } from "../wording/format.ts";
import { labelNoun } from "../wording/group-tables.ts";
import { ramp, deviceColour, FUEL_SHADES, type ChartTheme } from "./colours.ts";
import { reserveFigures } from "./reserve-charts.ts";
import { colourApart, groupColours } from "./group-colours.ts";
import type { Heat, HeatRow } from "./heat-map.ts";
import type { TimeSeries, TimeFigure } from "./time-chart.ts";

const PRODUCER_COLOURS: Partial<Record<LayerKind, string>> = {
  thermal: "#8a96a6",
  profiled: "#5fb37c",
  renewable: "#8cc98a",
};

const kindColour = (kind: LayerKind): string =>
  PRODUCER_COLOURS[kind] ?? QUANTITIES.find(({ id }) => id === kind)?.layer?.colour ?? "";

const MERIT = ramp("#27548f", "#4f97d1", "#a9cbe0", "#edc369", "#dd7f2b");
export const MOST_STORAGE_LAYERS = 12;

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

/** Groups have their own colours, and every other layer one that cannot be taken for them. */
function groupSeries(system: System, layers: readonly Layer[], label: string): TimeSeries[] {
  const colourOf = groupColours(system, label);
  const taken = layers.flatMap(({ group }) => (group === undefined ? [] : colourOf(group)));
  return layers.map((layer) => {
    const series = layerSeries(system, layer);
    if (layer.group !== undefined) return { ...series, colour: colourOf(layer.group) };
    const isOf = (table: string): boolean =>
      quantitiesOf(table).some(({ id }) => id === layer.kind);
    // Shed load is red in every chart.
    if (isOf("buses")) return series;
    const colour = colourApart(isOf("storage") ? FUEL_SHADES.storage : [series.colour], taken);
    taken.push(colour);
    return { ...series, colour };
  });
}

export function dispatchFigure(
  result: ScenarioResult,
  grouping: Grouping,
  theme: ChartTheme,
): TimeFigure {
  const { system } = result;
  const label = typeof grouping === "object" ? grouping.label : undefined;
  const layers = dispatchLayers(result, grouping);
  const stack =
    label === undefined
      ? layers.map((layer) => layerSeries(system, layer))
      : groupSeries(system, layers, label);
  const load: TimeSeries = {
    name: "Load",
    values: fixedLoad(result.system),
    colour: theme.text,
    mark: "line",
  };
  const title = label === undefined ? "Dispatch" : `Dispatch by ${labelNoun(label)}`;
  return { title, unit: "MW", series: [...stack, load] };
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

export function reserveAndStorageFigures(result: ScenarioResult, theme: ChartTheme): TimeFigure[] {
  const reserves = reserveFigures(result, theme);
  if (result.system.storage.length === 0) return reserves;
  const title = "Storage level at the end of each step";
  return [...reserves, { title, unit: "MWh", series: storageLevels(result, theme.text) }];
}

export function storageHeat(result: ScenarioResult, theme: ChartTheme): Heat {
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
    ramp: theme.output,
    scale: { low: 0, high: 100 },
  };
}
