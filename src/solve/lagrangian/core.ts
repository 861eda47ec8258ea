import { at, FREE, OFF, ON, type System } from "../../system/system.ts";
import { corners } from "../../model/production.ts";

const SEEN_OFF = 1;
const SEEN_ON = 2;
/** A status within this of 0 or 1 counts as whole. */
const WHOLE = 1e-6;

/**
 * The core problem: the statuses on which good plans for a unit disagree stay free, and all others
 * are fixed at the value that the plans agree on.
 */
export class Core {
  /** By unit, then step: which statuses the plans have had, as `SEEN_OFF` and `SEEN_ON` bits. */
  private readonly seen: ReadonlyMap<string, Uint8Array>;

  constructor(private readonly scenarios: readonly System[]) {
    const [{ thermal, steps }] = scenarios;
    this.seen = new Map(thermal.map(({ name }) => [name, new Uint8Array(steps)]));
  }

  /**
   * Frees the statuses that a unit's plan needs, which may be fractional. Returns whether the core
   * grew.
   */
  admit(unit: string, on: ArrayLike<number>): boolean {
    const seen = this.seen.get(unit) ?? [];
    let grew = false;
    for (let t = 0; t < Math.min(seen.length, on.length); t++) {
      const marks = (on[t] > WHOLE ? SEEN_ON : 0) | (on[t] < 1 - WHOLE ? SEEN_OFF : 0);
      grew ||= (seen[t] & marks) !== marks;
      seen[t] |= marks;
    }
    return grew;
  }

  get freeStatuses(): number {
    let count = 0;
    for (const seen of this.seen.values())
      for (const marks of seen) if (marks === SEEN_ON + SEEN_OFF) count++;
    return count;
  }

  admitAll(plans?: ReadonlyMap<string, ArrayLike<number>>): this {
    for (const [unit, on] of plans ?? []) this.admit(unit, on);
    return this;
  }

  /** Lets each start and stop move by a step, and each free stretch grow by one at either end. */
  admitShifts(): this {
    for (const seen of this.seen.values()) {
      const before = seen.slice();
      for (let t = 1; t < seen.length; t++) {
        seen[t] |= before[t - 1];
        seen[t - 1] |= before[t];
      }
    }
    return this;
  }

  /**
   * Estimates in $ what rounding to whole units will add to the bound: in each step, the mean
   * no-load cost of the units whose status is free.
   */
  roundingLoss(): number {
    const [{ thermal, steps }] = this.scenarios;
    const [sums, counts] = [new Float64Array(steps), new Float64Array(steps)];
    for (const unit of thermal) {
      const seen = this.seen.get(unit.name) ?? [];
      for (let t = 0; t < steps; t++) {
        if (seen[t] !== SEEN_ON + SEEN_OFF) continue;
        const [least, next] = corners(unit, t);
        const slope = next ? (next.cost - least.cost) / (next.mw - least.mw) : 0;
        sums[t] += Math.abs(least.cost - slope * least.mw);
        counts[t]++;
      }
    }
    return sums.reduce((loss, sum, t) => loss + sum / Math.max(1, counts[t]), 0);
  }

  /**
   * The scenarios with every status outside the core fixed. A bound of these is no bound of the
   * whole problem.
   */
  restricted(): System[] {
    const [first, ...others] = this.scenarios;
    const thermal = first.thermal.map((unit) => ({
      ...unit,
      commitment: Array.from(this.seen.get(unit.name) ?? [], (marks, t) => {
        if (at(unit.commitment, t) !== FREE) return at(unit.commitment, t);
        return marks === SEEN_ON ? ON : marks === SEEN_OFF ? OFF : FREE;
      }),
    }));
    return [{ ...first, thermal }, ...others];
  }
}
