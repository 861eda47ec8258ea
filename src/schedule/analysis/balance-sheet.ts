// What is paid, against what the devices and the network receive. Every amount is in $.
import { TABLES } from "../../instance/fields.ts";
import type { KindId } from "../../system/kinds/kinds.ts";
import type { Series } from "../../system/system.ts";
import type { Prices, StepTable } from "../schedule.ts";
import { valueAt } from "./money.ts";
import type { ScenarioResult } from "./scenario-result.ts";
import { expand, total } from "./steps.ts";

/** The money for energy that is no device's. Each figure is linear in the prices. */
export type NetworkMoney = Readonly<
  Record<"load" | "shunts" | "shed" | "surplus" | "lineRent", number>
>;

/** `load` includes the shunts and what is shed. `lineRent` is each line's flow × its price gap. */
export function networkMoney(result: ScenarioResult, { lmp }: Prices): NetworkMoney {
  const { system, schedule, outcome } = result;
  const drawn = (load: Series, bus: number): number =>
    load === 0 ? 0 : valueAt(expand(load, system.steps), lmp[bus]);
  const atBuses = (table: StepTable): number => total(table.map((mw, b) => valueAt(mw, lmp[b])));
  const rents = system.lines.map(
    ({ source, target }, l) =>
      valueAt(outcome.flow[l], lmp[target]) - valueAt(outcome.flow[l], lmp[source]),
  );
  return {
    load: total(system.buses.map(({ load }, b) => drawn(load, b))),
    shunts: total(system.shunts.map(({ load, bus }) => drawn(load, bus))),
    shed: atBuses(schedule.shed),
    surplus: atBuses(schedule.surplus),
    lineRent: total(rents),
  };
}

/** The sum of each one's figures times its weight. */
export function weighNetworkMoney(all: readonly [NetworkMoney, number][]): NetworkMoney {
  const sum = (key: keyof NetworkMoney): number =>
    total(all.map(([money, weight]) => weight * money[key]));
  return {
    load: sum("load"),
    shunts: sum("shunts"),
    shed: sum("shed"),
    surplus: sum("surplus"),
    lineRent: sum("lineRent"),
  };
}

export interface BalanceItem {
  readonly name: string;
  /** The two sides add up to the same amount. */
  readonly side: "paid" | "received";
  readonly amount: number;
}

interface DeviceMoney {
  readonly kind: KindId;
  readonly revenue: number;
  readonly reserveRevenue: number;
  readonly makeWhole: number;
}

/**
 * The congestion rent here comes from the flows and is not what is left over, so the two sides
 * agree only if the schedule balances and every device is counted.
 */
export function balanceSheet(
  network: NetworkMoney,
  devices: readonly DeviceMoney[],
): BalanceItem[] {
  const sum = (key: Exclude<keyof DeviceMoney, "kind">, kind?: KindId): number =>
    total(devices.map((device) => (kind && device.kind !== kind ? 0 : device[key])));
  const side = (which: BalanceItem["side"], items: [string, number][]): BalanceItem[] =>
    items.map(([name, amount]) => ({ name, side: which, amount: amount + 0 }));
  const kinds = [...new Set(devices.map(({ kind }) => kind))];
  return [
    ...side("paid", [
      ["Fixed load", network.load - network.shunts],
      ["Shunts", network.shunts],
      ["Less shed load", -network.shed],
      ["Surplus", network.surplus],
      ["Charge for reserves", sum("reserveRevenue")],
      ["Charge for make-whole payments", sum("makeWhole")],
    ]),
    ...side("received", [
      ...kinds.map((kind): [string, number] => [
        `Revenue of ${TABLES[kind].noun}s`,
        sum("revenue", kind),
      ]),
      ["Make-whole payments", sum("makeWhole")],
      ["Congestion rent", network.lineRent],
    ]),
  ];
}
