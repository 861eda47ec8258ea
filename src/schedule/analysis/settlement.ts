// Who pays and who earns what over the whole horizon, in $.
import { KIND_IDS, type KindId } from "../../system/kinds/kinds.ts";
import { at } from "../../system/system.ts";
import type { Prices } from "../schedule.ts";
import { deviceTotals } from "./device-totals.ts";
import { accountOf, makeWholeByDay } from "./money.ts";
import type { ScenarioResult } from "./scenario-result.ts";
import { total } from "./steps.ts";
import { expectation, expectedRows, type Weighted } from "./weighted.ts";

export interface DeviceSettlement {
  readonly name: string;
  readonly kind: KindId;
  /** What it injects less what it withdraws. */
  readonly energyMWh: number;
  /** For energy and reserves. It is negative for what the device withdraws. */
  readonly revenue: number;
  /** The part of the revenue that is for reserves. */
  readonly reserveRevenue: number;
  /** Negative for a bid to buy, whose value lowers the total cost. */
  readonly cost: number;
  /** A generator's cost less its revenue in each 24 hours, where that is positive. */
  readonly makeWhole: number;
}

/** Load payments + surplus payments = the devices' revenue for energy + congestion rent. */
export interface Settlement {
  /** By kind, and then in the order of the file. */
  readonly devices: readonly DeviceSettlement[];
  /** Fixed load served × its bus's price. */
  readonly loadPayments: number;
  /** Power dumped × its bus's price, which is then usually negative. */
  readonly surplusPayments: number;
  /** All that is paid for energy, less all that is earned for it. */
  readonly congestionRent: number;
}

/** One device's settlement in one scenario, at the result's own prices or at any others. */
export function settleDevice(
  result: ScenarioResult,
  prices: Prices,
  kind: KindId,
  row: number,
): DeviceSettlement {
  const account = accountOf(result, prices, kind, row);
  const isGenerator = kind === "thermal" || kind === "profiled";
  return {
    name: result.system[kind][row].name,
    kind,
    energyMWh: deviceTotals(result)[kind][row].energyMWh,
    revenue: total(account.revenue),
    reserveRevenue: total(account.reserveRevenue),
    cost: total(account.cost),
    makeWhole: isGenerator ? total(makeWholeByDay(account, result.system)) : 0,
  };
}

/** Expected values for several scenarios. `undefined` unless `pricesOf` gives prices for each. */
export function settle(
  parts: Weighted,
  pricesOf: (result: ScenarioResult) => Prices | undefined = ({ prices }) => prices,
): Settlement | undefined {
  if (!parts.every(({ result }) => pricesOf(result))) return undefined;
  const valueOf = (mw: (result: ScenarioResult, bus: number, step: number) => number): number =>
    expectation(parts, (result) => {
      let sum = 0;
      pricesOf(result)?.lmp.forEach((row, b) => {
        for (let t = 0; t < row.length; t++) sum += mw(result, b, t) * row[t];
      });
      return sum;
    });
  const devicesOf = (result: ScenarioResult): DeviceSettlement[] => {
    const prices = pricesOf(result);
    return KIND_IDS.flatMap((kind) =>
      prices ? result.system[kind].map((_, row) => settleDevice(result, prices, kind, row)) : [],
    );
  };
  return {
    devices: expectedRows(parts, devicesOf, ({ kind, name }) => `${kind} ${name}`),
    loadPayments: valueOf(
      ({ system, schedule }, b, t) => at(system.buses[b].load, t) - schedule.shed[b][t],
    ),
    surplusPayments: valueOf(({ schedule }, b, t) => schedule.surplus[b][t]),
    congestionRent: valueOf(({ outcome }, b, t) => -outcome.injection[b][t]),
  };
}
