// The spring-electrical model (Hu 2005): lines pull with length², buses push with 1 / distance.
// It opens up the regions of a large network, which stress would pile on each other.
import {
  lineLengths,
  SCREEN_ASPECT,
  scalePositions,
  type Neighbours,
  type Positions,
} from "./graph.ts";

const ROUNDS = 160;
/** A pull to the middle cancels the push of far buses, which would draw the regions into strings. */
const GRAVITY = 6;
/** A group of buses acts as one from this many times its size away (Barnes and Hut 1986). */
const FAR = 0.9;

/** A k-d tree in depth-first order. `after` is the next cell that is not inside this one. */
interface Cell {
  x: number;
  y: number;
  buses: number;
  /** Within this squared distance, the cell's buses push one by one and not as a group. */
  reach: number;
  after: number;
}

function buildCells({ x, y }: Positions, order: Int32Array): Cell[] {
  const cells: Cell[] = [];
  const add = (from: number, to: number): void => {
    const cell = { x: 0, y: 0, buses: to - from, reach: 0, after: 0 };
    cells.push(cell);
    let left = Infinity;
    let right = -Infinity;
    let top = Infinity;
    let bottom = -Infinity;
    for (let i = from; i < to; i++) {
      const bus = order[i];
      cell.x += x[bus] / cell.buses;
      cell.y += y[bus] / cell.buses;
      left = Math.min(left, x[bus]);
      right = Math.max(right, x[bus]);
      top = Math.min(top, y[bus]);
      bottom = Math.max(bottom, y[bus]);
    }
    const wide = right - left > bottom - top;
    const axis = wide ? x : y;
    const middle = wide ? (left + right) / 2 : (top + bottom) / 2;
    let split = from;
    for (let i = from; i < to; i++) {
      const bus = order[i];
      if (axis[bus] >= middle) continue;
      order[i] = order[split];
      order[split++] = bus;
    }
    if (split > from && split < to) {
      cell.reach = (FAR * Math.max(right - left, bottom - top)) ** 2;
      add(from, split);
      add(split, to);
    }
    cell.after = cells.length;
  };
  add(0, order.length);
  return cells;
}

export function relaxSprings(neighbours: Neighbours, positions: Positions): void {
  const { x, y } = positions;
  const count = neighbours.length;
  // At rest the cubes of the lengths add up to the number of pairs, so start at that size.
  const cubes = lineLengths(neighbours, positions).reduce((sum, length) => sum + length ** 3, 0);
  scalePositions(positions, Math.cbrt((count * (count - 1)) / 2 / cubes));
  const gravity = GRAVITY / Math.sqrt(count);
  const first = 2 * Math.cbrt(count);
  const last = 0.15;
  const order = Int32Array.from(neighbours.keys());
  for (let round = 0; round < ROUNDS; round++) {
    const stride = first * (last / first) ** (round / (ROUNDS - 1));
    const cells = buildCells(positions, order);
    for (const bus of order) {
      let fx = -gravity * (x[bus] - cells[0].x);
      let fy = -gravity * SCREEN_ASPECT * (y[bus] - cells[0].y);
      for (let c = 0; c < cells.length;) {
        const cell = cells[c];
        const dx = x[bus] - cell.x;
        const dy = y[bus] - cell.y;
        const squared = dx * dx + dy * dy;
        if (squared < cell.reach) c++;
        else {
          const push = cell.buses / (squared + 1e-9);
          fx += push * dx;
          fy += push * dy;
          c = cell.after;
        }
      }
      for (const other of neighbours[bus]) {
        const dx = x[other] - x[bus];
        const dy = y[other] - y[bus];
        const length = Math.sqrt(dx * dx + dy * dy);
        fx += length * dx;
        fy += length * dy;
      }
      const move = stride / (Math.sqrt(fx * fx + fy * fy) || 1);
      x[bus] += move * fx;
      y[bus] += move * fy;
    }
  }
}
