import type { Layer } from "./layer.ts";
import { KEY_MASK, type Member } from "./lineup.ts";
import type { StepCost } from "./step-cost.ts";

/** The most departures from the units' own plans that are weighed in one step. */
const MAX_DEPARTURES = 48;

/** How hard a sweep tries, and whether that left anything unseen. */
export interface Effort {
  /** Partial schedules kept in each step; `Infinity` for all. */
  readonly width: number;
  /** Sets of departures tried for one partial schedule, and those still to be tried in all. */
  readonly nodesEach: number;
  nodesLeft: number;
  cutShort: boolean;
}

interface Departure {
  readonly player: number;
  readonly from: number;
  readonly to: number;
  readonly loss: number;
  /** By trial: what it adds to the score. */
  readonly change: Float64Array;
}

interface Choice {
  readonly to: number;
  readonly terms: Float64Array;
  readonly departures: readonly Departure[];
}

/** Takes partial schedules one step further, by branch and bound on who departs from their own plan. */
export class Expansion {
  private readonly size: number;
  /** By player and state, as they are met: the unit's own choice, and the others. */
  private readonly choices: Choice[][];
  private readonly states: Uint16Array;
  private readonly departures: Departure[] = [];
  /** By departure, then trial: the score before it is decided, and the most that the rest could save. */
  private readonly scores: Float64Array;
  private readonly savings: Float64Array;
  private parent = 0;
  private nodesLeft = 0;

  constructor(
    private readonly players: readonly Member[],
    private readonly t: number,
    private readonly cost: StepCost,
    /** By trial: the terms of all that is not in play. */
    private readonly rest: Float64Array,
    private readonly next: Layer,
    private readonly effort: Effort,
  ) {
    this.size = rest.length;
    this.choices = players.map(() => []);
    this.states = new Uint16Array(players.length);
    this.scores = new Float64Array((MAX_DEPARTURES + 1) * this.size);
    this.savings = new Float64Array((MAX_DEPARTURES + 1) * this.size);
  }

  expand(layer: Layer, parent: number): void {
    const { players, size, scores, savings, departures, states } = this;
    const room = this.next.cutoff - layer.scores[parent];
    for (let p = 0; p < size; p++) scores[p] = layer.scores[parent] + this.rest[p];
    let key = 0;
    let count = 0;
    for (let i = 0; i < players.length; i++) {
      const from = layer.states[parent * players.length + i];
      const choice = (this.choices[i][from] ??= this.choose(i, from));
      states[i] = choice.to;
      key = (key + players[i].keys[choice.to]) & KEY_MASK;
      for (let p = 0; p < size; p++) scores[p] += choice.terms[p];
      for (let k = 0; k < choice.departures.length; k++) {
        const departure = choice.departures[k];
        if (departure.loss >= room) continue;
        let d = count;
        for (; d > 0 && departures[d - 1].loss > departure.loss; d--)
          departures[d] = departures[d - 1];
        departures[d] = departure;
        if (count < MAX_DEPARTURES) count++;
        else this.effort.cutShort = true;
      }
    }
    for (let p = 0; p < size; p++) savings[count * size + p] = 0;
    for (let d = count - 1; d >= 0; d--) {
      const { change } = departures[d];
      for (let p = 0; p < size; p++)
        savings[d * size + p] = savings[(d + 1) * size + p] + Math.min(0, change[p]);
    }
    this.parent = parent;
    const { effort } = this;
    const allowed = Math.min(effort.nodesEach, --effort.nodesLeft);
    this.nodesLeft = allowed;
    this.branch(0, 0, count, key);
    effort.nodesLeft -= allowed - this.nodesLeft;
    if (this.nodesLeft <= 0) effort.cutShort = true;
  }

  private choose(player: number, state: number): Choice {
    const { t, cost } = this;
    const { g, unit } = this.players[player];
    const own = unit.best(t, state);
    const terms = cost.of(g, unit.kindOf(own));
    const departures: Departure[] = [];
    for (const to of unit.states[state].next) {
      const loss = unit.loss(t, state, to);
      if (to === own || !(loss < this.next.cutoff)) continue;
      const after = cost.of(g, unit.kindOf(to));
      const change = new Float64Array(this.size);
      for (let p = 0; p < change.length; p++) change[p] = loss + after[p] - terms[p];
      departures.push({ player, from: own, to, loss, change });
    }
    return { to: own, terms, departures };
  }

  /** Offers the set of `depth` departures made so far, then each set that adds later ones to it. */
  private branch(depth: number, first: number, count: number, key: number): void {
    const { size, scores, savings, next, states } = this;
    const here = depth * size;
    let score = -Infinity;
    for (let p = 0; p < size; p++) score = Math.max(score, scores[here + p]);
    if (score < next.cutoff) next.add(states, key, score, this.parent);
    for (let d = first; d < count && this.nodesLeft > 0; d++) {
      const { player, from, to, change } = this.departures[d];
      if (scores[here] + change[0] >= next.cutoff) break;
      if (states[player] !== from) continue;
      let bound = -Infinity;
      for (let p = 0; p < size; p++) {
        scores[here + size + p] = scores[here + p] + change[p];
        bound = Math.max(bound, scores[here + size + p] + savings[(d + 1) * size + p]);
      }
      if (bound >= next.cutoff) continue;
      const { keys } = this.players[player];
      this.nodesLeft--;
      states[player] = to;
      this.branch(depth + 1, d + 1, count, (key - keys[from] + keys[to]) & KEY_MASK);
      states[player] = from;
    }
  }
}
