import { at } from "../../instance/system.ts";
import { forcedStatus, initialHold } from "../../model/commitment.ts";
import { corners, type Point } from "../../model/production.ts";
import { expectedTiers } from "../../model/startup-costs.ts";
import type { UnitLimits } from "../../model/unit-limits.ts";

/** How many steps after a start, and before a stop, keep their lower limits. */
const MAX_TRAJECTORY = 3;
/** Stands for the run or the rest that the horizon begins in. */
const INITIAL = -1;

function costAt(points: readonly Point[], mw: number): number {
  const k = points.findIndex((point) => point.mw >= mw);
  if (k <= 0) return points[k === 0 ? 0 : points.length - 1].cost;
  const [a, b] = [points[k - 1], points[k]];
  return a.cost + ((b.cost - a.cost) * (mw - a.mw)) / (b.mw - a.mw);
}

/**
 * A step on is of one kind: 0 is free, then come `rising` kinds by steps since the start, then
 * `falling` kinds by steps until the stop, and last a step that both starts and stops. They never
 * overlap in a run of the minimum uptime, or of two steps.
 */
interface Kinds {
  readonly rising: number;
  readonly falling: number;
  readonly count: number;
}

function kindsOf(limits: UnitLimits, steps: number): Kinds {
  const { minUptime, maxPower, rampUp, rampDown } = limits.unit;
  const t = Math.min(1, steps - 1);
  const length = (first: number, ramp: number, room: number): number =>
    Math.max(1, Math.min(MAX_TRAJECTORY, room, Math.ceil((at(maxPower, t) - first) / ramp) || 1));
  const rising = length(limits.atStart(t), rampUp, Math.ceil(minUptime / 2));
  const falling = length(limits.beforeStop(0), rampDown, minUptime - rising);
  return { rising, falling, count: rising + falling + 2 };
}

/** What one step allows, in flat arrays because `plan` runs hundreds of times for each unit. */
interface Step {
  readonly mw: readonly number[];
  readonly cost: readonly number[];
  /** By kind: the most output, its cost (infinite if the kind cannot be), and the most with reserve. */
  readonly cap: readonly number[];
  readonly capCost: readonly number[];
  readonly top: readonly number[];
}

function describeStep(
  limits: UnitLimits,
  kinds: Kinds,
  t: number,
  steps: number,
  low: number,
  high: number,
): Step {
  const { rampUp, rampDown } = limits.unit;
  const curve = corners(limits.unit, t);
  const inside = curve.filter(({ mw }) => mw > low && mw < high).map(({ mw }) => mw);
  const mw = high > low ? [low, ...inside, high] : [low];
  const [cap, top]: number[][] = [[], []];
  const add = (sinceStart: number | undefined, untilStop: number | undefined): void => {
    let [most, output] = [high, high];
    if (sinceStart !== undefined && sinceStart <= t) {
      most = Math.min(most, limits.atStart(t - sinceStart) + (sinceStart && sinceStart * rampUp));
    }
    if (untilStop !== undefined && t + untilStop < steps - 1) {
      output = limits.beforeStop(t + untilStop) + (untilStop && untilStop * rampDown);
      if (untilStop === 0) most = Math.min(most, limits.beforeStopWithReserve(t));
    }
    top.push(most);
    cap.push(Math.min(most, output));
  };
  add(undefined, undefined);
  for (let i = 0; i < kinds.rising; i++) add(i, undefined);
  for (let i = 0; i < kinds.falling; i++) add(undefined, i);
  add(0, 0);
  const capCost = cap.map((most) => (most < low - 1e-6 ? Infinity : costAt(curve, most)));
  return { mw, cost: mw.map((x) => costAt(curve, x)), cap, capCost, top };
}

/**
 * A thermal unit's most profitable schedule at given prices, by dynamic programming over its runs
 * (Muckstadt and Koenig 1977). It obeys every rule but the ramps far from a start or stop, so its value is a
 * lower bound on the unit's cost less its revenue.
 */
