import { FORCED_OFF, FORCED_ON, forcedStatuses, initialHold } from "../../../model/commitment.ts";
import { expectedTiers } from "../../../model/startup-costs.ts";
import type { UnitLimits } from "../../../model/unit-limits.ts";
import { FAR, OFF_POSITION, rampLengths, type Position } from "./operating-range.ts";
import { WindowMinimum } from "./window-minimum.ts";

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

function positionsOf(
  limits: UnitLimits,
  minUptime: number,
  { steps, rampSteps }: Workspace,
): Positions {
  const wanted = rampLengths(limits, steps, rampSteps);
  const rising = Math.min(wanted.rising, Math.ceil(minUptime / 2));
  const falling = Math.max(1, Math.min(wanted.falling, minUptime - rising));
  return { rising, falling, count: rising + falling + 2 };
}

/** The tables of the dynamic program. All units share one, so it describes the last unit solved. */
export class Workspace {
  /** By step: the plan's position. */
  readonly plan: Int8Array;
  /** By step: the expected cost less revenue in $ of being on at position 0, instead of off. */
  readonly middle: Float64Array;
  /** By step, then position: what that position adds to it. */
  readonly extra: Float64Array;
  /**
   * By step: the least cost in $ of a plan up to a start in that step, and up to a stop in it. The
   * `From` tables give the step of the stop or the start before, to trace the plan back.
   */
  readonly started: Float64Array;
  readonly stopped: Float64Array;
  readonly startedFrom: Int32Array;
  readonly stoppedFrom: Int32Array;
  /** By step: the sum of `middle` over all earlier steps. */
  readonly running: Float64Array;

  constructor(
    readonly steps: number,
    readonly rampSteps: number,
  ) {
    this.plan = new Int8Array(steps);
    this.middle = new Float64Array(steps);
    this.extra = new Float64Array(steps * (2 * rampSteps + 2));
    this.started = new Float64Array(steps);
    this.stopped = new Float64Array(steps + 1);
    this.startedFrom = new Int32Array(steps);
    this.stoppedFrom = new Int32Array(steps + 1);
    this.running = new Float64Array(steps + 1);
  }
}

/**
 * A thermal unit's cheapest plan of statuses, by dynamic programming over its on and off periods.
 * It knows the minimum times, the forced statuses and the costs of starts and stops. What each step
 * costs is given to it in the workspace. It allocates nothing, as it runs hundreds of times.
 */
export class UnitProgram {
  /** By step: 1 where the last plan is on. */
  readonly on: Uint8Array;
  /** By step: the `FORCED_ON` and `FORCED_OFF` bits. */
  readonly forced: Uint8Array;
  /** The cost of a start in $, by the number of steps off, up to the coldest category. */
  readonly startupCost: Float64Array;
  /** By step: the cost in $ of the first start of a unit that was off before the horizon. */
  readonly firstStartCost: Float64Array;
  readonly canStopAtOnce: boolean;
  /** The unit as the first scenario has it. */
  readonly limits: UnitLimits;
  /** What the numbers in the workspace's `plan` and `extra` stand for. */
  readonly positions: readonly Position[];
  private readonly numbering: Positions;
  /** The longest of the scenarios' minimum uptimes, and their expected cost of a stop in $. */
  private readonly minUptime: number;
  private readonly shutdownCost: number;
  private readonly cheapestStart: number;
  /** The start-up categories but the coldest, each for `from` up to `until` steps off. */
  private readonly warm: readonly { from: number; until: number; stops: WindowMinimum }[];

  /** `versions` is the unit as each scenario has it, and `weights` are their probabilities. */
  constructor(
    versions: readonly UnitLimits[],
    weights: readonly number[],
    readonly workspace: Workspace,
  ) {
    const units = versions.map((limits) => limits.unit);
    const [unit] = units;
    const { steps } = workspace;
    [this.limits] = versions;
    this.on = new Uint8Array(steps);
    this.minUptime = Math.max(...units.map(({ minUptime }) => minUptime));
    this.shutdownCost = units.reduce((sum, own, s) => sum + weights[s] * own.shutdownCost, 0);
    this.numbering = positionsOf(this.limits, this.minUptime, workspace);
    const { rising, falling } = this.numbering;
    this.positions = [
      { sinceStart: FAR, untilStop: FAR },
      ...Array.from({ length: rising }, (_, i) => ({ sinceStart: i, untilStop: FAR })),
      ...Array.from({ length: falling }, (_, i) => ({ sinceStart: FAR, untilStop: i })),
      { sinceStart: 0, untilStop: 0 },
    ];
    this.forced = forcedStatuses(versions, steps);
    const tiers = expectedTiers(units, weights, Math.max(...units.map((own) => own.minDowntime)));
    const costAfter = (off: number): number => {
      let k = tiers.length - 1;
      while (k >= 0 && tiers[k].delay > off) k--;
      return k < 0 ? Infinity : tiers[k].cost;
    };
    this.startupCost = new Float64Array(Math.min(tiers[tiers.length - 1].delay, steps) + 1);
    for (let off = 0; off < this.startupCost.length; off++) this.startupCost[off] = costAfter(off);
    this.firstStartCost = new Float64Array(steps);
    for (let t = 0; t < steps; t++) this.firstStartCost[t] = costAfter(t - unit.initialStatus);
    this.canStopAtOnce =
      unit.initialStatus > 0 && versions.every((limits) => initialHold(limits, steps) <= 0);
    this.cheapestStart = Math.min(...tiers.map(({ cost }) => cost));
    this.warm = tiers.slice(0, -1).map(({ delay }, k) => ({
      from: delay,
      until: tiers[k + 1].delay,
      stops: new WindowMinimum(workspace.stopped),
    }));
  }

