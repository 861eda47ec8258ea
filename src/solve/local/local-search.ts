// Iterated local search over the units' plans. Missing a coupling costs thousands of $/MW, which
// would trap a search at its first schedule. So a pass begins with couplings that may be missed at
// nearly their Lagrangian prices, where the units' own plans are best, and raises that cost in steps.
import type { StepTable } from "../../schedule/schedule.ts";
import { at } from "../../system/system.ts";
import { corners } from "../../model/production.ts";
import type { LagrangianDual } from "../lagrangian/dual.ts";
import type { Fleet } from "../lagrangian/subproblems/fleet.ts";
import { OFF_POSITION } from "../lagrangian/subproblems/operating-range.ts";
import type { WarmStart } from "../result.ts";
import { stepEstimates, type Lessons } from "./estimates.ts";
import { FleetPlans, type Plan, type StepValues } from "./fleet-plans.ts";

/** A commitment, with its estimated cost in $. */
export interface Proposal {
  readonly commitment: WarmStart["commitment"];
  readonly cost: number;
  /** By scenario, then step: the MW of the units that are on. */
  readonly capacity: StepTable;
  /** The steps whose penalties the search has tried to avoid, in vain. */
  readonly unavoided: readonly number[];
}

/** To hold a unit's status in a step, the other status is charged this many times its usual cost. */
const BINDING = 1e4;
/** A kick must save this share of the cost, which is well above the rounding errors. */
const MIN_SAVING = 1e-9;

/** A usual price in $/MW, which sets the scale of the search: the median cost at full output. */
function typicalPrice({ system }: Fleet): number {
  const prices = system.thermal
    .map((unit) => corners(unit, 0).at(-1))
    .map((top) => (top ? Math.abs(top.cost / top.mw) : 0))
    .filter((price) => price > 0 && price < Infinity)
    .sort((a, b) => a - b);
  return prices[prices.length >> 1] ?? 1;
}

/** By unit: what each step costs it at the prices of the dual's last evaluation. */
function valuesAtPrices({ fleet, nodes }: LagrangianDual): StepValues[] {
  return fleet.subproblems.map(({ dispatches, positions }) => {
    const middle = new Float64Array(fleet.system.steps);
    const extra = new Float64Array(middle.length * positions.length);
    dispatches.forEach((dispatch, s) => {
      const energy = nodes[s].prices[dispatch.bus];
      dispatch.addMiddleValues(energy, middle);
      dispatch.addOffValues(middle);
      dispatch.addExtraValues(energy, extra);
    });
    return { middle, extra };
  });
}

/** How many more steps the first plan is on than the second. */
const stepsGained = (plan: Plan, before: Plan): number =>
  plan.positions.reduce(
    (sum, own, t) =>
      sum + Number(own !== OFF_POSITION) - Number(before.positions[t] !== OFF_POSITION),
    0,
  );

export class LocalSearch {
  private readonly fleet: Fleet;
  private readonly typical: number;
  private readonly atPrices: readonly StepValues[];
  private readonly plans: FleetPlans;
  /** By unit: its size in MW, and its best plan at the Lagrangian prices. */
  private readonly sizes: readonly number[];
  private readonly first: readonly Plan[];
  /** The units that have a status to choose. */
  private readonly free: readonly number[];
  /** By unit: the sum of the chances of a kick for it and the units before it. */
  private readonly chances: number[] = [];

  /** Starts from the dual's last evaluation. `lessons` are by scenario. */
  constructor(
    dual: LagrangianDual,
    lessons: readonly Lessons[],
    private readonly random: () => number,
  ) {
    const { fleet } = dual;
    this.fleet = fleet;
    this.typical = typicalPrice(fleet);
    this.atPrices = valuesAtPrices(dual);
    this.plans = new FleetPlans(fleet, stepEstimates(dual, lessons, this.typical), this.atPrices);
    this.sizes = fleet.system.thermal.map(({ maxPower }) => at(maxPower, 0));
    this.free = fleet.subproblems.flatMap(({ forced }, g) => (forced.includes(0) ? g : []));
    this.first = this.atPrices.map((values, g) => this.plans.bestPlan(g, values));
    const { doubt } = fleet.tuning.local.kick;
    this.first.forEach((plan, g) => {
      const moves = [-doubt, doubt].some((tilt) => stepsGained(this.tilted(g, tilt), plan) !== 0);
      this.chances.push((this.chances.at(-1) ?? 0) + (moves ? Math.sqrt(this.sizes[g]) : 0));
    });
  }

  /**
   * Searches afresh from the Lagrangian plans, with so many kicks at each spread of prices. A penalty
   * sets the prices of its step, so a schedule that avoids one is preferred up to `enough` in $.
   */
  pass(kicks: number, enough: number): Proposal {
    const { plans } = this;
    const { spreads, exactFrom } = this.fleet.tuning.local;
    this.first.forEach((plan, g) => plans.set(g, plan));
    plans.dropCuts();
    for (const spread of spreads) {
      this.setSpread(spread, 1);
      this.search(kicks, spread >= exactFrom);
    }
    return plans.cost > enough ? this.proposal([]) : this.avoidPenalties(kicks, enough);
  }

