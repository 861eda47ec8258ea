// Rows against time, with names at the left and a time axis on top: Gantt charts and heat maps.
import type { Horizon, Window } from "../../instance/time.ts";
import { forEachStretch, type RowArea, type StepSpan } from "./stretches.ts";
import { largest } from "../../schedule/analysis/steps.ts";
import type { ChartTheme } from "./colours.ts";
import { fitText, TEXT_SIZE, textWidth, type Painter } from "./painter.ts";
import { roundedBox, type Box } from "./shapes.ts";
import { startsDay, tickLabel, timeTicks } from "./time-axis.ts";

/** What is under the pointer or the cursor. */
export interface Reading {
  readonly title: string;
  readonly lines: readonly (readonly [label: string, value: string, colour?: string])[];
}

export interface GridRow {
  readonly name: string;
  readonly colour?: string;
  /** A figure at the right. */
  readonly total?: number;
  /** Set for the heading of a group of rows, which are left out while it is folded. */
  readonly group?: {
    readonly name: string;
    readonly folded: boolean;
    readonly members: readonly string[];
  };
}

export interface Grid {
  readonly horizon: Horizon;
  readonly rows: readonly GridRow[];
  readonly rowTitle: string;
  /** Heads and writes the rows' figures. Only those in view are written. */
  readonly totals?: { readonly title: string; readonly format: (total: number) => string };
  /** Pixels left and right of the steps, to line up with another chart. */
  readonly gutter?: number;
  readonly rightGutter?: number;
  /** A small chart over the time axis. */
  readonly profile?: {
    readonly title: string;
    readonly peak: string;
    readonly values: Float64Array;
  };
  /** A column ahead of the first step. */
  readonly lead?: {
    readonly title: string;
    readonly paint: (painter: Painter, row: number, box: Box) => void;
  };
  readonly paintRow: (painter: Painter, row: number, area: RowArea) => void;
  /** Of the steps that share a column of pixels, the heaviest is shown. */
  readonly weight?: (row: number, step: number) => number;
  readonly read: (row: number, step: number) => Reading;
}

export interface GridLayout {
  /** The fixed parts around the cells. */
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly rowHeight: number;
  /** The steps that fill the width. */
  readonly window: Window;
  readonly stepWidth: number;
  /** The finest detail that is drawn, in pixels. It is 1 unless the drawing is for print. */
  readonly grain?: number;
  /** The size of the whole drawing, in pixels. */
  readonly width: number;
  readonly height: number;
}

export interface GridCell {
  readonly row: number;
  readonly step: number;
}

/** Both ends are included. */
export interface GridRange {
  readonly first: GridCell;
  readonly last: GridCell;
}

export interface GridMarks {
  readonly selected?: ReadonlySet<string>;
  readonly step?: number;
  readonly range?: GridRange;
}

const AXIS_HEIGHT = 22;
const PROFILE_HEIGHT = 30;
const LEAD_WIDTH = 48;
const NAME_INSET = 14;
/** A selected name is bold, and so wider by this factor. */
const BOLD_WIDTH = 1.1;

/** Only the lowest and highest totals are measured, since no other is much longer than both. */
function totalsWidth({ rows, totals }: Grid): number {
  if (!totals) return 8;
  const all = rows.map(({ total = NaN }) => total);
  const ends = [largest(all), -largest(all.map((total) => -total))].filter(Number.isFinite);
  const texts = [totals.title, ...ends.map((total) => totals.format(total))];
  return Math.ceil(largest(texts.map((text) => textWidth(text)))) + 14;
}

/** Names are shortened where they would take more than `namesShare` of the width. */
export function layOut(grid: Grid, width: number, window: Window, namesShare = 0.25): GridLayout {
  const { rows, rowTitle } = grid;
  const widest = rows.reduce(
    (most, { name }) => Math.max(most, textWidth(name)),
    textWidth(rowTitle),
  );
  const names = Math.min(widest * BOLD_WIDTH, Math.max(70, width * namesShare));
  const needed = names + NAME_INSET + 8 + (grid.lead ? LEAD_WIDTH : 0);
  const left =
    grid.gutter ?? Math.ceil(Math.max(needed, textWidth(grid.profile?.peak ?? "", 10) + 6));
  const right = Math.max(grid.rightGutter ?? 0, totalsWidth(grid));
  const top = AXIS_HEIGHT + (grid.profile ? PROFILE_HEIGHT : 0);
  const rowHeight = Math.max(15, Math.min(26, Math.floor(420 / rows.length)));
  const stepWidth = Math.max(1, width - left - right) / (window.to - window.from);
  const height = top + rows.length * rowHeight + 1;
  return { left, right, top, rowHeight, window, stepWidth, width, height };
}

