// Day-ahead quantities at day-ahead prices, and deviations from them at real-time prices.
import { InputError } from "../../instance/input-error.ts";
import { quoted } from "../../instance/wording.ts";
import { KIND_IDS } from "../../system/kinds/kinds.ts";
import { quantitiesOf } from "../../system/quantities.ts";
import type { Named, System } from "../../system/system.ts";
import type { Prices, StepTable } from "../schedule.ts";
import {
  balanceSheet,
  networkMoney,
  weighNetworkMoney,
  type BalanceItem,
  type NetworkMoney,
} from "./balance-sheet.ts";
import { accountOf, makeWholeByDay } from "./money.ts";
import { onlyPenaltyPrices } from "./penalty-prices.ts";
import type { ScenarioResult } from "./scenario-result.ts";
import { deviceKey, isGenerator, type DeviceName } from "./settlement.ts";
import { energyOf, total } from "./steps.ts";
import { expectedRows, type Weighted } from "./weighted.ts";
import type { Work } from "./work.ts";

/** In $, for energy and reserves. A negative revenue is a payment. */
export interface TwoSettlement extends DeviceName {
  readonly dayAheadMWh: number;
  readonly deviationMWh: number;
  readonly dayAheadRevenue: number;
  /** The deviations at real-time prices. */
  readonly realTimeRevenue: number;
  /** The part of each revenue that is for reserves. */
  readonly dayAheadReserves: number;
  readonly realTimeReserves: number;
  /** The part of both revenues that is earned at prices that a penalty sets. */
  readonly penaltyPriceRevenue: number;
  /** Of what it really did. A virtual transaction does nothing, and has none. */
  readonly cost: number;
  /** Both revenues less the cost. */
  readonly profit: number;
  /** A generator's cost less both revenues in each 24 hours, where that is positive. */
  readonly makeWhole: number;
}

export interface TwoSettlements {
  readonly devices: readonly TwoSettlement[];
  /** The make-whole payments are in the real-time one, since they follow from both markets. */
  readonly dayAheadBalance: readonly BalanceItem[];
  readonly realTimeBalance: readonly BalanceItem[];
}

interface ScenarioSettlements extends Pick<TwoSettlements, "devices"> {
  readonly dayAhead: NetworkMoney;
  readonly realTime: NetworkMoney;
}

/** The real-time steps in one day-ahead step. Throws `InputError` if the horizons do not match. */
export function stepsInOne(forecast: System, actual: System): number {
  const ratio = forecast.stepMinutes / actual.stepMinutes;
  if (Number.isInteger(ratio) && actual.steps === forecast.steps * ratio) return ratio;
  const horizon = ({ steps, stepMinutes }: System): string => `${steps} × ${stepMinutes} min`;
  throw new InputError(
    `The actual instance (${horizon(actual)}) must cover the forecast's period (${horizon(forecast)}), at the same or a finer step.`,
  );
}

/** Adds up each `ratio` consecutive steps. */
function coarser(values: Float64Array, ratio: number): Float64Array {
  if (ratio === 1) return values;
  const sums = new Float64Array(values.length / ratio);
  for (let t = 0; t < values.length; t++) sums[Math.floor(t / ratio)] += values[t];
  return sums;
}

export const positionsOf = (rows: readonly Named[]): Map<string, number> =>
  new Map(rows.map(({ name }, i) => [name, i]));

/** What holding one MW through each day-ahead step is worth in real time. */
function onForecastSteps(prices: Prices, forecast: System, actual: System): Prices {
  const ratio = stepsInOne(forecast, actual);
  const moved = (table: StepTable, list: "buses" | "reserves"): StepTable => {
    const positions = positionsOf(actual[list]);
    return forecast[list].map(({ name }) => {
      const row = positions.get(name);
      if (row !== undefined) return coarser(table[row], ratio);
      // A reserve that real time does not buy is worth nothing there.
      if (list === "reserves") return new Float64Array(forecast.steps);
      throw new InputError(`The actual instance has no bus ${quoted(name)}.`);
    });
  };
  return {
    lmp: moved(prices.lmp, "buses"),
    energy: moved(prices.energy, "buses"),
    reserveUp: moved(prices.reserveUp, "reserves"),
    reserveDown: moved(prices.reserveDown, "reserves"),
    limits: [],
  };
}

function netEnergy(
  { system, schedule }: ScenarioResult,
  { kind }: DeviceName,
  row: number,
): number {
  let mwh = 0;
  for (const quantity of quantitiesOf(kind))
    for (const { sign } of quantity.terminals?.(system[kind][row], row) ?? [])
      mwh += sign * energyOf(schedule[quantity.id][row], system);
  return mwh;
}