  /** Searches with far higher penalties, up to `enough` in $: by moves, and then by kicks too. */
  private avoidPenalties(kicks: number, enough: number): Proposal {
    const { plans } = this;
    const { spreads, severity, kicksAgainstPenalty } = this.fleet.tuning.local;
    const widest = spreads[spreads.length - 1];
    let kept = this.proposal(plans.penalised);
    for (const count of [0, Math.max(kicks, kicksAgainstPenalty)]) {
      if (!this.setSpread(widest, severity)) break;
      this.search(count, true);
      plans.dropCuts();
      this.setSpread(widest, 1);
      if (plans.cost > enough) break;
      kept = this.proposal(plans.penalised);
    }
    return kept;
  }

  private proposal(unavoided: readonly number[]): Proposal {
    const { commitment, cost, capacity } = this.plans;
    return { commitment, cost, capacity, unavoided };
  }

  /** Returns whether the present plans cost more with this spread than with the last. */
  private setSpread(spread: number, severity: number): boolean {
    const above = spread * this.typical;
    const below = above * this.fleet.tuning.local.spreadBelow;
    const dear = this.fleet.tuning.local.dearPenalty * this.typical;
    return this.plans.setSpread({ above, below, severity, dear });
  }

  private search(kicks: number, isExact: boolean): void {
    if (isExact) this.plans.descendExactly(this.shuffled(), this.fleet.tuning.local.maxSweeps);
    else this.settle(this.shuffled(), Infinity);
    for (let kick = 0, { cost } = this.plans; kick < kicks; kick++) cost = this.kick(cost);
    // The kicks may have pushed out a cut that the present plans need.
    this.plans.refine();
  }

  /** Descends until the estimates are exact, or reach a cost in $ that is too high anyway. */
  private settle(order: readonly number[], tooHigh: number): void {
    let rounds = this.fleet.tuning.local.maxRefinements;
    do this.plans.descend(order);
    while (this.plans.cost < tooHigh && this.plans.refine() && --rounds > 0);
  }

  /** The units in a random order: by equal chances, roughly by rising size, by falling size or neither. */
  private shuffled(): number[] {
    const { random, sizes } = this;
    const direction = Math.floor(3 * random()) - 1;
    const ranks = sizes.map((size) => (direction * size || 1) * (0.5 + random()));
    return this.free.toSorted((a, b) => ranks[a] - ranks[b]);
  }

  /**
   * The best plan of unit `g` if each step on costs `tilt` typical prices more for each MW of its
   * size. Outside the steps from `from` up to `to`, it keeps its present statuses.
   */
  private tilted(g: number, tilt: number, from = 0, to = Infinity): Plan {
    const { middle, extra } = this.atPrices[g];
    const { positions } = this.plans.plans[g];
    const scale = this.typical * this.sizes[g];
    const values = middle.map((value, t) => {
      if (t >= from && t < to) return value + tilt * scale;
      return (positions[t] === OFF_POSITION ? BINDING : -BINDING) * scale;
    });
    return this.plans.bestPlan(g, { middle: values, extra });
  }

  /**
   * Moves one unit to run more or less in a window of time, and often another the opposite way. The
   * others answer, and the result is kept if it is below `cost` in $. Returns the cost afterwards.
   */
  private kick(cost: number): number {
    const { plans, random, chances } = this;
    const { window, maxTilt, tries } = this.fleet.tuning.local.kick;
    const { steps, stepMinutes } = this.fleet.system;
    const hours = window.least + random() * (window.most - window.least);
    const length = Math.min(steps, (hours * 60) / stepMinutes);
    // The window may reach past either end of the horizon, so that the ends get their share.
    const from = random() * (steps + length / 2) - 0.75 * length;
    const before = [...plans.plans];
    const moved: number[] = [];
    const wanted = random() < 0.5 ? 1 : 2;
    for (let i = 0, sign = random() < 0.5 ? 1 : -1; i < tries && moved.length < wanted; i++) {
      const drawn = random() * chances[chances.length - 1];
      const g = chances.findIndex((sum) => sum > drawn);
      if (g < 0 || moved.includes(g)) continue;
      const plan = this.tilted(g, sign * maxTilt * random() ** 2, from, from + length);
      if (sign * stepsGained(plan, before[g]) >= 0) continue;
      plans.set(g, plan);
      moved.push(g);
      sign = -sign;
    }
    if (moved.length === 0) return cost;
    const [order, tooHigh] = [this.shuffled(), cost - MIN_SAVING * Math.abs(cost)];
    plans.descend(order.filter((g) => !moved.includes(g)));
    this.settle(order, tooHigh);
    if (plans.cost < tooHigh) return plans.cost;
    plans.restore(before);
    return cost;
  }
}
