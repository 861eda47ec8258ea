// Where a paste begins, and one way in which its block can be laid over the table.
import type { TableId } from "../../field.ts";
import type { Block } from "../clipboard.ts";
import type { Column } from "../columns.ts";
import { boundsOf } from "../range.ts";
import { selectedCells, type TableSelection } from "../selection.ts";

export interface PasteTarget {
  readonly table: TableId;
  /** The rows that a block runs down: the selected ones first, then those on screen below. */
  readonly rows: readonly string[];
  /** The selected rows lie apart, so `rows` holds no others and a block cannot run on. */
  readonly isScattered?: boolean;
  /** The columns on screen. */
  readonly columns: readonly Column[];
  /** The first selected column. */
  readonly left: number;
  /** The number of selected rows and columns. */
  readonly height: number;
  readonly width: number;
}

export interface Layout {
  /** The values, without their headers. */
  readonly block: Block;
  /** For each column of the block, where it goes; or why it goes nowhere. */
  readonly columns: readonly (Column | string)[];
  /** The block's cells from this column on are the steps of that column's series. */
  readonly seriesFrom?: number;
  /** The name that the paste gives for each row of the block, if it gives names. */
  readonly names?: readonly string[];
  /**
   * Rows go to the devices that they name, and an unknown name is added or skipped. Without this
   * they go down from the selection, and rename what they land on.
   */
  readonly byName?: "add" | "skip";
  /** Clauses that tell this reading from the others, such as "cell by cell". */
  readonly description: readonly string[];
  /**
   * Another reading is plausible: so much that the user must be asked first, or so little that
   * it is enough to offer it afterwards.
   */
  readonly doubt?: "ask" | "offer";
}

export function pasteTarget(selection: TableSelection): PasteTarget {
  const { table, rows, columns, range } = selection;
  const { left, right } = boundsOf(range);
  const { names } = selectedCells(selection);
  const below = names.length === 0 ? [] : rows.slice(rows.indexOf(names[0]));
  const isScattered = names.some((name, i) => name !== below[i]);
  return {
    table,
    rows: isScattered ? names : below,
    isScattered,
    columns,
    left,
    height: Math.max(1, names.length),
    width: right - left + 1,
  };
}

export const widthOf = (block: Block): number =>
  block.reduce((widest, row) => Math.max(widest, row.length), 0);

/** Repeats a block's rows over the selected rows, if they fit a whole number of times. */
export function repeatDown(block: Block, { height }: PasteTarget): Block {
  if (height === block.length || height % block.length !== 0) return block;
  return Array.from({ length: height }, (_, row) => block[row % block.length]);
}

/** The same readings, of which the user must choose one. */
export const asking = (layouts: readonly Layout[]): Layout[] =>
  layouts.map((layout) => ({ ...layout, doubt: "ask" }));

/** The same readings, each with one more clause before its own. */
export const described = (clause: string, layouts: readonly Layout[]): Layout[] =>
  layouts.map((layout) => ({ ...layout, description: [clause, ...layout.description] }));
