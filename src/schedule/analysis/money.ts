// What a device earns at the prices, and what it costs to run. Every amount is in $. Like every
// cost of the format, a price is paid per MW and step, whatever the step's length.
import type { KindId } from "../../system/kinds/kinds.ts";
import { quantitiesOf } from "../../system/quantities.ts";
import { at, type System } from "../../system/system.ts";
import type { Prices } from "../schedule.ts";
import type { ScenarioResult } from "./scenario-result.ts";
import { byStep, sumRows, total } from "./steps.ts";

const MINUTES_IN_A_DAY = 24 * 60;

/** One device's money in one scenario, by step. */
export interface Account {
  /** Injection × the bus's price. It is negative where the device withdraws. */
  readonly energyRevenue: Float64Array;
  /** Reserve offers × their prices. */
  readonly reserveRevenue: Float64Array;
  /** The sum of the two revenues. */
  readonly revenue: Float64Array;
  readonly cost: Float64Array;
  /** Revenue less cost. */
  readonly netRevenue: Float64Array;
}

const times = (a: Float64Array, b: Float64Array, sign = 1): Float64Array =>
  byStep(a.length, (t) => sign * a[t] * b[t]);

/** MW by step at a price by step. */
export function valueAt(power: Float64Array, price: Float64Array): number {
  let sum = 0;
  for (let t = 0; t < power.length; t++) sum += power[t] * price[t];
  return sum;
}

/** By step: what running a device adds to the total cost. Building it is not included. */
export function operatingCost(result: ScenarioResult, kind: KindId, row: number): Float64Array {
  const { system, schedule, outcome } = result;
  const linear = quantitiesOf(kind).flatMap((quantity) => {
    const price = quantity.price?.(system[kind][row]);
    if (price === undefined) return [];
    return [byStep(system.steps, (t) => schedule[quantity.id][row][t] * at(price, t))];
  });
  const committed =
    kind === "thermal" ? [outcome.productionCost, outcome.startupCost, outcome.shutdownCost] : [];
  return sumRows([...linear, ...committed.map((table) => table[row])], system.steps);
}

/**
 * The account of row `row` of a kind of device, at the result's own prices or at any others. For
 * several scenarios, take the mean of their accounts: mean output × mean price is not the same.
 */
export function accountOf(
  result: ScenarioResult,
  prices: Prices,
  kind: KindId,
  row: number,
): Account {
  const { system, schedule } = result;
  const { steps } = system;
  const sales = quantitiesOf(kind).flatMap((quantity) =>
    (quantity.terminals?.(system[kind][row], row) ?? []).map(({ bus, sign }) =>
      times(schedule[quantity.id][row], prices.lmp[bus], sign),
    ),
  );
  const offers = schedule.offers.flatMap(({ units, up, down }, product) => {
    const i = kind === "thermal" ? units.indexOf(row) : -1;
    if (i < 0) return [];
    return [times(up[i], prices.reserveUp[product]), times(down[i], prices.reserveDown[product])];
  });
  const [energyRevenue, reserveRevenue] = [sumRows(sales, steps), sumRows(offers, steps)];
  const revenue = sumRows([energyRevenue, reserveRevenue], steps);
  const cost = operatingCost(result, kind, row);
  const netRevenue = byStep(steps, (t) => revenue[t] - cost[t]);
  return { energyRevenue, reserveRevenue, revenue, cost, netRevenue };
}

/**
 * A generator's make-whole payment in each 24 hours from the horizon's start: its cost less its
 * revenue, where that is positive. One day's profit does not offset another day's loss.
 */
export function makeWholeByDay(
  { netRevenue }: Pick<Account, "netRevenue">,
  { stepMinutes }: System,
): Float64Array {
  const day = Math.round(MINUTES_IN_A_DAY / stepMinutes);
  return byStep(Math.ceil(netRevenue.length / day), (d) =>
    Math.max(0, -total(netRevenue.subarray(d * day, (d + 1) * day))),
  );
}
