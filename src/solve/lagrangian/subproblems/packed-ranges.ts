// A unit's operating ranges in one array. With an object for each step, an evaluation of the dual
// spends most of its time waiting for memory.
import type { OperatingRange } from "./operating-range.ts";

/** A range begins with these numbers for each position. */
export const CAP = { withReserve: 0, output: 1, cost: 2, size: 3 } as const;
/** After its positions, a range has these numbers for each breakpoint. */
export const POINT = { slope: 0, mw: 1, cost: 2, size: 3 } as const;

export interface PackedRanges {
  readonly table: Float64Array;
  /** By step: where its range begins in the table. */
  readonly starts: Int32Array;
}

export function packRanges(ranges: readonly OperatingRange[]): PackedRanges {
  const table: number[] = [];
  const starts = new Int32Array(ranges.length);
  ranges.forEach((range, t) => {
    starts[t] = range === ranges[t - 1] ? starts[t - 1] : table.length;
    if (starts[t] < table.length) return;
    const { maxWithReserve, maxOutput, maxOutputCost, slope, mw, cost } = range;
    for (let p = 0; p < maxOutput.length; p++)
      table.push(maxWithReserve[p], maxOutput[p], maxOutputCost[p]);
    for (let k = 0; k < mw.length; k++) table.push(slope[k], mw[k], cost[k]);
  });
  return { table: new Float64Array(table), starts };
}
