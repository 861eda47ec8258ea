// Why two buses have different prices.
import type { System } from "../../system/system.ts";
import { networkOf } from "../../network/network.ts";
import type { BindingLimit, Prices } from "../schedule.ts";

/** $/MW below which two prices read the same. */
export const SAME_PRICE = 0.005;

export interface GapCause {
  readonly limit: BindingLimit;
  /** MW added to the limited flow by each MW sent from the cheap bus to the dear one. */
  readonly share: number;
  /** $/MW: the share times the limit's shadow price. The parts add up to the gap. */
  readonly part: number;
}

export interface PriceGap {
  readonly cheap: number;
  readonly dear: number;
  /** $/MW. */
  readonly gap: number;
  /** The largest part first. None if no line joins the two buses. */
  readonly causes: readonly GapCause[];
}

/** From the cheapest bus of a step to `bus`, or to the dearest if `bus` is no dearer than that. */
export function priceGap(
  system: System,
  { lmp, limits }: Prices,
  step: number,
  bus = -1,
): PriceGap | undefined {
  const price = lmp.map((row) => row[step]);
  const cheap = price.reduce((best, value, b) => (value < price[best] ? b : best), 0);
  const dearest = price.reduce((best, value, b) => (value > price[best] ? b : best), 0);
  const dear = [bus, dearest].find((b) => price[b] - price[cheap] > SAME_PRICE);
  if (dear === undefined) return undefined;
  const network = networkOf(system);
  const { islandOf } = network.islands;
  const causes = limits
    .filter((limit) => limit.step === step && islandOf[cheap] === islandOf[dear])
    .map((limit): GapCause => {
      const factors = network.shiftFactors(limit.line, limit.contingency);
      const share = Math.sign(limit.flow) * (factors[cheap] - factors[dear]);
      return { limit, share, part: share * limit.shadowPrice };
    })
    .filter(({ part }) => Math.abs(part) > SAME_PRICE)
    .sort((a, b) => b.part - a.part);
  return { cheap, dear, gap: price[dear] - price[cheap], causes };
}
