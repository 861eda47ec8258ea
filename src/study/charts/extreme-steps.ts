// Which steps to draw when there are more than pixels. They are real steps, never means, and they
// include every stretch's highest and lowest, so that no peak or dip is lost.
import type { Window } from "../../instance/time.ts";
import { byStep, sumRows } from "../../schedule/analysis/steps.ts";

/** In order: the first and last step, and each trace's extremes in each of `stretches` equal parts. */
export function extremeSteps(
  traces: readonly ArrayLike<number>[],
  steps: number,
  stretches: number,
): number[] {
  if (steps <= 2 * stretches) return Array.from({ length: steps }, (_, t) => t);
  const kept = new Set([0, steps - 1]);
  const stride = Math.ceil(steps / stretches);
  for (const values of traces) {
    for (let from = 0; from < steps; from += stride) {
      let [lowest, highest] = [from, from];
      for (let t = from; t < Math.min(steps, from + stride); t++) {
        if (values[t] < values[lowest] || Number.isNaN(values[lowest])) lowest = t;
        if (values[t] > values[highest] || Number.isNaN(values[highest])) highest = t;
      }
      kept.add(lowest).add(highest);
    }
  }
  return [...kept].sort((a, b) => a - b);
}

/** A chart with many series gets fewer stretches, since each series adds its own extremes. */
const STRETCHES = { most: 750, least: 250, timesSeries: 2250, layer: 40 };
/** A layer that is used in a smaller share of the steps, such as shed load, is all peaks. */
const RARE_SHARE = 0.05;

/**
 * The extremes of every series in a window, and of the stacks that the areas make above and below
 * the axis. The common layers inside a tall stack are searched in longer stretches.
 */
export function stepsToDraw(
  series: readonly { readonly values: ArrayLike<number>; readonly mark: string }[],
  { from, to }: Window,
): number[] {
  const steps = to - from;
  if (steps <= 2 * STRETCHES.most) return Array.from({ length: steps }, (_, t) => from + t);
  const parts = series.map(({ mark, values }) => ({
    mark,
    values: byStep(steps, (t) => values[from + t]),
  }));
  const stacks: Float64Array[] = [];
  const inner = new Set<Float64Array>();
  for (const stack of ["area", "below"]) {
    const layers = parts.filter(({ mark }) => mark === stack).map(({ values }) => values);
    if (layers.length > 1) stacks.push(sumRows(layers, steps));
    for (const values of layers.length > 2 ? layers : [])
      if (values.filter((value) => value !== 0).length > RARE_SHARE * steps) inner.add(values);
  }
  const outer = parts.map(({ values }) => values).filter((values) => !inner.has(values));
  const stretches = Math.floor(STRETCHES.timesSeries / series.length);
  const fine = Math.max(STRETCHES.least, Math.min(STRETCHES.most, stretches));
  const kept = new Set([
    ...extremeSteps([...outer, ...stacks], steps, fine),
    ...extremeSteps([...inner], steps, STRETCHES.layer),
  ]);
  return Array.from(kept, (t) => from + t).sort((a, b) => a - b);
}
