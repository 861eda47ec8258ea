import { FORCED_OFF, FORCED_ON } from "../../model/commitment.ts";
import {
  FAR,
  operatingRanges,
  rampLengths,
  type Position,
  type OperatingRange,
} from "../lagrangian/subproblems/operating-range.ts";
import type { ThermalSubproblem } from "../lagrangian/subproblems/thermal-unit.ts";

/** The position of a step in which the unit is off. */
export const IDLE = -1;
/** The state before the horizon. A unit that was off keeps it until it first starts. */
export const INITIAL_STATE = 0;

/** A node of a unit's state graph: how long it has been off or on, and how soon it will stop. */
interface State {
  /** The position of a step that is spent in this state. */
  readonly position: number;
  /** How many steps the unit has been off since a stop within the horizon, and otherwise 0. */
  readonly stepsOff: number;
  /** The states that may follow. */
  readonly next: number[];
}

/** Builds a unit's states. State `n`, from 1 up to the coldest start's delay, is `n` steps off. */
function stateGraph(
  subproblem: ThermalSubproblem,
  steps: number,
  rampSteps: number,
): { states: State[]; positions: Position[] } {
  const { minUptime, initialStatus } = subproblem.limits.unit;
  const { rising, falling } = rampLengths(subproblem.limits, steps, rampSteps);
  const cold = subproblem.offPeriods.startupCost.length - 1;
  const shortest = Math.min(minUptime, steps + falling);
  const oldest = Math.max(rising, shortest - falling - 1);
  const positions: Position[] = [];
  for (let sinceStart = FAR; sinceStart < rising; sinceStart++)
    for (let untilStop = FAR; untilStop < falling; untilStop++)
      positions.push({ sinceStart, untilStop });
  const states: State[] = [{ position: IDLE, stepsOff: 0, next: [] }];
  for (let stepsOff = 1; stepsOff <= cold; stepsOff++)
    states.push({ position: IDLE, stepsOff, next: [Math.min(stepsOff + 1, cold)] });
  const known: number[] = [];
  /**
   * The state of being on after `age` earlier steps on, with `left` more until the stop. It is
   * made, with its successors, when first asked for.
   */
  const on = (age: number, left: number): number => {
    const counted = Math.min(age, left === FAR ? oldest : rising);
    const key = counted * (falling + 1) + left + 1;
    if (known[key] !== undefined) return known[key];
    const position = (counted < rising ? counted + 1 : 0) * (falling + 1) + left + 1;
    const next: number[] = [];
    known[key] = states.push({ position, stepsOff: 0, next }) - 1;
    if (left !== FAR) next.push(left > 0 ? on(counted + 1, left - 1) : 1);
    else
      next.push(
        on(counted + 1, FAR),
        ...(counted + 1 + falling >= shortest ? [on(counted + 1, falling - 1)] : []),
      );
    return known[key];
  };
  const lefts = Array.from({ length: falling }, (_, left) => left);
  const starts = [FAR, ...lefts.filter((left) => left + 1 >= shortest)].map((left) => on(0, left));
  for (let stepsOff = 1; stepsOff <= cold; stepsOff++) states[stepsOff].next.push(...starts);
  if (initialStatus < 0) states[INITIAL_STATE].next.push(INITIAL_STATE, ...starts);
  else states[INITIAL_STATE].next.push(...[FAR, ...lefts].map((left) => on(oldest, left)));
  if (subproblem.offPeriods.canStopAtOnce) states[INITIAL_STATE].next.push(1);
  return { states, positions };
}

/**
 * A unit's subproblem as a backward dynamic program over its state graph. It is slower than
 * `ThermalSubproblem`, but it also gives what every other choice loses against the best plan.
 */
export class UnitStates {
  readonly states: readonly State[];
  readonly ranges: readonly OperatingRange[];
  /**
   * By step, then state: the least cost less revenue in $ from that step on, if it is spent in that
   * state.
   */
  private readonly entering: Float64Array;
  /** By step, then the state of the step before: the best state to go to. */
  private readonly choices: Uint16Array;
  /** The best plan's cost less revenue, in $. */
  readonly value: number;

