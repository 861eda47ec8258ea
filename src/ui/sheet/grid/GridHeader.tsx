import { memo, useRef, type ReactNode } from "react";
import { isNumeric } from "../../../instance/edits/bulk.ts";
import { sortsBy } from "../../../instance/edits/row-order.ts";
import type { TableId } from "../../../instance/field.ts";
import { Icon } from "../../widgets/Icon.tsx";
import type { Track } from "./GridRow.tsx";
import { cycleSort, resizeColumn } from "./column-actions.ts";
import { useQuery } from "../table-state.ts";
import { FieldHelp } from "../../help/HelpLink.tsx";

export const HEADER_HEIGHT = 42;

interface GridHeaderProps {
  readonly table: TableId;
  readonly tracks: readonly Track[];
  readonly from: number;
  readonly to: number;
}

export const GridHeader = memo(function GridHeader({
  table,
  tracks,
  from,
  to,
}: GridHeaderProps): ReactNode {
  const { sort } = useQuery(table);
  const origin = useRef(0);
  return (
    <div role="row" className="grid-header" aria-rowindex={1} style={{ height: HEADER_HEIGHT }}>
      {tracks.map(({ column, index, style }) => {
        const { field, key, label, detail } = column;
        const order = !sortsBy(sort, column)
          ? undefined
          : sort?.descending
            ? "descending"
            : "ascending";
        const kind = !field ? "frozen" : isNumeric(field) ? "number" : "";
        return (
          <div
            key={key}
            role="columnheader"
            className={`grid-cell ${kind} ${index >= from && index <= to ? "current" : ""}`}
            style={style}
            aria-colindex={index + 1}
            aria-sort={order}
            title={column.step === undefined ? field?.help : `Step ${label}, ${detail}`}
            onClick={(event) =>
              !(event.ctrlKey || event.metaKey || event.shiftKey) && cycleSort(table, column)
            }
          >
            {order && <Icon name={sort?.descending ? "arrow-down" : "arrow-up"} size={12} />}
            {column.when ? detail.slice(-5) : label}{" "}
            {column.step === undefined ? (
              <span className="grid-unit">{detail}</span>
            ) : (
              <div className="grid-unit">
                {column.when || detail.endsWith(" 00:00") ? detail.slice(0, -6) : detail.slice(-5)}
              </div>
            )}
            {field && <FieldHelp table={table} field={field} />}
            <div
              className="grid-resizer"
              onClick={(event) => event.stopPropagation()}
              onDoubleClick={() => resizeColumn(table, column, undefined)}
              onPointerDown={(event) => {
                origin.current = event.clientX - style.width;
                event.currentTarget.setPointerCapture(event.pointerId);
              }}
              onPointerMove={(event) => {
                if (!event.currentTarget.hasPointerCapture(event.pointerId)) return;
                resizeColumn(table, column, event.clientX - origin.current);
              }}
            />
          </div>
        );
      })}
    </div>
  );
});
