// Paints the map, on a canvas or as SVG.
import { conducts } from "../../network/islands.ts";
import { NEGLIGIBLE_MW } from "../../schedule/analysis/steps.ts";
import type { ChartTheme } from "../../study/charts/colours.ts";
import type { Painter, PathStyle } from "../../study/charts/painter.ts";
import { marker } from "../../study/charts/shapes.ts";
import { isUnbuilt } from "../../system/investment.ts";
import type { Point } from "./camera.ts";
import type { Crossing, CutMark } from "./cuts.ts";
import { clamp, span, type Disc, type LineMark, type Marks, type SymbolMark } from "./geometry.ts";
import { paintGraticule } from "./graticule.ts";
import { devicePower } from "../../schedule/analysis/network-state.ts";
import { paintLabels } from "./labels.ts";
import { CANDIDATE_COLOUR, islandColour, SYMBOLS, type Styling } from "./styling.ts";
import type { NetworkAtStep, Target } from "./map-data.ts";

/** Shapes are batched, as a canvas is slow both with a path for each and with one for thousands. */
const SHAPES_PER_PATH = 64;
const SHORTEST_LINE_WITH_ARROW = 22;

/** Painting that happens as it is iterated, and can be paused between strokes. */
export type PaintSteps = Generator<void, void>;

const tenths = (value: number): number => Math.round(value * 10) / 10;

const polyline = (points: readonly Point[]): string =>
  `M${points.map(({ x, y }) => `${tenths(x)} ${tenths(y)}`).join("L")}`;

