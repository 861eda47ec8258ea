import { FORCED_ON, initialHold } from "../../../model/commitment.ts";
import { expectedTiers } from "../../../model/startup-costs.ts";
import type { UnitLimits } from "../../../model/unit-limits.ts";
import { WindowMinimum } from "./window-minimum.ts";
import { INITIAL, type Workspace } from "./workspace.ts";

/**
 * The half of a unit's dynamic program that leads from its stops to its starts. It knows the minimum
 * downtime, the steps in which the unit must be on, and the expected costs of starts and stops in $.
 */
export class OffPeriods {
  /** The cost of a start by the number of steps off, up to the coldest category. */
  readonly startupCost: Float64Array;
  /** By step: the cost of the first start of a unit that was off before the horizon. */
  readonly firstStartCost: Float64Array;
  readonly cheapestStart: number;
  readonly shutdownCost: number;
  readonly canStopAtOnce: boolean;
  private readonly wasOff: boolean;
  /** The start-up categories but the coldest, each for `from` up to `until` steps off. */
  private readonly warm: readonly { from: number; until: number; stops: WindowMinimum }[];
  /** The cheapest stop so far that is old enough for a cold start, and its step. */
  private coldCost = Infinity;
  private coldFrom = INITIAL;
  private lastForcedOn = -1;

  /** `versions` is the unit as each scenario has it, and `weights` are their probabilities. */
  constructor(
    versions: readonly UnitLimits[],
    weights: readonly number[],
    private readonly forced: Uint8Array,
    private readonly workspace: Workspace,
  ) {
    const { steps } = workspace;
    const units = versions.map(({ unit }) => unit);
    const [{ initialStatus }] = units;
    const tiers = expectedTiers(units, weights, Math.max(...units.map((own) => own.minDowntime)));
    const costAfter = (off: number): number => {
      let k = tiers.length - 1;
      while (k >= 0 && tiers[k].delay > off) k--;
      return k < 0 ? Infinity : tiers[k].cost;
    };
    this.startupCost = new Float64Array(Math.min(tiers[tiers.length - 1].delay, steps) + 1);
    for (let off = 0; off < this.startupCost.length; off++) this.startupCost[off] = costAfter(off);
    this.firstStartCost = new Float64Array(steps);
    for (let t = 0; t < steps; t++) this.firstStartCost[t] = costAfter(t - initialStatus);
    this.cheapestStart = Math.min(...tiers.map(({ cost }) => cost));
    this.shutdownCost = units.reduce((sum, own, s) => sum + weights[s] * own.shutdownCost, 0);
    this.wasOff = initialStatus < 0;
    this.canStopAtOnce = !this.wasOff && versions.every((own) => initialHold(own, steps) <= 0);
    this.warm = tiers.slice(0, -1).map(({ delay }, k) => ({
      from: delay,
      until: tiers[k + 1].delay,
      stops: new WindowMinimum(workspace.stopped),
    }));
  }

  /** Begins a pass over the steps. */
  clear(): void {
    this.coldCost = Infinity;
    this.coldFrom = INITIAL;
    this.lastForcedOn = -1;
    for (const { stops } of this.warm) stops.clear();
    this.workspace.stopped[0] = this.canStopAtOnce ? this.shutdownCost : Infinity;
  }

  /** Fills in the workspace's cheapest start in step `t`, from its stops up to that step. */
  findStart(t: number): void {
    const { started, startedFrom, stopped } = this.workspace;
    const { startupCost, warm, lastForcedOn } = this;
    const cold = startupCost.length - 1;
    if (t - cold > lastForcedOn && stopped[t - cold] < this.coldCost) {
      this.coldCost = stopped[t - cold];
      this.coldFrom = t - cold;
    }
    let best = this.coldCost + startupCost[cold];
    let from = this.coldFrom;
    for (let k = 0; k < warm.length && warm[k].from <= t; k++) {
      const { from: rest, until, stops } = warm[k];
      const stop = stops.advance(Math.max(t - until, lastForcedOn) + 1, t - rest);
      const candidate = stop < 0 ? Infinity : stopped[stop] + startupCost[rest];
      if (candidate < best) {
        best = candidate;
        from = stop;
      }
    }
    if (this.wasOff && lastForcedOn < 0 && this.firstStartCost[t] < best) {
      best = this.firstStartCost[t];
      from = INITIAL;
    }
    started[t] = best;
    startedFrom[t] = from;
    if (this.forced[t] & FORCED_ON) {
      this.lastForcedOn = t;
      this.coldCost = Infinity;
    }
  }

  /** After a pass: the step of the best plan's last stop. It is 0 for a plan that is never on. */
  lastStop(): number {
    const { steps, stopped } = this.workspace;
    if (this.lastForcedOn >= 0) stopped[0] = Infinity;
    else if (this.wasOff) stopped[0] = 0;
    let stop = 0;
    for (let t = this.lastForcedOn + 1; t <= steps; t++) if (stopped[t] < stopped[stop]) stop = t;
    return stop;
  }
}
