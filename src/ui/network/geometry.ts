// Where each bus, line and symbol is on screen. Drawing and pointing both read this.
import type { Layout } from "./layout/after-edit.ts";
import { largest } from "../../schedule/analysis/steps.ts";
import { toScreen, type Camera, type Point, type Size } from "./camera.ts";
import { cutsOf, type CutMark } from "./cuts.ts";
import type { Cluster } from "./map-groups.ts";
import { hasSymbol, SYMBOL_KINDS, type SymbolKind } from "./styling.ts";
import type { MapNetwork, Target } from "./map-data.ts";

export interface Disc extends Point {
  readonly radius: number;
}

export interface BusMark extends Disc {
  readonly bus: number;
}

export interface SymbolMark extends BusMark {
  readonly kind: SymbolKind;
  /** Set where the symbol stands for one group of the bus's devices of its kind. */
  readonly cluster?: Cluster;
}

export interface LineMark {
  readonly line: number;
  /** From the source to the target. A line beside a parallel one has two bends. */
  readonly points: readonly Point[];
}

/** The screen positions of the buses, lines and symbols that are in view. */
export interface Marks {
  readonly camera: Camera;
  readonly size: Size;
  readonly geography: Layout["geography"];
  readonly buses: readonly BusMark[];
  readonly symbols: readonly SymbolMark[];
  readonly lines: readonly LineMark[];
  readonly cuts: readonly CutMark[];
}

/** The part of the geometry that the camera does not change. */
export interface FixedGeometry {
  readonly layout: Layout;
  /** By bus: the direction in which its lines leave the most room. */
  readonly openings: Float64Array;
  /** By line: how many lanes to its left it runs, among lines between the same buses. */
  readonly lanes: Float64Array;
}

const SMALLEST_SYMBOL = 1.8;
const REACH = 6;

export const clamp = (value: number, least: number, most: number): number =>
  Math.min(most, Math.max(least, value));

export function fixedGeometryOf({ lines }: MapNetwork["system"], layout: Layout): FixedGeometry {
  const { x, y, neighbours } = layout;
  const openings = Float64Array.from(neighbours, (others, bus) => {
    const angles = others
      .map((b) => Math.atan2(y[b] - y[bus], x[b] - x[bus]))
      .sort((a, b) => a - b);
    const gaps = angles.map((angle, i) => (angles[i + 1] ?? angles[0] + 2 * Math.PI) - angle);
    const widest = gaps.indexOf(largest(gaps));
    return widest < 0 ? -Math.PI / 2 : angles[widest] + gaps[widest] / 2;
  });
  const corridors = new Map<number, number[]>();
  lines.forEach(({ source, target }, line) => {
    const key = Math.min(source, target) * (x.length + 1) + Math.max(source, target);
    if (!corridors.get(key)?.push(line)) corridors.set(key, [line]);
  });
  const lanes = new Float64Array(lines.length);
  for (const parallel of corridors.values()) {
    parallel.forEach((line, i) => {
      const side = Math.sign(lines[line].target - lines[line].source);
      lanes[line] = side * (i - (parallel.length - 1) / 2);
    });
  }
  return { layout, openings, lanes };
}

function route(from: Point, to: Point, offset: number): Point[] {
  if (offset === 0) return [from, to];
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const aside = offset / (Math.hypot(dx, dy) || 1);
  const bend = (along: number): Point => ({
    x: from.x + along * dx + aside * dy,
    y: from.y + along * dy - aside * dx,
  });
  return [from, bend(0.2), bend(0.8), to];
}

/** The straight middle part of a line. */
export function span({ points }: LineMark): readonly Point[] {
  return points.length > 2 ? points.slice(1, 3) : points;
}

