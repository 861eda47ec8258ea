import { at, type ThermalUnit } from "../instance/system.ts";
import { ceilings, isSteady, reachAt } from "./ceilings.ts";
import type { Commitment } from "./commitment.ts";
import { scaled, ZERO, type Scope, type Term } from "./milp.ts";
import type { UnitLimits } from "./unit-limits.ts";

export interface Point {
  readonly mw: number;
  readonly cost: number;
}

const constantCorners = new WeakMap<ThermalUnit["curve"], readonly Point[]>();

/** The curve in one step, without segments of zero width and points that are no corner. */
export function corners({ curve }: ThermalUnit, t: number): readonly Point[] {
  const known = constantCorners.get(curve);
  if (known) return known;
  const hull: Point[] = [];
  const slope = (a: Point, b: Point): number => (b.cost - a.cost) / (b.mw - a.mw);
  for (const series of curve) {
    const point = { mw: at(series.mw, t), cost: at(series.cost, t) };
    if (hull.length > 0 && point.mw <= hull[hull.length - 1].mw) continue;
    while (hull.length > 1) {
      const [a, b] = hull.slice(-2);
      if (slope(b, point) > slope(a, b) + 1e-11 * Math.abs(slope(a, b))) break;
      hull.pop();
    }
    hull.push(point);
  }
  if (curve.every(({ mw, cost }) => typeof mw === "number" && typeof cost === "number"))
    constantCorners.set(curve, hull);
  return hull;
}

/** One step's output above the minimum, as a column for each segment of the curve, with its cost. */
export function addProduction(
  scope: Scope,
  limits: UnitLimits,
  commitment: Commitment,
  t: number,
): Term[] {
  if (commitment.on[t] === ZERO) return [];
  const points = corners(limits.unit, t);
  scope.pay(commitment.on[t], points[0].cost);
  const reach = isSteady(commitment, t) ? undefined : reachAt(limits, commitment, t, false);
  return points.slice(1).map((top, k): Term => {
    const base = points[k];
    const width = top.mw - base.mw;
    const segment: Term = [
      scope.variable(`output${k + 1}`, t, 0, width, (top.cost - base.cost) / width),
      1,
    ];
    if (!reach) return segment;
    ceilings(commitment, t, reach, base.mw, top.mw).forEach((terms, i) => {
      scope.atMost(`segment${k + 1}${"ab"[i]}`, t, [segment, ...terms]);
    });
    return segment;
  });
}

/** Output and spinning reserve share the unit's range. */
export function addHeadroom(
  scope: Scope,
  limits: UnitLimits,
  commitment: Commitment,
  t: number,
  used: readonly Term[],
): void {
  const { minPower, maxPower } = limits.unit;
  if (isSteady(commitment, t))
    return scope.atMost("headroomA", t, used, at(maxPower, t) - at(minPower, t));
  const reach = reachAt(limits, commitment, t, true);
  ceilings(commitment, t, reach, at(minPower, t), at(maxPower, t)).forEach((terms, i) => {
    scope.atMost(`headroom${"AB"[i]}`, t, [...used, ...terms]);
  });
}

/** The two-step ramping inequalities of Damcı-Kurt, Küçükyavuz, Rajan and Atamtürk (2016). */
export function addRamps(
  scope: Scope,
  limits: UnitLimits,
  { on, start, stop }: Commitment,
  above: readonly Term[][],
  reserve: readonly Term[][],
): void {
  const { minPower, maxPower, rampUp, rampDown, initialPower, initialStatus } = limits.unit;
  const range = (t: number): number => at(maxPower, t) - at(minPower, t);
  if (initialStatus > 0) {
    const was = initialPower - at(minPower, 0);
    if (was + rampUp < range(0)) {
      scope.atMost("rampUp", 0, [...above[0], ...reserve[0], [on[0], -(was + rampUp)]]);
    }
    if (was > rampDown)
      scope.atMost("rampDown", 0, [...scaled(above[0], -1), [on[0], was - rampDown]]);
  }
  for (let t = 1; t < on.length; t++) {
    if (on[t] === ZERO || on[t - 1] === ZERO) continue;
    const shift = at(minPower, t) - at(minPower, t - 1);
    const [up, down] = [rampUp - shift, rampDown + shift];
    if (up < range(t)) {
      const atStart = limits.atStart(t) - at(minPower, t);
      const rise = [...above[t], ...reserve[t], ...scaled(above[t - 1], -1)];
      scope.atMost("rampUp", t, [...rise, [on[t], -up], [start[t], up - atStart]]);
    }
    if (down < range(t - 1)) {
      const held = limits.rules === "ucjl" ? reserve[t - 1] : [];
      const top = held.length > 0 ? limits.beforeStopWithReserve(t - 1) : limits.beforeStop(t - 1);
      const fall = [...above[t - 1], ...held, ...scaled(above[t], -1)];
      scope.atMost("rampDown", t, [
        ...fall,
        [on[t - 1], -down],
        [stop[t], down - (top - at(minPower, t - 1))],
      ]);
    }
  }
}
