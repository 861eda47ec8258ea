// Who pays and who earns what over the whole horizon, in $.
import { KIND_IDS, type KindId } from "../../system/kinds/kinds.ts";
import { quantitiesOf } from "../../system/quantities.ts";
import { at } from "../../system/system.ts";
import type { Prices } from "../schedule.ts";
import {
  balanceSheet,
  networkMoney,
  weighNetworkMoney,
  type BalanceItem,
  type NetworkMoney,
} from "./balance-sheet.ts";
import { accountOf, makeWholeByDay, valueAt } from "./money.ts";
import { onlyPenaltyPrices } from "./penalty-prices.ts";
import type { ScenarioResult } from "./scenario-result.ts";
import { byStep, energyOf, expand, largest, NEGLIGIBLE_MW, total } from "./steps.ts";
import { expectation, expectedRows, type Weighted } from "./weighted.ts";
import { finish, type Work } from "./work.ts";

const NO_AMOUNTS = {
  /** What it injects less what it withdraws. */
  energyMWh: 0,
  /** For energy and reserves. It is negative for what the device withdraws. */
  revenue: 0,
  /** The part of the revenue that is for reserves. */
  reserveRevenue: 0,
  /** The part of the revenue that is earned at prices that a penalty sets. */
  penaltyPriceRevenue: 0,
  /** Negative for a bid to buy, whose value lowers the total cost. */
  cost: 0,
  /** A generator's cost less its revenue in each 24 hours, where that is positive. */
  makeWhole: 0,
  /** What it injects, and what it is paid for that. */
  soldMWh: 0,
  sales: 0,
  /** What it withdraws, and what it pays for that. */
  boughtMWh: 0,
  purchases: 0,
  /** For storage: what discharging takes out of it, and the span from its lowest to its highest level. */
  drawnMWh: 0,
  storageMWh: 0,
};

/** The figures that add up over devices and over scenarios. */
export type Amounts = Readonly<typeof NO_AMOUNTS>;

export interface Settled extends Amounts {
  /** Revenue less cost, before any make-whole payment. */
  readonly profit: number;
  /** $/MWh: the mean price of what it injects, and of what it withdraws. `null` without any. */
  readonly capturedPrice: number | null;
  readonly pricePaid: number | null;
  /** Equivalent full cycles. `null` except for storage. */
  readonly cycles: number | null;
}

export interface DeviceName {
  readonly name: string;
  readonly kind: KindId;
}

export interface DeviceSettlement extends DeviceName, Settled {}

/** Load payments + surplus payments = the devices' revenue for energy + congestion rent. */
export interface Settlement {
  /** By kind, and then in the order of the file. */
  readonly devices: readonly DeviceSettlement[];
  /** Fixed load served × its bus's price. */
  readonly loadPayments: number;
  /** The part of them that is paid at prices that a penalty sets. */
  readonly penaltyPriceLoadPayments: number;
  /** Power dumped × its bus's price, which is then usually negative. */
  readonly surplusPayments: number;
  /** All that is paid for energy, less all that is earned for it. */
  readonly congestionRent: number;
  /** The same money, item by item. */
  readonly balance: readonly BalanceItem[];
}

export const deviceKey = ({ kind, name }: DeviceName): string => `${kind} ${name}`;
export const isGenerator = (kind: KindId): boolean => kind === "thermal" || kind === "profiled";

/** A ratio of expected values is taken last, since the mean of ratios would be another figure. */
function withRatios<T extends Amounts>(amounts: T): T & Settled {
  const per = (amount: number, mwh: number): number | null =>
    mwh > NEGLIGIBLE_MW ? amount / mwh : null;
  return {
    ...amounts,
    profit: amounts.revenue - amounts.cost,
    capturedPrice: per(amounts.sales, amounts.soldMWh),
    pricePaid: per(amounts.purchases, amounts.boughtMWh),
    cycles: per(amounts.drawnMWh, amounts.storageMWh),
  };
}

export function sumSettled(all: readonly Amounts[]): Settled {
  const sums = { ...NO_AMOUNTS };
  for (const key of Object.keys(sums) as (keyof Amounts)[])
    for (const amounts of all) sums[key] += amounts[key];
  return withRatios(sums);
}

