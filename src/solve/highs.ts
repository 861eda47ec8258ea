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
    colCost: new Float64Array(milp.cost),
    colLower: new Float64Array(milp.lower),
    colUpper: new Float64Array(milp.upper),
    rowLower: new Float64Array(milp.rowLower),
    rowUpper: new Float64Array(milp.rowUpper),
    matrix: {
      ...size,
      format: "csr",
      starts: new Int32Array(milp.starts),
      indices: new Int32Array(milp.indices),
      values: new Float64Array(milp.values),
    },
    integrality: integer ? new Int32Array(milp.integer) : undefined,
  };
}