export class UnitPlanner {
  /** The last plan. */
  readonly on: Uint8Array;
  readonly output: Float64Array;
  readonly reserve: Float64Array;

  private readonly kinds: Kinds;
  private readonly steps: Step[] = [];
  private readonly forcedOn: Uint8Array;
  private readonly forcedOff: Uint8Array;
  /** By steps off, up to the coldest category. */
  private readonly startupCost: Float64Array;
  /** By step: a start that ends the initial rest. */
  private readonly firstStartCost: Float64Array;
  private readonly canStopAtOnce: boolean;
  /** By step and kind. */
  private readonly value: Float64Array;
  /** The least cost of all before a start in a step, and before a stop; and where each came from. */
  private readonly started: Float64Array;
  private readonly stopped: Float64Array;
  private readonly startedFrom: Int32Array;
  private readonly stoppedFrom: Int32Array;
  /** The cost of being on in all steps before this one, with no start or stop. */
  private readonly running: Float64Array;

  constructor(
    private readonly limits: UnitLimits,
    count: number,
  ) {
    const { unit } = limits;
    this.kinds = kindsOf(limits, count);
    const forced = forcedStatus([limits], count);
    this.forcedOn = new Uint8Array(count).map((_, t) => Number(forced(t).on));
    this.forcedOff = new Uint8Array(count).map((_, t) => Number(forced(t).off));
    const hold = unit.initialStatus > 0 ? initialHold(limits, count) : -1;
    const constant = unit.curve.every(
      ({ mw, cost }) => typeof mw === "number" && typeof cost === "number",
    );
    let [low, high] = [unit.initialPower, unit.initialPower];
    for (let t = 0; t < count; t++) {
      // Until it can first stop, a unit that is on is still ramping from its initial power.
      low = t <= hold ? limits.lowestAfter(t, low) : at(unit.minPower, t);
      high = Math.min(at(unit.maxPower, t), t <= hold ? high + unit.rampUp : Infinity);
      if (low > high + 1e-6) {
        this.forcedOff[t] = 1;
        high = low;
      }
      const same =
        constant && t > Math.max(this.kinds.rising, hold + 1) && t < count - this.kinds.falling;
      this.steps.push(
        same ? this.steps[t - 1] : describeStep(limits, this.kinds, t, count, low, high),
      );
    }
    const tiers = expectedTiers([unit], [1], unit.minDowntime);
    const longest = Math.min(tiers[tiers.length - 1].delay, count);
    const costAfter = (off: number): number =>
      tiers.findLast(({ delay }) => delay <= off)?.cost ?? Infinity;
    this.startupCost = new Float64Array(longest + 1).map((_, off) => costAfter(off));
    this.firstStartCost = new Float64Array(count).map((_, t) => costAfter(t - unit.initialStatus));
    this.canStopAtOnce = unit.initialStatus > 0 && hold <= 0;
    this.on = new Uint8Array(count);
    this.output = new Float64Array(count);
    this.reserve = new Float64Array(count);
    this.value = new Float64Array(count * this.kinds.count);
    this.started = new Float64Array(count);
    this.stopped = new Float64Array(count + 1);
    this.startedFrom = new Int32Array(count);
    this.stoppedFrom = new Int32Array(count + 1);
    this.running = new Float64Array(count + 1);
  }

  /** Cost less revenue at these prices by step, and fills `on`, `output` and `reserve`. */
  plan(energy: Float64Array, reserve: Float64Array): number {
    this.valueSteps(energy, reserve);
    const [total, stop] = this.findRuns();
    this.on.fill(0);
    for (let end = stop; end > 0;) {
      const from = this.stoppedFrom[end];
      for (let t = Math.max(0, from); t < end; t++) {
        const kind = this.kindOf(t, from, end);
        const { cap, top } = this.steps[t];
        this.on[t] = 1;
        this.output[t] = Math.min(this.output[t], cap[kind]);
        this.reserve[t] = top[kind] - this.output[t];
      }
      end = from === INITIAL ? 0 : this.startedFrom[from];
    }
    for (let t = 0; t < this.on.length; t++) {
      if (this.on[t] === 0) this.output[t] = this.reserve[t] = 0;
    }
    return total;
  }

