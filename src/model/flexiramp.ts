import { productsOfType } from "../system/reserve-chains.ts";
import { at, type ThermalUnit } from "../system/system.ts";
import type { Commitment } from "./commitment.ts";
import { ONE, ZERO, type Row, type Scope, type Track } from "./milp.ts";
import type { ReserveMarket, Side } from "./reserves.ts";

type Range = readonly [least: number, most: number];
const NONE: Range = [0, 0];
const ANY: Range = [-Infinity, Infinity];

/** In MW: a unit's range in the next step, its most if it starts there, and how far it can move. */
export type FlexirampLimits = Readonly<
  Record<"least" | "most" | "atStart" | "rise" | "fall", number>
>;

export function flexirampLimits(unit: ThermalUnit, t: number): FlexirampLimits {
  const [least, most] = [at(unit.minPower, t + 1), at(unit.maxPower, t + 1)];
  return {
    least,
    most,
    atStart: Math.min(most, unit.startupLimit),
    rise: Math.min(unit.rampUp, most - at(unit.minPower, t)),
    fall: Math.min(unit.rampDown, at(unit.maxPower, t) - least),
  };
}

/**
 * The range in MW of a unit's only offer on one side. Where its statuses are known, as most are in
 * a core, the range makes most rows needless. Its lower end is an offer that any output allows.
 */
function offerRange(unit: ThermalUnit, { on, stop }: Commitment, side: Side, t: number): Range {
  if (on[t] === ZERO && on[t + 1] === ZERO) return NONE;
  if (on[t] !== ONE || on[t + 1] !== ONE) return ANY;
  const { least, most, rise, fall } = flexirampLimits(unit, t);
  if (side === "down") return [Math.min(0, fall, at(unit.minPower, t) - least), fall];
  const top = (stop[t + 2] ?? ZERO) === ZERO ? most : Math.min(most, unit.shutdownLimit);
  return [Math.min(0, rise, top - at(unit.maxPower, t)), rise];
}

/** Both levels that a unit offers must be ones it could reach in the next step (Wang and Hobbs 2016). */
export function addFlexiramp(
  scope: Scope,
  market: ReserveMarket,
  unit: ThermalUnit,
  commitment: Commitment,
  above: readonly Track[],
): void {
  const products = productsOfType(market.products, unit, "flexiramp").length;
  if (products === 0) return;
  const { on, start, stop } = commitment;
  const last = on.length - 1;
  for (const side of ["up", "down"] as const) {
    const ranges = on.map((_, t) =>
      t === last ? NONE : products > 1 ? ANY : offerRange(unit, commitment, side, t),
    );
    const offers = market.offer(
      scope,
      unit.reserves,
      "flexiramp",
      side,
      (t) => ranges[t][1],
      (t) => ranges[t][0],
    );
    for (let t = 0; t < last; t++) {
      if (ranges[t] === NONE) continue;
      const { least, most, atStart, rise, fall } = flexirampLimits(unit, t);
      const mostNow = at(unit.maxPower, t);
      /** These begin a row with the move, or with the level that it reaches, times a sign. */
      const move = (rule: string, sign: number): Row =>
        scope.row(side + rule, t).addAt(offers, t, side === "up" ? sign : -sign);
      const level = (rule: string, sign: number): Row =>
        move(rule, sign)
          .add(on[t], sign * at(unit.minPower, t))
          .addAt(above, t, sign);
      const belowMost = (rule: string): Row =>
        level(rule, 1)
          .add(on[t + 1], -most)
          .add(stop[t + 1], -mostNow);
      level("FlexMin", -1)
        .add(on[t + 1], least)
        .atMost(0);
      belowMost("FlexMax")
        .add(start[t + 1], most - atStart)
        .atMost(0);
      move("FlexRise", 1)
        .add(on[t + 1], -rise)
        .add(start[t + 1], rise - atStart)
        .atMost(0);
      move("FlexFall", -1)
        .add(on[t + 1], -fall)
        .add(start[t + 1], fall + least)
        .add(stop[t + 1], -mostNow)
        .atMost(0);
      if (t + 1 < last && unit.shutdownLimit < most && stop[t + 2] !== ZERO)
        belowMost("FlexStop")
          .add(stop[t + 2], most - unit.shutdownLimit)
          .atMost(0);
    }
  }
}
