import { SLACK } from "../../../model/milp.ts";

/** Kinks that are closer than this, in MW, are one. */
const SAME_MW = 1e-9;

/**
 * A convex, piecewise linear cost in $ of an output in MW, which is infinite outside its range. It is
 * changed in place, as a dynamic program changes it millions of times.
 */
export class ConvexCurve {
  /** The range of outputs. */
  low = 0;
  high = 0;
  /** The cost at `low`, and that of a further MW there. */
  private cost = 0;
  private slope = 0;
  /** The kinks inside the range, in ascending order: their outputs, and by how much the slope rises. */
  private count = 0;
  private kinks = new Float64Array(8);
  private bends = new Float64Array(8);

  /** Makes it a constant cost over a range. */
  reset(low: number, high: number, cost: number): void {
    this.low = low;
    this.high = high;
    this.cost = cost;
    this.slope = 0;
    this.count = 0;
  }

  copy(other: ConvexCurve): void {
    this.reset(other.low, other.high, other.cost);
    this.slope = other.slope;
    while (this.kinks.length < other.count) this.grow();
    for (let k = 0; k < other.count; k++) {
      this.kinks[k] = other.kinks[k];
      this.bends[k] = other.bends[k];
    }
    this.count = other.count;
  }

  /** Adds `constant + slope × output`. */
  addLine(constant: number, slope: number): void {
    this.cost += constant + slope * this.low;
    this.slope += slope;
  }

  /** Adds `bend` $ for each MW beyond `mw`. */
  addKink(mw: number, bend: number): void {
    if (mw >= this.high) return;
    if (mw <= this.low) return this.addLine(-bend * mw, bend);
    let k = this.count;
    while (k > 0 && this.kinks[k - 1] > mw + SAME_MW) k--;
    if (k > 0 && this.kinks[k - 1] >= mw - SAME_MW) this.bends[k - 1] += bend;
    else this.insert(k, mw, bend);
  }

  /**
   * Goes on to the next step: each output costs as much as the cheapest from which it can be reached,
   * by a rise or a fall of at most so many MW. Returns the output that was the cheapest of all.
   */
  ramp(rise: number, fall: number): number {
    let { slope, low: cheapest } = this;
    let k = 0;
    for (; k < this.count && slope < 0; k++) {
      slope += this.bends[k];
      cheapest = this.kinks[k];
      this.kinks[k] -= fall;
    }
    for (let later = k; later < this.count; later++) this.kinks[later] += rise;
    // The curve is cut at its cheapest output, and a level stretch fills the gap between the parts.
    if (slope < 0) {
      cheapest = this.high;
      this.insert(k, cheapest - fall, -slope);
    } else {
      if (k > 0) this.bends[k - 1] -= slope;
      else this.slope = 0;
      if (slope > 0) this.insert(k, cheapest + rise, slope);
    }
    this.low -= fall;
    this.high += rise;
    return cheapest;
  }

  /** Narrows the range, and returns whether any of it is left. */
  clip(low: number, high: number): boolean {
    const { kinks, bends } = this;
    const from = Math.max(low, this.low);
    const to = Math.min(high, this.high);
    if (!(from <= to + SLACK)) return false;
    let first = 0;
    this.cost += this.slope * (from - this.low);
    for (; first < this.count && kinks[first] <= from + SAME_MW; first++) {
      this.cost += bends[first] * (from - kinks[first]);
      this.slope += bends[first];
    }
    let count = 0;
    for (let k = first; k < this.count && kinks[k] < to - SAME_MW; k++, count++) {
      kinks[count] = kinks[k];
      bends[count] = bends[k];
    }
    this.count = count;
    this.low = from;
    this.high = Math.max(from, to);
    return true;
  }

  /** The cheapest output. */
  cheapest(): number {
    let { slope, low: mw } = this;
    for (let k = 0; k < this.count && slope < 0; k++) {
      slope += this.bends[k];
      mw = this.kinks[k];
    }
    return slope < 0 ? this.high : mw;
  }

  /** The cost of an output in the range. */
  at(mw: number): number {
    let cost = this.cost + this.slope * (mw - this.low);
    for (let k = 0; k < this.count && this.kinks[k] < mw; k++)
      cost += this.bends[k] * (mw - this.kinks[k]);
    return cost;
  }

  covers(other: ConvexCurve): boolean {
    return this.low <= other.low + SAME_MW && this.high >= other.high - SAME_MW;
  }

  /**
   * The most by which it is dearer than another curve, over that one's range, which it must cover.
   * Since it is convex, that is at one of the other's kinks or ends.
   */
  mostAbove(other: ConvexCurve): number {
    let mw = other.low;
    let above = this.cost + this.slope * (mw - this.low) - other.cost;
    let slope = this.slope - other.slope;
    let most = -Infinity;
    for (let own = 0, k = -1; k <= other.count; k++) {
      const next = k < 0 ? mw : k < other.count ? other.kinks[k] : other.high;
      above += slope * (next - mw);
      for (; own < this.count && this.kinks[own] < next; own++) {
        above += this.bends[own] * (next - this.kinks[own]);
        slope += this.bends[own];
      }
      if (above > most) most = above;
      if (k >= 0 && k < other.count) slope -= other.bends[k];
      mw = next;
    }
    return most;
  }

  private insert(place: number, mw: number, bend: number): void {
    if (this.count === this.kinks.length) this.grow();
    const { kinks, bends } = this;
    for (let k = this.count++; k > place; k--) {
      kinks[k] = kinks[k - 1];
      bends[k] = bends[k - 1];
    }
    kinks[place] = mw;
    bends[place] = bend;
  }

  private grow(): void {
    const [kinks, bends] = [0, 1].map(() => new Float64Array(2 * this.kinks.length));
    kinks.set(this.kinks);
    bends.set(this.bends);
    [this.kinks, this.bends] = [kinks, bends];
  }
}
