// An interface on the map is a cut: a dashed stroke across its lines, with an arrow on each of them.
import type { System } from "../../system/system.ts";
import type { Point } from "./camera.ts";

/** Where a cut meets one line. `(dx, dy)` is the unit vector in which the line's flow counts. */
export interface Crossing extends Point {
  readonly line: number;
  readonly dx: number;
  readonly dy: number;
}

export interface CutMark {
  /** The interface's position in its table. */
  readonly index: number;
  readonly crossings: readonly Crossing[];
  /** Lines that are far apart, or have another line between them, are crossed by separate strokes. */
  readonly strokes: readonly (readonly Point[])[];
}

/** How far along a line a cut lies. The middle has the flow's arrow, and cuts take turns to stay apart. */
const PLACES = [0.33, 0.67, 0.22, 0.78];
/** Pixels by which a stroke runs on beyond its first and last lines. */
const OVERHANG = 16;
/** Joining crossings takes quadratic time, so beyond this many each gets its own stroke. */
const MOST_JOINED = 200;

const distance = (a: Point, b: Point): number => Math.hypot(a.x - b.x, a.y - b.y);

const turn = (a: Point, b: Point, c: Point): number =>
  (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);

const intersect = (a: Point, b: Point, [c, d]: readonly Point[]): boolean =>
  turn(a, b, c) * turn(a, b, d) < 0 && turn(c, d, a) * turn(c, d, b) < 0;

/** Walks from the outermost crossing to the nearest one left, and starts again where it may not. */
function chains(
  crossings: readonly Crossing[],
  mayJoin: (a: Point, b: Point) => boolean,
): Crossing[][] {
  if (crossings.length > MOST_JOINED) return crossings.map((crossing) => [crossing]);
  const mean = (axis: "x" | "y"): number =>
    crossings.reduce((sum, crossing) => sum + crossing[axis], 0) / crossings.length;
  const centre = { x: mean("x"), y: mean("y") };
  const left = crossings.toSorted((a, b) => distance(b, centre) - distance(a, centre));
  const found: Crossing[][] = [];
  while (left.length > 0) {
    const chain = left.splice(0, 1);
    for (;;) {
      const gaps = left.map((crossing) => distance(crossing, chain[chain.length - 1]));
      const nearest = gaps.indexOf(Math.min(...gaps));
      if (nearest < 0 || !mayJoin(chain[chain.length - 1], left[nearest])) break;
      chain.push(...left.splice(nearest, 1));
    }
    found.push(chain);
  }
  return found;
}

/** The point beside a crossing, square to its line, on the side away from `from`. */
function beyond({ x, y, dx, dy }: Crossing, from: Point): Point {
  const side = (x - from.x) * dy - (y - from.y) * dx < 0 ? -1 : 1;
  return { x: x + side * OVERHANG * dy, y: y - side * OVERHANG * dx };
}

function strokeOf(chain: readonly Crossing[]): Point[] {
  const start = beyond(chain[0], chain.at(1) ?? chain[0]);
  const last = chain[chain.length - 1];
  const before = chain.findLast((crossing) => distance(crossing, last) > 1) ?? start;
  return [start, ...chain, beyond(last, before)];
}

/**
 * `spans` has the ends of the straight part of each line in view, source first. `scale` is the
 * length of a typical line in pixels.
 */
export function cutsOf(
  { interfaces }: System,
  spans: ReadonlyMap<number, readonly Point[]>,
  scale: number,
): CutMark[] {
  return interfaces.flatMap(({ terms }, index) => {
    const along = PLACES[index % PLACES.length];
    const crossings = terms.flatMap(([line, weight]): Crossing[] => {
      const ends = spans.get(line);
      if (!ends) return [];
      const [a, b] = ends;
      const unit = Math.sign(weight) / (distance(a, b) || 1);
      const share = weight < 0 ? 1 - along : along;
      const [x, y] = [a.x + share * (b.x - a.x), a.y + share * (b.y - a.y)];
      return [{ line, x, y, dx: unit * (b.x - a.x), dy: unit * (b.y - a.y) }];
    });
    if (crossings.length === 0) return [];
    const own = new Set(terms.map(([line]) => line));
    // A stroke across any other line would make that line look like one of the interface's.
    const mayJoin = (a: Point, b: Point): boolean => {
      if (distance(a, b) > 2.5 * scale) return false;
      for (const [line, ends] of spans) if (!own.has(line) && intersect(a, b, ends)) return false;
      return true;
    };
    return { index, crossings, strokes: chains(crossings, mayJoin).map(strokeOf) };
  });
}
