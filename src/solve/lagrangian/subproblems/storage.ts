import { at, type StorageUnit, type System } from "../../../system/system.ts";
import { SLACK } from "../../../model/milp.ts";
import { levelRange, mostRates } from "../../../model/storage.ts";

/** In MWh for each MW. */
const NEXT_TO_NOTHING = 1e-100;
/** A bound on the relative rounding error. It matters where a huge rate stands for no limit. */
const ROUNDING = 1e-14;

/**
 * A storage unit's most profitable plan at given prices. It drops the minimum rates and may charge
 * and discharge at once, so its value is a lower bound of the unit's cost less its revenue.
 *
 * That linear problem is solved exactly in one pass. The plan starts from discharging at the full
 * rate throughout. Each step then brings two options to store more: `2t` is to discharge less in
 * step `t`, and `2t + 1` is to charge. Where the level would be too low, the cheapest open options
 * are taken. Where all of them together would overfill the unit, the dearest are dropped.
 */
export class StorageSubproblem {
  /** By option: its MW, and what each adds to the level of its own step in MWh. */
  private readonly size: Float64Array;
  private readonly efficiency: Float64Array;
  /** By step: the level's range in MWh. */
  private readonly levels: readonly (readonly [number, number])[];
  /** By option: its cost in $/MW, the MW still open, and the MWh that is left of each after losses. */
  private readonly cost: Float64Array;
  private readonly open: Float64Array;
  private readonly stored: Float64Array;
  /** From `first` up to `end`: the open options, by their cost for each MWh. */
  private readonly order: Int32Array;
  private first = 0;
  private end = 0;

  constructor(
    readonly unit: StorageUnit,
    { steps, stepMinutes }: System,
  ) {
    const hours = stepMinutes / 60;
    const byOption = (): Float64Array => new Float64Array(2 * steps);
    this.size = byOption();
    this.efficiency = byOption();
    this.cost = byOption();
    this.open = byOption();
    this.stored = byOption();
    this.order = new Int32Array(2 * steps);
    this.levels = Array.from({ length: steps }, (_, t) => levelRange(unit, t, steps));
    for (let t = 0; t < steps; t++) {
      const { charge, discharge } = mostRates(unit, t, hours);
      this.size.set([discharge, charge], 2 * t);
      this.efficiency[2 * t] = hours / at(unit.dischargeEfficiency, t);
      this.efficiency[2 * t + 1] = hours * at(unit.chargeEfficiency, t);
    }
  }

  /** Adds the plan's MW to `injections`, and returns its cost less revenue in $. Both are by step. */
  solve(prices: Float64Array, injections: Float64Array): number {
    const { unit, size, efficiency, levels, cost, open, stored, order } = this;
    this.first = this.end = 0;
    let value = 0;
    let dearest = 0;
    let totalMw = 0;
    // The level with none of the open options, and with all of them.
    let low = unit.initialLevel;
    let high = low;
    for (let t = 0; t < levels.length; t++) {
      const kept = 1 - at(unit.loss, t);
      // The floor keeps a total loss from causing a division by zero.
      for (let k = this.first; kept !== 1 && k < this.end; k++)
        stored[order[k]] = Math.max(NEXT_TO_NOTHING, kept * stored[order[k]]);
      cost[2 * t] = prices[t] - at(unit.dischargeCost, t);
      cost[2 * t + 1] = prices[t] + at(unit.chargeCost, t);
      dearest = Math.max(dearest, Math.abs(cost[2 * t]), Math.abs(cost[2 * t + 1]));
      totalMw += size[2 * t] + size[2 * t + 1];
      this.insert(2 * t);
      this.insert(2 * t + 1);
      value -= cost[2 * t] * size[2 * t];
      injections[t] += size[2 * t];
      low = kept * low - size[2 * t] * efficiency[2 * t];
      high = kept * high + size[2 * t + 1] * efficiency[2 * t + 1];
      const least = levels[t][0];
      const most = levels[t][1];
      while (low < least - SLACK && this.first < this.end) {
        const option = order[this.first];
        const mw = Math.min(open[option], (least - low) / stored[option]);
        value += cost[option] * mw;
        injections[option >> 1] -= mw;
        open[option] -= mw;
        if (open[option] > 0) low = least;
        else {
          low += mw * stored[option];
          this.first++;
        }
      }
      while (high > most + SLACK && this.first < this.end) {
        const option = order[this.end - 1];
        const excess = (high - most) / stored[option];
        if (excess < open[option]) {
          open[option] -= excess;
          high = most;
        } else {
          high -= open[option] * stored[option];
          this.end--;
        }
      }
    }
    for (let k = this.first; k < this.end && cost[order[k]] < 0; k++) {
      value += cost[order[k]] * open[order[k]];
      injections[order[k] >> 1] -= open[order[k]];
    }
    return value - ROUNDING * dearest * totalMw;
  }

  private insert(option: number): void {
    const { cost, stored, order } = this;
    this.open[option] = this.size[option];
    stored[option] = this.efficiency[option];
    const perMwh = cost[option] / stored[option];
    let k = this.end++;
    for (; k > this.first && cost[order[k - 1]] > perMwh * stored[order[k - 1]]; k--)
      order[k] = order[k - 1];
    order[k] = option;
  }
}
