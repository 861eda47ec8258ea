// Which units provide each reserve product, and what they earn for it.
import type { Reserve } from "../../system/system.ts";
import { listTable, type DataTable } from "./data-table.ts";
import type { ScenarioResult } from "./scenario-result.ts";
import { largest, NEGLIGIBLE_MW, total } from "./steps.ts";

/** One unit's offers to one requirement. */
export interface ReserveProvider {
  readonly product: string;
  readonly type: Reserve["type"] | "flexiramp up" | "flexiramp down";
  readonly unit: string;
  /** Over the whole horizon, in MW. */
  readonly mean: number;
  readonly peak: number;
  /** In $, and `undefined` without prices. */
  readonly revenue: number | undefined;
}

function revenueOf(
  result: ScenarioResult,
  product: number,
  side: "up" | "down",
  row: number,
): number | undefined {
  const { schedule, prices, meanOf } = result;
  if (!prices) return undefined;
  if (meanOf)
    return total(
      meanOf.map((part) => part.weight * (revenueOf(part.result, product, side, row) ?? 0)),
    );
  const price = (side === "up" ? prices.reserveUp : prices.reserveDown)[product];
  return total(schedule.offers[product][side][row].map((mw, t) => mw * price[t]));
}

/** By product in file order, the largest provider first. Units that offer nothing are left out. */
export function reserveProviders(result: ScenarioResult): ReserveProvider[] {
  const { system, schedule } = result;
  return system.reserves.flatMap(({ name, type }, product) =>
    (["up", "down"] as const).flatMap((side) => {
      const { units, [side]: offers } = schedule.offers[product];
      const providers = offers.flatMap((values, row): ReserveProvider[] => {
        if (values.every((mw) => Math.abs(mw) <= NEGLIGIBLE_MW)) return [];
        return [
          {
            product: name,
            type: type === "flexiramp" ? `flexiramp ${side}` : type,
            unit: system.thermal[units[row]].name,
            mean: total(values) / system.steps,
            peak: largest(values),
            revenue: revenueOf(result, product, side, row),
          },
        ];
      });
      return providers.sort((a, b) => b.mean - a.mean);
    }),
  );
}

export const PROVIDER_TABLE = {
  title: "Reserve providers",
  header: ["Product", "Type", "Unit"],
  numbers: ["Mean offer (MW)", "Peak offer (MW)", "Revenue ($)"],
};

export const providerTable = (result: ScenarioResult): DataTable =>
  listTable(
    [...PROVIDER_TABLE.header, ...PROVIDER_TABLE.numbers],
    reserveProviders(result),
    ({ product, type, unit, mean, peak, revenue }) => [
      product,
      type,
      unit,
      mean,
      peak,
      revenue ?? "",
    ],
  );
