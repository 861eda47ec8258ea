// Names and values on the map. Each is written only where it covers nothing that came before it.
import { fitText, textWidth, type Painter, type TextStyle } from "../../study/charts/painter.ts";
import { roundedBox } from "../../study/charts/shapes.ts";
import {
  formatCount,
  formatMoney,
  formatNumber,
  formatPercent,
} from "../../study/wording/format.ts";
import { isUnbuilt } from "../../system/investment.ts";
import type { Point } from "./camera.ts";
import { deviceLines, isSmall } from "./device-labels.ts";
import { span, type LineMark, type Marks, type SymbolMark } from "./geometry.ts";
import { HALF_CENT, type Styling } from "./styling.ts";
import type { NetworkAtStep } from "./map-data.ts";

/** The zooms, as a typical line's length in pixels, from which buses show names, prices and devices. */
const NAMES_FROM = 30;
const VALUES_FROM = 95;
const DEVICES_FROM = 180;
/** Any more labels on overloaded lines would hide the map. */
const MOST_ALARMS = 12;
const SQUARE = 4;
const HEIGHT = 11;
const WIDEST = 130;
const SIDES = [
  [1, 0],
  [-1, 0],
  [0, 1],
  [0, -1],
  [1, 1],
  [-1, 1],
  [1, -1],
  [-1, -1],
  [0.5, 1],
  [-0.5, 1],
  [0.5, -1],
  [-0.5, -1],
];

/** Which squares of the screen are taken. */
class Space {
  private readonly columns: number;
  private readonly taken: Uint8Array;

  constructor({ width, height }: Marks["size"]) {
    this.columns = Math.ceil(width / SQUARE);
    this.taken = new Uint8Array(this.columns * Math.ceil(height / SQUARE));
  }

  /** The squares under a box; -1 for those off the screen. */
  private under({ x, y }: Point, width: number, height: number): number[] {
    const squares: number[] = [];
    const [left, right] = [x - width / 2, x + width / 2].map((edge) => Math.floor(edge / SQUARE));
    for (let row = Math.floor((y - height / 2) / SQUARE); row * SQUARE < y + height / 2; row++) {
      for (let column = left; column <= right; column++) {
        squares.push(column < 0 || column >= this.columns ? -1 : row * this.columns + column);
      }
    }
    return squares;
  }

  isFree(middle: Point, width: number, height: number): boolean {
    return this.under(middle, width, height).every((square) => this.taken[square] === 0);
  }

  take(middle: Point, width: number, height: number): void {
    for (const square of this.under(middle, width, height)) this.taken[square] = 1;
  }
}

