// Runs of steps that look the same, also where several steps share a pixel.
import type { Window } from "../../instance/time.ts";

/** The steps in view. */
export interface StepSpan extends Window {
  /** The left edge of a step. */
  readonly x: (step: number) => number;
  /** The finest detail that can be seen, if that is less than a pixel. */
  readonly grain?: number;
}

/** Where to paint one row. */
export interface RowArea extends StepSpan {
  readonly y: number;
  readonly height: number;
}

/** Steps narrower than a pixel are painted in columns of this width, so that a peak can be seen. */
const COLUMN_PIXELS = 2;

export const stepPixels = ({ from, to, x }: StepSpan): number => (x(to) - x(from)) / (to - from);

function stepsPerColumn(span: StepSpan): number {
  const pixels = stepPixels(span) / (span.grain ?? 1);
  return pixels >= 1 ? 1 : Math.ceil(COLUMN_PIXELS / Math.max(pixels, 1e-6));
}

function heaviest(from: number, to: number, weight: (step: number) => number): number {
  let [best, most] = [from, -Infinity];
  for (let step = from; step < to && to - from > 1; step++) {
    const own = weight(step);
    if (own > most) {
      best = step;
      most = own;
    }
  }
  return best;
}

/** The step that is painted where this one lies. */
export function shownStep(span: StepSpan, step: number, weight: (step: number) => number): number {
  if (step < span.from || step >= span.to) return step;
  const stride = stepsPerColumn(span);
  const start = step - ((step - span.from) % stride);
  return heaviest(start, Math.min(span.to, start + stride), weight);
}

/**
 * Calls `paint` for each stretch of steps in view with the same key, skipping `undefined`. Steps
 * that share a column take the key of the heaviest, which by default is the first with a key.
 */
export function forEachStretch<Key>(
  span: StepSpan,
  keyAt: (step: number) => Key | undefined,
  paint: (key: Key, start: number, end: number) => void,
  weight = (step: number): number => Number(keyAt(step) !== undefined),
): void {
  const { from, to } = span;
  const stride = stepsPerColumn(span);
  let start = from;
  let key: Key | undefined;
  // A last column that is cut short may have no pixel of its own, and then borrows one.
  const flush = (end: number): void => {
    if (key === undefined) return;
    const isLost = stride > 1 && span.x(start) === span.x(end);
    paint(key, isLost ? Math.max(from, end - stride) : start, end);
  };
  for (let step = from; step < to; step += stride) {
    const next = keyAt(heaviest(step, Math.min(to, step + stride), weight));
    if (next === key) continue;
    flush(step);
    start = step;
    key = next;
  }
  flush(to);
}
