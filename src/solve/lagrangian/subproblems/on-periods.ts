import { FORCED_OFF } from "../../../model/commitment.ts";
import type { StepTable } from "../../../schedule/schedule.ts";
import type { Tuning } from "../../tuning.ts";
import { ConvexCurve } from "./convex-curve.ts";
import type { RampedDispatch } from "./ramped-dispatch.ts";
import type { UnitProgram } from "./unit-program.ts";
import { INITIAL } from "./workspace.ts";

/** In $. Curves that differ by a constant, give or take this, are alike. */
const ALIKE = 1e-6;

/**
 * The on periods whose costs are the same curves, each plus an offset of its own. A period joins an
 * older one once its ramps have forgotten its start, so there are only a few groups at a time.
 */
class Group {
  /** The earliest step in which one of its periods began. Later ones, up to the next group's, are its own. */
  from = INITIAL;
  /** In $: the least offset, and the least of the periods that are long enough to end. */
  least = 0;
  ready = Infinity;
  /** The step in which that period began. */
  readyFrom = INITIAL;

  /** `curves` are by scenario. */
  constructor(readonly curves: readonly ConvexCurve[]) {}
}

/**
 * The half of a unit's dynamic program that leads from its starts to its stops, with every ramp limit.
 * It follows all on periods that could still be the best, step by step.
 */
export class OnPeriods {
  /** The first `live` are in use, the oldest first. */
  private readonly groups: Group[] = [];
  private live = 0;
  /** By step: the offset in $ of the period that began in it. */
  private readonly offsets: Float64Array;
  private readonly trial = new ConvexCurve();

  constructor(
    private readonly program: UnitProgram,
    /** By scenario. */
    readonly dispatches: readonly RampedDispatch[],
    private readonly tuning: Tuning["ramps"],
  ) {
    this.offsets = new Float64Array(program.workspace.steps);
  }

  /** Fills the workspace's `started` and `stopped`. The prices in $/MW are by scenario, bus and step. */
  find(energy: readonly StepTable[]): void {
    const { dispatches } = this;
    const { workspace, offPeriods, forced, limits, minUptime } = this.program;
    const { steps, started, stopped } = workspace;
    dispatches.forEach((dispatch, s) => (dispatch.energy = energy[s][dispatch.bus]));
    this.live = 0;
    if (limits.unit.initialStatus > 0) {
      const group = this.open(INITIAL, 0);
      group.ready = 0;
      dispatches.forEach((dispatch, s) => dispatch.resume(group.curves[s]));
    }
    offPeriods.clear();
    for (let t = 0; t < steps; t++) {
      offPeriods.findStart(t);
      stopped[t + 1] = this.offsets[t] = Infinity;
      if (forced[t] & FORCED_OFF) this.live = 0;
      const canStart = started[t] < Infinity && !(forced[t] & FORCED_OFF);
      if (t < steps - 1) {
        this.makeReady(t + 1 - Math.max(2, minUptime));
        this.stop(t, canStart && minUptime === 1);
      }
      this.advance(t);
      if (canStart) this.begin(t);
      this.prune(t);
    }
    for (let t = Math.max(0, steps - Math.max(2, minUptime)); t < steps; t++) this.makeReady(t);
    for (const { curves, ready, readyFrom } of this.groups.slice(0, this.live)) {
      const cost = (sum: number, curve: ConvexCurve, s: number): number =>
        sum + dispatches[s].weight * curve.at(curve.cheapest());
      this.offerStop(steps, curves.reduce(cost, ready), readyFrom);
    }
  }

  private open(from: number, offset: number): Group {
    const group = (this.groups[this.live++] ??= new Group(
      this.dispatches.map(() => new ConvexCurve()),
    ));
    group.from = group.readyFrom = from;
    group.least = offset;
    group.ready = Infinity;
    return group;
  }

  /** Drops a group with its periods that began up to step `t`. It is kept for use again. */
  private drop(g: number, t: number): void {
    const { groups, offsets } = this;
    const group = groups[g];
    for (let from = this.firstWaiting(g, t); from < this.endOf(g, t); from++)
      offsets[from] = Infinity;
    this.live--;
    for (let later = g; later < this.live; later++) groups[later] = groups[later + 1];
    groups[this.live] = group;
  }