  constructor(
    private readonly subproblem: ThermalSubproblem,
    energy: Float64Array,
    reserve: Float64Array,
    /** By step: what the unit earns in $ if it is off. */
    offRevenue: Float64Array,
    /** The most reserve in MW that the unit is taken to hold. */
    private readonly maxReserve: number,
    rampSteps: number,
  ) {
    const { forced, limits } = subproblem;
    const steps = forced.length;
    const { states, positions } = stateGraph(subproblem, steps, rampSteps);
    this.states = states;
    this.ranges = operatingRanges(limits, positions, steps);
    this.entering = new Float64Array(steps * states.length);
    this.choices = new Uint16Array(steps * states.length);
    const net = new Float64Array(positions.length);
    const later = new Float64Array(states.length);
    for (let t = steps - 1; t >= 0; t--) {
      for (let position = 0; position < net.length; position++) {
        // The end of the horizon is not a stop, so no unit ramps down for it.
        const barred =
          forced[t] & FORCED_OFF ||
          (positions[position].untilStop !== FAR && t + positions[position].untilStop >= steps - 1);
        net[position] = barred ? Infinity : this.netCost(t, position, energy[t], reserve[t]);
      }
      this.enter(t, net, forced[t] & FORCED_ON ? Infinity : -offRevenue[t], later);
    }
    this.value = later[INITIAL_STATE];
  }

  /** The least cost less revenue in $ of step `t` at a position, at prices in $/MW. */
  netCost(t: number, position: number, energy: number, reserve: number): number {
    const { mw, cost, maxOutput, maxOutputCost, maxWithReserve } = this.ranges[t];
    if (maxOutputCost[position] === Infinity) return Infinity;
    // Each MW of output beyond this leaves one MW less for reserve.
    const knee = maxWithReserve[position] - this.maxReserve;
    let output = mw[0];
    let dollars = cost[0];
    for (let k = 1; k < mw.length && output < maxOutput[position]; k++) {
      const slope = (cost[k] - cost[k - 1]) / (mw[k] - mw[k - 1]);
      const end = Math.min(mw[k], maxOutput[position], slope < energy - reserve ? Infinity : knee);
      if (slope >= energy || end <= output) break;
      dollars += slope * (end - output);
      output = end;
    }
    return (
      dollars -
      energy * output -
      reserve * Math.min(maxWithReserve[position] - output, this.maxReserve)
    );
  }

  positionOf(state: number): number {
    return this.states[state].position;
  }

  best(t: number, from: number): number {
    return this.choices[t * this.states.length + from];
  }

  /** What going from one state to another in step `t` loses against the best choice there. */
  loss(t: number, from: number, to: number): number {
    return this.cost(t, from, to) - this.cost(t, from, this.best(t, from));
  }

  /** The best plan's states, and the least that leaving it loses. */
  bestPlan(): { path: Uint16Array; margin: number } {
    const path = new Uint16Array(this.ranges.length);
    let margin = Infinity;
    for (let t = 0, from = INITIAL_STATE; t < path.length; from = path[t++]) {
      path[t] = this.best(t, from);
      const { next } = this.states[from];
      for (let i = 0; i < next.length; i++)
        if (next[i] !== path[t]) margin = Math.min(margin, this.loss(t, from, next[i]));
    }
    return { path, margin };
  }

  /** Turns `later` from each state's least cost after step `t` into its least cost from `t` on. */
  private enter(t: number, net: Float64Array, idle: number, later: Float64Array): void {
    const { states, entering, choices } = this;
    const first = t * states.length;
    for (let s = 0; s < states.length; s++)
      entering[first + s] =
        later[s] + (states[s].position === IDLE ? idle : net[states[s].position]);
    for (let s = 0; s < states.length; s++) {
      const { next } = states[s];
      for (let i = 0; i < next.length; i++) {
        const cost = this.cost(t, s, next[i]);
        if (i > 0 && cost >= later[s]) continue;
        later[s] = cost;
        choices[first + s] = next[i];
      }
    }
  }

  /**
   * The least cost less revenue in $ from step `t` on, after this transition, with the cost of a
   * start or a stop.
   */
  private cost(t: number, from: number, to: number): number {
    const { states, subproblem } = this;
    const { position, stepsOff } = states[from];
    const rest = this.entering[t * states.length + to];
    const { initialStatus, shutdownCost } = subproblem.limits.unit;
    const wasOn = from === INITIAL_STATE ? initialStatus > 0 : position !== IDLE;
    if (states[to].position === IDLE) return wasOn ? rest + shutdownCost : rest;
    if (wasOn) return rest;
    if (stepsOff > 0) return rest + subproblem.offPeriods.startupCost[stepsOff];
    return rest + subproblem.offPeriods.firstStartCost[t];
  }
}
