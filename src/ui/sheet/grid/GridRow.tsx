import { memo, type CSSProperties, type ReactNode } from "react";
import { isDefault, shownValue, type Column } from "../../../instance/edits/columns.ts";
import { isNumeric } from "../../../instance/edits/bulk.ts";
import type { JsonObject } from "../../../instance/json.ts";
import { problemAt, type RowProblems } from "./cell-problems.ts";
import { CellValue } from "./CellValue.tsx";

export const ROW_HEIGHT = 26;

/** A column that is drawn, and where. */
export interface Track {
  readonly column: Column;
  readonly index: number;
  /** The margin stands for the columns before it that are not drawn. */
  readonly style: { readonly width: number; readonly marginLeft: number | undefined };
}

interface GridRowProps {
  readonly index: number;
  /** Left out for the blank row at the end. */
  readonly name: string | undefined;
  readonly record: JsonObject;
  readonly tracks: readonly Track[];
  readonly problems: RowProblems | undefined;
  /** The colour of the row's group, where the rows are grouped. */
  readonly colour: string | undefined;
  readonly endsGroup: boolean;
  readonly selected: boolean;
  /** The columns of the selected range and of the active cell, or -1 outside this row. */
  readonly from: number;
  readonly to: number;
  readonly active: number;
  readonly editor: ReactNode;
}

export const GridRow = memo(function GridRow({
  index,
  name,
  record,
  tracks,
  problems,
  colour,
  endsGroup,
  selected,
  from,
  to,
  active,
  editor,
}: GridRowProps): ReactNode {
  const content = (column: Column): ReactNode => {
    if (name === undefined) return column.field ? null : "New row";
    return column.field ? (
      <CellValue value={shownValue(name, record, column)} field={column.field} />
    ) : (
      name
    );
  };
  return (
    <div
      role="row"
      className={`grid-row ${colour ? "grouped" : ""} ${endsGroup ? "ends-group" : ""}`}
      aria-rowindex={index + 2}
      aria-selected={selected}
      style={{ top: index * ROW_HEIGHT, "--group-colour": colour } as CSSProperties}
    >
      {tracks.map(({ column, index: at, style }) => {
        const problem = problemAt(problems, column);
        const classes = [
          "grid-cell",
          !column.field ? "frozen" : isNumeric(column.field) && "number",
          (name === undefined || isDefault(record, column)) && "muted",
          problem?.severity,
        ];
        return (
          <div
            key={column.key}
            role="gridcell"
            className={classes.filter(Boolean).join(" ")}
            style={style}
            tabIndex={at === active ? 0 : undefined}
            aria-colindex={at + 1}
            aria-selected={at >= from && at <= to}
            aria-invalid={column.field && problem?.severity === "error" ? true : undefined}
            title={problem?.message}
          >
            {at === active && editor ? editor : content(column)}
          </div>
        );
      })}
    </div>
  );
});