/** The steps in view, and where each begins. */
export function stepsOf({ left, window, stepWidth, grain = 1 }: GridLayout): StepSpan {
  const x = (step: number): number =>
    grain * Math.round((left + (step - window.from) * stepWidth) / grain);
  return { ...window, x, grain };
}

function paintProfile(
  painter: Painter,
  values: Float64Array,
  span: StepSpan,
  theme: ChartTheme,
): void {
  const scale = (PROFILE_HEIGHT - 4) / Math.max(largest(values), 1e-9);
  let outline = "";
  const { from, x } = span;
  const level = (t: number): string => (PROFILE_HEIGHT - Math.max(0, values[t]) * scale).toFixed(1);
  forEachStretch(
    span,
    level,
    (y, start, end) => (outline += `${start === from ? `M${x(start)} ` : "V"}${y}H${x(end)}`),
    (t) => values[t],
  );
  painter.path(`${outline}V${PROFILE_HEIGHT}H${x(from)}z`, { fill: theme.muted, opacity: 0.14 });
  painter.path(outline, { stroke: theme.muted });
}

/** The steps in view, those of them that have a tick, and where they end. */
function stepsInView(
  { horizon }: Grid,
  layout: GridLayout,
): StepSpan & { readonly ticks: number[]; readonly edge: number } {
  const span = stepsOf(layout);
  const ticks = timeTicks(horizon, layout.stepWidth, span.from, span.to);
  return { ...span, ticks, edge: layout.width - layout.right };
}

/** The fixed parts cover whatever has scrolled under them. */
function coverSides(
  painter: Painter,
  { left, right }: GridLayout,
  box: Box,
  theme: ChartTheme,
): void {
  painter.rect(0, 0, left, box.height, theme.background);
  painter.rect(box.width - right, 0, right, box.height, theme.background);
}