function addUp(result: ScenarioResult, prices: Prices, kind: KindId, row: number): Amounts {
  const { system, schedule } = result;
  const account = accountOf(result, prices, kind, row);
  const sums = { ...NO_AMOUNTS };
  for (const quantity of quantitiesOf(kind)) {
    for (const { bus, sign } of quantity.terminals?.(system[kind][row], row) ?? []) {
      sums[sign > 0 ? "soldMWh" : "boughtMWh"] += energyOf(schedule[quantity.id][row], system);
      sums[sign > 0 ? "sales" : "purchases"] += valueAt(
        schedule[quantity.id][row],
        prices.lmp[bus],
      );
    }
  }
  if (kind === "storage") {
    const [{ minLevel, maxLevel, dischargeEfficiency }, { steps }] = [system.storage[row], system];
    const drawn = byStep(steps, (t) => schedule.discharge[row][t] / at(dischargeEfficiency, t));
    const span = largest(expand(maxLevel, steps)) + largest(byStep(steps, (t) => -at(minLevel, t)));
    if (Number.isFinite(span)) [sums.drawnMWh, sums.storageMWh] = [energyOf(drawn, system), span];
  }
  return {
    ...sums,
    energyMWh: sums.soldMWh - sums.boughtMWh,
    revenue: total(account.revenue),
    reserveRevenue: total(account.reserveRevenue),
    cost: total(account.cost),
    makeWhole: isGenerator(kind) ? total(makeWholeByDay(account, system)) : 0,
  };
}

interface ScenarioSettlement {
  readonly result: ScenarioResult;
  readonly devices: readonly (DeviceName & Amounts)[];
  readonly network: NetworkMoney;
  readonly penaltyPriceLoadPayments: number;
  readonly congestionRent: number;
}

const known = new WeakMap<Prices, ScenarioSettlement>();

function* settleScenario(result: ScenarioResult, prices: Prices): Work<ScenarioSettlement> {
  const last = known.get(prices);
  if (last?.result === result) return last;
  const { system, outcome } = result;
  const devices: (DeviceName & Amounts)[] = [];
  const marked = onlyPenaltyPrices(result, prices);
  for (const kind of KIND_IDS) {
    for (const [row, { name }] of system[kind].entries()) {
      const penaltyPriceRevenue = marked ? total(accountOf(result, marked, kind, row).revenue) : 0;
      devices.push({ name, kind, ...addUp(result, prices, kind, row), penaltyPriceRevenue });
      yield;
    }
  }
  const atPenalties = marked && networkMoney(result, marked);
  const settled = {
    result,
    devices,
    network: networkMoney(result, prices),
    penaltyPriceLoadPayments: atPenalties ? atPenalties.load - atPenalties.shed : 0,
    congestionRent: -total(outcome.injection.map((mw, b) => valueAt(mw, prices.lmp[b]))),
  };
  known.set(prices, settled);
  return settled;
}

export type PriceKind = "usual" | "extended";

/** Expected values for several scenarios. `undefined` unless each has that kind of prices. */
export function* settling(parts: Weighted, kind: PriceKind): Work<Settlement | undefined> {
  const each = new Map<ScenarioResult, ScenarioSettlement>();
  for (const { result } of parts) {
    const prices = kind === "usual" ? result.prices : result.extendedPrices;
    if (!prices) return undefined;
    each.set(result, yield* settleScenario(result, prices));
  }
  const own = (result: ScenarioResult): ScenarioSettlement =>
    each.get(result) as ScenarioSettlement;
  const devices = expectedRows(parts, (result) => own(result).devices, deviceKey).map(withRatios);
  const network = weighNetworkMoney(
    parts.map(({ result, weight }) => [own(result).network, weight]),
  );
  return {
    devices,
    loadPayments: network.load - network.shed,
    penaltyPriceLoadPayments: expectation(parts, (result) => own(result).penaltyPriceLoadPayments),
    surplusPayments: network.surplus,
    congestionRent: expectation(parts, (result) => own(result).congestionRent),
    balance: balanceSheet(network, devices),
  };
}

export const settle = (parts: Weighted, kind: PriceKind = "usual"): Settlement | undefined =>
  finish(settling(parts, kind));