/**
 * A deviation is worth what was really done less what was sold a day ahead, both at real-time
 * prices. A device that only one of the two has, such as a virtual transaction, is zero in the other.
 */
function* settleScenario(
  [forecast, dayAheadPrices]: readonly [ScenarioResult, Prices],
  [actual, realTimePrices]: readonly [ScenarioResult, Prices],
): Work<ScenarioSettlements> {
  const { system } = forecast;
  const ratio = stepsInOne(system, actual.system);
  const buyBackPrices = onForecastSteps(realTimePrices, system, actual.system);
  const markedDayAhead = onlyPenaltyPrices(forecast, dayAheadPrices);
  const markedRealTime = onlyPenaltyPrices(actual, realTimePrices);
  const markedBuyBack = markedRealTime && onForecastSteps(markedRealTime, system, actual.system);
  const devices: TwoSettlement[] = [];
  for (const kind of KIND_IDS) {
    const [planned, real] = [positionsOf(system[kind]), positionsOf(actual.system[kind])];
    for (const name of new Set([...planned.keys(), ...real.keys()])) {
      const [device, row, realRow] = [{ name, kind }, planned.get(name), real.get(name)];
      const [sold, boughtBack] = [dayAheadPrices, buyBackPrices].map((prices) =>
        row === undefined ? undefined : accountOf(forecast, prices, kind, row),
      );
      const done =
        realRow === undefined ? undefined : accountOf(actual, realTimePrices, kind, realRow);
      const netRevenue = new Float64Array(system.steps);
      if (done) netRevenue.set(coarser(done.netRevenue, ratio));
      for (let t = 0; sold && boughtBack && t < system.steps; t++)
        netRevenue[t] += sold.revenue[t] - boughtBack.revenue[t];
      const sum = (values: Float64Array | undefined): number => total(values ?? []);
      const revenueAt = (result: ScenarioResult, prices?: Prices, own?: number): number =>
        prices && own !== undefined ? total(accountOf(result, prices, kind, own).revenue) : 0;
      const dayAheadMWh = row === undefined ? 0 : netEnergy(forecast, device, row);
      devices.push({
        ...device,
        dayAheadMWh,
        deviationMWh:
          (realRow === undefined ? 0 : netEnergy(actual, device, realRow)) - dayAheadMWh,
        dayAheadRevenue: sum(sold?.revenue),
        realTimeRevenue: sum(done?.revenue) - sum(boughtBack?.revenue),
        dayAheadReserves: sum(sold?.reserveRevenue),
        realTimeReserves: sum(done?.reserveRevenue) - sum(boughtBack?.reserveRevenue),
        penaltyPriceRevenue:
          revenueAt(forecast, markedDayAhead, row) +
          revenueAt(actual, markedRealTime, realRow) -
          revenueAt(forecast, markedBuyBack, row),
        cost: sum(done?.cost),
        profit: total(netRevenue),
        makeWhole: isGenerator(kind) ? total(makeWholeByDay({ netRevenue }, system)) : 0,
      });
      yield;
    }
  }
  const realTime = weighNetworkMoney([
    [networkMoney(actual, realTimePrices), 1],
    [networkMoney(forecast, buyBackPrices), -1],
  ]);
  return { devices, dayAhead: networkMoney(forecast, dayAheadPrices), realTime };
}

/** Several day-ahead scenarios count by their weights. `undefined` unless all have prices. */
export function* settlingTwice(
  dayAhead: Weighted,
  actual: ScenarioResult,
): Work<TwoSettlements | undefined> {
  const each = new Map<ScenarioResult, ScenarioSettlements>();
  for (const { result } of dayAhead) {
    if (!result.prices || !actual.prices) return undefined;
    each.set(result, yield* settleScenario([result, result.prices], [actual, actual.prices]));
  }
  const own = (result: ScenarioResult): ScenarioSettlements =>
    each.get(result) as ScenarioSettlements;
  const devices = expectedRows(dayAhead, (result) => own(result).devices, deviceKey);
  const balanceOf = (market: "dayAhead" | "realTime"): BalanceItem[] =>
    balanceSheet(
      weighNetworkMoney(dayAhead.map(({ result, weight }) => [own(result)[market], weight])),
      devices.map((device) => ({
        kind: device.kind,
        revenue: device[`${market}Revenue`],
        reserveRevenue: device[`${market}Reserves`],
        makeWhole: market === "realTime" ? device.makeWhole : 0,
      })),
    );
  return {
    devices,
    dayAheadBalance: balanceOf("dayAhead"),
    realTimeBalance: balanceOf("realTime"),
  };
}