  /** In the run from step `from` up to `end`. */
  private kindOf(t: number, from: number, end: number): number {
    const { rising, falling, count } = this.kinds;
    if (from !== INITIAL && t - from < rising) return end === from + 1 ? count - 1 : 1 + t - from;
    return end - t <= falling && end < this.on.length ? rising + end - t : 0;
  }

  private valueSteps(energy: Float64Array, reserve: Float64Array): void {
    const { value, running, output } = this;
    const kinds = this.kinds.count;
    for (let t = 0; t < output.length; t++) {
      const { mw, cost, cap, capCost, top } = this.steps[t];
      const price = energy[t] - reserve[t];
      let k = 0;
      while (k + 1 < mw.length && cost[k + 1] - cost[k] < price * (mw[k + 1] - mw[k])) k++;
      output[t] = mw[k];
      const best = cost[k] - price * mw[k];
      for (let kind = 0; kind < kinds; kind++) {
        const net = cap[kind] >= mw[k] ? best : capCost[kind] - price * cap[kind];
        value[t * kinds + kind] = net - reserve[t] * top[kind];
      }
      running[t + 1] = running[t] + value[t * kinds];
    }
  }

  /** The best total, and the step after the last one on. The horizon's end counts as a stop. */
  private findRuns(): [total: number, stop: number] {
    const { value, running, started, stopped, startedFrom, stoppedFrom, startupCost } = this;
    const { minUptime, minDowntime, initialStatus } = this.limits.unit;
    const { rising, falling, count: kinds } = this.kinds;
    const count = started.length;
    const cold = startupCost.length - 1;
    // The best run that is long enough to stop, less `running` at its start; and the best cold rest.
    let [run, runFrom] = [initialStatus > 0 ? 0 : Infinity, INITIAL];
    let [rest, restFrom] = [Infinity, INITIAL];
    let [lastForcedOn, lastForcedOff] = [-1, -1];
    const admit = (start: number): void => {
      if (start <= lastForcedOff) return;
      let candidate = started[start] - running[start];
      for (let i = 0; i < rising && start + i < count; i++)
        candidate += value[(start + i) * kinds + 1 + i] - value[(start + i) * kinds];
      if (candidate < run) [run, runFrom] = [candidate, start];
    };
    stopped[0] = this.canStopAtOnce ? 0 : Infinity;
    for (let t = 0; t < count; t++) {
      if (t - cold > lastForcedOn && stopped[t - cold] < rest)
        [rest, restFrom] = [stopped[t - cold], t - cold];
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
      if (this.forcedOn[t]) [lastForcedOn, rest] = [t, Infinity];
      if (this.forcedOff[t]) [lastForcedOff, run] = [t, Infinity];
      const ending = t === count - 1;
      const shortest = Math.max(2, minUptime);
      for (let length = Math.min(shortest, t + 1); length >= (ending ? 2 : shortest); length--)
        admit(t + 1 - length);
      best = run + running[t + 1];
      for (let i = 0; i < falling && i <= t && !ending; i++)
        best += value[(t - i) * kinds + 1 + rising + i] - value[(t - i) * kinds];
      from = runFrom;
      const single = started[t] + value[(t + 1) * kinds - 1];
      if ((minUptime === 1 || ending) && t > lastForcedOff && single < best) {
        best = single;
        from = t;
      }
      stopped[t + 1] = best;
      stoppedFrom[t + 1] = from;
    }
    let [total, stop] = [initialStatus < 0 && lastForcedOn < 0 ? 0 : Infinity, 0];
    for (let t = lastForcedOn + 1; t <= count; t++)
      if (stopped[t] < total) [total, stop] = [stopped[t], t];
    return [total, stop];
  }
}
