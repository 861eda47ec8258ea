import { THERMAL } from "../fields.ts";
import type { Json } from "../json.ts";
import { during } from "../time.ts";
import { counted, quoted } from "../wording.ts";
import { inStep, lazyFix, distinctSteps, type RecordCheck } from "./record.ts";

/** Slopes that fall by less than this share are taken for rounding. */
const SLOPE_TOLERANCE = 1e-4;
const SAME_MW = 1e-9;

/** The points (from 0) at which a curve with rising outputs stops being convex. */
export function nonConvexPoints(mw: readonly number[], cost: readonly number[]): number[] {
  const points: number[] = [];
  let last = -Infinity;
  for (let i = 1; i < mw.length; i++) {
    const width = mw[i] - mw[i - 1];
    const rise = cost[i] - cost[i - 1];
    if (width <= SAME_MW) {
      // Two costs at one output are a jump, unless they differ by rounding.
      if (Math.abs(rise) > SLOPE_TOLERANCE * Math.abs(cost[i]) + 1e-9) points.push(i);
      continue;
    }
    const slope = rise / width;
    if (slope < last - SLOPE_TOLERANCE * Math.abs(last) - 1e-9) points.push(i - 1);
    last = slope;
  }
  return points;
}

/** The costs of the highest convex curve that is nowhere above the given one. */
export function convexCosts(mw: readonly number[], cost: readonly number[]): number[] {
  const slope = (a: number, b: number): number => (cost[b] - cost[a]) / (mw[b] - mw[a]);
  const hull: number[] = [];
  const back = (places: number): number => hull[hull.length - places];
  for (const i of mw.keys()) {
    if (hull.length > 0 && mw[i] - mw[back(1)] <= SAME_MW) {
      if (cost[i] >= cost[back(1)]) continue;
      hull.pop();
    }
    while (hull.length > 1 && slope(back(2), back(1)) > slope(back(1), i)) hull.pop();
    hull.push(i);
  }
  let corner = 0;
  return mw.map((output) => {
    while (corner + 1 < hull.length && mw[hull[corner + 1]] <= output + SAME_MW) corner++;
    const from = hull[corner];
    if (output - mw[from] <= SAME_MW || corner + 1 === hull.length) return cost[from];
    return cost[from] + slope(from, hull[corner + 1]) * (output - mw[from]);
  });
}

/** A curve that varies with time is compared in at most this many places. */
const MAX_POINT_STEPS = 20_000_000;

function checkShape(check: RecordCheck, mw: readonly Json[], cost: readonly Json[]): void {
  const { curveMw, curveCost } = THERMAL;
  const steps = distinctSteps([...mw, ...cost]);
  if (steps.length * mw.length > MAX_POINT_STEPS) {
    return check.report("invalid", "curve-size", curveMw, "has too many points for its horizon");
  }
  const at = (points: readonly Json[], step: number): number[] =>
    points.map((point) => Number(inStep(point, step)));
  const when = (bad: number[]): string =>
    steps.length > 1 ? ` ${during(bad, check.around.horizon)}` : "";
  const falling = steps.filter((t) =>
    at(mw, t).some((output, i, all) => i > 0 && output < all[i - 1] - SAME_MW),
  );
  if (falling.length > 0) {
    const sort = lazyFix("Sort the points by output", () => {
      const order = [...mw.keys()].sort((a, b) => Number(mw[a]) - Number(mw[b]));
      return [
        { kind: "set", path: check.path(curveMw), value: order.map((i) => mw[i]) },
        { kind: "set", path: check.path(curveCost), value: order.map((i) => cost[i]) },
      ];
    });
    const fix = mw.every(Number.isFinite) ? sort : undefined;
    const cause = `must rise from point to point, but falls${when(falling)}`;
    return check.report("invalid", "curve-order", curveMw, cause, fix);
  }
  const bent = steps.filter((t) => nonConvexPoints(at(mw, t), at(cost, t)).length > 0);
  if (bent.length === 0) return;
  const outputs = at(mw, bent[0]);
  const [point] = nonConvexPoints(outputs, at(cost, bent[0]));
  const jumps = outputs[point] - outputs[point - 1] <= SAME_MW;
  const fix = check.set(curveCost, "Lower the costs to the nearest convex curve", () => {
    const byStep = steps.map((t) => convexCosts(at(mw, t), at(cost, t)));
    return cost.map((_, i) => {
      const series = byStep.map((costs) => costs[i]);
      return series.every((value) => value === series[0]) ? series[0] : series;
    });
  });
  const cause = `is not convex${when(bent)}: ${jumps ? "the cost jumps" : "the cost per MW falls"} at point ${point + 1} (${quoted(outputs[point])} MW)`;
  check.report("invalid", "non-convex", curveCost, cause, fix);
}

export function checkCurve(check: RecordCheck): void {
  const { curveMw, curveCost } = THERMAL;
  if (!check.sound(curveMw, curveCost)) return;
  const mw = check.list(curveMw);
  const cost = check.list(curveCost);
  if (mw.length === 0) return check.report("invalid", "curve-empty", curveMw, "has no points");
  if (mw.length === cost.length) return checkShape(check, mw, cost);
  const kept = Math.min(mw.length, cost.length);
  const longer = mw.length > kept ? curveMw : curveCost;
  const fix = check.set(longer, `Keep the first ${counted(kept, "point")}`, () =>
    check.list(longer).slice(0, kept),
  );
  const cause = `has ${counted(cost.length, "point")}, but "${curveMw.key}" has ${mw.length}`;
  check.report("invalid", "curve-length", curveCost, cause, kept > 0 ? fix : undefined);
}
