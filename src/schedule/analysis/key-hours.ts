// The hours that matter in a long result: what went wrong, the peaks, and the extremes of price.
import { dayAt, type Window } from "../../instance/time.ts";
import { measuresOf, rankedSteps } from "./measures.ts";
import { penaltyPrices } from "./penalty-prices.ts";
import { wholeOf } from "./periods.ts";
import { priceSpread } from "./prices.ts";
import type { ScenarioResult } from "./scenario-result.ts";
import { byStep, sumRows } from "./steps.ts";

/** Each kind's name, and the view that explains it. */
export const KEY_HOUR_KINDS = {
  shed: { name: "Shed load", view: "dispatch" },
  surplus: { name: "Surplus", view: "dispatch" },
  shortfall: { name: "Reserve shortfall", view: "dispatch" },
  overload: { name: "Overload", view: "flows" },
  priceSpike: { name: "Highest price", view: "prices" },
  negativePrice: { name: "Negative price", view: "prices" },
  peakLoad: { name: "Peak load", view: "dispatch" },
  peakNetLoad: { name: "Peak net load", view: "dispatch" },
  lowestNetLoad: { name: "Lowest net load", view: "dispatch" },
  ramp: { name: "Steepest rise of net load", view: "dispatch" },
  curtailment: { name: "Most curtailment", view: "dispatch" },
} as const;

export type KeyHourKind = keyof typeof KEY_HOUR_KINDS;

/** The window is the unbroken run of a breach, and otherwise the step alone. */
export interface KeyHour extends Window {
  readonly kind: KeyHourKind;
  /** Its place among those of its kind, counted from 0. */
  readonly rank: number;
  /** The worst step, which `value` and `place` are of. */
  readonly step: number;
  readonly value: number;
  readonly unit: string;
  /** Whether it is a price that a penalty sets. */
  readonly setByPenalty?: boolean;
  readonly place?: {
    readonly table: "buses" | "lines" | "interfaces" | "reserves";
    readonly name: string;
  };
}

type Place = NonNullable<KeyHour["place"]>;
type Row = Place & { readonly values: Float64Array };

/** Smaller breaches, and smaller differences of price, are rounding. */
const LEAST = 0.005;
/** Each of the extremes of a kind is from another day, as a peak's neighbours say nothing new. */
const EXTREME_DAYS = 3;

/** The row with the highest value in a step, or with the lowest if `sign` is -1. */
function worstPlace(rows: readonly Row[], step: number, sign = 1): Place {
  const { table, name } = rows.reduce((worst, row) =>
    sign * row.values[step] > sign * worst.values[step] ? row : worst,
  );
  return { table, name };
}

/** Every unbroken run of steps with a breach, the one with the most energy first. */
function breaches(kind: KeyHourKind, rows: readonly Row[], window: Window): KeyHour[] {
  const sums = sumRows(
    rows.map(({ values }) => values),
    window.to,
  );
  const runs: { from: number; to: number; step: number; sum: number }[] = [];
  for (let t = window.from; t < window.to; t++) {
    if (sums[t] < LEAST) continue;
    if (runs.at(-1)?.to !== t) runs.push({ from: t, to: t, step: t, sum: 0 });
    const run = runs[runs.length - 1];
    run.to++;
    run.sum += sums[t];
    if (sums[t] > sums[run.step]) run.step = t;
  }
  return runs
    .sort((a, b) => b.sum - a.sum)
    .map(({ from, to, step }, rank) => {
      const place = worstPlace(rows, step);
      return { kind, rank, from, to, step, value: sums[step], unit: "MW", place };
    });
}

interface Extreme {
  readonly unit?: string;
  /** -1 looks for the lowest. */
  readonly sign?: 1 | -1;
  readonly days?: number;
  /** Only a value beyond this one counts. */
  readonly beyond?: number;
  readonly placeAt?: (step: number) => Place | undefined;
}

export function keyHours(result: ScenarioResult, window = wholeOf(result.system)): KeyHour[] {
  const { system, schedule, outcome, prices } = result;
  const rowsOf = (table: Place["table"], values: readonly Float64Array[]): Row[] =>
    values.map((row, i) => ({ table, name: system[table][i].name, values: row }));
  const extremes = (kind: KeyHourKind, values: Float64Array, wanted: Extreme = {}): KeyHour[] => {
    const { unit = "MW", sign = 1, days = EXTREME_DAYS, beyond, placeAt } = wanted;
    const found: KeyHour[] = [];
    const signed = values.map((value) => sign * value);
    for (const step of rankedSteps(signed, window)) {
      if (found.length === days || (beyond !== undefined && signed[step] < sign * beyond + LEAST))
        break;
      if (found.some((other) => dayAt(other.step, system) === dayAt(step, system))) continue;
      const when = { from: step, to: step + 1, step };
      const place = placeAt?.(step);
      found.push({ kind, rank: found.length, ...when, value: values[step], unit, place });
    }
    return found;
  };
  const priceHours = (lmp: readonly Float64Array[]): KeyHour[] => {
    const { lowest, highest } = priceSpread(result, lmp);
    const buses = rowsOf("buses", lmp);
    const price = (sign: 1 | -1): Extreme => ({
      unit: "$/MWh",
      sign,
      beyond: 0,
      placeAt: (t) => (highest[t] - lowest[t] > LEAST ? worstPlace(buses, t, sign) : undefined),
    });
    const marks = penaltyPrices(result)?.lmp;
    const marked =
      (sign: 1 | -1) =>
      (hour: KeyHour): KeyHour => {
        const { name } = worstPlace(buses, hour.step, sign);
        const bus = buses.findIndex((row) => row.name === name);
        return marks?.[bus][hour.step] ? { ...hour, setByPenalty: true } : hour;
      };
    return [
      ...extremes("priceSpike", highest, price(1)).map(marked(1)),
      ...extremes("negativePrice", lowest, price(-1)).map(marked(-1)),
    ];
  };
  const { load, netLoad, curtailed } = measuresOf(result);
  const net = netLoad.values;
  const hasVariableSupply = net.some((mw, t) => mw !== load.values[t]);
  const rise = byStep(system.steps, (t) => (t && (net[t] - net[t - 1]) * 60) / system.stepMinutes);
  const shortfalls = [outcome.shortfallUp, outcome.shortfallDown].flatMap((table) =>
    rowsOf("reserves", table),
  );
  const overloads = [
    ...rowsOf("lines", outcome.overflow),
    ...rowsOf("interfaces", outcome.interfaceOverflow),
  ];
  return [
    breaches("shed", rowsOf("buses", schedule.shed), window),
    breaches("surplus", rowsOf("buses", schedule.surplus), window),
    breaches("shortfall", shortfalls, window),
    breaches("overload", overloads, window),
    prices ? priceHours(prices.lmp) : [],
    extremes("peakLoad", load.values, { beyond: 0 }),
    hasVariableSupply ? extremes("peakNetLoad", net) : [],
    extremes("lowestNetLoad", net, { sign: -1, days: 1 }),
    extremes("ramp", rise, { unit: "MW/h", days: 1, beyond: 0 }),
    curtailed ? extremes("curtailment", curtailed.values, { days: 1, beyond: 0 }) : [],
  ].flat();
}
