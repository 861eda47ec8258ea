// A rectangle of selected cells, and how the keyboard moves it.
export interface Cell {
  readonly row: number;
  readonly column: number;
}

/** `anchor` is the active cell; Shift moves `head`. */
export interface Range {
  readonly anchor: Cell;
  readonly head: Cell;
  /** Whole rows or columns are selected without scrolling to their far end. */
  readonly whole?: true;
}

export interface Bounds {
  readonly top: number;
  readonly bottom: number;
  readonly left: number;
  readonly right: number;
}

export interface Keystroke {
  readonly key: string;
  readonly shift: boolean;
  readonly mod: boolean;
}

export const rangeAt = (cell: Cell): Range => ({ anchor: cell, head: cell });

/** All four edges are inside the range. */
export function boundsOf({ anchor, head }: Range): Bounds {
  return {
    top: Math.min(anchor.row, head.row),
    bottom: Math.max(anchor.row, head.row),
    left: Math.min(anchor.column, head.column),
    right: Math.max(anchor.column, head.column),
  };
}

export function clampCell({ row, column }: Cell, last: Cell): Cell {
  return {
    row: Math.max(0, Math.min(row, last.row)),
    column: Math.max(0, Math.min(column, last.column)),
  };
}

export function clampRange(range: Range, last: Cell): Range {
  return { ...range, anchor: clampCell(range.anchor, last), head: clampCell(range.head, last) };
}

/**
 * The range after a key that moves or selects, as in Excel. `last` is the last cell that holds
 * data; below it there may be a blank row, which a plain arrow reaches.
 */
export function afterKey(
  range: Range,
  { key, shift, mod }: Keystroke,
  last: Cell,
  pageRows: number,
): Range | undefined {
  const { row, column } = shift ? range.head : range.anchor;
  const moves: Record<string, Cell | undefined> = {
    ArrowUp: { row: mod ? 0 : row - 1, column },
    ArrowDown: { row: mod ? last.row : row + 1, column },
    ArrowLeft: { row, column: mod ? 0 : column - 1 },
    ArrowRight: { row, column: mod ? last.column : column + 1 },
    Home: { row: mod ? 0 : row, column: 0 },
    End: { row: mod ? last.row : row, column: last.column },
    PageUp: { row: row - pageRows, column },
    PageDown: { row: Math.min(last.row, row + pageRows), column },
  };
  if (mod && key.toLowerCase() === "a")
    return { anchor: { row: 0, column: 0 }, head: last, whole: true };
  if (key === " " && shift) {
    return {
      anchor: { ...range.anchor, column: 0 },
      head: { ...range.head, column: last.column },
      whole: true,
    };
  }
  if (key === " " && mod) {
    return {
      anchor: { ...range.anchor, row: 0 },
      head: { ...range.head, row: last.row },
      whole: true,
    };
  }
  const cell = moves[key];
  if (!cell) return undefined;
  return shift ? { anchor: range.anchor, head: clampCell(cell, last) } : rangeAt(cell);
}

/** The next or the previous cell in reading order, unless that is outside the table. */
export function afterTab({ row, column }: Cell, back: boolean, last: Cell): Cell | undefined {
  const width = last.column + 1;
  const index = row * width + column + (back ? -1 : 1);
  if (index < 0 || index >= (last.row + 1) * width) return undefined;
  return { row: Math.floor(index / width), column: index % width };
}
