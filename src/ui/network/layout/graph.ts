// The network as the layout sees it: which buses are joined, and nothing else.
import type { System } from "../../../system/system.ts";

/** By bus: the other buses that a line joins it to, each once. */
export type Neighbours = readonly (readonly number[])[];

export interface Topology {
  readonly names: readonly string[];
  readonly neighbours: Neighbours;
}

/** By bus. A typical line is 1 long, and y grows downwards. */
export interface Positions {
  readonly x: Float64Array;
  readonly y: Float64Array;
}

export interface Bounds {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

/** The width over the height that a layout aims for. */
export const SCREEN_ASPECT = 1.6;

export function topologyOf({ buses, lines }: Pick<System, "buses" | "lines">): Topology {
  const joined = buses.map(() => new Set<number>());
  for (const { source, target } of lines) {
    if (source < 0 || target < 0 || source === target) continue;
    joined[source].add(target);
    joined[target].add(source);
  }
  return {
    names: buses.map(({ name }) => name),
    neighbours: joined.map((others) => [...others].sort((a, b) => a - b)),
  };
}

export function emptyPositions(count: number): Positions {
  return { x: new Float64Array(count), y: new Float64Array(count) };
}

export function boundsOf({ x, y }: Positions): Bounds {
  if (x.length === 0) return { left: 0, top: 0, width: 0, height: 0 };
  const least = (values: Float64Array): number => values.reduce((a, b) => Math.min(a, b));
  const most = (values: Float64Array): number => values.reduce((a, b) => Math.max(a, b));
  const [left, top] = [least(x), least(y)];
  return { left, top, width: most(x) - left, height: most(y) - top };
}

export function scalePositions({ x, y }: Positions, factor: number): void {
  for (let bus = 0; bus < x.length; bus++) {
    x[bus] *= factor;
    y[bus] *= factor;
  }
}

export function lineLengths(neighbours: Neighbours, { x, y }: Positions): Float64Array {
  return Float64Array.from(
    neighbours.flatMap((others, a) =>
      others.filter((b) => b > a).map((b) => Math.hypot(x[a] - x[b], y[a] - y[b])),
    ),
  );
}

/** By bus: the fewest lines between it and `start`, in a connected network. */
export function hopsFrom(neighbours: Neighbours, start: number): Float64Array {
  const hops = new Float64Array(neighbours.length).fill(-1);
  hops[start] = 0;
  const queue = [start];
  for (const bus of queue) {
    for (const next of neighbours[bus]) {
      if (hops[next] >= 0) continue;
      hops[next] = hops[bus] + 1;
      queue.push(next);
    }
  }
  return hops;
}

/** The same fractions from 0 to 1 every time (Park and Miller), so that a layout repeats. */
export function fixedRandom(): () => number {
  let state = 123_456_789;
  return () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
}
