import type { UnitLimits } from "../../../model/unit-limits.ts";
import {
  OFF_POSITION,
  operatingRanges,
  type OperatingRange,
  type Position,
} from "./operating-range.ts";
import { CAP, packRanges, POINT, type PackedRanges } from "./packed-ranges.ts";
import type { OfferGroup, ReserveOffers } from "./reserve-offers.ts";

/** A thermal unit as one scenario has it. */
export interface UnitVersion {
  readonly limits: UnitLimits;
  /** The scenario's probability. */
  readonly weight: number;
  readonly offers: ReserveOffers;
  /** Whether its ramp, not its spare capacity, is taken to limit its spinning reserve. */
  readonly shortOfRamp?: boolean;
}

/** The scenarios in which a unit has the same data are given one `limits`, and share its ranges. */
const known = new WeakMap<UnitLimits, UnitDispatch>();

/**
 * A thermal unit's best output and reserve in one scenario, for each step and position. Its spare
 * capacity while on, and its non-spinning capacity while off, go to its best-paid product of that
 * type. Values are cost less revenue in $, times the scenario's probability.
 */
export class UnitDispatch {
  readonly limits: UnitLimits;
  readonly bus: number;
  readonly spinning: OfferGroup;
  readonly nonSpinning: OfferGroup;
  readonly ranges: readonly OperatingRange[];
  protected readonly weight: number;
  /** By step: the best output in MW at position 0, and its cost in $. */
  protected readonly output: Float64Array;
  protected readonly outputCost: Float64Array;
  /** By step: what its spare capacity earns while it is on, in $/MW. */
  protected sparePrice: Float64Array;
  private readonly offMw: number;
  private readonly packed: PackedRanges;

  constructor(
    { limits, weight, offers }: UnitVersion,
    protected readonly positions: readonly Position[],
    steps: number,
  ) {
    const { unit } = limits;
    this.limits = limits;
    this.bus = unit.bus;
    this.weight = weight;
    this.spinning = offers.groupOf(unit, "spinning");
    this.sparePrice = this.spinning.price;
    this.nonSpinning = offers.groupOf(unit, "non-spinning");
    this.offMw = this.nonSpinning.products.length > 0 ? unit.nonSpinning : 0;
    const same = known.get(limits);
    this.ranges = same?.ranges ?? operatingRanges(limits, positions, steps);
    this.packed = same?.packed ?? packRanges(this.ranges);
    known.set(limits, this);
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
    const { output, outputCost, weight } = this;
    const { table, starts } = this.packed;
    const reserve = this.sparePrice;
    const caps = CAP.size * this.positions.length;
    for (let t = 0; t < middle.length; t++) {
      const price = energy[t] - reserve[t];
      let point = starts[t] + caps;
      while (table[point + POINT.slope] < price) point += POINT.size;
      const mw = table[point + POINT.mw];
      const cost = table[point + POINT.cost];
      output[t] = mw;
      outputCost[t] = cost;
      middle[t] += weight * (cost - price * mw - reserve[t] * table[starts[t] + CAP.withReserve]);
    }
  }

  /**
   * Adds to `extra`, by step and then position, what a ramp limit there adds to the step's value.
   * The steps from `until` on are left out.
   */
  addExtraValues(energy: Float64Array, extra: Float64Array, until = energy.length): void {
    const { output, outputCost, weight } = this;
    const { table, starts } = this.packed;
    const reserve = this.sparePrice;
    const count = this.positions.length;
    for (let t = 0; t < until; t++) {
      const price = energy[t] - reserve[t];
      const most = table[starts[t] + CAP.withReserve];
      for (let position = 1; position < count; position++) {
        const cap = starts[t] + CAP.size * position;
        let loss = reserve[t] * (most - table[cap + CAP.withReserve]);
        const cut = output[t] - table[cap + CAP.output];
        if (cut > 0) loss += table[cap + CAP.cost] - outputCost[t] + price * cut;
        extra[t * count + position] += weight * loss;
      }
    }
  }

  /** Adds the MW of `copies` units with this plan of positions to `injections` and to the offers. */
  supply(plan: Int8Array, copies: number, injections: Float64Array): void {
    const { output, offMw } = this;
    const { table, starts } = this.packed;
    const whileOn = this.spinning.offered;
    const whileOff = this.nonSpinning.offered;
    for (let t = 0; t < plan.length; t++) {
      const position = plan[t];
      if (position === OFF_POSITION) {
        if (offMw > 0) whileOff[t] += copies * offMw;
        continue;
      }
      const cap = starts[t] + CAP.size * position;
      if (position > 0) output[t] = Math.min(output[t], table[cap + CAP.output]);
      injections[t] += copies * output[t];
      whileOn[t] += copies * (table[cap + CAP.withReserve] - output[t]);
    }
  }
}
