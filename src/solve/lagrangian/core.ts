import { at, FREE, OFF, ON, type System } from "../../system/system.ts";
import { corners } from "../../model/production.ts";

const SEEN_OFF = 1;
const SEEN_ON = 2;
const WHOLE = 1e-6;

/** The statuses worth a search: those on which good plans for a unit disagree. */
export class Core {
  private readonly seen: ReadonlyMap<string, Uint8Array>;

  constructor(private readonly scenarios: readonly System[]) {
    const [{ thermal, steps }] = scenarios;
    this.seen = new Map(thermal.map(({ name }) => [name, new Uint8Array(steps)]));
  }

  /** Makes room for a unit's plan, which may be fractional. Returns whether the core grew. */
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

  admitAll(plans: ReadonlyMap<string, ArrayLike<number>>): void {
    for (const [unit, on] of plans) this.admit(unit, on);
  }

  /** A guess at what rounding costs: in each step, running one of the units in doubt at no load. */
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

  /** The scenarios with every other status fixed. Their bounds are not bounds of the whole. */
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
