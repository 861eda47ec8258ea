import { FORCED_OFF, FORCED_ON, forcedStatuses, initialHold } from "../../model/commitment.ts";
import { expectedTiers } from "../../model/startup-costs.ts";
import type { UnitLimits } from "../../model/unit-limits.ts";
import { FAR, offersOf, trajectories, type Offer } from "./step-offers.ts";

/** Stands for the run or the rest that the horizon begins in. */
const INITIAL = -1;

/** How many steps after a start, and before a stop, keep their lower limits. */
const MAX_TRAJECTORY = 3;
const MAX_KINDS = 2 * MAX_TRAJECTORY + 2;

/**
 * Kind 0 is free, then come `rising` kinds by steps since the start, then `falling` kinds by steps
 * until the stop, and last a step that both starts and stops. They never overlap in a run of the
 * minimum uptime, or of two steps.
 */
interface Kinds {
  readonly rising: number;
  readonly falling: number;
  readonly count: number;
}

function kindsOf(limits: UnitLimits, steps: number): Kinds {
  const { minUptime } = limits.unit;
  const wanted = trajectories(limits, steps, MAX_TRAJECTORY);
  const rising = Math.min(wanted.rising, Math.ceil(minUptime / 2));
  const falling = Math.max(1, Math.min(wanted.falling, minUptime - rising));
  return { rising, falling, count: rising + falling + 2 };
}

/** The last plan of any unit, and the tables behind it. A fleet's planners share one. */
export class Plan {
  readonly output: Float64Array;
  readonly reserve: Float64Array;
  /** By step and kind: cost less revenue. */
  readonly value: Float64Array;
  /** The least cost of all before a start in a step, and before a stop; and where each came from. */
  readonly started: Float64Array;
  readonly stopped: Float64Array;
  readonly startedFrom: Int32Array;
  readonly stoppedFrom: Int32Array;
  /** The cost of being on in all steps before this one, with no start or stop. */
  readonly running: Float64Array;

  constructor(readonly steps: number) {
    this.output = new Float64Array(steps);
    this.reserve = new Float64Array(steps);
    this.value = new Float64Array(steps * MAX_KINDS);
    this.started = new Float64Array(steps);
    this.stopped = new Float64Array(steps + 1);
    this.startedFrom = new Int32Array(steps);
    this.stoppedFrom = new Int32Array(steps + 1);
    this.running = new Float64Array(steps + 1);
  }
}

/**
 * A thermal unit's most profitable schedule at given prices, by dynamic programming over its runs
 * (Muckstadt and Koenig 1977). It obeys every rule but the ramps far from a start or stop, so its
 * value is a lower bound on the unit's cost less its revenue. It runs hundreds of times for each
 * unit, so it allocates nothing.
 */
export class UnitPlanner {
  /** The last plan's statuses. */
  readonly on: Uint8Array;
  readonly forced: Uint8Array;
  /** By steps off, up to the coldest category. */
  readonly startupCost: Float64Array;
  /** By step: a start that ends the initial rest. */
  readonly firstStartCost: Float64Array;
  readonly canStopAtOnce: boolean;
  private readonly kinds: Kinds;
  private readonly offers: readonly Offer[];
  /** Whether the unit may keep its initial status throughout, and gains nothing from a start itself. */
  private readonly canStay: boolean;

  constructor(
    readonly limits: UnitLimits,
    private readonly plan: Plan,
  ) {
    const { unit } = limits;
    const { steps } = plan;
    this.on = new Uint8Array(steps);
    this.kinds = kindsOf(limits, steps);
    const kinds = [{ sinceStart: FAR, untilStop: FAR }];
    for (let i = 0; i < this.kinds.rising; i++) kinds.push({ sinceStart: i, untilStop: FAR });
    for (let i = 0; i < this.kinds.falling; i++) kinds.push({ sinceStart: FAR, untilStop: i });
    this.offers = offersOf(limits, [...kinds, { sinceStart: 0, untilStop: 0 }], steps);
    this.forced = forcedStatuses([limits], steps);
    const tiers = expectedTiers([unit], [1], unit.minDowntime);
    const costAfter = (off: number): number => {
      let k = tiers.length - 1;
      while (k >= 0 && tiers[k].delay > off) k--;
      return k < 0 ? Infinity : tiers[k].cost;
    };
    this.startupCost = new Float64Array(Math.min(tiers[tiers.length - 1].delay, steps) + 1);
    for (let off = 0; off < this.startupCost.length; off++) this.startupCost[off] = costAfter(off);
    this.firstStartCost = new Float64Array(steps);
    let forced = 0;
    for (let t = 0; t < steps; t++) {
      this.firstStartCost[t] = costAfter(t - unit.initialStatus);
      if (this.offers[t].capCost[0] === Infinity) this.forced[t] |= FORCED_OFF;
      forced |= this.forced[t];
    }
    this.canStopAtOnce = unit.initialStatus > 0 && initialHold(limits, steps) <= 0;
    const moved = forced & (unit.initialStatus > 0 ? FORCED_OFF : FORCED_ON);
    this.canStay = !moved && tiers.every(({ cost }) => cost >= 0);
  }

