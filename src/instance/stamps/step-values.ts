// The value of each step, from rows that may be longer or shorter than a step, or missing.
import { tidy } from "../edits/series.ts";
import type { Json } from "../json.ts";
import type { Period } from "./choose-period.ts";
import type { TimeChoices } from "./questions.ts";
import { endOf, type Timeline } from "./timeline.ts";

/** `undefined` stands for no value. */
export type Values = readonly (Json | undefined)[];

function valueOfRows(
  rows: readonly number[],
  values: Values,
  duplicates: TimeChoices["duplicates"],
): Json | undefined {
  if (rows.length === 1) return values[rows[0]];
  const given = rows
    .toSorted((a, b) => a - b)
    .map((row) => values[row])
    .filter((value) => value !== undefined);
  if (
    duplicates === "mean" &&
    given.length > 1 &&
    given.every((value) => typeof value === "number")
  )
    return tidy(given.reduce((sum, value) => sum + value, 0) / given.length);
  return given.at(duplicates === "last" ? -1 : 0);
}

/** A number is the mean over its step, which keeps the energy. Anything else is the step's first. */
export function stepValues(
  timeline: Timeline,
  values: Values,
  { horizon: { steps, stepMinutes }, from }: Period,
  { duplicates, gaps, spacing: resampling }: TimeChoices,
): Values {
  const { slots, spacing } = timeline;
  const result = Array.from<Json | undefined>({ length: steps });
  const [sums, covered] = [new Float64Array(steps), new Float64Array(steps)];
  const isMixed = new Uint8Array(steps);
  /** Covers a span of time with what `valueAt` gives for the middle of each step's part of it. */
  const cover = (start: number, end: number, valueAt: (middle: number) => Json): void => {
    const last = Math.min(steps, Math.ceil((end - from) / stepMinutes));
    for (
      let step = Math.max(0, Math.floor((start - from) / stepMinutes));
      step < last && start < end;
      step++
    ) {
      const left = Math.max(start, from + step * stepMinutes);
      const right = Math.min(end, from + (step + 1) * stepMinutes);
      const value = valueAt((left + right) / 2);
      if (covered[step] === 0) result[step] = value;
      else if (value !== result[step]) isMixed[step] = 1;
      sums[step] += (typeof value === "number" ? value : NaN) * (right - left);
      covered[step] += right - left;
    }
  };
  const known = slots.map(({ rows }) => valueOfRows(rows, values, duplicates));
  /** On the straight line from the middle of slot `a` to that of `b`, if both are numbers. */
  const between = (a: number, b: number, time: number, otherwise: Json): Json => {
    const [first, second] = [known[a], known[b]];
    if (typeof first !== "number" || typeof second !== "number") return otherwise;
    return tidy(
      first + ((second - first) * (time - slots[a].at - spacing / 2)) / (slots[b].at - slots[a].at),
    );
  };
  const fill = (start: number, end: number, before: number, after: number): void => {
    const held = known[before] === undefined ? known[after] : known[before];
    if (held === undefined || (gaps !== "hold" && gaps !== "zero" && gaps !== "interpolate"))
      return;
    if (gaps === "zero") cover(start, end, () => (typeof held === "boolean" ? false : 0));
    else cover(start, end, (time) => (gaps === "hold" ? held : between(before, after, time, held)));
  };
  const slopes = resampling === "interpolate" && spacing > stepMinutes;
  let [previous, reached] = [-1, slots[0].at];
  known.forEach((value, i) => {
    if (value === undefined) return;
    const { at } = slots[i];
    if (reached < at) fill(reached, at, previous, i);
    [previous, reached] = [i, Math.min(at + spacing, slots[i + 1]?.at ?? Infinity)];
    cover(at, reached, (time) =>
      slopes ? between(i, time < at + spacing / 2 ? i - 1 : i + 1, time, value) : value,
    );
  });
  fill(reached, endOf(timeline), previous, -1);
  return result.map((value, step) =>
    isMixed[step] && !Number.isNaN(sums[step]) ? tidy(sums[step] / covered[step]) : value,
  );
}
