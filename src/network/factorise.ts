import { denseLu, type Solver } from "./dense-lu.ts";

/** A symmetric sparse matrix. Factorising consumes it. */
export interface SymmetricMatrix {
  readonly diagonal: Float64Array;
  /** By row: column to value. */
  readonly offDiagonal: Map<number, number>[];
}

/** A pivot this much smaller than its row would amplify rounding errors. */
const PIVOT_THRESHOLD = 1e-3;

interface Factor {
  readonly pivots: number[];
  readonly starts: number[];
  readonly rows: number[];
  readonly values: number[];
}

function eliminate({ diagonal, offDiagonal }: SymmetricMatrix, k: number, factor: Factor): void {
  for (const [i, left] of offDiagonal[k]) {
    const multiplier = left / diagonal[k];
    const row = offDiagonal[i];
    row.delete(k);
    for (const [j, right] of offDiagonal[k]) {
      if (j === i) diagonal[i] -= multiplier * right;
      else row.set(j, (row.get(j) ?? 0) - multiplier * right);
    }
    factor.rows.push(i);
    factor.values.push(multiplier);
  }
  factor.pivots.push(k);
  factor.starts.push(factor.rows.length);
}

/** Eliminates in minimum-degree order (Tinney and Walker 1967), passing over unstable pivots. */
function eliminateAll(matrix: SymmetricMatrix, left: Set<number>, tiny: number): Factor {
  const { diagonal, offDiagonal } = matrix;
  const factor: Factor = { pivots: [], starts: [0], rows: [], values: [] };
  const byDegree: number[][] = [];
  let degree = 0;
  const enqueue = (i: number): void => {
    (byDegree[offDiagonal[i].size] ??= []).push(i);
    degree = Math.min(degree, offDiagonal[i].size);
  };
  left.forEach(enqueue);
  while (degree < byDegree.length) {
    const k = byDegree[degree]?.pop();
    if (k === undefined) degree++;
    else if (left.has(k) && offDiagonal[k].size === degree) {
      let smallest = tiny;
      for (const value of offDiagonal[k].values()) {
        smallest = Math.max(smallest, PIVOT_THRESHOLD * Math.abs(value));
      }
      if (Math.abs(diagonal[k]) <= smallest) continue;
      eliminate(matrix, k, factor);
      left.delete(k);
      for (const i of offDiagonal[k].keys()) enqueue(i);
    }
  }
  return factor;
}

/**
 * Sparse LDLᵀ of the rows in `unknowns`; the solver leaves other entries alone. Negative
 * susceptances can leave a few rows with no stable pivot, and those go to a dense LU.
 * `undefined` if the matrix is singular, that is, has a pivot below `tiny`.
 */
export function factorise(
  matrix: SymmetricMatrix,
  unknowns: Iterable<number>,
  tiny: number,
): Solver | undefined {
  const left = new Set(unknowns);
  const factor = eliminateAll(matrix, left, tiny);
  const { diagonal, offDiagonal } = matrix;
  const rest = [...left];
  const solveRest = denseLu(
    rest.map((i) =>
      Float64Array.from(rest, (j) => (i === j ? diagonal[i] : (offDiagonal[i].get(j) ?? 0))),
    ),
    tiny,
  );
  if (!solveRest) return undefined;
  const pivots = Int32Array.from(factor.pivots);
  const starts = Int32Array.from(factor.starts);
  const rows = Int32Array.from(factor.rows);
  const values = Float64Array.from(factor.values);
  return (x) => {
    for (let k = 0; k < pivots.length; k++) {
      const value = x[pivots[k]];
      if (value === 0) continue;
      for (let e = starts[k]; e < starts[k + 1]; e++) x[rows[e]] -= values[e] * value;
    }
    if (rest.length > 0) {
      const block = Float64Array.from(rest, (i) => x[i]);
      solveRest(block);
      rest.forEach((i, position) => (x[i] = block[position]));
    }
    for (let k = pivots.length - 1; k >= 0; k--) {
      let value = x[pivots[k]] / diagonal[pivots[k]];
      for (let e = starts[k]; e < starts[k + 1]; e++) value -= values[e] * x[rows[e]];
      x[pivots[k]] = value;
    }
  };
}
