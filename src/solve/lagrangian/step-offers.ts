import { at } from "../../instance/system.ts";
import { initialHold } from "../../model/commitment.ts";
import { corners, isConstant, type Point } from "../../model/production.ts";
import type { UnitLimits } from "../../model/unit-limits.ts";

/** How many steps after a start, and before a stop, keep their lower limits. */
const MAX_TRAJECTORY = 3;

/**
 * A step on is of one kind: 0 is free, then come `rising` kinds by steps since the start, then
 * `falling` kinds by steps until the stop, and last a step that both starts and stops. They never
 * overlap in a run of the minimum uptime, or of two steps.
 */
export interface Kinds {
  readonly rising: number;
  readonly falling: number;
  readonly count: number;
}

export const MAX_KINDS = 2 * MAX_TRAJECTORY + 2;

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

export function kindsOf(limits: UnitLimits, steps: number): Kinds {
  const { minUptime, maxPower, rampUp, rampDown } = limits.unit;
  const t = Math.min(1, steps - 1);
  const length = (first: number, ramp: number, room: number): number =>
    Math.max(1, Math.min(MAX_TRAJECTORY, room, Math.ceil((at(maxPower, t) - first) / ramp) || 1));
  const rising = length(limits.atStart(t), rampUp, Math.ceil(minUptime / 2));
  const falling = length(limits.beforeStop(0), rampDown, minUptime - rising);
  return { rising, falling, count: rising + falling + 2 };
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
  kinds: Kinds,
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
  const cap = new Float64Array(kinds.count);
  const capCost = new Float64Array(kinds.count);
  const top = new Float64Array(kinds.count);
  for (let kind = 0; kind < kinds.count; kind++) {
    const single = kind === kinds.count - 1;
    const sinceStart = single ? 0 : kind <= kinds.rising ? kind - 1 : -1;
    const untilStop = single ? 0 : kind - kinds.rising - 1;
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
    capCost[kind] = cap[kind] < low - 1e-6 || low > high + 1e-6 ? Infinity : costAt(curve, cap[kind]);
  }
  return { mw, cost, cap, capCost, top };
}

/** By step. Steps that are alike share one offer. */
export function offersOf(limits: UnitLimits, kinds: Kinds, steps: number): Offer[] {
  const { unit } = limits;
  const hold = unit.initialStatus > 0 ? initialHold(limits, steps) : -1;
  const constant = isConstant(unit.curve);
  const offers: Offer[] = [];
  let low = unit.initialPower;
  let high = unit.initialPower;
  for (let t = 0; t < steps; t++) {
    // Until it can first stop, a unit that is on is still ramping from its initial power.
    const lower = t <= hold ? limits.lowestAfter(t, low) : at(unit.minPower, t);
    const upper = Math.min(at(unit.maxPower, t), t <= hold ? high + unit.rampUp : Infinity);
    const inside = t > kinds.rising && t < steps - kinds.falling;
    const same = constant && inside && lower === low && upper === high;
    offers.push(same ? offers[t - 1] : offerIn(limits, kinds, t, steps, lower, upper));
    low = lower;
    high = upper;
  }
  return offers;
}