export function marksOf(grid: MapNetwork, plan: FixedGeometry, camera: Camera, size: Size): Marks {
  const { layout, openings, lanes } = plan;
  const { scale } = camera;
  const radius = clamp(0.42 * scale ** 0.66, 1, 10);
  const all = layout.names.map((_, bus) => {
    const { x, y } = toScreen(camera, layout.x[bus], layout.y[bus]);
    return { bus, x, y, radius };
  });
  const inView = (a: Point, b: Point): boolean =>
    Math.max(a.x, b.x) > -30 &&
    Math.min(a.x, b.x) < size.width + 30 &&
    Math.max(a.y, b.y) > -30 &&
    Math.min(a.y, b.y) < size.height + 30;
  const buses = all.filter((mark) => inView(mark, mark));

  const lines: LineMark[] = [];
  const lane = scale < 12 ? 0 : Math.min(14, scale / 8);
  grid.system.lines.forEach(({ source, target }, line) => {
    if (source < 0 || target < 0 || !inView(all[source], all[target])) return;
    lines.push({ line, points: route(all[source], all[target], lanes[line] * lane) });
  });

  // Symbols shrink with the map, so from afar only those of the largest plants and loads remain.
  const { installed } = grid;
  const most = largest(SYMBOL_KINDS.map((kind) => largest(installed[kind]))) || 1;
  const symbols: SymbolMark[] = [];
  for (const { bus, x, y } of buses) {
    const around = SYMBOL_KINDS.filter((kind) => hasSymbol(grid, kind, bus)).flatMap((kind) => {
      const clusters = kind === "buses" ? undefined : grid.groups?.clusters[kind].get(bus);
      return (clusters ?? [undefined]).map((cluster) => ({ kind, cluster }));
    });
    const turn = Math.min(1.05, (2 * Math.PI) / around.length);
    around.forEach(({ kind, cluster }, i) => {
      const capacity = cluster?.capacity ?? installed[kind][bus];
      const share = Math.min(1, Math.sqrt(Math.abs(capacity / most))) || 0;
      // A group is told by its colour, which needs more room than a shape.
      const own = (cluster ? 0.65 : 0.45) * radius + share * Math.max(3, 0.55 * radius);
      if (own < SMALLEST_SYMBOL) return;
      const angle = openings[bus] + turn * (i - (around.length - 1) / 2);
      const away = 1.3 * radius + 1.15 * own;
      const place = { x: x + away * Math.cos(angle), y: y + away * Math.sin(angle) };
      symbols.push({ bus, kind, cluster, radius: own, ...place });
    });
  }
  const spans = new Map(
    grid.system.interfaces.length > 0 ? lines.map((mark) => [mark.line, span(mark)]) : [],
  );
  const cuts = cutsOf(grid.system, spans, scale);
  return { camera, size, geography: layout.geography, buses, symbols, lines, cuts };
}

function distanceToSegment({ x, y }: Point, a: Point, b: Point): number {
  const [dx, dy] = [b.x - a.x, b.y - a.y];
  const along = clamp(((x - a.x) * dx + (y - a.y) * dy) / (dx * dx + dy * dy || 1), 0, 1);
  return Math.hypot(a.x + along * dx - x, a.y + along * dy - y);
}

/** Finds what is under a pixel. A bus or a symbol wins over the lines that meet there, and a line over a cut. */
export function targetAt({ buses, symbols, lines, cuts }: Marks, point: Point): Target | undefined {
  let found: Target | undefined;
  let nearest = REACH / 2;
  const offer = (distance: number, table: Target["table"], index: number): void => {
    if (distance < nearest) [nearest, found] = [distance, { table, index }];
  };
  const gap = ({ x, y, radius }: Disc): number => Math.hypot(x - point.x, y - point.y) - radius;
  for (const mark of buses) offer(gap(mark), "buses", mark.bus);
  for (const mark of symbols) offer(gap(mark), mark.kind, mark.bus);
  if (found) return found;
  nearest = REACH;
  for (const { line, points } of lines) {
    for (let i = 1; i < points.length; i++) {
      offer(distanceToSegment(point, points[i - 1], points[i]), "lines", line);
    }
  }
  if (found) return found;
  for (const { index, strokes } of cuts) {
    for (const points of strokes) {
      for (let i = 1; i < points.length; i++)
        offer(distanceToSegment(point, points[i - 1], points[i]), "interfaces", index);
    }
  }
  return found;
}

/** The nearest bus within 60° of a direction, preferring one that is straight ahead. */
export function busTowards({ x, y }: Layout, from: number, dx: number, dy: number): number {
  let [best, least] = [from, Infinity];
  for (let bus = 0; bus < x.length; bus++) {
    const ahead = (x[bus] - x[from]) * dx + (y[bus] - y[from]) * dy;
    const aside = Math.abs((x[bus] - x[from]) * dy - (y[bus] - y[from]) * dx);
    const cost = ahead + 1.5 * aside;
    if (aside < ahead * Math.sqrt(3) && cost < least) [best, least] = [bus, cost];
  }
  return best;
}
