// The numbers of the views for long horizons as plain JSON, for the library.
import { timeStamp } from "../instance/time.ts";
import { keyHours, type KeyHourKind } from "../schedule/analysis/key-hours.ts";
import { durationCurve, measuresOf } from "../schedule/analysis/measures.ts";
import { energyOfLayers } from "../schedule/analysis/pattern-tables.ts";
import { wholeOf, type PeriodUnit } from "../schedule/analysis/periods.ts";
import { labelFor, type LabelChoice } from "../system/groups.ts";
import { resultsOf, type SolvedCase } from "./solved-case.ts";

export interface PeriodEnergy {
  /** When the period begins, as "2020-07-01 00:00", or "Day 2 00:00" without dates. */
  readonly from: string;
  readonly hours: number;
  readonly loadMWh: number;
  /** The layers of the dispatch chart, which add up to the load. */
  readonly layers: readonly { readonly name: string; readonly energyMWh: number }[];
}

export interface HourThatMatters {
  readonly kind: KeyHourKind;
  readonly from: string;
  readonly hours: number;
  /** The worst step, counted from 1, which `value` and `where` are of. */
  readonly step: number;
  readonly value: number;
  readonly unit: string;
  readonly where: string | null;
  /** Whether it is a price that a penalty sets. */
  readonly setByPenalty: boolean;
}

/** Of the expected values, where there are several scenarios. */
export interface Patterns {
  /** There are no months without a start time. */
  readonly energy: Readonly<Record<PeriodUnit, readonly PeriodEnergy[]>>;
  /** A value for each step, from the highest down, in $/MWh and MW. */
  readonly duration: {
    readonly price: readonly number[] | null;
    readonly load: readonly number[];
    readonly netLoad: readonly number[];
  };
  readonly hours: readonly HourThatMatters[];
}

/** `run` must have a schedule. */
export function patternsOf(run: SolvedCase, choice?: LabelChoice): Patterns {
  const { scenarios, expected } = resultsOf(run);
  const result = expected ?? scenarios[0];
  const { system } = result;
  const label = labelFor(system, choice);
  const when = (from: number, to: number): Pick<PeriodEnergy, "from" | "hours"> => ({
    from: timeStamp(from, system),
    hours: ((to - from) * system.stepMinutes) / 60,
  });
  const energy = (unit: PeriodUnit): PeriodEnergy[] => {
    const grouping = label === undefined ? "kind" : { label };
    const { periods, series } = energyOfLayers(result, grouping, unit);
    return periods.map(({ from, to }, p) => ({
      ...when(from, to),
      loadMWh: series[series.length - 1].values[p],
      layers: series.slice(0, -1).map(({ name, values }) => ({ name, energyMWh: values[p] })),
    }));
  };
  const curve = ({ values }: { values: Float64Array }): number[] =>
    Array.from(durationCurve(values, wholeOf(system)));
  const { price, load, netLoad } = measuresOf(result);
  return {
    energy: {
      day: energy("day"),
      week: energy("week"),
      month: system.start ? energy("month") : [],
    },
    duration: { price: price ? curve(price) : null, load: curve(load), netLoad: curve(netLoad) },
    hours: keyHours(result).map(
      ({ kind, from, to, step, value, unit, place, setByPenalty = false }) => ({
        kind,
        ...when(from, to),
        step: step + 1,
        value,
        unit,
        where: place?.name ?? null,
        setByPenalty,
      }),
    ),
  };
}
