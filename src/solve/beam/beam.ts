// Beam searches for good commitments. They ignore ramps far from a start or a stop, and all line
// limits, so their schedules are proposals until they are dispatched.
import type { Fleet } from "../lagrangian/fleet.ts";
import type { Market } from "../lagrangian/market.ts";
import { randomNumbers } from "../random.ts";
import { Lineup, type Member } from "./lineup.ts";
import { SCARCE } from "./step-cost.ts";
import { sweep } from "./sweep.ts";

const NODES_EACH = 300;

export interface Breadth {
  /** Units in play. */
  readonly units: number;
  /** Partial schedules kept in each step. */
  readonly width: number;
}

export class Beam {
  readonly lineup: Lineup;
  /** Of the best schedule so far. */
  score = Infinity;
  private readonly random = randomNumbers(1);

  constructor(fleet: Fleet, market: Market) {
    this.lineup = new Lineup(fleet, market, false);
  }

  /** Replans the units that are closest to another plan. Returns whether it found better. */
  searchClosest({ units, width }: Breadth): boolean {
    return this.search(this.lineup.members.slice(0, units), width);
  }

  /** Likewise for random units, of which those that are close or have departed are likelier. */
  searchRandom({ units, width }: Breadth): boolean {
    const { members, costs } = this.lineup;
    const typical = this.score / costs.length;
    const ranked = members.map((member) => ({
      member,
      rank: -Math.log(this.random()) * (typical + (member.loss > 0 ? 0 : member.margin)),
    }));
    ranked.sort((a, b) => a.rank - b.rank || 0);
    return this.search(
      ranked.slice(0, units).map(({ member }) => member),
      width,
    );
  }

  /**
   * The best schedule's real dispatch sheds load in a step, at this cost, because of what the
   * search does not see. From now on that step asks for so much more capacity.
   */
  learn(t: number, cost: number): void {
    const sums = this.lineup.sums[t];
    const before = Math.max(...sums);
    sums[SCARCE] = Math.max(sums[SCARCE], cost);
    this.score += Math.max(...sums) - before;
  }

  private search(players: readonly Member[], width: number): boolean {
    const effort = { width, nodesEach: NODES_EACH, nodesLeft: Infinity, cutShort: false };
    const score = sweep(this.lineup, players, this.score * (1 - 1e-6) - 1e-6, effort);
    this.score = Math.min(this.score, score);
    return score < Infinity;
  }
}
