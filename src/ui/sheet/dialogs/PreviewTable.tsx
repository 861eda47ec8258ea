import type { ReactNode } from "react";
import { formatNumber } from "../../../study/wording/format.ts";
import "./dialogs.css";

const MOST_SHOWN = 50;

interface PreviewTableProps<T> {
  readonly headers: readonly string[];
  readonly items: readonly T[];
  readonly cells: (item: T) => readonly ReactNode[];
  /** Columns from this one on are aligned right. */
  readonly numbersFrom?: number;
}

/** The first rows of what a dialog is about to do, or has left undone. */
export function PreviewTable<T>({
  headers,
  items,
  cells,
  numbersFrom = Infinity,
}: PreviewTableProps<T>): ReactNode {
  const align = (column: number): string | undefined =>
    column >= numbersFrom ? "number" : undefined;
  return (
    <div className="preview-table" role="region" aria-label="Details" tabIndex={0}>
      <table className="plain-table">
        <thead>
          <tr>
            {headers.map((header, i) => (
              <th key={header} className={align(i)}>
                {header}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {items.slice(0, MOST_SHOWN).map((item, row) => (
            <tr key={row}>
              {cells(item).map((cell, i) => (
                <td key={i} className={align(i)}>
                  {cell}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {items.length > MOST_SHOWN && (
        <p className="menu-label">and {formatNumber(items.length - MOST_SHOWN)} more</p>
      )}
    </div>
  );
}
