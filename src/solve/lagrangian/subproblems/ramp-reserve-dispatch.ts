import { servesProduct } from "../../../system/reserve-chains.ts";
import { at, type System } from "../../../system/system.ts";
import type { Tuning } from "../../tuning.ts";
import { OFF_POSITION, type Position } from "./operating-range.ts";
import { UnitDispatch, type UnitVersion } from "./unit-dispatch.ts";

/**
 * Whether it is the units' ramps, rather than their spare capacity, that make spinning reserve
 * scarce, as at short steps. The requirements are compared with the ramps of enough units for the load.
 */
export function isShortOfRamp(
  { buses, thermal, reserves, steps }: System,
  tuning: Tuning,
): boolean {
  const spinning = reserves.flatMap(({ type }, r) => (type === "spinning" ? r : []));
  const units = thermal.filter((unit) => spinning.some((r) => servesProduct(reserves, unit, r)));
  const sum = <T>(rows: readonly T[], mw: (row: T) => number): number =>
    rows.reduce((total, row) => total + mw(row), 0);
  let [required, available] = [0, 0];
  for (let t = 0; t < steps; t++) {
    const running =
      sum(buses, ({ load }) => at(load, t)) / sum(thermal, ({ maxPower }) => at(maxPower, t));
    required += sum(spinning, (r) => at(reserves[r].amount, t));
    available +=
      Math.min(1, running) *
      sum(units, ({ rampUp, maxPower }) => Math.min(rampUp, at(maxPower, t)));
  }
  return required > tuning.dual.rampedReserveFrom * available;
}

/**
 * A dispatch whose spinning reserve is limited by its ramp instead of its spare capacity. The unit
 * offers its ramp, less what its output has risen since the step before. That is at least what it
 * really can offer, so the value is still a lower bound, and it is linear in the outputs, so the
 * steps are still valued one by one. Outputs here are those above the minimum.
 */
export class RampReserveDispatch extends UnitDispatch {
  /** By step, in MW: the minimum output, and the ramp of a unit that stays on and of one that starts. */
  private readonly least: Float64Array;
  private readonly rise: Float64Array;
  private readonly riseAtStart: Float64Array;
  /** By step: 1 if the ramp is less than the unit's range. In other steps, it offers its spare capacity. */
  private readonly isRamped: Uint8Array;
  /** By step, in $/MW: what the ramp earns, and what output earns once its use of the ramp counts. */
  private readonly rampPrice: Float64Array;
  private readonly netEnergy: Float64Array;

  constructor(version: UnitVersion, positions: readonly Position[], steps: number) {
    super(version, positions, steps);
    const { limits } = version;
    const least = new Float64Array(steps).map((_, t) => at(limits.unit.minPower, t));
    this.least = least;
    this.rise = least.map((mw, t) => (t > 0 ? limits.riseInto(t) - mw + least[t - 1] : Infinity));
    this.riseAtStart = least.map((mw, t) => limits.atStart(t) - mw);
    this.isRamped = Uint8Array.from(least, (mw, t) =>
      Number(this.rise[t] < at(limits.unit.maxPower, t) - mw),
    );
    this.rampPrice = new Float64Array(steps + 1);
    this.netEnergy = new Float64Array(steps);
    this.sparePrice = new Float64Array(steps);
  }

  /** A start may allow more than the ramp does. */
  override earnsBySwitching(): boolean {
    return true;
  }

  override addMiddleValues(energy: Float64Array, middle: Float64Array): void {
    const { least, rise, isRamped, rampPrice, netEnergy, sparePrice, weight } = this;
    const { price } = this.spinning;
    for (let t = middle.length - 1; t >= 0; t--) {
      rampPrice[t] = isRamped[t] * price[t];
      sparePrice[t] = price[t] - rampPrice[t];
      const shift = rampPrice[t + 1] - rampPrice[t];
      netEnergy[t] = energy[t] + shift;
      middle[t] += weight * (shift * least[t] - (isRamped[t] ? price[t] * rise[t] : 0));
    }
    super.addMiddleValues(netEnergy, middle);
  }

  override addExtraValues(energy: Float64Array, extra: Float64Array, until = energy.length): void {
    const { positions, rise, riseAtStart, isRamped, rampPrice, weight } = this;
    super.addExtraValues(this.netEnergy, extra, until);
    for (let position = 1; position < positions.length; position++) {
      for (let t = 0; positions[position].sinceStart === 0 && t < until; t++) {
        if (isRamped[t])
          extra[t * positions.length + position] +=
            weight * rampPrice[t] * (rise[t] - riseAtStart[t]);
      }
    }
  }

  override supply(plan: Int8Array, copies: number, injections: Float64Array): void {
    super.supply(plan, copies, injections);
    const { positions, ranges, output, least, rise, riseAtStart, isRamped } = this;
    const { offered } = this.spinning;
    for (let t = 0, before = 0; t < plan.length; t++) {
      const position = plan[t];
      const isOn = position !== OFF_POSITION;
      if (isRamped[t]) offered[t] += copies * before;
      if (isRamped[t] && isOn) {
        const ramp = positions[position].sinceStart === 0 ? riseAtStart[t] : rise[t];
        // This takes back the spare capacity that was offered above, and the output with it.
        offered[t] += copies * (ramp - (ranges[t].maxWithReserve[position] - least[t]));
      }
      before = isOn ? output[t] - least[t] : 0;
    }
  }
}
