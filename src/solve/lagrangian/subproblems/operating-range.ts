import { at } from "../../../system/system.ts";
import { initialHold } from "../../../model/commitment.ts";
import { corners, isConstant, type Point } from "../../../model/production.ts";
import type { UnitLimits } from "../../../model/unit-limits.ts";

/**
 * Where a step lies in a period in which the unit is on, which decides the ramp limits that apply.
 * `sinceStart` is 0 in the first step, and `untilStop` is 0 in the last.
 */
export interface Position {
  readonly sinceStart: number;
  readonly untilStop: number;
}

/** The start or the stop is too many steps away for its ramp limit to be tracked. */
export const FAR = -1;

/** In a plan of positions by step, this marks a step in which the unit is off. */
export const OFF_POSITION = -1;

/** What a unit that is on can produce in one step, whatever it does in the other steps. */
export interface OperatingRange {
  /** The breakpoints of its cost curve within the range, in MW and $. */
  readonly mw: Float64Array;
  readonly cost: Float64Array;
  /** By breakpoint: the cost of a further MW in $/MW, which is infinite at the last. */
  readonly slope: Float64Array;
  /**
   * By position: the highest output in MW, its cost in $ (infinite if the unit cannot be in that
   * position), and the highest output plus reserve in MW.
   */
  readonly maxOutput: Float64Array;
  readonly maxOutputCost: Float64Array;
  readonly maxWithReserve: Float64Array;
}

/**
 * For how many steps after a start (`rising`) and before a stop (`falling`) the ramp limits keep
 * the unit below its maximum. Each is from 1 to `most`.
 */
export function rampLengths(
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

function rangeIn(
  limits: UnitLimits,
  positions: readonly Position[],
  t: number,
  steps: number,
  low: number,
  high: number,
): OperatingRange {
  const { rampUp, rampDown } = limits.unit;
  const curve = corners(limits.unit, t);
  const points = [low];
  for (let k = 0; k < curve.length; k++)
    if (curve[k].mw > low && curve[k].mw < high) points.push(curve[k].mw);
  if (high > low) points.push(high);
  const mw = new Float64Array(points);
  const cost = new Float64Array(points.length);
  for (let k = 0; k < mw.length; k++) cost[k] = costAt(curve, mw[k]);
  const slope = new Float64Array(points.length).fill(Infinity);
  // The slopes come from the curve, since a very narrow segment's own would be rounding error.
  for (let k = 0, j = 1; k + 1 < mw.length; k++) {
    while (j < curve.length && curve[j].mw <= mw[k]) j++;
    slope[k] =
      j === curve.length
        ? 0
        : (curve[j].cost - curve[j - 1].cost) / (curve[j].mw - curve[j - 1].mw);
  }
  const maxOutput = new Float64Array(positions.length);
  const maxOutputCost = new Float64Array(positions.length);
  const maxWithReserve = new Float64Array(positions.length);
  for (let position = 0; position < positions.length; position++) {
    const { sinceStart, untilStop } = positions[position];
    let most = high;
    let output = high;
    if (sinceStart >= 0 && sinceStart <= t)
      most = Math.min(most, limits.atStart(t - sinceStart) + (sinceStart && sinceStart * rampUp));
    if (untilStop >= 0 && t + untilStop < steps - 1) {
      output = limits.beforeStop(t + untilStop) + (untilStop && untilStop * rampDown);
      if (untilStop === 0) most = Math.min(most, limits.beforeStopWithReserve(t));
    }
    maxWithReserve[position] = most;
    maxOutput[position] = Math.min(most, output);
    maxOutputCost[position] =
      maxOutput[position] < low - 1e-6 || low > high + 1e-6
        ? Infinity
        : costAt(curve, maxOutput[position]);
  }
  return { mw, cost, slope, maxOutput, maxOutputCost, maxWithReserve };
}

/** A unit's range in each step. Steps with the same range share one object, to save memory. */
export function operatingRanges(
  limits: UnitLimits,
  positions: readonly Position[],
  steps: number,
): OperatingRange[] {
  const { unit } = limits;
  const restart =
    unit.initialStatus > 0 ? Math.max(0, initialHold(limits, steps)) + unit.minDowntime : 0;
  const rising = Math.max(...positions.map(({ sinceStart }) => sinceStart + 1));
  const falling = Math.max(...positions.map(({ untilStop }) => untilStop + 1));
  const constant = isConstant(unit.curve);
  const ranges: OperatingRange[] = [];
  let low = unit.initialPower;
  let high = unit.initialPower;
  for (let t = 0; t < steps; t++) {
    // Until it could have stopped and started again, a unit that is on is still ramping from its initial power.
    const lower = t < restart ? limits.lowestAfter(t, low) : at(unit.minPower, t);
    const upper = Math.min(at(unit.maxPower, t), t < restart ? high + unit.rampUp : Infinity);
    const inside = t > rising && t < steps - falling;
    const same = constant && inside && lower === low && upper === high;
    ranges.push(same ? ranges[t - 1] : rangeIn(limits, positions, t, steps, lower, upper));
    low = lower;
    high = upper;
  }
  return ranges;
}
