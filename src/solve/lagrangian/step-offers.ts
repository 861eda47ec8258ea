import { at } from "../../system/system.ts";
import { initialHold } from "../../model/commitment.ts";
import { corners, isConstant, type Point } from "../../model/production.ts";
import type { UnitLimits } from "../../model/unit-limits.ts";

/** A step on, by how near it is to a start and to a stop: 0 in the first or the last step, or `FAR`. */
export interface Kind {
  readonly sinceStart: number;
  readonly untilStop: number;
}

export const FAR = -1;

/** What a unit that is on can do in one step, whatever it does in the others. */
export interface Offer {
  /** The corners of its curve. */
  readonly mw: Float64Array;
  readonly cost: Float64Array;
  /** By kind: the most output, its cost (infinite if the kind cannot be), and the most with reserve. */
  readonly cap: Float64Array;
  readonly capCost: Float64Array;
  readonly top: Float64Array;
}

/** For how many steps after a start, and before a stop, ramps hold the unit back. At least one each. */
export function trajectories(
  limits: UnitLimits,
  steps: number,
  most: number,
): { rising: number; falling: number } {
  const { maxPower, rampUp, rampDown } = limits.unit;
  const t = Math.min(1, steps - 1);
  const length = (first: number, ramp: number): number =>
    Math.max(1, Math.min(most, Math.ceil((at(maxPower, t) - first) / ramp) || 1));
  return {
    rising: length(limits.atStart(t), rampUp),
    falling: length(limits.beforeStop(0), rampDown),
  };
}

function costAt(points: readonly Point[], mw: number): number {
  let k = 0;
  while (k < points.length && points[k].mw < mw) k++;
  if (k === 0 || k === points.length) return points[Math.max(0, k - 1)].cost;
  const a = points[k - 1];
  const b = points[k];
  return a.cost + ((b.cost - a.cost) * (mw - a.mw)) / (b.mw - a.mw);
}

function offerIn(
  limits: UnitLimits,
  kinds: readonly Kind[],
  t: number,
  steps: number,
  low: number,
  high: number,
): Offer {
  const { rampUp, rampDown } = limits.unit;
  const curve = corners(limits.unit, t);
  const points = [low];
  for (let k = 0; k < curve.length; k++)
    if (curve[k].mw > low && curve[k].mw < high) points.push(curve[k].mw);
  if (high > low) points.push(high);
  const mw = new Float64Array(points);
  const cost = new Float64Array(points.length);
  for (let k = 0; k < mw.length; k++) cost[k] = costAt(curve, mw[k]);
  const cap = new Float64Array(kinds.length);
  const capCost = new Float64Array(kinds.length);
  const top = new Float64Array(kinds.length);
  for (let kind = 0; kind < kinds.length; kind++) {
    const { sinceStart, untilStop } = kinds[kind];
    let most = high;
    let output = high;
    if (sinceStart >= 0 && sinceStart <= t)
      most = Math.min(most, limits.atStart(t - sinceStart) + (sinceStart && sinceStart * rampUp));
    if (untilStop >= 0 && t + untilStop < steps - 1) {
      output = limits.beforeStop(t + untilStop) + (untilStop && untilStop * rampDown);
      if (untilStop === 0) most = Math.min(most, limits.beforeStopWithReserve(t));
    }
    top[kind] = most;
    cap[kind] = Math.min(most, output);
    capCost[kind] =
      cap[kind] < low - 1e-6 || low > high + 1e-6 ? Infinity : costAt(curve, cap[kind]);
  }
  return { mw, cost, cap, capCost, top };
}

/** By step. Steps that are alike share one offer. */
export function offersOf(limits: UnitLimits, kinds: readonly Kind[], steps: number): Offer[] {
  const { unit } = limits;
  const restart =
    unit.initialStatus > 0 ? Math.max(0, initialHold(limits, steps)) + unit.minDowntime : 0;
  const rising = Math.max(...kinds.map(({ sinceStart }) => sinceStart + 1));
  const falling = Math.max(...kinds.map(({ untilStop }) => untilStop + 1));
  const constant = isConstant(unit.curve);
  const offers: Offer[] = [];
  let low = unit.initialPower;
  let high = unit.initialPower;
  for (let t = 0; t < steps; t++) {
    // Until it could have stopped and started again, a unit that is on is still ramping from its initial power.
    const lower = t < restart ? limits.lowestAfter(t, low) : at(unit.minPower, t);
    const upper = Math.min(at(unit.maxPower, t), t < restart ? high + unit.rampUp : Infinity);
    const inside = t > rising && t < steps - falling;
    const same = constant && inside && lower === low && upper === high;
    offers.push(same ? offers[t - 1] : offerIn(limits, kinds, t, steps, lower, upper));
    low = lower;
    high = upper;
  }
  return offers;
}
