import { stepTable, type StepTable } from "../../schedule/schedule.ts";
import type { Fleet } from "../lagrangian/subproblems/fleet.ts";
import { OFF_POSITION } from "../lagrangian/subproblems/operating-range.ts";
import type { WarmStart } from "../result.ts";
import type { Spread, StepEstimate } from "./step-estimate.ts";
import { ABOUT_TO_START, FIRST_POSITION, IDLE, stateIn } from "./unit-options.ts";

/** In $. A plan must save more than this, so that rounding errors cannot keep a descent going. */
const SAVING = 1e-5;

/** What each step costs a unit, laid out as `middle` and `extra` of the dynamic program's workspace. */
export interface StepValues {
  readonly middle: Float64Array;
  readonly extra: Float64Array;
}

/** A unit's position in each step, and what its starts and stops cost in $. */
export interface Plan {
  readonly positions: Int8Array;
  readonly switching: number;
}

/** A plan for each thermal unit, which is improved one unit at a time while the others keep theirs. */
export class FleetPlans {
  readonly plans: Plan[];
  /** By unit: what each step would cost with the others' plans. */
  private readonly values: readonly StepValues[];
  /** By unit, then step: what a start in it adds to the step before, in $. */
  private readonly leads: StepTable;
  /** By scenario: its probability. */
  private readonly weights: readonly number[];
  /** Counts the changes. Each "when" in the tables below is a value of this count. */
  private clock = 1;
  /** By step: when its estimates last changed. */
  private readonly changed: Float64Array;
  /** By unit: when its `values` were last brought up to date, and when its plan was last the best. */
  private readonly middleValued: Float64Array;
  private readonly extraValued: Float64Array;
  private readonly settled: Float64Array;

  /**
   * The units with a choice begin off, as they do in `estimates`, which are by scenario and then step. A position
   * that is infinitely dear in `atPrices` is one that a ramp limit rules out, and stays so.
   */
  constructor(
    private readonly fleet: Fleet,
    private readonly estimates: readonly (readonly StepEstimate[])[],
    atPrices: readonly StepValues[],
  ) {
    const { steps } = fleet.system;
    const off = { positions: new Int8Array(steps).fill(OFF_POSITION), switching: 0 };
    this.plans = fleet.subproblems.map(() => off);
    this.values = atPrices.map(({ extra }) => ({
      middle: new Float64Array(steps),
      extra: extra.slice(),
    }));
    this.leads = stepTable(this.plans.length, steps + 1);
    this.changed = new Float64Array(steps).fill(this.clock);
    this.weights = fleet.scenarios.map(({ weight }) => weight);
    this.middleValued = new Float64Array(this.plans.length);
    this.extraValued = new Float64Array(this.plans.length);
    this.settled = new Float64Array(this.plans.length);
  }

  /** The estimated cost of the schedule in $. */
  get cost(): number {
    let sum = 0;
    for (const { switching } of this.plans) sum += switching;
    this.weights.forEach((weight, s) => {
      for (const { value } of this.estimates[s]) sum += weight * value;
    });
    return sum;
  }

  get commitment(): WarmStart["commitment"] {
    return new Map(
      this.plans.map(({ positions }, g) => [
        this.fleet.system.thermal[g].name,
        Float64Array.from(positions, (position) => Number(position !== OFF_POSITION)),
      ]),
    );
  }

  /** By scenario, then step: the MW of the units that are on. */
  get capacity(): StepTable {
    const { subproblems, system } = this.fleet;
    const capacity = stepTable(this.estimates.length, system.steps);
    for (let s = 0; s < capacity.length; s++)
      for (let g = 0; g < subproblems.length; g++) {
        const { ranges } = subproblems[g].dispatches[s];
        const { positions } = this.plans[g];
        for (let t = 0; t < positions.length; t++)
          if (positions[t] !== OFF_POSITION)
            capacity[s][t] += ranges[t].maxWithReserve[positions[t]];
      }
    return capacity;
  }

  /** The steps in which some scenario pays a penalty. */
  get penalised(): number[] {
    return this.estimates.flatMap((own) => own.flatMap((step, t) => (step.paysPenalty ? t : [])));
  }

  /** The best plan of unit `g` at these values. */
  bestPlan(g: number, values: StepValues): Plan {
    const total = this.solve(g, values);
    return this.lastPlan(g, values, total);
  }

  set(g: number, plan: Plan): void {
    const [from, to] = [this.plans[g].positions, plan.positions];
    this.plans[g] = plan;
    this.settled[g] = -1;
    this.clock++;
    // The estimates have had a pinned unit's plan from the start.
    if (!this.fleet.subproblems[g].forced.includes(0)) return;
    for (let t = 0; t < to.length; t++) {
      const state = stateIn(to, t);
      if (stateIn(from, t) === state) continue;
      for (const own of this.estimates)
        if (own[t].choose(g, own[t].optionOf[g][state])) this.changed[t] = this.clock;
    }
  }

  /** Goes back to plans from which no single unit could improve. */
  restore(plans: readonly Plan[]): void {
    plans.forEach((plan, g) => plan !== this.plans[g] && this.set(g, plan));
    this.settled.fill(this.clock);
  }

  /** Drops the estimates' cuts, as is needed before their spread narrows. */
  dropCuts(): void {
    for (const own of this.estimates) for (const estimate of own) estimate.reset();
    this.changed.fill(++this.clock);
  }

  /** Widens the estimates' spread, as `StepEstimate.setSpread` does. Returns whether any rose. */
  setSpread(spread: Spread): boolean {
    for (const own of this.estimates) for (const estimate of own) estimate.setSpread(spread);
    return this.refine();
  }

