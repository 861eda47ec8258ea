import type { Highs, Model as HighsModel, ModelData } from "highs";
import type { Milp } from "../model/milp.ts";

export type { Highs, HighsModel };

/** HiGHS takes no infinite option, and treats this as infinite. */
export function finite(value: number): number {
  return Math.min(value, 1e30);
}

export function modelData(milp: Milp, integer: boolean): ModelData {
  const size = { numCols: milp.cost.length, numRows: milp.rowLower.length };
  return {
    ...size,
    offset: milp.offset,
    colCost: Float64Array.from(milp.cost),
    colLower: Float64Array.from(milp.lower),
    colUpper: Float64Array.from(milp.upper),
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
