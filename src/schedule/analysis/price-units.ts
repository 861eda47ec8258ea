// A solution's prices are per MW and step, as the format's costs are. People read them per MWh.
import { perMWh, type Horizon } from "../../instance/time.ts";
import type { Prices, StepTable } from "../schedule.ts";
import { mapTable } from "./steps.ts";

const converted = new WeakMap<Prices, Prices>();

/**
 * The prices in $/MWh, to show and not to store or settle with. The functions of this folder take
 * the solution's own prices, and give $/MWh.
 */
export function pricesPerMWh(prices: Prices, horizon: Horizon): Prices {
  if (horizon.stepMinutes === 60) return prices;
  const convert = (table: StepTable): StepTable =>
    mapTable(table, (price) => perMWh(price, horizon));
  const shown = converted.get(prices) ?? {
    lmp: convert(prices.lmp),
    energy: convert(prices.energy),
    reserveUp: convert(prices.reserveUp),
    reserveDown: convert(prices.reserveDown),
    limits: prices.limits.map((limit) => ({
      ...limit,
      shadowPrice: perMWh(limit.shadowPrice, horizon),
    })),
  };
  converted.set(prices, shown);
  return shown;
}

/** A result's prices in $/MWh, if it has prices. */
export function shownPrices(result: {
  readonly system: Horizon;
  readonly prices?: Prices;
}): Prices | undefined {
  return result.prices && pricesPerMWh(result.prices, result.system);
}
