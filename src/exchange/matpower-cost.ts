import { tidy } from "../instance/edits/series.ts";
import type { MatrixRow } from "./matpower-text.ts";

/** A polynomial's chords then lie above it by at most 0.25% of its quadratic term's range. */
export const SEGMENTS = 10;
const MAX_TERMS = 1000;

export interface Curve {
  readonly mw: number[];
  readonly cost: number[];
}

export interface CostFunction {
  /** Whether cutting it into segments is an approximation. */
  readonly curved: boolean;
  readonly between: (min: number, max: number) => Curve;
}

function sampled(
  at: (mw: number) => number,
  inner: (min: number, max: number) => number[],
): CostFunction["between"] {
  return (min, max) => {
    const mw = min < max ? [min, ...inner(min, max), max] : [min];
    return { mw, cost: mw.map((output) => tidy(at(output))) };
  };
}

function polynomial(coefficients: readonly number[]): CostFunction {
  const curved = coefficients.slice(0, -2).some((coefficient) => coefficient !== 0);
  const between = sampled(
    (mw) => coefficients.reduce((sum, coefficient) => sum * mw + coefficient, 0),
    (min, max) =>
      Array.from({ length: curved ? SEGMENTS - 1 : 0 }, (_, i) =>
        tidy(min + ((max - min) * (i + 1)) / SEGMENTS),
      ),
  );
  return { curved, between };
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
