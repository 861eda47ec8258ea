// Why two buses have different prices.
import { perMWh } from "../../instance/time.ts";
import { at, type System } from "../../system/system.ts";
import { limitFactors } from "../../network/limits.ts";
import { networkOf } from "../../network/network.ts";
import type { BindingLimit, Prices } from "../schedule.ts";
import { pricesPerMWh } from "./price-units.ts";

/** $/MWh below which two prices read the same. */
export const SAME_PRICE = 0.005;

/** $/MWh below which a limit's part is the solver's rounding. */
const NO_PART = 1e-6;

export interface GapCause {
  readonly limit: BindingLimit;
  /** MW added to the limited flow by each MW sent from the cheap bus to the dear one. */
  readonly share: number;
  /** $/MWh: the share times the limit's shadow price. Negative where the transfer relieves the limit. */
  readonly part: number;
}

export interface PriceGap {
  readonly cheap: number;
  readonly dear: number;
  /** $/MWh. */
  readonly gap: number;
  /** Whether lines join the two buses. If so, the causes' parts and `capped` add up to the gap. */
  readonly joined: boolean;
  /** The part of the largest size first. */
  readonly causes: readonly GapCause[];
  /** $/MWh by which the gap changes because no price exceeds the balance penalty. */
  readonly capped: number;
}

/** From the cheapest bus of a step to `bus`, or to the dearest if `bus` is no dearer than that. */
export function priceGap(
  system: System,
  prices: Prices,
  step: number,
  bus = -1,
): PriceGap | undefined {
  const { lmp, limits } = pricesPerMWh(prices, system);
  const price = lmp.map((row) => row[step]);
  const cheap = price.reduce((best, value, b) => (value < price[best] ? b : best), 0);
  const dearest = price.reduce((best, value, b) => (value > price[best] ? b : best), 0);
  const dear = [bus, dearest].find((b) => price[b] - price[cheap] > SAME_PRICE);
  if (dear === undefined) return undefined;
  const { islandOf } = networkOf(system).islands;
  const joined = islandOf[cheap] === islandOf[dear];
  const causes = limits
    .filter((limit) => limit.step === step && joined)
    .map((limit): GapCause => {
      const factors = limitFactors(system, limit);
      const share = (limit.direction ?? Math.sign(limit.flow)) * (factors[cheap] - factors[dear]);
      return { limit, share, part: share * limit.shadowPrice };
    })
    .filter(({ part }) => Math.abs(part) > NO_PART)
    .sort((a, b) => Math.abs(b.part) - Math.abs(a.part));
  const gap = price[dear] - price[cheap];
  const rest = causes.reduce((left, { part }) => left - part, gap);
  const penalty = perMWh(at(system.balancePenalty, step), system);
  const isCapped = [cheap, dear].some((b) => Math.abs(price[b] - penalty) < SAME_PRICE);
  const capped = joined && isCapped && Math.abs(rest) > SAME_PRICE ? rest : 0;
  return { cheap, dear, gap, joined, causes, capped };
}
