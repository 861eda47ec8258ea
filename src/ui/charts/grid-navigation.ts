import {
  stepsOf,
  type Grid,
  type GridCell,
  type GridLayout,
  type GridRange,
} from "../../study/charts/grid-drawing.ts";
import { shownStep } from "../../study/charts/stretches.ts";

const PAGE_ROWS = 15;

const clamp = (value: number, most: number): number => Math.max(0, Math.min(most, value));

export function clampCell({ rows, horizon }: Grid, { row, step }: GridCell): GridCell {
  return { row: clamp(row, rows.length - 1), step: clamp(step, horizon.steps - 1) };
}

export function rangeBetween(a: GridCell, b: GridCell): GridRange {
  return {
    first: { row: Math.min(a.row, b.row), step: Math.min(a.step, b.step) },
    last: { row: Math.max(a.row, b.row), step: Math.max(a.step, b.step) },
  };
}

/** Where a key moves the cursor, if it is one that does. */
export function cellAfterKey(
  grid: Grid,
  { row, step }: GridCell,
  key: string,
): GridCell | undefined {
  const moved: Partial<GridCell> | undefined = {
    ArrowLeft: { step: step - 1 },
    ArrowRight: { step: step + 1 },
    ArrowUp: { row: row - 1 },
    ArrowDown: { row: row + 1 },
    PageUp: { row: row - PAGE_ROWS },
    PageDown: { row: row + PAGE_ROWS },
    Home: { step: 0 },
    End: { step: Infinity },
  }[key];
  return moved && clampCell(grid, { row, step, ...moved });
}

export interface Hit extends GridCell {
  readonly part: "axis" | "name" | "cell";
}

/** The nearest cell to a pointer, and the part of the drawing that it is really over. */
export function hitTest(
  grid: Grid,
  layout: GridLayout,
  scroller: HTMLElement,
  pointer: { readonly clientX: number; readonly clientY: number },
): Hit {
  const { left, right, top, rowHeight, stepWidth, window } = layout;
  const bounds = scroller.getBoundingClientRect();
  const [x, y] = [pointer.clientX - bounds.left, pointer.clientY - bounds.top];
  const { row, step } = clampCell(grid, {
    row: Math.floor((y - top + scroller.scrollTop) / rowHeight),
    step: window.from + Math.floor((x - left) / stepWidth),
  });
  const beside = x < left || x >= scroller.clientWidth - right;
  const part = y < top ? "axis" : beside ? "name" : "cell";
  const { weight } = grid;
  if (!weight || part !== "cell") return { row, step, part };
  return { row, step: shownStep(stepsOf(layout), step, (t) => weight(row, t)), part };
}

export function scrollToRow(
  scroller: HTMLElement,
  { top, rowHeight }: GridLayout,
  row: number,
): void {
  const start = row * rowHeight;
  const room = scroller.clientHeight - top - 1;
  scroller.scrollTop = Math.min(start, Math.max(scroller.scrollTop, start + rowHeight - room));
}