  /** Makes every estimate exact, and returns whether any rose. */
  refine(): boolean {
    const now = ++this.clock;
    for (const own of this.estimates)
      for (let t = 0; t < own.length; t++) if (own[t].refine()) this.changed[t] = now;
    return this.changed.includes(now);
  }

  /** Gives these units their best plans in turn, until none of them changes. */
  descend(units: readonly number[]): void {
    for (let moved = true; moved;) {
      moved = false;
      for (let i = 0; i < units.length; i++) if (this.improve(units[i])) moved = true;
    }
  }

  /**
   * As `descend`, but a move is kept only if it lowers the exact cost. One that does not leaves cuts
   * which show that, and the unit tries again. The descent ends after `maxSweeps` at the latest.
   */
  descendExactly(units: readonly number[], maxSweeps: number): void {
    this.refine();
    for (let sweep = 0, tried = true; tried && sweep < maxSweeps; sweep++) {
      tried = false;
      let { cost } = this;
      for (const g of units) {
        const before = this.plans[g];
        if (!this.improve(g)) continue;
        tried = true;
        if (this.refine() && !(this.cost < cost - SAVING)) {
          this.set(g, before);
          this.refine();
        }
        ({ cost } = this);
      }
    }
  }

  private improve(g: number): boolean {
    if (this.settled[g] === this.clock) return false;
    const tempted = this.valueMiddle(g);
    this.settled[g] = this.clock;
    if (!tempted) return false;
    const [values, { positions, switching }] = [this.values[g], this.plans[g]];
    const program = this.fleet.subproblems[g];
    const { middle } = program.workspace;
    const [leads, wasOff] = [this.leads[g], program.limits.unit.initialStatus < 0];
    for (let t = 0; t < middle.length; t++)
      middle[t] = values.middle[t] + (wasOff && leads[t] < 0 ? leads[t] : 0);
    // Most units keep their initial status, which is settled without valuing their ramps.
    if (
      program.solveIfSteady() !== undefined &&
      program.workspace.plan.every((own, t) => own === positions[t])
    )
      return false;
    this.valueExtra(g);
    const total = this.solve(g, values);
    if (!(total < switching + this.along(g, values, positions) - SAVING)) return false;
    this.set(g, this.lastPlan(g, values, total));
    // A unit's own plan does not change what the steps would cost it.
    this.middleValued[g] = this.extraValued[g] = this.settled[g] = this.clock;
    return true;
  }

  /** Brings a unit's `middle` up to date, and returns whether it might favour another plan. */
  private valueMiddle(g: number): boolean {
    const { changed, estimates, weights } = this;
    const { middle } = this.values[g];
    const { positions, switching } = this.plans[g];
    const valued = this.middleValued[g];
    const settled = this.settled[g];
    let tempted = settled < 0;
    for (let t = 0; t < changed.length; t++) {
      if (changed[t] <= valued) continue;
      let sum = 0;
      let lead = 0;
      for (let s = 0; s < estimates.length; s++) {
        const estimate = estimates[s][t];
        const options = estimate.optionOf[g];
        const idle = estimate.valueWith(g, options[IDLE]);
        sum += weights[s] * (estimate.valueWith(g, options[FIRST_POSITION]) - idle);
        if (options[ABOUT_TO_START] !== options[IDLE])
          lead += weights[s] * (estimate.valueWith(g, options[ABOUT_TO_START]) - idle);
      }
      middle[t] = sum;
      this.leads[g][t + 1] = lead;
      // Where it is off, a step must cost less than the starts and stops that it could save.
      if (
        changed[t] > settled &&
        (positions[t] !== OFF_POSITION || sum + Math.min(0, lead) < switching)
      )
        tempted = true;
    }
    this.middleValued[g] = this.clock;
    return tempted;
  }

  private valueExtra(g: number): void {
    const { changed, estimates, weights } = this;
    const { extra } = this.values[g];
    const count = extra.length / changed.length;
    const { positions } = this.fleet.subproblems[g];
    const [leads, valued] = [this.leads[g], this.extraValued[g]];
    for (let t = 0; t < changed.length; t++) {
      if (changed[t] <= valued && (t === 0 || changed[t - 1] <= valued)) continue;
      for (let p = 0, i = t * count; p < count; p++, i++)
        if (extra[i] < Infinity) extra[i] = positions[p].sinceStart === 0 ? leads[t] : 0;
      for (let s = 0; s < estimates.length; s++) {
        const estimate = estimates[s][t];
        const options = estimate.optionOf[g];
        const on = estimate.valueWith(g, options[FIRST_POSITION]);
        for (let p = 1; p < count; p++) {
          const option = options[FIRST_POSITION + p];
          if (option !== options[FIRST_POSITION])
            extra[t * count + p] += weights[s] * (estimate.valueWith(g, option) - on);
        }
      }
    }
    this.extraValued[g] = this.clock;
  }

  private solve(g: number, { middle, extra }: StepValues): number {
    const program = this.fleet.subproblems[g];
    program.workspace.middle.set(middle);
    program.workspace.extra.set(extra);
    return program.solve();
  }

  private lastPlan(g: number, values: StepValues, total: number): Plan {
    const positions = this.fleet.subproblems[g].workspace.plan.slice();
    return { positions, switching: total - this.along(g, values, positions) };
  }

  /** What the steps of a plan cost in $. */
  private along(g: number, { middle, extra }: StepValues, positions: Int8Array): number {
    const count = this.fleet.subproblems[g].positions.length;
    let sum = 0;
    for (let t = 0; t < positions.length; t++)
      if (positions[t] !== OFF_POSITION) sum += middle[t] + extra[t * count + positions[t]];
    return sum;
  }
}
