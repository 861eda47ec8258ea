/** Relative differences up to this are the rounding of a linear solve. */
const ROUNDING = 1e-9;

export function relativeGap(objective: number, bound: number): number {
  const difference = Math.max(0, objective - bound);
  return difference <= ROUNDING * Math.max(1, Math.abs(objective))
    ? 0
    : difference / Math.abs(objective);
}
