// What profiled units and price-sensitive loads have in common.
import type { Field } from "../../instance/field.ts";
import type { Bid, Series } from "../system.ts";
import { seriesFrom, type BidKind, type Quantity } from "./kind.ts";

/** A revenue as a cost. */
export const negated = (series: Series): Series =>
  typeof series === "number" ? -series : series.map((value) => -value);

interface BidDescription<Q extends string, C extends string> extends Pick<
  BidKind<Q, C>,
  "read" | "isSource" | "symbol" | "bid"
> {
  /** The field that states the price. */
  readonly price: Field;
  readonly costLabel: string;
  readonly quantity: Omit<Quantity<Bid>, "unit">;
}

export function bidKind<Q extends string, C extends string>({
  price,
  costLabel,
  quantity,
  ...rest
}: BidDescription<Q, C>): BidKind<Q, C> {
  const { minimum, maximum } = rest.bid;
  const cleared: Quantity<Bid> = {
    ...quantity,
    unit: "MW",
    terminals: (bid) => bid.terminals,
    range: (bid) => [bid.minPower, bid.maxPower],
    price: (bid) => bid.cost,
  };
  return {
    ...rest,
    quantities: { [rest.bid.quantity]: cleared } as Record<Q, Quantity<Bid>>,
    costs: { [rest.bid.cost]: costLabel } as Record<C, string>,
    mapSeries: seriesFrom<Bid>({
      minPower: minimum.field,
      maxPower: maximum.field,
      cost: price,
    }),
    capacity: (bid) => bid.maxPower,
  };
}
