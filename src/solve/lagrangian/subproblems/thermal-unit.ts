import { FORCED_OFF, FORCED_ON, forcedStatuses, initialHold } from "../../../model/commitment.ts";
import { expectedTiers } from "../../../model/startup-costs.ts";
import type { UnitLimits } from "../../../model/unit-limits.ts";
import { FAR, operatingRanges, rampLengths, type OperatingRange } from "./operating-range.ts";

/** In place of a step, this marks an on or off period that began before the horizon. */
const INITIAL = -1;

/**
 * How a unit's positions are numbered. Position 0 is far from both ends of an on period. Then come
 * `rising` positions by steps since the start, `falling` positions by steps until the stop, and
 * last the step that both starts and stops. The two ramps are cut so that they never overlap in a
 * period of the minimum uptime, or of two steps.
 */
interface Positions {
  readonly rising: number;
  readonly falling: number;
  readonly count: number;
}

function positionsOf(limits: UnitLimits, { steps, rampSteps }: Workspace): Positions {
  const { minUptime } = limits.unit;
  const wanted = rampLengths(limits, steps, rampSteps);
  const rising = Math.min(wanted.rising, Math.ceil(minUptime / 2));
  const falling = Math.max(1, Math.min(wanted.falling, minUptime - rising));
  return { rising, falling, count: rising + falling + 2 };
}

/** The tables of the dynamic program. All units share one, so it describes the last unit solved. */
export class Workspace {
  /** By step: the plan's output and reserve in MW. They mean something only while it is on. */
  readonly output: Float64Array;
  readonly reserve: Float64Array;
  /** By step, then position: the cost less revenue of being on, in $. */
  readonly value: Float64Array;
  /**
   * By step: the least cost in $ of a plan up to a start in that step, and up to a stop in it. The
   * `From` tables give the step of the stop or the start before, to trace the plan back.
   */
  readonly started: Float64Array;
  readonly stopped: Float64Array;
  readonly startedFrom: Int32Array;
  readonly stoppedFrom: Int32Array;
  /** By step: the sum of `value` at position 0 over all earlier steps. */
  readonly running: Float64Array;

  constructor(
    readonly steps: number,
    readonly rampSteps: number,
  ) {
    this.output = new Float64Array(steps);
    this.reserve = new Float64Array(steps);
    this.value = new Float64Array(steps * (2 * rampSteps + 2));
    this.started = new Float64Array(steps);
    this.stopped = new Float64Array(steps + 1);
    this.startedFrom = new Int32Array(steps);
    this.stoppedFrom = new Int32Array(steps + 1);
    this.running = new Float64Array(steps + 1);
  }
}

/**
 * A thermal unit's most profitable plan at given prices, by dynamic programming over its on and off
 * periods. It obeys every rule but the daily limits and the ramp limits far from a start or a stop,
 * so its value is a lower bound of the unit's cost less its revenue. It is solved hundreds of times
 * for each unit, so it allocates nothing.
 */
export class ThermalSubproblem {
  /** By step: 1 where the last plan is on. */
  readonly on: Uint8Array;
  /** By step: the `FORCED_ON` and `FORCED_OFF` bits. */
  readonly forced: Uint8Array;
  /** The cost of a start in $, by the number of steps off, up to the coldest category. */
  readonly startupCost: Float64Array;
  /** By step: the cost in $ of the first start of a unit that was off before the horizon. */
  readonly firstStartCost: Float64Array;
  readonly canStopAtOnce: boolean;
  private readonly positions: Positions;
  private readonly ranges: readonly OperatingRange[];
  /**
   * Whether the unit may keep its initial status throughout, and no start has a negative cost. If
   * so, and no step favours the other status, the dynamic program is skipped.
   */
  private readonly canStay: boolean;

