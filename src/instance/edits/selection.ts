// The selected cells of a table. Every command that reads or writes a selection starts here.
import type { TableId } from "../field.ts";
import type { Column } from "./columns.ts";
import { boundsOf, type Range } from "./range.ts";

/** A table as it is on screen, after sorting, filtering and hiding columns. */
export interface TableSelection {
  readonly table: TableId;
  /** Names in the order shown. A blank row follows them, where typing or pasting adds rows. */
  readonly rows: readonly string[];
  readonly columns: readonly Column[];
  readonly range: Range;
  /** The selected rows that the filter lets through, in the order shown. They may lie apart. */
  readonly selected: ReadonlySet<string>;
}

export interface SelectedCells {
  readonly names: readonly string[];
  readonly columns: readonly Column[];
}

/** The range's columns in every selected row. With no row selected, it is the active cell. */
export function selectedCells({ rows, columns, range, selected }: TableSelection): SelectedCells {
  const { top, bottom, left, right } = boundsOf(range);
  return {
    names: selected.size > 0 ? [...selected] : rows.slice(top, bottom + 1),
    columns: columns.slice(left, right + 1),
  };
}
