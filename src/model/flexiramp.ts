import { at, type ThermalUnit } from "../system/system.ts";
import type { Commitment } from "./commitment.ts";
import { merged, scaled, termsAt, type Scope, type Term, type Track } from "./milp.ts";
import type { ReserveMarket } from "./reserves.ts";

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

/** Both levels that a unit offers must be ones it could reach in the next step (Wang and Hobbs 2016). */
export function addFlexiramp(
  scope: Scope,
  market: ReserveMarket,
  unit: ThermalUnit,
  { on, start, stop }: Commitment,
  above: readonly Track[],
): void {
  const last = on.length - 1;
  for (const side of ["up", "down"] as const) {
    const offers = market.offer(scope, unit.reserves, "flexiramp", side, (t) =>
      t < last ? Infinity : 0,
    );
    for (let t = 0; t < last && offers.length > 0; t++) {
      const atMost = (rule: string, ...terms: Term[]): void =>
        scope
          .row(side + rule, t)
          .addTerms(merged(terms))
          .atMost(0);
      const move = scaled(termsAt(offers, t), side === "up" ? 1 : -1);
      const level: Term[] = [[on[t], at(unit.minPower, t)], ...termsAt(above, t), ...move];
      const { least, most, atStart, rise, fall } = flexirampLimits(unit, t);
      const mostNow = at(unit.maxPower, t);
      const range: Term[] = [
        [on[t + 1], -most],
        [stop[t + 1], -mostNow],
      ];
      atMost("FlexMin", ...scaled(level, -1), [on[t + 1], least]);
      atMost("FlexMax", ...level, ...range, [start[t + 1], most - atStart]);
      atMost("FlexRise", ...move, [on[t + 1], -rise], [start[t + 1], rise - atStart]);
      atMost(
        "FlexFall",
        ...scaled(move, -1),
        [on[t + 1], -fall],
        [start[t + 1], fall + least],
        [stop[t + 1], -mostNow],
      );
      if (t + 1 < last && unit.shutdownLimit < most) {
        atMost("FlexStop", ...level, ...range, [stop[t + 2], most - unit.shutdownLimit]);
      }
    }
  }
}
