/** Relative differences up to this are within the solver's own tolerances. */
const ROUNDING = 1e-7;

export function relativeGap(objective: number, bound: number): number {
  const difference = Math.max(0, objective - bound);
  return difference <= ROUNDING * Math.max(1, Math.abs(objective))
    ? 0
    : difference / Math.abs(objective);
}