  /**
   * Returns the least cost in $ by the workspace's `middle` and `extra`, and leaves that plan in `on`
   * and in the workspace's `plan`.
   */
  solve(): number {
    const { steps, middle, running, stopped } = this.workspace;
    for (let t = 0; t < steps; t++) running[t + 1] = running[t] + middle[t];
    const stop = this.findOnPeriods();
    this.traceBack(stop);
    return stopped[stop];
  }

  /**
   * As `solve`, if one quick pass shows that it is best to keep the initial status, which holds for
   * most units. Otherwise it returns `undefined`. The pass drops the minimum times and prices each
   * start at the cheapest. It does not read `extra`, none of which may be negative.
   */
  solveIfSteady(): number | undefined {
    const { steps, middle, plan } = this.workspace;
    const { forced, cheapestStart, shutdownCost } = this;
    const wasOn = this.limits.unit.initialStatus > 0;
    let on = wasOn ? 0 : Infinity;
    let off = wasOn ? Infinity : 0;
    let steady = 0;
    for (let t = 0; t < steps; t++) {
      if (forced[t] & (wasOn ? FORCED_OFF : FORCED_ON)) return undefined;
      const started = off + cheapestStart;
      if (on + shutdownCost < off) off = on + shutdownCost;
      on = (started < on ? started : on) + middle[t];
      if (forced[t] & FORCED_ON) off = Infinity;
      if (forced[t] & FORCED_OFF) on = Infinity;
      if (wasOn) steady += middle[t];
      if ((wasOn ? on : off) < steady) return undefined;
    }
    if (Math.min(on, off) < steady) return undefined;
    this.on.fill(Number(wasOn));
    plan.fill(wasOn ? 0 : OFF_POSITION);
    return steady;
  }

  /** Writes the plan whose last stop is in this step. */
  private traceBack(stop: number): void {
    const { stoppedFrom, startedFrom, plan } = this.workspace;
    this.on.fill(0);
    plan.fill(OFF_POSITION);
    for (let end = stop; end > 0;) {
      const from = stoppedFrom[end];
      for (let t = Math.max(0, from); t < end; t++) {
        this.on[t] = 1;
        plan[t] = this.positionOf(t, from, end);
      }
      end = from === INITIAL ? 0 : startedFrom[from];
    }
  }

  /** The position of step `t` in the on period from step `from` up to, but not including, `end`. */
  private positionOf(t: number, from: number, end: number): number {
    const { rising, falling, count } = this.numbering;
    if (from !== INITIAL && t - from < rising) return end === from + 1 ? count - 1 : 1 + t - from;
    return end - t <= falling && end < this.on.length ? rising + end - t : 0;
  }

  /**
   * Fills `started` and `stopped`, and returns the step of the best plan's last stop. The end of
   * the horizon counts as a stop, to which no ramp limit, minimum uptime or cost applies.
   */
  private findOnPeriods(): number {
    const { steps, middle, extra, running, started, stopped, startedFrom, stoppedFrom } =
      this.workspace;
    const { startupCost, forced, minUptime, shutdownCost, warm } = this;
    const { initialStatus } = this.limits.unit;
    const { rising, falling, count } = this.numbering;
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
    for (const { stops } of warm) stops.clear();
    stopped[0] = this.canStopAtOnce ? shutdownCost : Infinity;
    for (let t = 0; t < steps; t++) {
      if (t - cold > lastForcedOn && stopped[t - cold] < bestOff) {
        bestOff = stopped[t - cold];
        bestOffFrom = t - cold;
      }
      let best = bestOff + startupCost[cold];
      let from = bestOffFrom;
      for (let k = 0; k < warm.length && warm[k].from <= t; k++) {
        const { from: rest, until, stops } = warm[k];
        const stop = stops.advance(Math.max(t - until, lastForcedOn) + 1, t - rest);
        const candidate = stop < 0 ? Infinity : stopped[stop] + startupCost[rest];
        if (candidate < best) {
          best = candidate;
          from = stop;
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
          candidate += extra[s * count + 1 + i];
        if (candidate < bestOn) {
          bestOn = candidate;
          bestOnFrom = start;
        }
      }
      best = bestOn + running[t + 1];
      for (let i = 0, s = t; i < falling && s >= 0 && !ending; i++, s--)
        best += extra[s * count + 1 + rising + i];
      from = bestOnFrom;
      const single = started[t] + middle[t] + extra[t * count + count - 1];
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
