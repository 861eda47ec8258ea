/** A round penalty at least 100 times the dearest MW or the highest bid, so that it is paid only where it must be. */
export function penaltyAbove(
  curves: readonly { mw: readonly number[]; cost: readonly number[] }[],
): number {
  let dearest = 100;
  for (const { mw, cost } of curves) {
    for (let i = 0; i < mw.length; i++) {
      // A small unit's cost at its minimum says little, so only the full output's average counts.
      const slope = i > 0 ? (cost[i] - cost[i - 1]) / (mw[i] - mw[i - 1]) : 0;
      const average = i === mw.length - 1 ? cost[i] / mw[i] : 0;
      dearest = Math.max(dearest, ...[slope, average].map(Math.abs).filter(Number.isFinite));
    }
  }
  return 10 ** Math.ceil(Math.log10(100 * dearest));
}
