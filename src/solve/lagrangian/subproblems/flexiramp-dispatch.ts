import { flexirampLimits, type FlexirampLimits } from "../../../model/flexiramp.ts";
import { OFF_POSITION, type Position } from "./operating-range.ts";
import type { OfferGroup } from "./reserve-offers.ts";
import { UnitDispatch, type UnitVersion } from "./unit-dispatch.ts";

/**
 * The dispatch of a unit that also sells flexiramp: the highest and the lowest output that it could
 * reach in the next step. Before a stop those are its present output and 0, and before a start
 * they are its start-up limit and its minimum. The shutdown limit of the next step is left out,
 * which only relaxes the offers.
 */
export class FlexirampDispatch extends UnitDispatch {
  private readonly up: OfferGroup;
  private readonly down: OfferGroup;
  /** By step, but for the last, which has no offers. */
  private readonly next: readonly FlexirampLimits[];
  /** By step: the best output in MW if it is the last before a stop, without the ramp limits. */
  private readonly lastOutput: Float64Array;

  constructor(version: UnitVersion, positions: readonly Position[], steps: number) {
    super(version, positions, steps);
    const { unit } = version.limits;
    this.up = version.offers.groupOf(unit, "flexiramp", "up");
    this.down = version.offers.groupOf(unit, "flexiramp", "down");
    this.next = Array.from({ length: steps - 1 }, (_, t) => flexirampLimits(unit, t));
    this.lastOutput = new Float64Array(steps);
  }

  override earnsBySwitching(): boolean {
    return this.next.some((_, t) => this.isPaid(t));
  }

  override addMiddleValues(energy: Float64Array, middle: Float64Array): void {
    super.addMiddleValues(energy, middle);
    const { output, outputCost } = this;
    for (let t = 0; t < this.next.length; t++) {
      this.lastOutput[t] = output[t];
      if (!this.isPaid(t)) continue;
      const price = energy[t] - this.spinning.price[t];
      const unpaid = outputCost[t] - price * output[t];
      this.chooseOutput(t, price);
      const paid = outputCost[t] - price * output[t] - this.revenue(t, output[t]);
      middle[t] += this.weight * (paid - unpaid);
    }
  }

  override addExtraValues(energy: Float64Array, extra: Float64Array, until?: number): void {
    super.addExtraValues(energy, extra, until);
    const { output, outputCost, positions, weight } = this;
    for (let t = 0; t < this.next.length; t++) {
      if (!this.isPaid(t)) continue;
      const { mw, cost, slope, maxOutput, maxOutputCost } = this.ranges[t];
      const price = energy[t] - this.spinning.price[t];
      const down = this.down.price[t];
      const beforeStart = this.up.price[t] * this.next[t].atStart - down * this.next[t].least;
      const earned = this.revenue(t, output[t]);
      let k = 0;
      while (slope[k] < price + down) k++;
      this.lastOutput[t] = mw[k];
      for (let position = 1; position < positions.length; position++) {
        const { sinceStart, untilStop } = positions[position];
        if (sinceStart === 0) extra[(t + 1) * positions.length + position] -= weight * beforeStart;
        const cap = maxOutput[position];
        if (maxOutputCost[position] === Infinity) continue;
        const capped = Math.min(output[t], cap);
        let loss = earned;
        if (untilStop === 0) {
          // The plain dispatch has valued `capped`, and the better output takes its place.
          const cappedCost = cap < output[t] ? maxOutputCost[position] : outputCost[t];
          const last = Math.min(mw[k], cap);
          const lastCost = cap < mw[k] ? maxOutputCost[position] : cost[k];
          loss += lastCost - (price + down) * last - (cappedCost - price * capped);
        } else loss -= this.revenue(t, capped);
        extra[t * positions.length + position] += weight * loss;
      }
    }
  }

  override supply(plan: Int8Array, copies: number, injections: Float64Array): void {
    const { output, next } = this;
    const stops = (t: number): boolean => plan[t] !== OFF_POSITION && plan[t + 1] === OFF_POSITION;
    for (let t = 0; t < next.length; t++) if (stops(t)) output[t] = this.lastOutput[t];
    super.supply(plan, copies, injections);
    const [up, down] = [this.up.offered, this.down.offered];
    for (let t = 0; t < next.length; t++) {
      const { least, most, rise, fall, atStart } = next[t];
      if (stops(t)) down[t] += copies * output[t];
      else if (plan[t] !== OFF_POSITION) {
        up[t] += copies * Math.min(rise, most - output[t]);
        down[t] += copies * Math.min(fall, output[t] - least);
      } else if (plan[t + 1] !== OFF_POSITION) {
        up[t] += copies * atStart;
        down[t] -= copies * least;
      }
    }
  }

  private isPaid(t: number): boolean {
    return this.up.price[t] > 0 || this.down.price[t] > 0;
  }

  /** The $ that the offers earn at this output, if the unit stays on. */
  private revenue(t: number, mw: number): number {
    const { least, most, rise, fall } = this.next[t];
    return (
      this.up.price[t] * Math.min(rise, most - mw) + this.down.price[t] * Math.min(fall, mw - least)
    );
  }

  /**
   * Finds the best output of a unit that stays on. A further MW also earns the downward price until
   * the unit can fall at its full rate, and loses the upward price once it cannot rise at that rate.
   */
  private chooseOutput(t: number, price: number): void {
    const { mw, cost, slope } = this.ranges[t];
    const { least, most, rise, fall } = this.next[t];
    const up = this.up.price[t];
    const down = this.down.price[t];
    const lower = Math.min(least + fall, most - rise);
    const upper = Math.max(least + fall, most - rise);
    const between = least + fall < most - rise ? price : price + down - up;
    let output = mw[0];
    let outputCost = cost[0];
    for (let k = 0; slope[k] < price + down && output === mw[k]; k++) {
      const paysUpTo = slope[k] < price - up ? Infinity : slope[k] < between ? upper : lower;
      output = Math.max(output, Math.min(mw[k + 1], paysUpTo));
      outputCost = cost[k] + slope[k] * (output - mw[k]);
    }
    this.output[t] = output;
    this.outputCost[t] = outputCost;
  }
}
