import { FORCED_OFF, FORCED_ON } from "../../model/commitment.ts";
import { FAR, offersOf, trajectories, type Kind, type Offer } from "../lagrangian/step-offers.ts";
import type { UnitPlanner } from "../lagrangian/unit-planner.ts";

/** The kind of a step in which the unit is off. */
export const IDLE = -1;
/** The state before the horizon. A unit that was off keeps it until it first starts. */
export const BEFORE = 0;
const MAX_TRAJECTORY = 4;

/** What a unit must remember: how long it has rested or run, and how soon it stops. */
interface State {
  /** Of the step that leads to it. */
  readonly kind: number;
  /** Steps off, if the unit has run within the horizon. */
  readonly rested: number;
  readonly next: number[];
}

function describe(planner: UnitPlanner, steps: number): { states: State[]; kinds: Kind[] } {
  const { minUptime, initialStatus } = planner.limits.unit;
  const { rising, falling } = trajectories(planner.limits, steps, MAX_TRAJECTORY);
  const cold = planner.startupCost.length - 1;
  const shortest = Math.min(minUptime, steps + falling);
  const oldest = Math.max(rising, shortest - falling - 1);
  const kinds: Kind[] = [];
  for (let sinceStart = FAR; sinceStart < rising; sinceStart++)
    for (let untilStop = FAR; untilStop < falling; untilStop++)
      kinds.push({ sinceStart, untilStop });
  const states: State[] = [{ kind: IDLE, rested: 0, next: [] }];
  for (let rested = 1; rested <= cold; rested++)
    states.push({ kind: IDLE, rested, next: [Math.min(rested + 1, cold)] });
  const known: number[] = [];
  /** On, after `age` earlier steps on. */
  const on = (age: number, left: number): number => {
    const counted = Math.min(age, left === FAR ? oldest : rising);
    const key = counted * (falling + 1) + left + 1;
    if (known[key] !== undefined) return known[key];
    const kind = (counted < rising ? counted + 1 : 0) * (falling + 1) + left + 1;
    const next: number[] = [];
    known[key] = states.push({ kind, rested: 0, next }) - 1;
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
  for (let rested = 1; rested <= cold; rested++) states[rested].next.push(...starts);
  if (initialStatus < 0) states[BEFORE].next.push(BEFORE, ...starts);
  else states[BEFORE].next.push(...[FAR, ...lefts].map((left) => on(oldest, left)));
  if (planner.canStopAtOnce) states[BEFORE].next.push(1);
  return { states, kinds };
}

/** A unit's choices at given prices, and what each would lose against the unit's best plan. */
export class UnitStates {
  readonly states: readonly State[];
  readonly offers: readonly Offer[];
  /** By step, then state: the least cost less revenue from that step on, for one who enters it. */
  private readonly entering: Float64Array;
  /** Likewise: the best state to go to in that step. */
  private readonly choices: Uint16Array;
  /** The best plan's cost less revenue. */
  readonly value: number;

  constructor(
    private readonly planner: UnitPlanner,
    energy: Float64Array,
    reserve: Float64Array,
    /** The most reserve that it is taken to hold. */
    private readonly reach: number,
  ) {
    const { forced, limits } = planner;
    const steps = forced.length;
    const { states, kinds } = describe(planner, steps);
    this.states = states;
    this.offers = offersOf(limits, kinds, steps);
    this.entering = new Float64Array(steps * states.length);
    this.choices = new Uint16Array(steps * states.length);
    const net = new Float64Array(kinds.length);
    const later = new Float64Array(states.length);
    for (let t = steps - 1; t >= 0; t--) {
      for (let kind = 0; kind < net.length; kind++) {
        // The horizon's end is no stop.
        const barred =
          forced[t] & FORCED_OFF ||
          (kinds[kind].untilStop !== FAR && t + kinds[kind].untilStop >= steps - 1);
        net[kind] = barred ? Infinity : this.netCost(t, kind, energy[t], reserve[t]);
      }
      this.enter(t, net, forced[t] & FORCED_ON ? Infinity : 0, later);
    }
    this.value = later[BEFORE];
  }

  /** The least cost less revenue of a step of this kind, at prices for energy and for reserve. */
  netCost(t: number, kind: number, energy: number, reserve: number): number {
    const { mw, cost, cap, capCost, top } = this.offers[t];
    if (capCost[kind] === Infinity) return Infinity;
    // Output beyond this takes from the reserve.
    const knee = top[kind] - this.reach;
    let output = mw[0];
    let dollars = cost[0];
    for (let k = 1; k < mw.length && output < cap[kind]; k++) {
      const slope = (cost[k] - cost[k - 1]) / (mw[k] - mw[k - 1]);
      const end = Math.min(mw[k], cap[kind], slope < energy - reserve ? Infinity : knee);
      if (slope >= energy || end <= output) break;
      dollars += slope * (end - output);
      output = end;
    }
    return dollars - energy * output - reserve * Math.min(top[kind] - output, this.reach);
  }

  kindOf(state: number): number {
    return this.states[state].kind;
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
    const path = new Uint16Array(this.offers.length);
    let margin = Infinity;
    for (let t = 0, from = BEFORE; t < path.length; from = path[t++]) {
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
      entering[first + s] = later[s] + (states[s].kind === IDLE ? idle : net[states[s].kind]);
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

  /** The least cost less revenue from step `t` on. */
  private cost(t: number, from: number, to: number): number {
    const { states, planner } = this;
    const { kind, rested } = states[from];
    const rest = this.entering[t * states.length + to];
    if (kind !== IDLE || states[to].kind === IDLE) return rest;
    if (rested > 0) return rest + planner.startupCost[rested];
    return planner.limits.unit.initialStatus < 0 ? rest + planner.firstStartCost[t] : rest;
  }
}
