import { choose, type Choice, type Deviation } from "./choices.ts";
import type { Layer, OpenLayer } from "./layer.ts";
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

/**
 * Extends partial schedules by one step, by branch and bound on which units leave their best plan.
 */
export class Expansion {
  /** The step in hand, and its number of trial prices. */
  private t = 0;
  private size = 0;
  /** By free unit: its entry of `UnitPlan.choices` for that step. */
  private readonly choices: Choice[][] = [];
  private readonly states: Uint16Array;
  private readonly deviations: Deviation[] = [];
  /** By deviation: the index of its unit among the free ones. */
  private readonly owners: Int32Array;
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
    private readonly costs: readonly StepCost[],
    /** By step, then trial price: the sum of the terms of everything but the free units. */
    private readonly rests: readonly Float64Array[],
    private readonly next: OpenLayer,
    private readonly budget: Budget,
    private readonly maxDeviations: number,
  ) {
    const size = rests.reduce((most, { length }) => Math.max(most, length), 0);
    this.states = new Uint16Array(freeUnits.length);
    this.owners = new Int32Array(maxDeviations + 1);
    this.scores = new Float64Array((maxDeviations + 1) * size);
    this.savings = new Float64Array((maxDeviations + 1) * size);
  }

  /** Turns to step `t`. */
  begin(t: number): void {
    this.t = t;
    this.size = this.rests[t].length;
    this.freeUnits.forEach(({ choices }, i) => (this.choices[i] = choices[t] ??= []));
  }

  /** Adds to the next layer each extension of one partial schedule that scores below the cutoff. */
  expand(layer: Layer, parent: number): void {
    const { freeUnits, size, scores, savings, deviations, owners, states, t } = this;
    const rest = this.rests[t];
    const room = this.next.cutoff - layer.scores[parent];
    for (let p = 0; p < size; p++) scores[p] = layer.scores[parent] + rest[p];
    let key = 0;
    let count = 0;
    for (let i = 0; i < freeUnits.length; i++) {
      const from = layer.states[parent * freeUnits.length + i];
      const { g, unit, keys } = freeUnits[i];
      const choice = (this.choices[i][from] ??= choose(unit, g, this.costs[t], t, from));
      states[i] = choice.to;
      key = (key + keys[choice.to]) & KEY_MASK;
      const { terms } = choice;
      for (let p = 0; p < size; p++) scores[p] += terms[p];
      for (let k = 0; k < choice.deviations.length; k++) {
        const deviation = choice.deviations[k];
        if (deviation.loss >= room) continue;
        // An insertion sort keeps the deviations in order of their loss.
        let d = count;
        for (; d > 0 && deviations[d - 1].loss > deviation.loss; d--) {
          deviations[d] = deviations[d - 1];
          owners[d] = owners[d - 1];
        }
        deviations[d] = deviation;
        owners[d] = i;
        if (count < this.maxDeviations) count++;
        else this.budget.cutShort = true;
      }
    }
    for (let p = 0; p < size; p++) savings[count * size + p] = 0;
    for (let d = count - 1; d >= 0; d--) {
      const { change } = deviations[d];
      for (let p = 0; p < size; p++)
        savings[d * size + p] = savings[(d + 1) * size + p] + (change[p] < 0 ? change[p] : 0);
    }
    this.parent = parent;
    const { budget } = this;
    const allowed = Math.min(budget.nodesEach, --budget.nodesLeft);
    this.nodesLeft = allowed;
    this.branch(0, 0, count, key);
    budget.nodesLeft -= allowed - this.nodesLeft;
    if (this.nodesLeft <= 0) budget.cutShort = true;
  }

  /**
   * Adds the current set of `depth` deviations to the next layer, then each superset with
   * deviations from `first` on.
   */
  private branch(depth: number, first: number, count: number, key: number): void {
    const { size, scores, savings, next, states } = this;
    const here = depth * size;
    let score = scores[here];
    for (let p = 1; p < size; p++) if (scores[here + p] > score) score = scores[here + p];
    if (score < next.cutoff) next.add(states, key, score, this.parent);
    for (let d = first; d < count && this.nodesLeft > 0; d++) {
      const { from, to, change } = this.deviations[d];
      const free = this.owners[d];
      if (scores[here] + change[0] >= next.cutoff) break;
      if (states[free] !== from) continue;
      // One trial price at which no later deviations can get below the cutoff rules this one out.
      const { cutoff } = next;
      let p = 0;
      for (; p < size; p++) {
        const sum = (scores[here + size + p] = scores[here + p] + change[p]);
        if (sum + savings[(d + 1) * size + p] >= cutoff) break;
      }
      if (p < size) continue;
      const { keys } = this.freeUnits[free];
      this.nodesLeft--;
      states[free] = to;
      this.branch(depth + 1, d + 1, count, (key - keys[from] + keys[to]) & KEY_MASK);
      states[free] = from;
    }
  }
}
