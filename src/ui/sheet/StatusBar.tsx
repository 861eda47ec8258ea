import { useMemo, type ReactNode } from "react";
import { cellText } from "../../instance/edits/cell-text.ts";
import { recordOf } from "../../instance/edits/cells.ts";
import { columnTime, isDefault, shownValue } from "../../instance/edits/columns.ts";
import { sortsBy } from "../../instance/edits/row-order.ts";
import { selectedCells } from "../../instance/edits/selection.ts";
import { statisticsOf } from "../../instance/edits/statistics.ts";
import { TABLES } from "../../instance/fields.ts";
import { rowsOf } from "../../instance/tables.ts";
import { problemAt, type RowProblems } from "./grid/cell-problems.ts";
import { defaultText } from "./grid/CellValue.tsx";
import { ProblemNote } from "./grid/ProblemNote.tsx";
import { setQuery, useQuery } from "./table-state.ts";
import type { Sheet } from "./use-sheet.ts";
import { formatCount, formatNumber } from "../../study/wording/format.ts";

/** The active cell with every digit, as a spreadsheet's formula bar shows it. */
function exactText({ doc, table, rows, columns, range }: Sheet): string {
  const [name, column] = [rows.at(range.anchor.row), columns[range.anchor.column]];
  if (name === undefined) return "Type a name or paste here to add rows.";
  if (!column.field) return "";
  const record = recordOf(doc, table, name);
  if (isDefault(record, column))
    return `${name}: ${defaultText(column.field) || "not given"}${column.field.required ? "" : " (default)"}`;
  return `${name}: ${cellText(shownValue(name, record, column)).slice(0, 300)}`;
}

/** A sort shows in its column's header, unless that column is hidden or in the other view. */
function UnseenSort({ sheet: { table, columns } }: { readonly sheet: Sheet }): ReactNode {
  const { sort } = useQuery(table);
  if (!sort || columns.some((column) => sortsBy(sort, column))) return null;
  const { key, field, step } = sort.column;
  return (
    <span className="sheet-sort">
      <span className="truncate">
        Sorted by {step === undefined ? key : `${field?.key}${columnTime(sort.column)}`}
        {sort.descending && ", descending"}
      </span>
      <button type="button" className="link" onClick={() => setQuery(table, { sort: undefined })}>
        Clear the sort
      </button>
    </span>
  );
}

export function StatusBar({
  sheet,
  problems,
}: {
  readonly sheet: Sheet;
  readonly problems: ReadonlyMap<string, RowProblems>;
}): ReactNode {
  const { doc, table, rows, columns, range, selected } = sheet;
  const statistics = useMemo(() => {
    const cells = selectedCells({ table, rows, columns, range, selected });
    const several = cells.names.length > 1 || cells.columns.length > 1;
    return several ? statisticsOf(doc, table, cells.names, cells.columns) : undefined;
  }, [doc, table, rows, columns, range, selected]);
  const name = rows.at(range.anchor.row);
  const problem =
    name === undefined || selected.size === 0
      ? undefined
      : problemAt(problems.get(name), columns[range.anchor.column]);
  const total = rowsOf(doc, table).size;
  return (
    <div className="sheet-status small">
      {statistics ? (
        <span className="sheet-statistics" data-testid="selection-statistics">
          {Object.entries(statistics).map(([label, value]) => (
            <span key={label}>
              <span className="muted">{label}</span> {formatNumber(value, 4)}{" "}
            </span>
          ))}
        </span>
      ) : selected.size === 0 && name !== undefined ? (
        <span className="truncate muted">Select a row to see its form.</span>
      ) : problem ? (
        <ProblemNote problem={problem} />
      ) : (
        <span className="truncate">{exactText(sheet)}</span>
      )}
      <span className="spacer" />
      <UnseenSort sheet={sheet} />
      <span className="muted">
        {selected.size > 1 && `${formatNumber(selected.size)} selected · `}
        {rows.length < total && `${formatNumber(rows.length)} of `}
        {formatCount(total, TABLES[table].noun)}
      </span>
    </div>
  );
}
