// Puts the buses where their coordinates say, and those that have none among their neighbours.
import type { Layout } from "./after-edit.ts";
import { boundsOf, emptyPositions, lineLengths, type Positions, type Topology } from "./graph.ts";
import { separate } from "./layout.ts";
import { project, RADIANS, SCHEMATIC, type Place, type Projection } from "./projection.ts";

/** By bus. */
export type Places = readonly (Place | undefined)[];

/** Buses nearer than this share of a typical line are moved apart, so that each can be picked. */
const LEAST_DISTANCE = 0.24;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
const SMOOTHING_ROUNDS = 60;

/** A bus without a place is at NaN. */
function projected(places: Places, projection: Projection): Positions {
  const positions = emptyPositions(places.length);
  places.forEach((place, bus) => {
    const { x, y } = place ? project(projection, place) : { x: NaN, y: NaN };
    [positions.x[bus], positions.y[bus]] = [x, y];
  });
  return positions;
}

/** The projection in which a typical line is about 1 long. `last` is kept while it nearly is. */
export function projectionFor(
  { neighbours }: Topology,
  places: Places,
  last?: Projection,
): Projection {
  const sum = (of: (angle: number) => number): number =>
    places.reduce((total, place) => total + (place ? of(place.longitude * RADIANS) : 0), 0);
  const meridian = Math.atan2(sum(Math.sin), sum(Math.cos)) / RADIANS;
  const degrees = projected(places, { scale: 1, meridian });
  const [x, y] = [degrees.x.filter(Number.isFinite), degrees.y.filter(Number.isFinite)];
  const { width, height } = boundsOf({ x, y });
  const lengths = lineLengths(neighbours, degrees)
    .filter((length) => length > 0)
    .sort();
  // Where most lines are within cities, the spacing of the buses is the better measure.
  const spacing = Math.max(width, height) / (2 * Math.sqrt(places.length));
  const typical = Math.max(lengths[lengths.length >> 1] ?? 0, spacing);
  const scale = typical > 0 ? 1 / typical : (last ?? SCHEMATIC).scale;
  const holds =
    last && Math.abs(Math.log2(scale / last.scale)) < 1 && Math.abs(meridian - last.meridian) < 45;
  return holds ? last : { scale, meridian };
}

/** Turns, mirrors and shifts a drawing so that its placed buses come nearest to their places. */
function aligned(drawing: Positions, known: Positions, placed: readonly number[]): Positions {
  const mean = (axis: Float64Array): number =>
    placed.reduce((sum, bus) => sum + axis[bus], 0) / placed.length;
  const [fromX, fromY, toX, toY] = [drawing.x, drawing.y, known.x, known.y].map(mean);
  const fits = [1, -1].map((mirror) => {
    let [cos, sin, norm] = [0, 0, 0];
    for (const bus of placed) {
      const [u, v] = [drawing.x[bus] - fromX, mirror * (drawing.y[bus] - fromY)];
      const [p, q] = [known.x[bus] - toX, known.y[bus] - toY];
      [cos, sin, norm] = [cos + u * p + v * q, sin + u * q - v * p, norm + u * u + v * v];
    }
    return { mirror, angle: Math.atan2(sin, cos), size: Math.hypot(cos, sin) / norm || 1 };
  });
  const { mirror, angle, size } = fits[1].size > 1.01 * fits[0].size ? fits[1] : fits[0];
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)].map((part) => part * Math.max(size, 0.5));
  return {
    x: drawing.x.map((x, bus) => toX + cos * (x - fromX) - sin * mirror * (drawing.y[bus] - fromY)),
    y: drawing.y.map((y, bus) => toY + sin * (drawing.x[bus] - fromX) + cos * mirror * (y - fromY)),
  };
}

/** A bus without a place keeps its spot in the drawing, and is pulled along as its neighbours are. */
function fillIn(known: Positions, drawing: Layout): void {
  const buses = [...known.x.keys()];
  const unplaced = buses.filter((bus) => Number.isNaN(known.x[bus]));
  const guess = aligned(
    drawing,
    known,
    buses.filter((bus) => !Number.isNaN(known.x[bus])),
  );
  for (const axis of ["x", "y"] as const) {
    const shift = known[axis].map((value, bus) => value - guess[axis][bus] || 0);
    for (let round = 0; round < SMOOTHING_ROUNDS; round++) {
      for (const bus of unplaced) {
        const others = drawing.neighbours[bus];
        shift[bus] = others.reduce((sum, other) => sum + shift[other], 0) / (others.length || 1);
      }
    }
    for (const bus of unplaced) known[axis][bus] = guess[axis][bus] + shift[bus];
  }
}

/** Sets the buses of one place, such as a substation's voltage levels, in a spiral around it. */
function fanOut({ x, y }: Positions): void {
  const seen = new Map<string, number>();
  for (let bus = 0; bus < x.length; bus++) {
    const key = `${x[bus]} ${y[bus]}`;
    const earlier = seen.get(key) ?? 0;
    seen.set(key, earlier + 1);
    x[bus] += LEAST_DISTANCE * Math.sqrt(earlier) * Math.cos(earlier * GOLDEN_ANGLE);
    y[bus] += LEAST_DISTANCE * Math.sqrt(earlier) * Math.sin(earlier * GOLDEN_ANGLE);
  }
}

/** `drawing` is the layout by lines alone. It is needed only if some bus has no place. */
export function geographicLayout(
  topology: Topology,
  places: Places,
  projection: Projection,
  drawing: Layout | undefined,
): Layout {
  const positions = projected(places, projection);
  if (drawing && places.includes(undefined)) fillIn(positions, drawing);
  fanOut(positions);
  separate(positions, LEAST_DISTANCE);
  return { ...topology, ...positions, geography: { projection, places } };
}
