import { flexirampLimits, type FlexirampLimits } from "../../../model/flexiramp.ts";
import { at, type Series, type ThermalUnit } from "../../../system/system.ts";
import type { Tuning } from "../../tuning.ts";
import { ConvexCurve } from "./convex-curve.ts";
import { FAR, OFF_POSITION, type OperatingRange, type Position } from "./operating-range.ts";
import type { OfferGroup } from "./reserve-offers.ts";
import type { UnitDispatch, UnitVersion } from "./unit-dispatch.ts";

const extreme = (mw: Series, pick: (a: number, b: number) => number): number =>
  typeof mw === "number" ? mw : mw.reduce((a, b) => pick(a, b));

/** Whether a unit needs more than a step to ramp across its range. */
export const hasTightRamps = ({ rampUp, rampDown, minPower, maxPower }: ThermalUnit): boolean =>
  Math.min(rampUp, rampDown) < extreme(maxPower, Math.max) - extreme(minPower, Math.min);

/**
 * A thermal unit's dispatch over an on period in one scenario, with every ramp limit. A curve holds
 * the least cost less revenue in $ of the period so far, by the output in its latest step. That stays
 * convex from step to step, since what the unit can offer is concave in its output.
 */
export class RampedDispatch {
  readonly bus: number;
  /** The scenario's probability. */
  readonly weight: number;
  /** By step: the price of energy in $/MW. */
  energy: Float64Array = new Float64Array(0);
  private readonly unit: ThermalUnit;
  private readonly ranges: readonly OperatingRange[];
  private readonly spinning: OfferGroup;
  private readonly nonSpinning: OfferGroup;
  private readonly up: OfferGroup;
  private readonly down: OfferGroup;
  /** By step, but for the last. It is empty for a unit that offers no flexiramp. */
  private readonly flexiramp: readonly FlexirampLimits[];
  /** The positions of an on period's first step, its last, and one that is both. */
  private readonly first: number;
  private readonly last: number;
  private readonly only: number;
  /** By step, in MW: the most that output may rise and fall into it. */
  private readonly rise: Float64Array;
  private readonly fall: Float64Array;
  /** By step, in MW: the cheapest output before it in the last `advance`, and the plan's output. */
  private readonly before: Float64Array;
  private readonly output: Float64Array;
  private readonly curve = new ConvexCurve();

  constructor(
    { limits, weight, offers }: UnitVersion,
    { ranges, spinning, nonSpinning }: UnitDispatch,
    positions: readonly Position[],
    { maxSteps }: Tuning["ramps"],
  ) {
    const { unit } = limits;
    const steps = ranges.length;
    this.unit = unit;
    this.bus = unit.bus;
    this.weight = weight;
    this.ranges = ranges;
    this.spinning = spinning;
    this.nonSpinning = nonSpinning;
    this.up = offers.groupOf(unit, "flexiramp", "up");
    this.down = offers.groupOf(unit, "flexiramp", "down");
    const flexible = this.up.products.length > 0 ? steps - 1 : 0;
    this.flexiramp = Array.from({ length: flexible }, (_, t) => flexirampLimits(unit, t));
    const find = (sinceStart: number, untilStop: number): number =>
      positions.findIndex((own) => own.sinceStart === sinceStart && own.untilStop === untilStop);
    [this.first, this.last, this.only] = [find(0, FAR), find(FAR, 0), find(0, 0)];
    // An endless ramp is cut to what can be used. A tiny one is widened, or the kinks would pile up.
    const usable = (mw: number, t: number): number => {
      const tops = [at(unit.maxPower, t), t > 0 ? at(unit.maxPower, t - 1) : unit.initialPower];
      const least = (at(unit.maxPower, t) - at(unit.minPower, t)) / maxSteps;
      return Math.max(least, Math.min(mw, Math.max(...tops)));
    };
    [this.before, this.output] = [0, 1].map(() => new Float64Array(steps));
    this.rise = this.output.map((_, t) => usable(limits.riseInto(t), t));
    this.fall = this.output.map((_, t) => usable(limits.fallInto(t), t));
  }

  /** Sets a curve to the state before the horizon, of a unit that is on. */
  resume(curve: ConvexCurve): void {
    curve.reset(this.unit.initialPower, this.unit.initialPower, 0);
  }

  /** Sets a curve to that of a start in step `t`. Returns false if the limits rule that out. */
  begin(curve: ConvexCurve, t: number, isLast: boolean): boolean {
    const position = isLast ? this.only : this.first;
    let revenue = this.spinning.price[t] * this.ranges[t].maxWithReserve[position];
    if (t > 0 && this.flexiramp.length > 0) {
      const { atStart, least } = this.flexiramp[t - 1];
      revenue += this.up.price[t - 1] * atStart - this.down.price[t - 1] * least;
    }
    curve.reset(this.ranges[t].mw[0], Infinity, -revenue);
    return this.addStep(curve, t, position, isLast);
  }

