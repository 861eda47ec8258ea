// Pivot MDS (Brandes and Pich 2006): the overall shape of a network, without folds, in linear time.
import { emptyPositions, fixedRandom, hopsFrom, type Neighbours, type Positions } from "./graph.ts";

const PIVOTS = 40;
const POWER_ITERATIONS = 100;

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

function addScaled(sum: Float64Array, values: Float64Array, factor: number): void {
  for (let i = 0; i < sum.length; i++) sum[i] += factor * values[i];
}

/** Double-centred squared distances from each pivot. Each is the bus farthest from the others. */
function centredDistances(neighbours: Neighbours): Float64Array[] {
  const count = neighbours.length;
  const pivots = Math.min(PIVOTS, count);
  const nearest = new Float64Array(count).fill(Infinity);
  const means = new Float64Array(count);
  const columns: Float64Array[] = [];
  for (let pivot = 0; columns.length < pivots;) {
    const hops = hopsFrom(neighbours, pivot);
    hops.forEach((distance, bus) => (nearest[bus] = Math.min(nearest[bus], distance)));
    pivot = nearest.indexOf(nearest.reduce((a, b) => Math.max(a, b)));
    const mean = dot(hops, hops) / count;
    const column = hops.map((distance) => distance ** 2 - mean);
    addScaled(means, column, 1 / pivots);
    columns.push(column);
  }
  for (const column of columns) addScaled(column, means, -1);
  return columns;
}

/** For a connected network, at no particular scale, with its longest extent along x. */
export function pivotMds(neighbours: Neighbours): Positions {
  const columns = centredDistances(neighbours);
  const products = columns.map((a) => Float64Array.from(columns, (b) => dot(a, b)));
  const random = fixedRandom();
  const positions = emptyPositions(neighbours.length);
  const found: Float64Array[] = [];
  for (const axis of [positions.x, positions.y]) {
    let vector = Float64Array.from(columns, random);
    for (let i = 0; i < POWER_ITERATIONS; i++) {
      const last = vector;
      const next = Float64Array.from(products, (row) => dot(row, last));
      for (const other of found) addScaled(next, other, -dot(next, other));
      const length = Math.sqrt(dot(next, next)) || 1;
      vector = next.map((value) => value / length);
    }
    found.push(vector);
    columns.forEach((column, k) => addScaled(axis, column, vector[k]));
  }
  return positions;
}