/** Paints the rows that reach into a strip of the view, and a blank around them. */
export function paintRows(
  painter: Painter,
  grid: Grid,
  layout: GridLayout,
  view: Box,
  theme: ChartTheme,
  marks: GridMarks,
  strip: { readonly top: number; readonly bottom: number },
): void {
  const { rows, horizon, lead, totals } = grid;
  const { left, right, top, rowHeight } = layout;
  const { from, to, x, grain, ticks, edge } = stepsInView(grid, layout);
  const y = (row: number): number => top + row * rowHeight - view.y;
  const area = (row: number): RowArea => ({ y: y(row), height: rowHeight, from, to, x, grain });
  const eachRow = (paint: (row: number) => void): void => {
    const first = Math.max(0, Math.floor((view.y + strip.top - top) / rowHeight));
    for (let row = first; row < rows.length && y(row) < strip.bottom; row++) paint(row);
  };
  const shade = (row: number, start: number, width: number): void => {
    if (rows[row].group) {
      painter.rect(start, y(row), width, rowHeight, theme.surface);
      painter.rect(start, y(row), width, 1, theme.axis);
    } else if (marks.selected?.has(rows[row].name))
      painter.rect(start, y(row), width, rowHeight, theme.accentSoft);
    else if (row % 2 === 1) painter.rect(start, y(row), width, rowHeight, theme.surface);
  };

  painter.rect(0, 0, view.width, view.height, theme.background);
  eachRow((row) => shade(row, left, edge - left));
  for (const step of ticks) {
    painter.rect(
      x(step),
      top,
      1,
      view.height - top,
      startsDay(step, horizon) ? theme.axis : theme.grid,
    );
  }
  eachRow((row) => grid.paintRow(painter, row, area(row)));
  if (marks.range) {
    const { first, last } = marks.range;
    const size = {
      width: Math.max(2, x(last.step + 1) - x(first.step)),
      height: y(last.row + 1) - y(first.row),
    };
    const outline = roundedBox({ x: x(first.step), y: y(first.row), ...size }, 3);
    painter.path(outline, { stroke: theme.background, width: 4 });
    painter.path(outline, { stroke: theme.text, width: 2 });
  }

  coverSides(painter, layout, view, theme);
  const leadX = left - (lead ? LEAD_WIDTH : 0);
  // Rows that are lower than their text, as in a small figure, cannot all be named.
  const isSqueezed = rowHeight < TEXT_SIZE;
  const namesHeadingsOnly = isSqueezed && rows.some(({ group }) => group && !group.folded);
  let lastNamed = -Infinity;
  eachRow((row) => {
    if (isSqueezed) return;
    shade(row, 0, left);
    shade(row, edge, right);
  });
  eachRow((row) => {
    const { name, colour, total, group } = rows[row];
    let middle = y(row) + Math.max(rowHeight, TEXT_SIZE) / 2;
    if (isSqueezed) {
      if (namesHeadingsOnly ? !group : middle - lastNamed < TEXT_SIZE) return;
      // A heading is moved down rather than left out, or its rows would seem to be the last one's.
      middle = Math.max(middle, lastNamed + TEXT_SIZE);
      if (middle + TEXT_SIZE / 2 > view.height) return;
      lastNamed = middle;
    }
    if (group) {
      const arrow = group.folded ? `M4 ${middle - 4}l6 4l-6 4z` : `M2.5 ${middle - 3}h8l-4 6z`;
      painter.path(arrow, { fill: theme.text });
    } else if (colour) painter.rect(4, middle - 4.5, 4, 9, colour);
    const bold = group !== undefined || marks.selected?.has(name);
    painter.text(fitText(name, leadX - NAME_INSET - 6), NAME_INSET, middle, {
      fill: theme.text,
      bold,
    });
    if (!isSqueezed)
      lead?.paint(painter, row, { x: leadX, y: y(row), width: LEAD_WIDTH - 5, height: rowHeight });
    if (totals && total !== undefined)
      painter.text(totals.format(total), view.width - 4, middle, {
        fill: theme.muted,
        align: "end",
      });
  });
}

/** Paints the part of the grid in `view`, whose `y` says how far it is scrolled. */
export function paintGrid(
  painter: Painter,
  grid: Grid,
  layout: GridLayout,
  view: Box,
  theme: ChartTheme,
  marks: GridMarks = {},
): void {
  const { horizon, lead, profile, totals } = grid;
  const { left, top } = layout;
  const { from, to, x, grain, ticks, edge } = stepsInView(grid, layout);
  paintRows(painter, grid, layout, view, theme, marks, { top, bottom: view.height });
  const muted = { fill: theme.muted };
  const axisY = top - AXIS_HEIGHT / 2;
  painter.rect(0, 0, view.width, top, theme.background);
  if (profile && to > from) paintProfile(painter, profile.values, { from, to, x, grain }, theme);
  if (marks.step !== undefined) {
    const width = Math.max(2, x(marks.step + 1) - x(marks.step));
    painter.path(roundedBox({ x: x(marks.step), y: 0, width, height: top }, 0), {
      fill: theme.accent,
      opacity: 0.12,
    });
    painter.rect(x(marks.step), top - 3, width, 3, theme.accent);
  }
  for (const step of ticks) {
    const bold = startsDay(step, horizon);
    const label = tickLabel(step, horizon);
    painter.rect(x(step), top - 15, 1, 15, theme.axis);
    if (x(step) + 4 + textWidth(label) > edge) continue;
    painter.text(label, x(step) + 4, axisY, { fill: bold ? theme.text : theme.muted, bold });
  }
  coverSides(painter, layout, { ...view, height: top }, theme);
  painter.rect(0, top - 1, view.width, 1, theme.axis);
  painter.text(grid.rowTitle, NAME_INSET, axisY, muted);
  const atEnd = { ...muted, align: "end" } as const;
  if (lead) painter.text(lead.title, left - 6, axisY, atEnd);
  if (totals) painter.text(totals.title, view.width - 4, axisY, atEnd);
  if (profile) {
    painter.text(profile.title, left - 6, 10, atEnd);
    painter.text(profile.peak, left - 6, PROFILE_HEIGHT - 6, { ...atEnd, size: 10 });
  }
}