  /** Cost less revenue at these prices by step. Fills `on`, and the plan's output and reserve. */
  answer(energy: Float64Array, reserve: Float64Array): number {
    const { steps, stopped, stoppedFrom, startedFrom, running, output } = this.plan;
    const wasOn = this.limits.unit.initialStatus > 0;
    const tempted = this.valueFreeSteps(energy, reserve, wasOn);
    let stop = wasOn ? steps : 0;
    let total = wasOn ? running[steps] : 0;
    stoppedFrom[steps] = INITIAL;
    if (tempted || !this.canStay) {
      this.valueOtherKinds(energy, reserve);
      stop = this.findRuns();
      total = stopped[stop];
    }
    const { on, offers } = this;
    const held = this.plan.reserve;
    for (let t = 0; t < steps; t++) on[t] = 0;
    for (let end = stop; end > 0;) {
      const from = stoppedFrom[end];
      for (let t = Math.max(0, from); t < end; t++) {
        const kind = this.kindOf(t, from, end);
        on[t] = 1;
        output[t] = Math.min(output[t], offers[t].cap[kind]);
        held[t] = offers[t].top[kind] - output[t];
      }
      end = from === INITIAL ? 0 : startedFrom[from];
    }
    return total;
  }

  /** In the run from step `from` up to `end`. */
  private kindOf(t: number, from: number, end: number): number {
    const { rising, falling, count } = this.kinds;
    if (from !== INITIAL && t - from < rising) return end === from + 1 ? count - 1 : 1 + t - from;
    return end - t <= falling && end < this.on.length ? rising + end - t : 0;
  }

  /** Returns whether any step would pay better in the other status than in the initial one. */
  private valueFreeSteps(energy: Float64Array, reserve: Float64Array, wasOn: boolean): boolean {
    const { steps, value, running, output } = this.plan;
    let tempted = false;
    for (let t = 0; t < steps; t++) {
      const { mw, cost, top } = this.offers[t];
      const price = energy[t] - reserve[t];
      let k = 0;
      while (k + 1 < mw.length && cost[k + 1] - cost[k] < price * (mw[k + 1] - mw[k])) k++;
      output[t] = mw[k];
      const net = cost[k] - price * mw[k] - reserve[t] * top[0];
      value[t * MAX_KINDS] = net;
      running[t + 1] = running[t] + net;
      if (wasOn ? net > 0 : net < 0) tempted = true;
    }
    return tempted;
  }

  private valueOtherKinds(energy: Float64Array, reserve: Float64Array): void {
    const { steps, value, output } = this.plan;
    const { count } = this.kinds;
    for (let t = 0; t < steps; t++) {
      const { cap, capCost, top } = this.offers[t];
      const price = energy[t] - reserve[t];
      const free = value[t * MAX_KINDS] + reserve[t] * top[0];
      for (let kind = 1; kind < count; kind++) {
        const net = cap[kind] >= output[t] ? free : capCost[kind] - price * cap[kind];
        value[t * MAX_KINDS + kind] = net - reserve[t] * top[kind];
      }
    }
  }

  /** The step after the best plan's last one on. The horizon's end counts as a stop. */
  private findRuns(): number {
    const { steps, value, running, started, stopped, startedFrom, stoppedFrom } = this.plan;
    const { startupCost, forced } = this;
    const { minUptime, minDowntime, initialStatus } = this.limits.unit;
    const { rising, falling, count } = this.kinds;
    const cold = startupCost.length - 1;
    const shortest = Math.max(2, minUptime);
    // The best run that is long enough to stop, less `running` at its start; and the best cold rest.
    let run = initialStatus > 0 ? 0 : Infinity;
    let runFrom = INITIAL;
    let rest = Infinity;
    let restFrom = INITIAL;
    let lastForcedOn = -1;
    let lastForcedOff = -1;
    stopped[0] = this.canStopAtOnce ? 0 : Infinity;
    for (let t = 0; t < steps; t++) {
      if (t - cold > lastForcedOn && stopped[t - cold] < rest) {
        rest = stopped[t - cold];
        restFrom = t - cold;
      }
      let best = rest + startupCost[cold];
      let from = restFrom;
      for (let off = minDowntime; off < cold && t - off > lastForcedOn; off++) {
        const candidate = stopped[t - off] + startupCost[off];
        if (candidate < best) {
          best = candidate;
          from = t - off;
        }
      }
      if (initialStatus < 0 && lastForcedOn < 0 && this.firstStartCost[t] < best) {
        best = this.firstStartCost[t];
        from = INITIAL;
      }
      started[t] = best;
      startedFrom[t] = from;
      if (forced[t] & FORCED_ON) {
        lastForcedOn = t;
        rest = Infinity;
      }
      if (forced[t] & FORCED_OFF) {
        lastForcedOff = t;
        run = Infinity;
      }
      const ending = t === steps - 1;
      const latest = t + 1 - (ending ? 2 : shortest);
      for (let start = Math.max(lastForcedOff + 1, t + 1 - shortest); start <= latest; start++) {
        let candidate = started[start] - running[start];
        for (let i = 0, s = start; i < rising && s < steps; i++, s++)
          candidate += value[s * MAX_KINDS + 1 + i] - value[s * MAX_KINDS];
        if (candidate < run) {
          run = candidate;
          runFrom = start;
        }
      }
      best = run + running[t + 1];
      for (let i = 0, s = t; i < falling && s >= 0 && !ending; i++, s--)
        best += value[s * MAX_KINDS + 1 + rising + i] - value[s * MAX_KINDS];
      from = runFrom;
      const single = started[t] + value[t * MAX_KINDS + count - 1];
      if ((minUptime === 1 || ending) && t > lastForcedOff && single < best) {
        best = single;
        from = t;
      }
      stopped[t + 1] = best;
      stoppedFrom[t + 1] = from;
    }
    if (lastForcedOn >= 0) stopped[0] = Infinity;
    else if (initialStatus < 0) stopped[0] = 0;
    let stop = 0;
    for (let t = lastForcedOn + 1; t <= steps; t++) if (stopped[t] < stopped[stop]) stop = t;
    return stop;
  }
}
