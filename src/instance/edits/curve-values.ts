// Reads a value off a unit's curve at another output, and moves the curve's ends along it.
import { amountAt, byPoint, stepsIn, type Amount } from "../fuel-costs.ts";
import { tidy } from "./series.ts";

/**
 * The value at an output. Past an end, the end segment goes on, and a curve of one point goes on
 * in proportion to output. Values that were never negative stop at 0, which keeps a curve convex.
 */
function valueAlong(mw: readonly number[], values: readonly number[], output: number): number {
  const exact = mw.indexOf(output);
  if (exact >= 0) return values[exact];
  const ends = [...mw.keys()].filter((k) => k > 0 && mw[k] > mw[k - 1]);
  const k = ends.find((end) => mw[end] > output) ?? ends.at(-1);
  if (k === undefined) return mw[0] === 0 ? values[0] : tidy((values[0] * output) / mw[0]);
  const value =
    values[k - 1] + ((values[k] - values[k - 1]) * (output - mw[k - 1])) / (mw[k] - mw[k - 1]);
  return value < 0 && values.every((one) => one >= 0) ? 0 : tidy(value);
}

const inStep = (amounts: readonly Amount[], step: number): number[] =>
  amounts.map((amount) => amountAt(amount, step));

/** The values of a curve with the outputs `mw`, at the outputs `wanted`. */
export function valuesAt(
  mw: readonly Amount[],
  values: readonly Amount[],
  wanted: readonly Amount[],
): Amount[] {
  return byPoint(stepsIn([...mw, ...values, ...wanted]), (step) => {
    const [outputs, known] = [inStep(mw, step), inStep(values, step)];
    return wanted.map((output) => valueAlong(outputs, known, amountAt(output, step)));
  });
}

/** Whether the outputs never fall from one point to the next. */
export function isRising(mw: readonly Amount[]): boolean {
  for (let step = stepsIn(mw) - 1; step >= 0; step--) {
    if (mw.some((output, k) => k > 0 && amountAt(output, step) < amountAt(mw[k - 1], step)))
      return false;
  }
  return true;
}

/** The outputs of a curve with new ends. Points that would lie outside them are dropped. */
export function outputsBetween(mw: readonly Amount[], min: Amount, max: Amount): Amount[] {
  const steps = stepsIn([...mw, min, max]);
  const points = byPoint(steps, (step) => {
    const [low, high] = [amountAt(min, step), amountAt(max, step)];
    const inner = inStep(mw.slice(1, -1), step).map((one) => Math.min(high, Math.max(low, one)));
    return [low, ...inner, high];
  });
  const isSame = (a: Amount, b: Amount): boolean =>
    Array.from({ length: steps }).every((_, step) => amountAt(a, step) === amountAt(b, step));
  return points.filter((point, k) => k === 0 || !isSame(point, points[k - 1]));
}
