import { at, type ThermalUnit } from "../system/system.ts";
import type { Rules } from "../schedule/schedule.ts";
import { SLACK } from "./milp.ts";

/**
 * A thermal unit's limits around starts and stops, in MW. Nearly all that the `ucjl` and
 * `pglib` rules add comes down to lower values here. An initial power of NaN, which the search for
 * conflicts uses for "anything", fails every comparison and so limits nothing.
 */
export class UnitLimits {
  constructor(
    readonly unit: ThermalUnit,
    readonly rules: Rules,
  ) {}

  /** The most output plus reserve in step `t` if the unit starts in it. */
  atStart(t: number): number {
    const { maxPower, minPower, startupLimit, rampUp } = this.unit;
    const follows = t > 0 || this.unit.stepBefore !== undefined;
    const ramps =
      this.rules === "pglib" || (this.rules === "ucjl" && follows && this.shift(t) === 0);
    return Math.min(at(maxPower, t), startupLimit, ramps ? at(minPower, t) + rampUp : Infinity);
  }

  /** The most output plus reserve in step `t` if it is the last step on. */
  beforeStopWithReserve(t: number): number {
    const { maxPower, minPower, shutdownLimit, rampDown } = this.unit;
    if (this.rules === "format") return at(maxPower, t);
    const ramps = this.rules === "ucjl" && this.shift(t + 1) === 0;
    return Math.min(at(maxPower, t), ramps ? at(minPower, t) + rampDown : shutdownLimit);
  }

  /** The most output in step `t` if it is the last step on. */
  beforeStop(t: number): number {
    const { minPower, shutdownLimit, rampDown } = this.unit;
    const ramped = this.rules === "pglib" ? at(minPower, t) + rampDown : Infinity;
    return Math.min(shutdownLimit, ramped, this.beforeStopWithReserve(t));
  }

  /**
   * The most that output plus reserve may rise into step `t`, for a unit that stays on. The `pglib`
   * rules also limit the output above the minimum, which is stricter where the minimum moves.
   */
  riseInto(t: number): number {
    return this.unit.rampUp + (this.rules === "pglib" ? Math.min(0, this.shift(t)) : 0);
  }

  /** The most that output may fall into step `t`, for a unit that stays on. */
  fallInto(t: number): number {
    if (t === 0 && this.rules === "ucjl")
      return this.unit.rampDown - (this.unit.stepBefore?.reserve ?? 0);
    return this.unit.rampDown - (this.rules === "pglib" ? Math.max(0, this.shift(t)) : 0);
  }

  /** The MW of reserve that the ramp limits allow at a steady output. A falling output allows more. */
  steadyReserve(): number {
    return Math.min(this.unit.rampUp, this.rules === "ucjl" ? this.unit.rampDown : Infinity);
  }

  canStart(t: number): boolean {
    return this.atStart(t) >= at(this.unit.minPower, t) - SLACK;
  }

  /** Whether `t` can be the first step off, for a unit that can get down to `lowest` before it. */
  canStop(t: number, lowest: number): boolean {
    if (t > 0) return lowest <= this.beforeStop(t - 1) + SLACK;
    const { initialPower, minPower, shutdownLimit, rampUp, rampDown, stepBefore } = this.unit;
    if (initialPower > shutdownLimit + SLACK) return false;
    if (stepBefore && this.rules !== "format") {
      const [top, ramped] = [initialPower + stepBefore.reserve, stepBefore.minPower + rampDown];
      if (this.rules === "ucjl")
        return !(top > (this.shift(0) === 0 ? ramped : shutdownLimit) + SLACK);
      return !(top > shutdownLimit + SLACK || initialPower > ramped + SLACK);
    }
    const change = at(minPower, 0) - initialPower;
    return this.rules === "format" || !(change > rampUp + SLACK || -change > rampDown + SLACK);
  }

  /** The least output in step `t`, for a unit that is on and could have been at `before`. */
  lowestAfter(t: number, before: number): number {
    const ramped = before - this.fallInto(t);
    return ramped > at(this.unit.minPower, t) ? ramped : at(this.unit.minPower, t);
  }

  /** By how much the minimum output rises into step `t`. */
  private shift(t: number): number {
    const { minPower, stepBefore } = this.unit;
    if (t > 0) return at(minPower, t) - at(minPower, t - 1);
    return stepBefore ? at(minPower, 0) - stepBefore.minPower : 0;
  }
}
