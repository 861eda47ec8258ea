/** Solves in place. */
export type Solver = (rhs: Float64Array) => void;

/** LU with partial pivoting, for small matrices. `undefined` if no pivot exceeds `tiny`. */
export function denseLu(rows: Float64Array[], tiny: number): Solver | undefined {
  const n = rows.length;
  const swaps = new Int32Array(n);
  for (let k = 0; k < n; k++) {
    let best = k;
    for (let i = k + 1; i < n; i++) if (Math.abs(rows[i][k]) > Math.abs(rows[best][k])) best = i;
    if (!(Math.abs(rows[best][k]) > tiny)) return undefined;
    swaps[k] = best;
    [rows[k], rows[best]] = [rows[best], rows[k]];
    for (let i = k + 1; i < n; i++) {
      const factor = (rows[i][k] /= rows[k][k]);
      if (factor !== 0) for (let j = k + 1; j < n; j++) rows[i][j] -= factor * rows[k][j];
    }
  }
  return (x) => {
    for (let k = 0; k < n; k++) {
      const value = x[swaps[k]];
      x[swaps[k]] = x[k];
      x[k] = value;
    }
    for (let i = 0; i < n; i++) for (let j = 0; j < i; j++) x[i] -= rows[i][j] * x[j];
    for (let i = n - 1; i >= 0; i--) {
      for (let j = i + 1; j < n; j++) x[i] -= rows[i][j] * x[j];
      x[i] /= rows[i][i];
    }
  };
}
