import { at, type ThermalUnit } from "../system/system.ts";
import { Ceilings, isSteady, reachAt } from "./ceilings.ts";
import type { Commitment } from "./commitment.ts";
import { ZERO, type Column, type Row, type Scope, type Track } from "./milp.ts";
import type { UnitLimits } from "./unit-limits.ts";

export interface Point {
  readonly mw: number;
  readonly cost: number;
}

export function isConstant(curve: ThermalUnit["curve"]): boolean {
  return curve.every(({ mw, cost }) => typeof mw === "number" && typeof cost === "number");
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
  if (isConstant(curve)) constantCorners.set(curve, hull);
  return hull;
}

/** The output above the minimum, as a column for each segment of the curve, with its cost. */
export function addProduction(scope: Scope, limits: UnitLimits, commitment: Commitment): Track[] {
  const { on } = commitment;
  const segments: { columns: Column[]; name: string; rules: string[] }[] = [];
  for (let t = 0; t < on.length; t++) {
    if (on[t] === ZERO) continue;
    const points = corners(limits.unit, t);
    scope.pay(on[t], points[0].cost, t);
    const ceilings = isSteady(commitment, t)
      ? undefined
      : new Ceilings(commitment, t, reachAt(limits, commitment, t, false));
    for (let k = 1; k < points.length; k++) {
      const { columns, name, rules } = (segments[k - 1] ??= {
        columns: on.map(() => ZERO),
        name: `output${k}`,
        rules: [`segment${k}a`, `segment${k}b`],
      });
      const base = points[k - 1];
      const top = points[k];
      const width = top.mw - base.mw;
      columns[t] = scope.variable(name, t, 0, width, (top.cost - base.cost) / width);
      ceilings?.add(base.mw, top.mw, (which) => scope.row(rules[which], t).add(columns[t]));
    }
  }
  return segments.map(({ columns }) => columns);
}

function isOffered(reserve: readonly Track[], t: number): boolean {
  for (let k = 0; k < reserve.length; k++) if (reserve[k][t] !== ZERO) return true;
  return false;
}

/** Output and spinning reserve share the unit's range. */
export function addHeadroom(
  scope: Scope,
  limits: UnitLimits,
  commitment: Commitment,
  above: readonly Track[],
  reserve: readonly Track[],
): void {
  const { minPower, maxPower } = limits.unit;
  for (let t = 0; t < commitment.on.length; t++) {
    if (!isOffered(reserve, t)) continue;
    const used = (which: 0 | 1): Row =>
      scope
        .row(which === 0 ? "headroomA" : "headroomB", t)
        .addAt(above, t)
        .addAt(reserve, t);
    if (isSteady(commitment, t)) used(0).atMost(at(maxPower, t) - at(minPower, t));
    else {
      const reach = reachAt(limits, commitment, t, true);
      new Ceilings(commitment, t, reach).add(at(minPower, t), at(maxPower, t), used);
    }
  }
}

/** The two-step ramping inequalities of Damcı-Kurt, Küçükyavuz, Rajan and Atamtürk (2016). */
export function addRamps(
  scope: Scope,
  limits: UnitLimits,
  { on, start, stop }: Commitment,
  above: readonly Track[],
  reserve: readonly Track[],
): void {
  const { minPower, maxPower, initialPower, initialStatus } = limits.unit;
  const range = (t: number): number => at(maxPower, t) - at(minPower, t);
  if (initialStatus > 0) {
    const was = initialPower - at(minPower, 0);
    const [rampUp, rampDown] = [limits.riseInto(0), limits.fallInto(0)];
    if (was + rampUp < range(0)) {
      const rise = scope.row("rampUp", 0).addAt(above, 0).addAt(reserve, 0);
      rise.add(on[0], -(was + rampUp)).atMost(0);
    }
    if (was > rampDown)
      scope
        .row("rampDown", 0)
        .addAt(above, 0, -1)
        .add(on[0], was - rampDown)
        .atMost(0);
  }
  for (let t = 1; t < on.length; t++) {
    if (on[t] === ZERO || on[t - 1] === ZERO) continue;
    const shift = at(minPower, t) - at(minPower, t - 1);
    const up = limits.riseInto(t) - shift;
    const down = limits.fallInto(t) + shift;
    if (up < range(t)) {
      const atStart = limits.atStart(t) - at(minPower, t);
      const rise = scope
        .row("rampUp", t)
        .addAt(above, t)
        .addAt(reserve, t)
        .addAt(above, t - 1, -1);
      rise
        .add(on[t], -up)
        .add(start[t], up - atStart)
        .atMost(0);
    }
    if (down < range(t - 1)) {
      const held = limits.rules === "ucjl" && isOffered(reserve, t - 1);
      const top = held ? limits.beforeStopWithReserve(t - 1) : limits.beforeStop(t - 1);
      const fall = scope.row("rampDown", t).addAt(above, t - 1);
      if (held) fall.addAt(reserve, t - 1);
      fall.addAt(above, t, -1).add(on[t - 1], -down);
      fall.add(stop[t], down - (top - at(minPower, t - 1))).atMost(0);
    }
  }
}