export function paintLabels(
  painter: Painter,
  snapshot: NetworkAtStep,
  { theme, congested, cutColour }: Styling,
  marks: Marks,
): void {
  const { system, structure, buses, lines, lost, interfaces } = snapshot;
  const small = isSmall(system);
  // A small network is labelled as if it were zoomed in.
  const scale = Math.max(marks.camera.scale, small ? DEVICES_FROM : 0);
  const solid = new Space(marks.size);
  const wires = new Space(marks.size);
  if (scale >= NAMES_FROM) {
    for (const disc of [...marks.buses, ...marks.symbols]) {
      solid.take(disc, 1.6 * disc.radius, 1.6 * disc.radius);
    }
    for (const mark of marks.lines) {
      const [a, b] = span(mark);
      const dots = Math.min(400, Math.hypot(b.x - a.x, b.y - a.y) / SQUARE);
      for (let i = 0; i < dots; i++) {
        wires.take({ x: a.x + ((b.x - a.x) * i) / dots, y: a.y + ((b.y - a.y) * i) / dots }, 1, 1);
      }
    }
  }

  /** Beside a point, or with no `gap` on it if there is room. Returns whether there was room. */
  const write = (
    rows: readonly string[],
    { x, y }: Point,
    gap: number,
    style: TextStyle,
    restFill = theme.muted,
    sides = SIDES,
  ): boolean => {
    const width = Math.max(...rows.map((row) => textWidth(row, style.size)));
    const height = rows.length * (HEIGHT + 1) - 2;
    const around = sides.map(([dx, dy]) => {
      const away = Math.abs(dx * dy) === 1 ? gap * 0.75 : gap;
      return { x: x + dx * (away + width / 2), y: y + dy * (away + height / 2) };
    });
    const spots = (gap === 0 ? [{ x, y }, ...around] : around).filter((spot) =>
      solid.isFree(spot, width, height),
    );
    const clear = spots.find((free) => wires.isFree(free, width, height));
    // Where lines are crowded, a label could be read as belonging to another line.
    const spot = clear ?? (style.fill === theme.muted ? undefined : spots.at(0));
    if (!spot) return false;
    solid.take(spot, width, height);
    // A bold label marks trouble, so it is written at any zoom, even over something else.
    if (style.bold || !clear) {
      const box = { x: spot.x - width / 2, y: spot.y - height / 2 - 1, width, height: height + 2 };
      painter.path(roundedBox(box, 3), { fill: theme.background, opacity: 0.8 });
    }
    rows.forEach((row, i) => {
      const middle = spot.y + (i - (rows.length - 1) / 2) * (HEIGHT + 1);
      const fill = i === 0 ? style.fill : restFill;
      painter.text(row, spot.x, middle, { ...style, fill, align: "middle" });
    });
    return true;
  };
  const writeAtLine = (text: string, mark: LineMark, style: TextStyle): void => {
    const [a, b] = span(mark);
    write([text], { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 }, 11, style);
  };
  const lineName = (line: number): string => fitText(system.lines[line].name, WIDEST);

  const inView = new Map(marks.lines.map((mark) => [mark.line, mark]));
  const alarms = new Set([...lost, ...congested]);
  for (const mark of [...alarms].flatMap((line) => inView.get(line) ?? []).slice(0, MOST_ALARMS)) {
    const { line } = mark;
    const state = lost.has(line) || !lines ? "out" : formatPercent(lines.loading[line], 1);
    const fill = lost.has(line) ? theme.text : theme.error;
    writeAtLine(`${lineName(line)} ${state}`, mark, { fill, bold: true });
  }
  for (const { index, strokes } of marks.cuts.slice(0, MOST_ALARMS)) {
    const state = interfaces?.[index];
    const flow = state ? ` ${formatNumber(state.flow, 1)} MW` : "";
    const status = state?.status ? `, ${state.status} its limit` : "";
    const text = fitText(system.interfaces[index].name, WIDEST) + flow + status;
    const ends = strokes.flatMap((points) => [points[0], points[points.length - 1]]);
    const style = { fill: cutColour(index), bold: true };
    for (const gap of [4, 16]) if (ends.some((end) => write([text], end, gap, style))) break;
  }
  const named = new Set([0]);
  const outlying = marks.buses.filter(({ bus }) => structure.islandOf[bus] > 0);
  for (const mark of outlying.sort((a, b) => a.y - b.y)) {
    const island = structure.islandOf[mark.bus];
    if (named.has(island) || structure.unconnected.has(mark.bus)) continue;
    named.add(island);
    const text = `Island ${island + 1}: ${formatCount(structure.islands[island].length, "bus")}`;
    write([text], { x: mark.x, y: mark.y - mark.radius - 22 }, 0, { fill: theme.text, bold: true });
  }
  const price = buses?.price;
  const showsPrices =
    small || (scale >= VALUES_FROM && price?.some((p) => Math.abs(p - price[0]) >= HALF_CENT));
  /** Writes on the side away from the bus, or as near to that as there is room. */
  const writeDevices = (mark: SymbolMark, bus: Point): void => {
    const rows = deviceLines(snapshot, mark, small ? 12 : 5);
    const style = { fill: mark.kind === "buses" ? theme.muted : theme.text, size: 10 };
    const outwards = ([dx, dy]: number[]): number =>
      (dx * (mark.x - bus.x) + dy * (mark.y - bus.y)) / Math.hypot(dx, dy);
    const sides = SIDES.toSorted((a, b) => outwards(b) - outwards(a));
    for (const gap of rows.length > 0 ? [4, 12, 24] : [])
      if (write(rows, mark, mark.radius + gap, style, theme.text, sides)) return;
  };
  const busMarks = new Map(marks.buses.map((mark) => [mark.bus, mark]));
  const devices = scale >= DEVICES_FROM ? marks.symbols : [];
  for (const mark of marks.buses) {
    const alone = structure.unconnected.has(mark.bus);
    if (scale < NAMES_FROM && !alone) continue;
    const rows = [fitText(system.buses[mark.bus].name, WIDEST)];
    if (price && showsPrices) rows.push(`${formatMoney(price[mark.bus])}/MWh`);
    if (showsPrices && buses?.setByPenalty?.[mark.bus]) rows.push("set by a penalty");
    const style = { fill: alone ? theme.error : theme.text };
    for (const gap of alone ? [11] : small ? [5, 14, 28] : [5])
      if (write(rows, mark, mark.radius + gap, style)) break;
  }
  // The loads come last, since the units' labels matter more.
  for (const mark of devices.toSorted(
    (a, b) => Number(a.kind === "buses") - Number(b.kind === "buses"),
  ))
    writeDevices(mark, busMarks.get(mark.bus) ?? mark);
  if (marks.camera.scale < VALUES_FROM) return;
  for (const mark of marks.lines) {
    if (alarms.has(mark.line)) continue;
    const text =
      lines && !isUnbuilt(system.lines[mark.line])
        ? `${formatNumber(Math.abs(lines.flow[mark.line]), 1)} MW`
        : undefined;
    writeAtLine(text ?? lineName(mark.line), mark, { fill: theme.muted, size: 10 });
  }
}