  constructor(
    readonly limits: UnitLimits,
    private readonly workspace: Workspace,
  ) {
    const { unit } = limits;
    const { steps } = workspace;
    this.on = new Uint8Array(steps);
    this.positions = positionsOf(limits, workspace);
    const positions = [{ sinceStart: FAR, untilStop: FAR }];
    for (let i = 0; i < this.positions.rising; i++)
      positions.push({ sinceStart: i, untilStop: FAR });
    for (let i = 0; i < this.positions.falling; i++)
      positions.push({ sinceStart: FAR, untilStop: i });
    this.ranges = operatingRanges(limits, [...positions, { sinceStart: 0, untilStop: 0 }], steps);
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
      if (this.ranges[t].maxOutputCost[0] === Infinity) this.forced[t] |= FORCED_OFF;
      forced |= this.forced[t];
    }
    this.canStopAtOnce = unit.initialStatus > 0 && initialHold(limits, steps) <= 0;
    const moved = forced & (unit.initialStatus > 0 ? FORCED_OFF : FORCED_ON);
    this.canStay = !moved && tiers.every(({ cost }) => cost >= 0);
  }

  /**
   * Returns the best plan's cost less revenue in $, at prices in $/MW by step. The plan is left in
   * `on` and in the workspace. `offRevenue` is what each step earns in $ if the unit is off. The
   * plan is credited with all of it, and each step on is charged for what it gives up.
   */
  solve(energy: Float64Array, reserve: Float64Array, offRevenue: Float64Array): number {
    const { steps, stopped, stoppedFrom, startedFrom, running, output } = this.workspace;
    const wasOn = this.limits.unit.initialStatus > 0;
    const mayChange = this.valueMiddleSteps(energy, reserve, offRevenue, wasOn);
    let stop = wasOn ? steps : 0;
    let total = wasOn ? running[steps] : 0;
    stoppedFrom[steps] = INITIAL;
    if (mayChange || !this.canStay) {
      this.valueOtherPositions(energy, reserve, offRevenue);
      stop = this.findOnPeriods();
      total = stopped[stop];
    }
    const { on, ranges } = this;
    const held = this.workspace.reserve;
    for (let t = 0; t < steps; t++) {
      on[t] = 0;
      total -= offRevenue[t];
    }
    for (let end = stop; end > 0;) {
      const from = stoppedFrom[end];
      for (let t = Math.max(0, from); t < end; t++) {
        const position = this.positionOf(t, from, end);
        on[t] = 1;
        output[t] = Math.min(output[t], ranges[t].maxOutput[position]);
        held[t] = ranges[t].maxWithReserve[position] - output[t];
      }
      end = from === INITIAL ? 0 : startedFrom[from];
    }
    return total;
  }

  /** The position of step `t` in the on period from step `from` up to, but not including, `end`. */
  private positionOf(t: number, from: number, end: number): number {
    const { rising, falling, count } = this.positions;
    if (from !== INITIAL && t - from < rising) return end === from + 1 ? count - 1 : 1 + t - from;
    return end - t <= falling && end < this.on.length ? rising + end - t : 0;
  }

  /**
   * Finds the best output and its value in each step at position 0. Returns whether any step would
   * pay better in the other status than in the initial one.
   */
  private valueMiddleSteps(
    energy: Float64Array,
    reserve: Float64Array,
    offRevenue: Float64Array,
    wasOn: boolean,
  ): boolean {
    const { steps, value, running, output } = this.workspace;
    const { count } = this.positions;
    let mayChange = false;
    for (let t = 0; t < steps; t++) {
      const { mw, cost, maxWithReserve } = this.ranges[t];
      const price = energy[t] - reserve[t];
      let k = 0;
      while (k + 1 < mw.length && cost[k + 1] - cost[k] < price * (mw[k + 1] - mw[k])) k++;
      output[t] = mw[k];
      const net = cost[k] - price * mw[k] - reserve[t] * maxWithReserve[0] + offRevenue[t];
      value[t * count] = net;
      running[t + 1] = running[t] + net;
      if (wasOn ? net > 0 : net < 0) mayChange = true;
    }
    return mayChange;
  }

  /** Values the steps near a start or a stop, where a ramp limit may cap the best output. */
  private valueOtherPositions(
    energy: Float64Array,
    reserve: Float64Array,
    offRevenue: Float64Array,
  ): void {
    const { steps, value, output } = this.workspace;
    const { count } = this.positions;
    for (let t = 0; t < steps; t++) {
      const { maxOutput, maxOutputCost, maxWithReserve } = this.ranges[t];
      const price = energy[t] - reserve[t];
      const free = value[t * count] + reserve[t] * maxWithReserve[0];
      for (let position = 1; position < count; position++) {
        const net =
          maxOutput[position] >= output[t]
            ? free
            : maxOutputCost[position] - price * maxOutput[position] + offRevenue[t];
        value[t * count + position] = net - reserve[t] * maxWithReserve[position];
      }
    }
  }

  /**
   * Fills `started` and `stopped`, and returns the step of the best plan's last stop. The end of
   * the horizon counts as a stop, to which no ramp limit, minimum uptime or cost applies.
   */
  private findOnPeriods(): number {
    const { steps, value, running, started, stopped, startedFrom, stoppedFrom } = this.workspace;
    const { startupCost, forced } = this;
    const { minUptime, minDowntime, initialStatus, shutdownCost } = this.limits.unit;
    const { rising, falling, count } = this.positions;
    const cold = startupCost.length - 1;
    const shortest = Math.max(2, minUptime);
    // `bestOn` is the cheapest start so far that is old enough for a stop, less `running` at that
    // start. `bestOff` is the cheapest stop so far that is old enough for a cold start.
    let bestOn = initialStatus > 0 ? 0 : Infinity;
    let bestOnFrom = INITIAL;
    let bestOff = Infinity;
    let bestOffFrom = INITIAL;
    let lastForcedOn = -1;
    let lastForcedOff = -1;
    stopped[0] = this.canStopAtOnce ? shutdownCost : Infinity;
    for (let t = 0; t < steps; t++) {
      if (t - cold > lastForcedOn && stopped[t - cold] < bestOff) {
        bestOff = stopped[t - cold];
        bestOffFrom = t - cold;
      }
      let best = bestOff + startupCost[cold];
      let from = bestOffFrom;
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
        bestOff = Infinity;
      }
      if (forced[t] & FORCED_OFF) {
        lastForcedOff = t;
        bestOn = Infinity;
      }
      const ending = t === steps - 1;
      const latest = t + 1 - (ending ? 2 : shortest);
      for (let start = Math.max(lastForcedOff + 1, t + 1 - shortest); start <= latest; start++) {
        let candidate = started[start] - running[start];
        for (let i = 0, s = start; i < rising && s < steps; i++, s++)
          candidate += value[s * count + 1 + i] - value[s * count];
        if (candidate < bestOn) {
          bestOn = candidate;
          bestOnFrom = start;
        }
      }
      best = bestOn + running[t + 1];
      for (let i = 0, s = t; i < falling && s >= 0 && !ending; i++, s--)
        best += value[s * count + 1 + rising + i] - value[s * count];
      from = bestOnFrom;
      const single = started[t] + value[t * count + count - 1];
      if ((minUptime === 1 || ending) && t > lastForcedOff && single < best) {
        best = single;
        from = t;
      }
      stopped[t + 1] = ending ? best : best + shutdownCost;
      stoppedFrom[t + 1] = from;
    }
    if (lastForcedOn >= 0) stopped[0] = Infinity;
    else if (initialStatus < 0) stopped[0] = 0;
    let stop = 0;
    for (let t = lastForcedOn + 1; t <= steps; t++) if (stopped[t] < stopped[stop]) stop = t;
    return stop;
  }
}
