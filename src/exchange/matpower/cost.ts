import { tidy } from "../../instance/edits/series.ts";
import type { MatrixRow } from "./text.ts";

/** A chord may differ from its polynomial by this share of the cost at that output. */
export const TOLERANCE = 0.0025;
/** A polynomial is cut into this many equal segments, and each is halved until it fits. */
const SEGMENTS = 10;
const MOST_HALVINGS = 6;
/** Where the cost is 0, no chord is within a share of it. Below this share of the range, none has to be. */
const LEAST_SHARE = 0.01;
/** Beyond the outputs that the case can use, each point is twice as far out as the one before. */
const MOST_DOUBLINGS = 12;
const MAX_TERMS = 1000;

export interface Curve {
  readonly mw: number[];
  readonly cost: number[];
}

export interface CostFunction {
  /** Whether cutting it into segments is an approximation. */
  readonly curved: boolean;
  /** Both ends are on one side of 0. The case cannot use more than `usable` MW either way. */
  readonly between: (min: number, max: number, usable: number) => Curve;
}

function sampled(
  at: (mw: number) => number,
  inner: (min: number, max: number, usable: number) => number[],
): CostFunction["between"] {
  return (min, max, usable) => {
    const mw = min < max ? [min, ...inner(min, max, usable), max] : [min];
    return { mw, cost: mw.map((output) => tidy(at(output))) };
  };
}

/** The points between the sizes `from` and `to` that make the chords of `cost` fit it. */
function cutPoints(
  cost: (mw: number) => number,
  from: number,
  to: number,
  usable: number,
): number[] {
  const end = usable > from ? Math.min(to, usable) : to;
  const least = Math.abs(cost(from + LEAST_SHARE * (end - from)) - cost(from));
  const fits = (a: number, b: number): boolean =>
    [0.1, 0.3, 0.5, 0.7, 0.9].every((share) => {
      const exact = cost(a + share * (b - a));
      const chord = cost(a) + share * (cost(b) - cost(a));
      return !(Math.abs(chord - exact) > TOLERANCE * Math.max(Math.abs(exact), least));
    });
  const halved = (a: number, b: number, times: number): number[] =>
    times === 0 || fits(a, b)
      ? [b]
      : [...halved(a, (a + b) / 2, times - 1), ...halved((a + b) / 2, b, times - 1)];
  const edge = (i: number): number => from + ((end - from) * i) / SEGMENTS;
  const points = Array.from({ length: SEGMENTS }, (_, i) =>
    halved(edge(i), edge(i + 1), MOST_HALVINGS),
  ).flat();
  const beyond = Array.from({ length: MOST_DOUBLINGS }, (_, i) => end * 2 ** (i + 1));
  // A point that only rounding parts from the last would leave a segment without a slope.
  return [...points, ...beyond].map(tidy).filter((mw) => mw < to - 1e-6 * (end - from));
}

function polynomial(coefficients: readonly number[]): CostFunction {
  const curved = coefficients.slice(0, -2).some((coefficient) => coefficient !== 0);
  const at = (mw: number): number =>
    coefficients.reduce((sum, coefficient) => sum * mw + coefficient, 0);
  const inner = (min: number, max: number, usable: number): number[] => {
    if (!curved) return [];
    if (max > 0) return cutPoints(at, min, max, usable);
    // A load is worth what its cost differs from that of taking nothing.
    const sizes = cutPoints((mw) => at(-mw) - at(0), -max, -min, usable);
    return sizes.map((size) => -size).reverse();
  };
  return { curved, between: sampled(at, inner) };
}

/** Beyond its ends the first and last segments go on, as in MATPOWER. */
function piecewise(row: MatrixRow, values: readonly number[]): CostFunction {
  const points = values
    .flatMap((mw, i) => (i % 2 === 0 ? { mw, cost: values[i + 1] } : []))
    .filter((point, i, all) => i === 0 || point.mw !== all[i - 1].mw);
  if (points.some((point, i) => i > 0 && point.mw < points[i - 1].mw)) {
    row.fail("the outputs of the cost curve must rise");
  }
  if (points.length < 2) return polynomial(points.map(({ cost }) => cost));
  const at = (mw: number): number => {
    const end = points.findIndex(
      (point, i) => i > 0 && (point.mw >= mw || i === points.length - 1),
    );
    const [a, b] = [points[end - 1], points[end]];
    return a.cost + ((b.cost - a.cost) * (mw - a.mw)) / (b.mw - a.mw);
  };
  const inner = (min: number, max: number): number[] =>
    points.map(({ mw }) => mw).filter((mw) => mw > min && mw < max);
  return { curved: false, between: sampled(at, inner) };
}

/** The cost in $/h that a row of `mpc.gencost` describes. Without a row, output is free. */
export function costFunction(row: MatrixRow | undefined): CostFunction {
  if (!row) return polynomial([]);
  const [model, count] = [row.number(1), row.number(4)];
  if (model !== 1 && model !== 2) row.fail(`the cost model must be 1 or 2, not ${model}`);
  if (!Number.isInteger(count) || count < 0 || count > MAX_TERMS) {
    row.fail(`column 4 must be a whole number from 0 to ${MAX_TERMS}, not ${count}`);
  }
  const length = model === 1 ? 2 * count : count;
  const values = Array.from({ length }, (_, i) => row.number(5 + i));
  return model === 1 ? piecewise(row, values) : polynomial(values);
}
