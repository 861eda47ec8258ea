// The numbers of the views for long horizons, as tables.
import { timeStamp, type Horizon, type Window } from "../../instance/time.ts";
import { listTable, type DataTable, type NamedValues } from "./data-table.ts";
import { dispatchLayers, type Grouping } from "./dispatch.ts";
import { KEY_HOUR_KINDS, keyHours, type KeyHour } from "./key-hours.ts";
import { durationCurve, measuresOf, type Measure } from "./measures.ts";
import { isLong, periodsIn, wholeOf, windowName, type PeriodUnit } from "./periods.ts";
import type { ScenarioResult } from "./scenario-result.ts";
import { byStep, fixedLoad, total } from "./steps.ts";

/** MWh in each period, for MW by step. */
export function energyByPeriod(
  power: ArrayLike<number>,
  periods: readonly Window[],
  { stepMinutes }: Horizon,
): Float64Array {
  const values = Float64Array.from(power);
  return byStep(
    periods.length,
    (p) => (total(values.subarray(periods[p].from, periods[p].to)) * stepMinutes) / 60,
  );
}

export interface EnergyByPeriod {
  readonly periods: readonly Window[];
  /** MWh by period. The layers of the dispatch add up to the load, which comes last. */
  readonly series: readonly NamedValues[];
}

export function energyOfLayers(
  result: ScenarioResult,
  grouping: Grouping,
  unit: PeriodUnit,
): EnergyByPeriod {
  const { system } = result;
  const periods = periodsIn(wholeOf(system), unit, system);
  const layers = [...dispatchLayers(result, grouping), { name: "Load", values: fixedLoad(system) }];
  const series = layers.map(({ name, values }) => ({
    name,
    values: energyByPeriod(values, periods, system),
  }));
  return { periods, series };
}

export function energyTable({ periods, series }: EnergyByPeriod, horizon: Horizon): DataTable {
  const build = (corner: string, nameOf: (period: Window) => string): DataTable => ({
    header: [corner, "Hours", ...series.map(({ name }) => `${name} (MWh)`)],
    rowCount: periods.length,
    row: (p) => [
      nameOf(periods[p]),
      ((periods[p].to - periods[p].from) * horizon.stepMinutes) / 60,
      ...series.map(({ values }) => values[p]),
    ],
  });
  return {
    ...build("Period", (period) => windowName(period, horizon)),
    stamped: () => build("From", ({ from }) => timeStamp(from, horizon)),
  };
}

/** Each column is sorted by itself: a row holds the values that are reached in so many hours. */
export function durationTable(
  measures: readonly Measure[],
  window: Window,
  { stepMinutes }: Horizon,
): DataTable {
  const curves = measures.map(({ values }) => durationCurve(values, window));
  return {
    header: ["Hours at or above", ...measures.map(({ name, unit }) => `${name} (${unit})`)],
    rowCount: window.to - window.from,
    row: (i) => [((i + 1) * stepMinutes) / 60, ...curves.map((curve) => curve[i])],
  };
}

function keyHourTable(hours: readonly KeyHour[], horizon: Horizon): DataTable {
  const header = ["What", "From", "Hours", "Worst at", "Value", "Unit", "Where", "Note"];
  return listTable(header, hours, ({ kind, from, to, step, value, unit, place, setByPenalty }) => [
    KEY_HOUR_KINDS[kind].name,
    timeStamp(from, horizon),
    ((to - from) * horizon.stepMinutes) / 60,
    timeStamp(step, horizon),
    value,
    unit,
    place?.name ?? "",
    setByPenalty ? "Set by a penalty" : "",
  ]);
}

/** The sheets that the workbook of a long horizon gains. */
export function patternTables(result: ScenarioResult, grouping: Grouping): [string, DataTable][] {
  const { system } = result;
  if (!isLong(system)) return [];
  const { price, load, netLoad } = measuresOf(result);
  const units: PeriodUnit[] = system.start ? ["day", "month"] : ["day"];
  return [
    ["Hours that matter", keyHourTable(keyHours(result), system)],
    ...units.map((unit): [string, DataTable] => [
      `Energy by ${unit}`,
      energyTable(energyOfLayers(result, grouping, unit), system),
    ]),
    [
      "Duration curves",
      durationTable([...(price ? [price] : []), load, netLoad], wholeOf(system), system),
    ],
  ];
}
