// Beam searches for good commitments. They ignore all line limits, and ramp limits far from a start
// or a stop, so a commitment is only a proposal until it is dispatched.
import type { LagrangianDual } from "../lagrangian/dual.ts";
import { randomNumbers } from "../random.ts";
import { LossModel, type UnitPlan } from "./loss-model.ts";
import { SCARCITY } from "./step-cost.ts";
import { forwardPass } from "./forward-pass.ts";

export interface Breadth {
  /** How many units a pass may replan. All others keep their plans. */
  readonly units: number;
  /** How many partial schedules are kept in each step. */
  readonly width: number;
}

export class BeamSearch {
  readonly losses: LossModel;
  /** The estimated loss in $ of the best schedule so far. */
  score = Infinity;
  /** The lowest that the score has been. Recorded shedding raises the score, and not this. */
  leastScore = Infinity;
  private readonly random = randomNumbers(1);

  constructor(dual: LagrangianDual) {
    this.losses = new LossModel(dual, false);
  }

  /** Replans the units that lose least by another plan. Returns whether the score fell. */
  searchClosest({ units, width }: Breadth): boolean {
    return this.search(this.losses.plans.slice(0, units), width);
  }

  /**
   * Replans random units, and returns whether the score fell. A unit is likelier to be drawn if it
   * loses little by another plan, or has already left its best one.
   */
  searchRandom({ units, width }: Breadth): boolean {
    const { plans, costs } = this.losses;
    const typical = this.score / costs.length;
    const rankOf = ({ loss, margin }: UnitPlan): number =>
      -Math.log(this.random()) * (typical + (loss > 0 ? 0 : margin));
    const ranked = plans.map((plan) => ({ plan, rank: rankOf(plan) }));
    const drawn = ranked.sort((a, b) => a.rank - b.rank || 0).map(({ plan }) => plan);
    return this.search(drawn.slice(0, units), width);
  }

  /**
   * Records that dispatching the best schedule shed load in step `t` at this cost in $, because of
   * a limit that the search ignores. Later passes then commit more capacity in that step.
   */
  recordShedding(t: number, cost: number): void {
    const sums = this.losses.sums[t];
    const before = Math.max(...sums);
    sums[SCARCITY] = Math.max(sums[SCARCITY], cost);
    this.score += Math.max(...sums) - before;
  }

  private search(freeUnits: readonly UnitPlan[], width: number): boolean {
    const budget = {
      width,
      nodesEach: this.losses.tuning.beam.nodesPerSchedule,
      nodesLeft: Infinity,
      cutShort: false,
    };
    const score = forwardPass(this.losses, freeUnits, this.score * (1 - 1e-6) - 1e-6, budget);
    this.score = Math.min(this.score, score);
    this.leastScore = Math.min(this.leastScore, score);
    return score < Infinity;
  }
}
