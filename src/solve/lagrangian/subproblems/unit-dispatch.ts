import type { UnitLimits } from "../../../model/unit-limits.ts";
import {
  OFF_POSITION,
  operatingRanges,
  type OperatingRange,
  type Position,
} from "./operating-range.ts";
import type { OfferGroup, ReserveOffers } from "./reserve-offers.ts";

/** A thermal unit as one scenario has it. */
export interface UnitVersion {
  readonly limits: UnitLimits;
  /** The scenario's probability. */
  readonly weight: number;
  readonly offers: ReserveOffers;
}

/**
 * A thermal unit's best output and reserve in one scenario, for each step and position. Its spare
 * capacity while on, and its non-spinning capacity while off, go to its best-paid product of that
 * type. Values are cost less revenue in $, times the scenario's probability.
 */
export class UnitDispatch {
  readonly bus: number;
  readonly spinning: OfferGroup;
  readonly nonSpinning: OfferGroup;
  readonly ranges: readonly OperatingRange[];
  protected readonly weight: number;
  /** By step: the best output in MW at position 0, and its cost in $. */
  protected readonly output: Float64Array;
  protected readonly outputCost: Float64Array;
  private readonly offMw: number;

  constructor(
    { limits, weight, offers }: UnitVersion,
    protected readonly positions: readonly Position[],
    steps: number,
  ) {
    const { unit } = limits;
    this.bus = unit.bus;
    this.weight = weight;
    this.spinning = offers.groupOf(unit, "spinning");
    this.nonSpinning = offers.groupOf(unit, "non-spinning");
    this.offMw = this.nonSpinning.products.length > 0 ? unit.nonSpinning : 0;
    this.ranges = operatingRanges(limits, positions, steps);
    this.output = new Float64Array(steps);
    this.outputCost = new Float64Array(steps);
  }

  /** Whether a step may be worth more near a start or a stop than at position 0. */
  earnsBySwitching(): boolean {
    return false;
  }

  /** Returns the value of being off throughout, and charges each step in `middle` for giving it up. */
  addOffValues(middle: Float64Array): number {
    let total = 0;
    for (let t = 0; this.offMw > 0 && t < middle.length; t++) {
      const revenue = this.weight * this.offMw * this.nonSpinning.price[t];
      middle[t] += revenue;
      total -= revenue;
    }
    return total;
  }

  /** Adds the value of each step at position 0 to `middle`. */
  addMiddleValues(energy: Float64Array, middle: Float64Array): void {
    const { ranges, output, outputCost, weight } = this;
    const reserve = this.spinning.price;
    for (let t = 0; t < middle.length;) {
      const range = ranges[t];
      const { mw, cost, slope } = range;
      const most = range.maxWithReserve[0];
      // Most steps share their range with the step before, and have a price close to its price.
      let k = 0;
      do {
        const price = energy[t] - reserve[t];
        while (slope[k] < price) k++;
        while (k > 0 && slope[k - 1] >= price) k--;
        output[t] = mw[k];
        outputCost[t] = cost[k];
        middle[t] += weight * (cost[k] - price * mw[k] - reserve[t] * most);
      } while (++t < middle.length && ranges[t] === range);
    }
  }

  /** Adds to `extra`, by step and then position, what a ramp limit there adds to the step's value. */
  addExtraValues(energy: Float64Array, extra: Float64Array): void {
    const { ranges, output, outputCost, weight } = this;
    const reserve = this.spinning.price;
    const count = this.positions.length;
    for (let t = 0; t < output.length; t++) {
      const { maxOutput, maxOutputCost, maxWithReserve } = ranges[t];
      const price = energy[t] - reserve[t];
      for (let position = 1; position < count; position++) {
        let loss = reserve[t] * (maxWithReserve[0] - maxWithReserve[position]);
        const cut = output[t] - maxOutput[position];
        if (cut > 0) loss += maxOutputCost[position] - outputCost[t] + price * cut;
        extra[t * count + position] += weight * loss;
      }
    }
  }

  /** Adds the MW of `copies` units with this plan of positions to `injections` and to the offers. */
  supply(plan: Int8Array, copies: number, injections: Float64Array): void {
    const { ranges, output, offMw } = this;
    const whileOn = this.spinning.offered;
    const whileOff = this.nonSpinning.offered;
    for (let t = 0; t < plan.length; t++) {
      const position = plan[t];
      if (position === OFF_POSITION) {
        if (offMw > 0) whileOff[t] += copies * offMw;
        continue;
      }
      if (position > 0) output[t] = Math.min(output[t], ranges[t].maxOutput[position]);
      injections[t] += copies * output[t];
      whileOn[t] += copies * (ranges[t].maxWithReserve[position] - output[t]);
    }
  }
}
