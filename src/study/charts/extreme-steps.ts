// Which steps to draw when there are more than pixels. They are real steps, never means, and they
// include every stretch's highest and lowest, so that no peak or dip is lost.
import { byStep } from "../../schedule/analysis/steps.ts";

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
const STRETCHES = { most: 750, least: 250, timesSeries: 2250 };

/** The extremes of every series, and of the stacks that the areas make above and below the axis. */
export function stepsToDraw(
  series: readonly { readonly values: ArrayLike<number>; readonly mark: string }[],
  steps: number,
): number[] {
  if (steps <= 2 * STRETCHES.most) return extremeSteps([], steps, STRETCHES.most);
  const stacks = ["area", "below"].flatMap((stack) => {
    const layers = series.filter(({ mark }) => mark === stack);
    const height = (t: number): number => layers.reduce((sum, { values }) => sum + values[t], 0);
    return layers.length > 1 ? [byStep(steps, height)] : [];
  });
  const stretches = Math.floor(STRETCHES.timesSeries / series.length);
  return extremeSteps(
    [...series.map(({ values }) => values), ...stacks],
    steps,
    Math.max(STRETCHES.least, Math.min(STRETCHES.most, stretches)),
  );
}
