import { useMemo, useState, type ReactNode } from "react";
import type { DataTable } from "../../schedule/analysis/data-table.ts";
import { IconButton } from "../widgets/Button.tsx";
import { formatNumber } from "../../study/wording/format.ts";

const PAGE_ROWS = 100;
const PAGE_COLUMNS = 48;

interface PagerProps {
  readonly noun: string;
  readonly count: number;
  readonly size: number;
  readonly first: number;
  readonly onChange: (first: number) => void;
}

export function Pager({ noun, count, size, first, onChange }: PagerProps): ReactNode {
  if (count <= size) return null;
  return (
    <span className="row small muted">
      <IconButton
        compact
        icon="left"
        label={`Previous ${noun}`}
        disabled={first === 0}
        onClick={() => onChange(first - size)}
      />
      {`${formatNumber(first + 1)}–${formatNumber(Math.min(count, first + size))} of ${formatNumber(count)} ${noun}`}
      <IconButton
        compact
        icon="right"
        label={`Next ${noun}`}
        disabled={first + size >= count}
        onClick={() => onChange(first + size)}
      />
    </span>
  );
}

interface DataTableViewProps {
  readonly label: string;
  readonly table: () => DataTable;
}

/** A chart's numbers. It turns pages instead of virtualising, so a screen reader can walk it. */
export function DataTableView({ label, table }: DataTableViewProps): ReactNode {
  const { header, rowCount, row, steps } = useMemo(() => table(), [table]);
  const [wantedRow, setRow] = useState(0);
  const [wantedColumn, setColumn] = useState(0);
  const top = wantedRow < rowCount ? wantedRow : 0;
  const left = wantedColumn < header.length - 1 ? wantedColumn : 0;
  const rows = Array.from({ length: Math.min(PAGE_ROWS, rowCount - top) }, (_, i) => row(top + i));
  const page = <T,>(cells: readonly T[]): T[] => cells.slice(left + 1, left + 1 + PAGE_COLUMNS);
  return (
    <>
      <div className="data-table" role="region" aria-label={`${label}, as a table`} tabIndex={0}>
        <table className="plain-table">
          <thead>
            <tr>
              <th scope="col">{header[0]}</th>
              {page(header).map((title, c) => (
                <th
                  key={c}
                  scope="col"
                  className="number"
                  title={steps === "across" ? `Step ${left + c + 1}` : undefined}
                >
                  {title}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map((cells, r) => (
              <tr key={r}>
                <th scope="row" title={steps === "down" ? `Step ${top + r + 1}` : undefined}>
                  {cells[0]}
                </th>
                {page(cells).map((cell, c) => (
                  <td key={c} className="number">
                    {typeof cell === "number" ? formatNumber(cell) : cell}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <div className="row">
        <Pager noun="rows" count={rowCount} size={PAGE_ROWS} first={top} onChange={setRow} />
        <Pager
          noun="columns"
          count={header.length - 1}
          size={PAGE_COLUMNS}
          first={left}
          onChange={setColumn}
        />
      </div>
    </>
  );
}
