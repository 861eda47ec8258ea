// After a small edit every bus stays where the user last saw it, and only new ones are placed.
import { boundsOf, emptyPositions, type Positions, type Topology } from "./graph.ts";
import type { Place, Projection } from "./projection.ts";

export interface Layout extends Topology, Positions {
  /** Set where the positions come from coordinates. `places` is by bus. */
  readonly geography?: {
    readonly projection: Projection;
    readonly places: readonly (Place | undefined)[];
  };
}

const SPOTS_TRIED = 24;

/** By bus: its index in the old topology, or -1. A renamed bus is known by its place in the file. */
function matchBuses(old: Topology, { names }: Topology): number[] {
  const oldIndex = new Map(old.names.map((name, bus) => [name, bus]));
  const kept = new Set(names);
  const wasRenamed = (bus: number): boolean =>
    names.length === old.names.length && !kept.has(old.names[bus]);
  return names.map((name, bus) => oldIndex.get(name) ?? (wasRenamed(bus) ? bus : -1));
}

/** Puts a bus on the emptiest spot at `radius` from a point. Buses without a place are at NaN. */
function placeAround(
  { x, y }: Positions,
  bus: number,
  cx: number,
  cy: number,
  radius: number,
): void {
  let best = { x: cx, y: cy, room: -1 };
  for (let i = 0; i < SPOTS_TRIED; i++) {
    const angle = (2 * Math.PI * i) / SPOTS_TRIED;
    const spot = { x: cx + radius * Math.cos(angle), y: cy + radius * Math.sin(angle) };
    let room = Infinity;
    for (let other = 0; other < x.length; other++) {
      const squared = (x[other] - spot.x) ** 2 + (y[other] - spot.y) ** 2;
      if (squared < room) room = squared;
    }
    if (room > best.room) best = { ...spot, room };
  }
  x[bus] = best.x;
  y[bus] = best.y;
}

/** `undefined` where so much has changed that the network is better laid out afresh. */
export function adaptLayout(old: Layout, topology: Topology): Positions | undefined {
  const { neighbours } = topology;
  const before = matchBuses(old, topology);
  const waiting = new Set<number>();
  const positions = emptyPositions(before.length);
  const { x, y } = positions;
  let newLines = 0;
  before.forEach((was, bus) => {
    const known = new Set(old.neighbours[was]);
    newLines += neighbours[bus].filter((other) => !known.has(before[other])).length / 2;
    // A bus that gets its first line leaves the row of unconnected ones.
    const stays = was >= 0 && (known.size > 0 || neighbours[bus].length === 0);
    x[bus] = stays ? old.x[was] : NaN;
    y[bus] = stays ? old.y[was] : NaN;
    if (!stays) waiting.add(bus);
  });
  const staying = before.length - waiting.size;
  const small = Math.min(100, Math.max(4, before.length / 10));
  if (Math.max(waiting.size, newLines) > small || 2 * staying <= old.names.length) return undefined;

  const { left, top, height } = boundsOf(old);
  const anchors = (bus: number): number[] => neighbours[bus].filter((other) => !waiting.has(other));
  for (let loose = 0; waiting.size > 0;) {
    const bus = [...waiting].find((b) => anchors(b).length > 0) ?? [...waiting][0];
    const near = anchors(bus);
    const mean = (axis: Float64Array): number =>
      near.reduce((sum, other) => sum + axis[other], 0) / near.length;
    if (near.length > 0) placeAround(positions, bus, mean(x), mean(y), near.length > 1 ? 0.5 : 0.9);
    else [x[bus], y[bus]] = [left + loose++, top + height + 1];
    waiting.delete(bus);
  }
  return positions;
}
