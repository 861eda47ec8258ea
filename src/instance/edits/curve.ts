// Cost curves and startup categories: each is two lists of the file that are edited as one.
import type { Change } from "../change.ts";
import { nonConvexPoints } from "../checks/curve.ts";
import type { Field } from "../field.ts";
import { THERMAL } from "../fields.ts";
import { asList, isList, type Json, type JsonList, type JsonObject } from "../json.ts";
import { effectiveValue, setCell } from "./cells.ts";
import { tidy, valueAtStep, withSteps } from "./series.ts";

/** Two lists of one length: outputs and costs, or delays and costs. */
export type Pairs = readonly [JsonList, JsonList];
export type PairFields = readonly [Field, Field];

export const CURVE: PairFields = [THERMAL.curveMw, THERMAL.curveCost];
export const STARTUP: PairFields = [THERMAL.startupDelays, THERMAL.startupCosts];

export interface Point {
  readonly mw: number;
  readonly cost: number;
}

/** One step (from 0) of a horizon of `steps`. */
export interface OneStep {
  readonly step: number;
  readonly steps: number;
}

export interface Quadratic {
  /** cost = a·p² + b·p + c */
  readonly a: number;
  readonly b: number;
  readonly c: number;
  readonly min: number;
  readonly max: number;
  readonly segments: number;
}

export function pairsOf(record: JsonObject, [first, second]: PairFields): Pairs {
  return [asList(effectiveValue(record, first)), asList(effectiveValue(record, second))];
}

/** Writes only the list that differs, so that one edit changes one value. */
export function setPairs(
  doc: JsonObject,
  name: string,
  fields: PairFields,
  old: Pairs,
  next: Pairs,
): Change[] {
  return fields.flatMap((field, side) =>
    next[side] === old[side] ? [] : setCell(doc, "thermal", name, field, next[side]),
  );
}

export function variesWithTime(curve: Pairs): boolean {
  return curve.some((list) => list.some(isList));
}

/** The curve in one step, up to the first point that is not a pair of numbers. */
export function pointsAt([outputs, costs]: Pairs, step: number): Point[] {
  const points: Point[] = [];
  for (const [i, output] of outputs.entries()) {
    const [mw, cost] = [valueAtStep(output, step), valueAtStep(costs[i], step)];
    if (typeof mw !== "number" || typeof cost !== "number" || !Number.isFinite(mw + cost)) break;
    points.push({ mw, cost });
  }
  return points;
}

/** The marginal cost of the segment that ends at each point; `undefined` where it has no width. */
export function slopesOf(points: readonly Point[]): (number | undefined)[] {
  return points.map(({ mw, cost }, i) =>
    i > 0 && mw > points[i - 1].mw
      ? (cost - points[i - 1].cost) / (mw - points[i - 1].mw)
      : undefined,
  );
}

/** The points at which the curve is not convex. */
export function dentsOf(points: readonly Point[]): number[] {
  return nonConvexPoints(
    points.map(({ mw }) => mw),
    points.map(({ cost }) => cost),
  );
}

/** Sets one side of a pair: in one step, or in all. */
export function withValue(
  pairs: Pairs,
  index: number,
  side: number,
  value: number,
  only?: OneStep,
): Pairs {
  const old = pairs[side].at(index);
  const next = only ? withSteps(old ?? value, only.steps, [[only.step, value]]) : value;
  const length = Math.max(pairs[side].length, index + 1);
  const list = Array.from({ length }, (_, i) => (i === index ? next : (pairs[side][i] ?? null)));
  return side === 0 ? [list, pairs[1]] : [pairs[0], list];
}

/** The curve of one step, for all steps. */
export function frozenAt([outputs, costs]: Pairs, step: number): Pairs {
  const freeze = (list: JsonList): JsonList =>
    list.map((point) => valueAtStep(point, step) ?? null);
  return [freeze(outputs), freeze(costs)];
}

export function withoutPair([first, second]: Pairs, index: number): Pairs {
  return [first.toSpliced(index, 1), second.toSpliced(index, 1)];
}

/** The value a share of the way from one series to another, step by step. */
function between(from: Json, to: Json, share: number): Json {
  const list = [from, to].find(isList);
  if (!list) return tidy(Number(from) + share * (Number(to) - Number(from)));
  return list.map((_, t) => between(valueAtStep(from, t) ?? 0, valueAtStep(to, t) ?? 0, share));
}

/** Adds a point on the segment that ends at `index`, so that no cost changes. */
export function splitSegment(curve: Pairs, index: number, share = 0.5): Pairs {
  const split = (list: JsonList): JsonList =>
    list.toSpliced(index, 0, between(list[index - 1], list[index], share));
  return [split(curve[0]), split(curve[1])];
}

/** Adds a point in the middle of the widest segment, or past the only point. */
export function addPoint(curve: Pairs, step: number): Pairs {
  const points = pointsAt(curve, step);
  if (points.length < 2) {
    const grow = (list: JsonList, first: number): JsonList =>
      list.length === 0 ? [first] : [...list, list[0] === 0 ? first : between(0, list[0], 1.5)];
    return [grow(curve[0], 100), grow(curve[1], 3000)];
  }
  const widths = points.map(({ mw }, i) => (i === 0 ? -Infinity : mw - points[i - 1].mw));
  return splitSegment(curve, widths.indexOf(Math.max(...widths)));
}

/** Adds a colder category, at twice the last delay and the same cost. */
export function addStartupCategory([delays, costs]: Pairs): Pairs {
  return [
    [...delays, Math.max(1, 2 * Number(delays.at(-1) ?? 0))],
    [...costs, costs.at(-1) ?? 0],
  ];
}

export function fromQuadratic({ a, b, c, min, max, segments }: Quadratic): Pairs {
  const length = max > min ? segments + 1 : 1;
  const outputs = Array.from({ length }, (_, i) => tidy(min + ((max - min) * i) / segments));
  return [outputs, outputs.map((p) => tidy(a * p * p + b * p + c))];
}
