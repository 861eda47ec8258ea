import { FORCED_OFF, FORCED_ON, forcedStatuses } from "../../../model/commitment.ts";
import type { UnitLimits } from "../../../model/unit-limits.ts";
import { FAR, OFF_POSITION, rampLengths, type Position } from "./operating-range.ts";
import { OffPeriods } from "./off-periods.ts";
import { INITIAL, type Workspace } from "./workspace.ts";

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
  readonly offPeriods: OffPeriods;
  /** The unit as the first scenario has it. */
  readonly limits: UnitLimits;
  /** What the numbers in the workspace's `plan` and `extra` stand for. */
  readonly positions: readonly Position[];
  private readonly numbering: Positions;
  /** The longest of the scenarios'. */
  readonly minUptime: number;

  /** `versions` is the unit as each scenario has it, and `weights` are their probabilities. */
  constructor(
    versions: readonly UnitLimits[],
    weights: readonly number[],
    readonly workspace: Workspace,
  ) {
    const { steps } = workspace;
    [this.limits] = versions;
    this.on = new Uint8Array(steps);
    this.minUptime = Math.max(...versions.map(({ unit }) => unit.minUptime));
    this.numbering = positionsOf(this.limits, this.minUptime, workspace);
    const { rising, falling } = this.numbering;
    this.positions = [
      { sinceStart: FAR, untilStop: FAR },
      ...Array.from({ length: rising }, (_, i) => ({ sinceStart: i, untilStop: FAR })),
      ...Array.from({ length: falling }, (_, i) => ({ sinceStart: FAR, untilStop: i })),
      { sinceStart: 0, untilStop: 0 },
    ];
    this.forced = forcedStatuses(versions, steps);
    this.offPeriods = new OffPeriods(versions, weights, this.forced, workspace);
  }

  /**
   * Returns the least cost in $ by the workspace's `middle` and `extra`, and leaves that plan in `on`
   * and in the workspace's `plan`.
   */
  solve(): number {
    const { steps, middle, running } = this.workspace;
    for (let t = 0; t < steps; t++) running[t + 1] = running[t] + middle[t];
    this.findOnPeriods();
    return this.traceBack();
  }

  /**
   * As `solve`, if one quick pass shows that it is best to keep the initial status, which holds for
   * most units. Otherwise it returns `undefined`. The pass drops the minimum times and prices each
   * start at the cheapest. It does not read `extra`, none of which may be negative.
   */
  solveIfSteady(): number | undefined {
    const { steps, middle, plan } = this.workspace;
    const { forced } = this;
    const { cheapestStart, shutdownCost } = this.offPeriods;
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

  /** Its position in each step, if all of its statuses are forced. */
  pinnedPlan(): Int8Array | undefined {
    if (this.forced.includes(0)) return undefined;
    const { middle, extra, plan } = this.workspace;
    middle.fill(0);
    extra.fill(0);
    this.solve();
    return plan.slice();
  }

  /** Writes the best plan that the workspace's tables hold, and returns its cost in $. */
  protected traceBack(): number {
    const { stopped, stoppedFrom, startedFrom, plan } = this.workspace;
    const stop = this.offPeriods.lastStop();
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
    return stopped[stop];
  }

  /** The position of step `t` in the on period from step `from` up to, but not including, `end`. */
  private positionOf(t: number, from: number, end: number): number {
    const { rising, falling, count } = this.numbering;
    if (from !== INITIAL && t - from < rising) return end === from + 1 ? count - 1 : 1 + t - from;
    return end - t <= falling && end < this.on.length ? rising + end - t : 0;
  }

  /**
   * Fills the workspace's `started` and `stopped`. The end of the horizon counts as a stop, to which
   * no ramp limit, minimum uptime or cost applies.
   */
  private findOnPeriods(): void {
    const { steps, middle, extra, running, started, stopped, stoppedFrom } = this.workspace;
    const { forced, minUptime, offPeriods } = this;
    const { rising, falling, count } = this.numbering;
    const shortest = Math.max(2, minUptime);
    // The cheapest start so far that is old enough for a stop, less `running` at that start.
    let bestOn = this.limits.unit.initialStatus > 0 ? 0 : Infinity;
    let bestOnFrom = INITIAL;
    let lastForcedOff = -1;
    offPeriods.clear();
    for (let t = 0; t < steps; t++) {
      offPeriods.findStart(t);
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
      let best = bestOn + running[t + 1];
      for (let i = 0, s = t; i < falling && s >= 0 && !ending; i++, s--)
        best += extra[s * count + 1 + rising + i];
      let from = bestOnFrom;
      const single = started[t] + middle[t] + extra[t * count + count - 1];
      if ((minUptime === 1 || ending) && t > lastForcedOff && single < best) {
        best = single;
        from = t;
      }
      stopped[t + 1] = ending ? best : best + offPeriods.shutdownCost;
      stoppedFrom[t + 1] = from;
    }
  }
}
