import type { Highs, Model as HighsModel, ModelData, OptionValue } from "highs";
import type { Milp } from "../model/milp.ts";

export type { Highs, HighsModel };
export type Options = Readonly<Record<string, OptionValue>>;

export interface Bounds {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

export function boundsOf(milp: Milp): Bounds {
  return { lower: Float64Array.from(milp.lower), upper: Float64Array.from(milp.upper) };
}

export function modelData(milp: Milp, bounds: Bounds, integer: boolean): ModelData {
  const size = { numCols: milp.cost.length, numRows: milp.rowLower.length };
  return {
    ...size,
    offset: milp.offset,
    colCost: Float64Array.from(milp.cost),
    colLower: bounds.lower,
    colUpper: bounds.upper,
    rowLower: Float64Array.from(milp.rowLower),
    rowUpper: Float64Array.from(milp.rowUpper),
    matrix: {
      ...size,
      format: "csr",
      starts: Int32Array.from(milp.starts),
      indices: Int32Array.from(milp.indices),
      values: Float64Array.from(milp.values),
    },
    integrality: integer ? Int32Array.from(milp.integer) : undefined,
  };
}