function circle({ x, y, radius }: Disc, extra = 0): string {
  const r = tenths(radius + extra);
  const left = `M${tenths(x - r)} ${tenths(y)}`;
  // At this size a square looks the same, and is far quicker to draw.
  if (r < 1.7) return `${left}m0 ${-r}h${2 * r}v${2 * r}h${-2 * r}z`;
  return `${left}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;
}

/** Paints shapes of one style together. */
function* paintAll<T>(
  painter: Painter,
  items: readonly T[],
  shape: (item: T) => string,
  styleOf: (item: T) => PathStyle,
): PaintSteps {
  const batches = new Map<string, { style: PathStyle; shapes: string[] }>();
  for (const item of items) {
    const style = styleOf(item);
    const key = `${style.fill} ${style.stroke} ${style.width} ${style.dash}`;
    const batch = batches.get(key) ?? { style, shapes: [] };
    batches.set(key, batch);
    if (batch.shapes.push(shape(item)) < SHAPES_PER_PATH) continue;
    painter.path(batch.shapes.join(""), style);
    batches.delete(key);
    yield;
  }
  for (const { style, shapes } of batches.values()) painter.path(shapes.join(""), style);
}

const linePath = ({ points }: LineMark): string => polyline(points);

function arrowhead(mark: LineMark, flow: number, size: number): string {
  const [a, b] = span(mark);
  const factor = (Math.sign(flow) * size) / Math.hypot(b.x - a.x, b.y - a.y);
  const [dx, dy] = [(b.x - a.x) * factor, (b.y - a.y) * factor];
  const corner = (along: number, aside: number): Point => ({
    x: (a.x + b.x) / 2 + along * dx + aside * dy,
    y: (a.y + b.y) / 2 + along * dy - aside * dx,
  });
  return `${polyline([corner(1.2, 0), corner(-0.9, 0.85), corner(-0.4, 0), corner(-0.9, -0.85)])}z`;
}

function symbolPath({ kind, x, y, radius }: SymbolMark): string {
  const { mark } = SYMBOLS[kind];
  if (mark !== "area") return marker(mark, tenths(x), tenths(y), tenths(radius));
  const side = tenths(1.5 * radius);
  return `M${tenths(x - side / 2)} ${tenths(y - side / 2)}h${side}v${side}h${-side}z`;
}

function* paintIslands(
  painter: Painter,
  { system, structure, lost }: NetworkAtStep,
  marks: Marks,
): PaintSteps {
  const { islandOf } = structure;
  const halo = clamp(marks.camera.scale / 6, 6, 16);
  const islandAt = ({ line }: LineMark): number =>
    lost.has(line) || !conducts(system.lines[line]) ? 0 : islandOf[system.lines[line].source];
  yield* paintAll(painter, marks.lines.filter(islandAt), linePath, (mark) => ({
    stroke: islandColour(islandAt(mark)),
    width: 1.5 * halo,
    opacity: 0.25,
  }));
  yield* paintAll(
    painter,
    marks.buses.filter(({ bus }) => islandOf[bus] > 0 && !structure.unconnected.has(bus)),
    (mark) => circle(mark, halo),
    ({ bus }) => ({ fill: islandColour(islandOf[bus]), opacity: 0.3 }),
  );
}

function* paintLines(
  painter: Painter,
  snapshot: NetworkAtStep,
  styling: Styling,
  marks: Marks,
): PaintSteps {
  const { system, lost, lines } = snapshot;
  const { theme, lineColour, lineWeight } = styling;
  const thinnest = clamp(marks.camera.scale / 40, 0.75, 1.5);
  const width = ({ line }: LineMark): number =>
    thinnest * (1 + Math.round(6 * lineWeight(line)) / 2);
  const stroke = (mark: LineMark): PathStyle => ({
    stroke: lineColour(mark.line),
    width: width(mark),
  });
  const atLimit = new Set(styling.congested);
  const working = marks.lines.filter(({ line }) => !lost.has(line) && conducts(system.lines[line]));
  const congested = working.filter(({ line }) => atLimit.has(line));
  yield* paintAll(painter, working, linePath, stroke);
  yield* paintAll(painter, congested, linePath, (mark) => ({
    stroke: theme.error,
    width: width(mark) + 10,
    opacity: 0.28,
  }));
  yield* paintAll(painter, congested, linePath, stroke);

  const candidates = marks.lines.filter(({ line }) => isUnbuilt(system.lines[line]));
  yield* paintAll(painter, candidates, linePath, () => ({
    stroke: CANDIDATE_COLOUR,
    width: 1.5 * thinnest,
    dash: 6,
  }));
  const open = marks.lines.filter(
    ({ line }) => !conducts(system.lines[line]) && !isUnbuilt(system.lines[line]),
  );
  yield* paintAll(painter, open, linePath, () => ({ stroke: theme.axis, dash: 2 }));
  const out = marks.lines.filter(({ line }) => lost.has(line));
  yield* paintAll(painter, out, linePath, () => ({ stroke: theme.text, width: 2, dash: 5 }));
  if (!lines) return;
  const arrowed = working.filter((mark) => {
    const [a, b] = span(mark);
    const long = Math.hypot(b.x - a.x, b.y - a.y) > SHORTEST_LINE_WITH_ARROW;
    return long && Math.abs(lines.flow[mark.line]) > 0.005;
  });
  yield* paintAll(
    painter,
    arrowed,
    (mark) => arrowhead(mark, lines.flow[mark.line], 2 * thinnest + 1.1 * width(mark) + 0.5),
    ({ line }) => ({ fill: lineColour(line) }),
  );
}

/** A small arrow just past the cut, in the direction in which the line's flow counts. */
function chevron({ x, y, dx, dy }: Crossing): string {
  const corner = (along: number, aside: number): Point => ({
    x: x + along * dx + aside * dy,
    y: y + along * dy - aside * dx,
  });
  return polyline([corner(3, 5), corner(9, 0), corner(3, -5)]);
}

const cutPath = ({ strokes }: CutMark): string => strokes.map(polyline).join("");

function* paintCuts(painter: Painter, { cutColour }: Styling, { cuts }: Marks): PaintSteps {
  const style = ({ index }: CutMark): PathStyle => ({ stroke: cutColour(index), width: 2 });
  yield* paintAll(painter, cuts, cutPath, (cut) => ({ ...style(cut), dash: 4 }));
  yield* paintAll(painter, cuts, ({ crossings }) => crossings.map(chevron).join(""), style);
}

function isIdle(
  { result, buses, step }: NetworkAtStep,
  { kind, bus, cluster }: SymbolMark,
): boolean {
  if (!result || !buses) return false;
  const powers =
    cluster && kind !== "buses"
      ? cluster.rows.map((row) => devicePower(result, kind, row, step))
      : [buses.power[kind][bus]];
  return powers.every((mw) => Math.abs(mw) < NEGLIGIBLE_MW);
}

export function* paintMap(
  painter: Painter,
  snapshot: NetworkAtStep,
  styling: Styling,
  marks: Marks,
): PaintSteps {
  const { theme } = styling;
  const { buses, structure } = snapshot;
  paintGraticule(painter, marks, theme);
  const halos = snapshot.groups?.busColours;
  yield* paintAll(
    painter,
    marks.buses.filter(({ bus }) => halos?.has(bus)),
    (mark) => circle(mark, Math.max(2, 1.4 * mark.radius)),
    ({ bus }) => ({ fill: halos?.get(bus), opacity: 0.35 }),
  );
  yield* paintIslands(painter, snapshot, marks);
  yield* paintLines(painter, snapshot, styling, marks);
  yield* paintCuts(painter, styling, marks);
  const unbalanced = new Set(styling.unbalanced);
  yield* paintAll(
    painter,
    marks.buses.filter(({ bus }) => unbalanced.has(bus)),
    ({ x, y, radius }) => marker("diamond", x, y, 1.5 * radius + 4),
    () => ({ fill: theme.error }),
  );
  yield* paintAll(painter, marks.buses, circle, ({ bus, radius }) => ({
    fill: styling.busColour(bus),
    stroke: buses && radius > 2 ? theme.muted : undefined,
    width: radius > 4 ? 1 : 0.5,
  }));
  yield* paintAll(painter, marks.symbols, symbolPath, (mark) => {
    const { kind, bus } = mark;
    const { colour } = mark.cluster ?? SYMBOLS[kind];
    if (kind !== "buses" && snapshot.unbuilt[kind].has(bus))
      return { fill: theme.background, stroke: colour, width: 1.5, dash: 2.5 };
    return isIdle(snapshot, mark) ? { fill: theme.background, stroke: colour } : { fill: colour };
  });
  yield* paintAll(
    painter,
    marks.buses.filter(({ bus }) => structure.unconnected.has(bus)),
    (mark) => circle(mark, 7),
    () => ({ stroke: theme.error, width: 2, dash: 3 }),
  );
  yield;
  paintLabels(painter, snapshot, styling, marks);
}

/** Outlines what is selected or under the pointer. */
export function* paintTargets(
  painter: Painter,
  marks: Marks,
  targets: readonly Target[],
  { accent }: ChartTheme,
  opacity: number,
): PaintSteps {
  if (targets.length === 0) return;
  const indices = new Map<string, Set<number>>();
  for (const { table, index } of targets) {
    indices.set(table, (indices.get(table) ?? new Set<number>()).add(index));
  }
  const cuts = marks.cuts.filter(({ index }) => indices.get("interfaces")?.has(index));
  const crossed = new Set(cuts.flatMap(({ crossings }) => crossings.map(({ line }) => line)));
  const lines = marks.lines.filter(
    ({ line }) => crossed.has(line) || indices.get("lines")?.has(line),
  );
  yield* paintAll(painter, cuts, cutPath, () => ({
    stroke: accent,
    width: 7,
    opacity: 0.25 * opacity,
  }));
  yield* paintAll(painter, lines, linePath, () => ({
    stroke: accent,
    width: 11,
    opacity: 0.4 * opacity,
  }));
  const ringed = new Set(
    targets.flatMap(({ table, index }) =>
      table === "lines" || table === "interfaces" ? [] : index,
    ),
  );
  const symbols = marks.symbols.filter(
    ({ kind, bus }) => kind !== "buses" && indices.get(kind)?.has(bus),
  );
  // A device too small to have a symbol at this zoom is shown by its bus.
  for (const { bus } of symbols) ringed.delete(bus);
  yield* paintAll(
    painter,
    [...symbols, ...marks.buses.filter(({ bus }) => ringed.has(bus))],
    (mark) => circle(mark, 4),
    () => ({ stroke: accent, width: 2.5, opacity }),
  );
}