  /** The periods of group `g` that may be too short in step `t` began from this step up to `endOf`. */
  private firstWaiting(g: number, t: number): number {
    return Math.max(0, this.groups[g].from, t - this.program.minUptime - 1);
  }

  private endOf(g: number, t: number): number {
    return g + 1 < this.live ? this.groups[g + 1].from : t + 1;
  }

  /** From now on, the period that began in step `from` is long enough to end. */
  private makeReady(from: number): void {
    let g = this.live - 1;
    while (g >= 0 && this.groups[g].from > from) g--;
    if (from < 0 || g < 0 || !(this.offsets[from] < this.groups[g].ready)) return;
    this.groups[g].ready = this.offsets[from];
    this.groups[g].readyFrom = from;
  }

  private offerStop(t: number, cost: number, from: number): void {
    const { stopped, stoppedFrom } = this.program.workspace;
    if (!(cost < stopped[t])) return;
    stopped[t] = cost;
    stoppedFrom[t] = from;
  }

  /** Finds the cheapest period whose last step is `t`. With `alone`, it may also begin there. */
  private stop(t: number, alone: boolean): void {
    const { dispatches, trial, program } = this;
    for (let g = 0; g < this.live + Number(alone); g++) {
      const group = g < this.live ? this.groups[g] : undefined;
      let cost = (group?.ready ?? program.workspace.started[t]) + program.offPeriods.shutdownCost;
      for (let s = 0; s < dispatches.length && cost < Infinity; s++) {
        if (group) trial.copy(group.curves[s]);
        const can = group
          ? dispatches[s].advance(trial, t, true)
          : dispatches[s].begin(trial, t, true);
        cost = can ? cost + dispatches[s].weight * trial.at(trial.cheapest()) : Infinity;
      }
      this.offerStop(t + 1, cost, group?.readyFrom ?? t);
    }
  }

  private advance(t: number): void {
    const { dispatches, groups } = this;
    for (let g = this.live - 1; g >= 0; g--) {
      let s = 0;
      while (s < dispatches.length && dispatches[s].advance(groups[g].curves[s], t, false)) s++;
      if (s < dispatches.length) this.drop(g, t);
    }
  }

  private begin(t: number): void {
    const { dispatches } = this;
    const offset = this.program.workspace.started[t];
    const { curves } = this.open(t, offset);
    this.offsets[t] = offset;
    let s = 0;
    while (s < dispatches.length && dispatches[s].begin(curves[s], t, false)) s++;
    if (s < dispatches.length) this.drop(this.live - 1, t);
  }

  /** The most in $ by which one group's curves are dearer than another's. Its offsets do not count. */
  private mostAbove(one: Group, other: Group): number {
    let sum = 0;
    for (let s = 0; s < one.curves.length; s++) {
      if (!one.curves[s].covers(other.curves[s])) return Infinity;
      sum += this.dispatches[s].weight * one.curves[s].mostAbove(other.curves[s]);
    }
    return sum;
  }

  /** Drops each group that its neighbour beats at every output, and joins neighbours that are alike. */
  private prune(t: number): void {
    const { groups, offsets } = this;
    for (let g = this.live - 1; g > 0; g--) {
      const older = groups[g - 1];
      const younger = groups[g];
      const above = this.mostAbove(older, younger);
      if (older.least + above <= younger.least) {
        this.drop(g, t);
        continue;
      }
      const below = this.mostAbove(younger, older);
      if (younger.ready + below <= older.least) {
        this.drop(g - 1, t);
        continue;
      }
      // Joining unlike curves lowers the younger periods' costs, which keeps the value a bound.
      const isCrowded = g === 1 && this.live > this.tuning.maxGroups && above < Infinity;
      if (!(above + below <= ALIKE || isCrowded)) continue;
      for (let from = this.firstWaiting(g, t); from < this.endOf(g, t); from++)
        offsets[from] -= above;
      older.least = Math.min(older.least, younger.least - above);
      if (younger.ready - above < older.ready) {
        older.ready = younger.ready - above;
        older.readyFrom = younger.readyFrom;
      }
      younger.from = Infinity;
      this.drop(g, t);
    }
  }
}
