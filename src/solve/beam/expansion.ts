import type { Layer } from "./layer.ts";
import { KEY_MASK, type UnitPlan } from "./loss-model.ts";
import type { StepCost } from "./step-cost.ts";

/** The limits of one forward pass. */
export interface Budget {
  /** How many partial schedules are kept in each step; `Infinity` keeps all. */
  readonly width: number;
  /**
   * A node is one set of deviations. These limit the nodes of one partial schedule, and of the
   * pass.
   */
  readonly nodesEach: number;
  nodesLeft: number;
  /** Whether a limit left something unexplored, in which case the pass proves no bound. */
  cutShort: boolean;
}

/** One free unit going to state `to` in place of its best next state `from`, at a loss in $. */
interface Deviation {
  readonly free: number;
  readonly from: number;
  readonly to: number;
  readonly loss: number;
  /** By trial price: what the deviation adds to the score, in $. */
  readonly change: Float64Array;
}

/** A unit's best next state, that state's terms of the step's cost, and its other options. */
interface Choice {
  readonly to: number;
  readonly terms: Float64Array;
  readonly deviations: readonly Deviation[];
}

/**
 * Extends partial schedules by one step, by branch and bound on which units leave their best plan.
 */
export class Expansion {
  private readonly size: number;
  /** By free unit, then state. An entry is computed when it is first needed. */
  private readonly choices: Choice[][];
  private readonly states: Uint16Array;
  private readonly deviations: Deviation[] = [];
  /**
   * `scores` holds the score in $ by depth of the branching, then trial price. `savings` holds, by
   * deviation and trial price, the most that this and all later deviations could lower it.
   */
  private readonly scores: Float64Array;
  private readonly savings: Float64Array;
  private parent = 0;
  private nodesLeft = 0;

  constructor(
    private readonly freeUnits: readonly UnitPlan[],
    private readonly t: number,
    private readonly cost: StepCost,
    /** By trial price: the sum of the terms of everything but the free units. */
    private readonly rest: Float64Array,
    private readonly next: Layer,
    private readonly budget: Budget,
    private readonly maxDeviations: number,
  ) {
    this.size = rest.length;
    this.choices = freeUnits.map(() => []);
    this.states = new Uint16Array(freeUnits.length);
    this.scores = new Float64Array((this.maxDeviations + 1) * this.size);
    this.savings = new Float64Array((this.maxDeviations + 1) * this.size);
  }

  /** Adds to the next layer each extension of one partial schedule that scores below the cutoff. */
  expand(layer: Layer, parent: number): void {
    const { freeUnits, size, scores, savings, deviations, states } = this;
    const room = this.next.cutoff - layer.scores[parent];
    for (let p = 0; p < size; p++) scores[p] = layer.scores[parent] + this.rest[p];
    let key = 0;
    let count = 0;
    for (let i = 0; i < freeUnits.length; i++) {
      const from = layer.states[parent * freeUnits.length + i];
      const choice = (this.choices[i][from] ??= this.choose(i, from));
      states[i] = choice.to;
      key = (key + freeUnits[i].keys[choice.to]) & KEY_MASK;
      for (let p = 0; p < size; p++) scores[p] += choice.terms[p];
      for (let k = 0; k < choice.deviations.length; k++) {
        const deviation = choice.deviations[k];
        if (deviation.loss >= room) continue;
        // An insertion sort keeps the deviations in order of their loss.
        let d = count;
        for (; d > 0 && deviations[d - 1].loss > deviation.loss; d--)
          deviations[d] = deviations[d - 1];
        deviations[d] = deviation;
        if (count < this.maxDeviations) count++;
        else this.budget.cutShort = true;
      }
    }
    for (let p = 0; p < size; p++) savings[count * size + p] = 0;
    for (let d = count - 1; d >= 0; d--) {
      const { change } = deviations[d];
      for (let p = 0; p < size; p++)
        savings[d * size + p] = savings[(d + 1) * size + p] + Math.min(0, change[p]);
    }
    this.parent = parent;
    const { budget } = this;
    const allowed = Math.min(budget.nodesEach, --budget.nodesLeft);
    this.nodesLeft = allowed;
    this.branch(0, 0, count, key);
    budget.nodesLeft -= allowed - this.nodesLeft;
    if (this.nodesLeft <= 0) budget.cutShort = true;
  }

  private choose(free: number, state: number): Choice {
    const { t, cost } = this;
    const { g, unit } = this.freeUnits[free];
    const own = unit.best(t, state);
    const terms = cost.of(g, unit.positionOf(own));
    const deviations: Deviation[] = [];
    for (const to of unit.states[state].next) {
      const loss = unit.loss(t, state, to);
      if (to === own || !(loss < this.next.cutoff)) continue;
      const after = cost.of(g, unit.positionOf(to));
      const change = new Float64Array(this.size);
      for (let p = 0; p < change.length; p++) change[p] = loss + after[p] - terms[p];
      deviations.push({ free, from: own, to, loss, change });
    }
    return { to: own, terms, deviations };
  }

  /**
   * Adds the current set of `depth` deviations to the next layer, then each superset with
   * deviations from `first` on.
   */
  private branch(depth: number, first: number, count: number, key: number): void {
    const { size, scores, savings, next, states } = this;
    const here = depth * size;
    let score = -Infinity;
    for (let p = 0; p < size; p++) score = Math.max(score, scores[here + p]);
    if (score < next.cutoff) next.add(states, key, score, this.parent);
    for (let d = first; d < count && this.nodesLeft > 0; d++) {
      const { free, from, to, change } = this.deviations[d];
      if (scores[here] + change[0] >= next.cutoff) break;
      if (states[free] !== from) continue;
      let bound = -Infinity;
      for (let p = 0; p < size; p++) {
        scores[here + size + p] = scores[here + p] + change[p];
        bound = Math.max(bound, scores[here + size + p] + savings[(d + 1) * size + p]);
      }
      if (bound >= next.cutoff) continue;
      const { keys } = this.freeUnits[free];
      this.nodesLeft--;
      states[free] = to;
      this.branch(depth + 1, d + 1, count, (key - keys[from] + keys[to]) & KEY_MASK);
      states[free] = from;
    }
  }
}