  /** Takes a curve on from the step before `t`. Returns false if the limits rule that out. */
  advance(curve: ConvexCurve, t: number, isLast: boolean): boolean {
    const position = isLast ? this.last : 0;
    // Output and reserve together reach a ramp above the last output, or else the unit's top.
    const price = this.spinning.price[t];
    if (price > 0) {
      curve.addLine(-price * this.rise[t], -price);
      curve.addKink(this.ranges[t].maxWithReserve[position] - this.rise[t], price);
    }
    if (t > 0 && this.flexiramp.length > 0) this.payFlexiramp(curve, t - 1, isLast);
    this.before[t] = curve.ramp(this.rise[t], this.fall[t]);
    return this.addStep(curve, t, position, isLast);
  }

  /** Adds the MW of `copies` units with this plan of positions to `injections` and to the offers. */
  supply(plan: Int8Array, copies: number, injections: Float64Array): void {
    const { output, ranges, rise, unit } = this;
    for (let from = 0, to = 1; from < plan.length; from = to++) {
      if (plan[from] === OFF_POSITION) {
        this.nonSpinning.offered[from] += copies * unit.nonSpinning;
        continue;
      }
      while (to < plan.length && plan[to] !== OFF_POSITION) to++;
      const starts = from > 0 || unit.initialStatus < 0;
      this.dispatch(from, to, starts);
      for (let t = from; t < to; t++) {
        const [isFirst, isLast] = [starts && t === from, t === to - 1 && to < plan.length];
        const position = isFirst ? (isLast ? this.only : this.first) : isLast ? this.last : 0;
        const reach = isFirst ? Infinity : (t > 0 ? output[t - 1] : unit.initialPower) + rise[t];
        injections[t] += copies * output[t];
        this.spinning.offered[t] +=
          copies * (Math.min(reach, ranges[t].maxWithReserve[position]) - output[t]);
      }
      if (this.flexiramp.length > 0) this.supplyFlexiramp(from, to, copies);
    }
  }

  /** Finds the best outputs of the on period from step `from` up to, but not including, `to`. */
  private dispatch(from: number, to: number, starts: boolean): void {
    const { curve, output, before, rise, fall } = this;
    if (!starts) this.resume(curve);
    for (let t = from; t < to; t++) {
      const isLast = t === to - 1 && to < output.length;
      if (starts && t === from) this.begin(curve, t, isLast);
      else this.advance(curve, t, isLast);
    }
    output[to - 1] = curve.cheapest();
    for (let t = to - 1; t > from; t--)
      output[t - 1] = Math.min(output[t] + fall[t], Math.max(output[t] - rise[t], before[t]));
  }

  /** Adds what step `t` itself costs and earns. */
  private addStep(curve: ConvexCurve, t: number, position: number, isLast: boolean): boolean {
    const { mw, cost, slope, maxOutput, maxOutputCost } = this.ranges[t];
    if (
      maxOutputCost[position] === Infinity ||
      !curve.clip(mw[0], Math.max(mw[0], maxOutput[position]))
    )
      return false;
    const first = mw.length > 1 ? slope[0] : 0;
    // Before a stop, the whole output is offered downwards.
    const price = this.energy[t] - this.spinning.price[t] + (isLast ? this.down.price[t] : 0);
    const forgone = this.nonSpinning.price[t] * this.unit.nonSpinning;
    curve.addLine(forgone + cost[0] - first * mw[0], first - price);
    for (let k = 1; k + 1 < mw.length; k++) curve.addKink(mw[k], slope[k] - slope[k - 1]);
    return true;
  }

  /** The highest output that can be offered for the step after `t`, which may be the last one on. */
  private flexirampTop(t: number, isBeforeLast: boolean): number {
    return Math.min(this.flexiramp[t].most, isBeforeLast ? this.unit.shutdownLimit : Infinity);
  }

  /** Adds what the offers of step `t` earn, for a unit that stays on. */
  private payFlexiramp(curve: ConvexCurve, t: number, isBeforeLast: boolean): void {
    const { least, rise, fall } = this.flexiramp[t];
    const up = this.up.price[t];
    const down = this.down.price[t];
    curve.addLine(down * least - up * rise, -down);
    if (up > 0) curve.addKink(this.flexirampTop(t, isBeforeLast) - rise, up);
    if (down > 0) curve.addKink(least + fall, down);
  }

  private supplyFlexiramp(from: number, to: number, copies: number): void {
    const { output, flexiramp } = this;
    const [up, down] = [this.up.offered, this.down.offered];
    const stops = to < output.length;
    if (from > 0) {
      up[from - 1] += copies * flexiramp[from - 1].atStart;
      down[from - 1] -= copies * flexiramp[from - 1].least;
    }
    for (let t = from; t < to - 1; t++) {
      const { least, rise, fall } = flexiramp[t];
      up[t] += copies * Math.min(rise, this.flexirampTop(t, stops && t === to - 2) - output[t]);
      down[t] += copies * Math.min(fall, output[t] - least);
    }
    if (stops) down[to - 1] += copies * output[to - 1];
  }
}
