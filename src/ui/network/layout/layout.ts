// Places the buses on a plane. The same topology always gives the same positions.
import {
  boundsOf,
  emptyPositions,
  fixedRandom,
  lineLengths,
  scalePositions,
  SCREEN_ASPECT,
  type Neighbours,
  type Positions,
} from "./graph.ts";
import { pivotMds } from "./pivot-mds.ts";
import { relaxSprings } from "./springs.ts";
import { reduceStress } from "./stress.ts";

const MOST_BUSES_BY_STRESS = 400;
const LEAST_DISTANCE = 0.45;
const SEPARATION_ROUNDS = 25;
const ISLAND_GAP = 1.5;

/** Pushes apart buses that would hide each other. */
export function separate({ x, y }: Positions, least = LEAST_DISTANCE): void {
  const row = 2 ** 15;
  const around = [-row, 0, row].flatMap((offset) => [offset - 1, offset, offset + 1]);
  for (let round = 0; round < SEPARATION_ROUNDS; round++) {
    const squares = new Map<number, number[]>();
    for (let a = 0; a < x.length; a++) {
      const key = Math.floor(x[a] / least) + row * Math.floor(y[a] / least);
      for (const offset of around) {
        for (const b of squares.get(key + offset) ?? []) {
          const dx = x[a] - x[b];
          const dy = y[a] - y[b];
          const length = Math.sqrt(dx * dx + dy * dy) || least;
          const move = Math.max(0, least - length) / (2 * length);
          x[a] += move * dx;
          y[a] += move * dy;
          x[b] -= move * dx;
          y[b] -= move * dy;
        }
      }
      if (!squares.get(key)?.push(a)) squares.set(key, [a]);
    }
  }
}

function layOutConnected(neighbours: Neighbours): Positions {
  if (neighbours.length <= 2) {
    return { ...emptyPositions(neighbours.length), x: Float64Array.from(neighbours.keys()) };
  }
  const positions = pivotMds(neighbours);
  const lengths = lineLengths(neighbours, positions);
  scalePositions(positions, lengths.length / (lengths.reduce((a, b) => a + b) || 1));
  // Buses with the same neighbours start on one spot, where no force could tell them apart.
  const random = fixedRandom();
  for (const axis of [positions.x, positions.y]) {
    axis.forEach((value, bus) => (axis[bus] = value + 0.2 * (random() - 0.5)));
  }
  if (neighbours.length <= MOST_BUSES_BY_STRESS) reduceStress(neighbours, positions);
  else relaxSprings(neighbours, positions);
  scalePositions(positions, 1 / lineLengths(neighbours, positions).sort()[lengths.length >> 1]);
  separate(positions);
  return positions;
}

/** The buses of each connected part, largest first. */
function connectedParts(neighbours: Neighbours): number[][] {
  const seen = new Uint8Array(neighbours.length);
  const parts: number[][] = [];
  for (const start of neighbours.keys()) {
    if (seen[start]) continue;
    seen[start] = 1;
    const part = [start];
    for (const bus of part) {
      for (const next of neighbours[bus]) {
        if (!seen[next]) part.push(next);
        seen[next] = 1;
      }
    }
    parts.push(part);
  }
  return parts.sort((a, b) => b.length - a.length);
}

/** Each connected part is laid out alone, and the parts are set in rows with clear space between. */
export function layOut(neighbours: Neighbours): Positions {
  const indexInPart = new Int32Array(neighbours.length);
  const parts = connectedParts(neighbours).map((buses) => {
    buses.forEach((bus, i) => (indexInPart[bus] = i));
    const own = layOutConnected(buses.map((bus) => neighbours[bus].map((b) => indexInPart[b])));
    return { buses, own, ...boundsOf(own) };
  });
  const gap = Math.max(ISLAND_GAP, (parts[0]?.width ?? 0) / 25);
  const area = parts.reduce((sum, { width, height }) => sum + (width + gap) * (height + gap), 0);
  const rowWidth = Math.max(parts[0]?.width ?? 0, Math.sqrt(area * SCREEN_ASPECT));
  const positions = emptyPositions(neighbours.length);
  let [x, y, bottom] = [0, 0, 0];
  for (const { buses, own, left, top, width, height } of parts) {
    if (x > 0 && x + width > rowWidth) [x, y] = [0, bottom + gap];
    buses.forEach((bus, i) => {
      positions.x[bus] = x + own.x[i] - left;
      positions.y[bus] = y + own.y[i] - top;
    });
    x += width + gap;
    bottom = Math.max(bottom, y + height);
  }
  return positions;
}
