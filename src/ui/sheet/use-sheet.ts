// The state of the table on screen: its rows in order, its columns and the selected range.
import { useEffect, useMemo, useState } from "react";
import { fieldColumns, stepColumns, type Column } from "../../instance/edits/columns.ts";
import {
  boundsOf,
  clampRange,
  rangeAt,
  type Cell,
  type Range,
} from "../../instance/edits/range.ts";
import { keepOrder, orderRows } from "../../instance/edits/row-order.ts";
import type { TableSelection } from "../../instance/edits/selection.ts";
import type { Field, TableId } from "../../instance/field.ts";
import type { JsonObject } from "../../instance/json.ts";
import { rowsOf, type Rows } from "../../instance/tables.ts";
import { horizonOf } from "../../instance/time.ts";
import { select, useView, type Selection } from "../../state/screen/view.ts";
import { useDoc } from "../../state/workspace/workspace.ts";
import { TYPED_DECIMAL } from "../widgets/NumberBox.tsx";
import { inGroups, useRowGroups, type RowGroups } from "./labels/row-groups.ts";
import { useShownColumns } from "./shown-fields.ts";
import { useQuery, type Query } from "./table-state.ts";

export interface Sheet extends TableSelection {
  readonly doc: JsonObject;
  /** The field whose steps are the columns, in the view by time. */
  readonly series: Field | undefined;
  readonly groups: RowGroups | undefined;
  /** Selects a range, and its rows unless `names` gives others. */
  readonly setRange: (range: Range, names?: readonly string[]) => void;
}

function useRowOrder(
  doc: JsonObject,
  table: TableId,
  groups: RowGroups | undefined,
): readonly string[] {
  const [own, label] = [useQuery(table), groups?.label];
  // Another label orders the rows afresh, as another filter does. An edit moves no row.
  const query = useMemo(() => ({ ...own, label }), [own, label]);
  const records = rowsOf(doc, table);
  const sorted = (): readonly string[] =>
    inGroups(
      orderRows(
        records,
        fieldColumns(doc, table),
        query.filter,
        query.sort,
        TYPED_DECIMAL,
        horizonOf(doc),
      ),
      groups,
      query.group,
    );
  const [state, setState] = useState<{ records: Rows; query: Query; rows: readonly string[] }>(
    () => ({ records, query, rows: sorted() }),
  );
  if (state.records === records && state.query === query) return state.rows;
  let rows = state.query === query ? keepOrder(state.rows, state.records, records) : sorted();
  if (rows !== state.rows && state.query === query && !query.sort && !groups) {
    const shown = new Set(rows);
    rows = [...records.keys()].filter((name) => shown.has(name));
  }
  setState({ records, query, rows });
  return rows;
}

function useColumns(doc: JsonObject, table: TableId, series: Field | undefined): readonly Column[] {
  const shown = useShownColumns(doc, table);
  const horizon = horizonOf(doc);
  return useMemo(
    () => (series ? stepColumns(series, horizon ?? { steps: 1, stepMinutes: 60 }) : shown),
    [series, horizon, shown],
  );
}

interface Cursor {
  readonly range: Range;
  readonly rows: readonly string[];
  readonly selection: Selection | undefined;
}

/** Keeps the active cell on the selected device when rows move or another view selects one. */
function follow(cursor: Cursor, rows: readonly string[], name: string | undefined): Range {
  const { anchor } = cursor.range;
  if (name === undefined || rows[anchor.row] === name) return cursor.range;
  const row = rows.indexOf(name);
  return rangeAt(row < 0 ? anchor : { row, column: anchor.column });
}

/** The selected device that holds the active cell: the first that the filter lets through. */
function firstShown(rows: readonly string[], selection: Selection | undefined): string | undefined {
  if (!selection || rows.includes(selection.names[0])) return selection?.names[0];
  const shown = new Set(rows);
  return selection.names.find((name) => shown.has(name));
}

export function useSheet(table: TableId, series: Field | undefined): Sheet {
  const doc = useDoc();
  const groups = useRowGroups(doc, table);
  const rows = useRowOrder(doc, table, groups);
  const columns = useColumns(doc, table, series);
  const selection = useView((view) =>
    view.selection?.table === table ? view.selection : undefined,
  );
  const [cursor, setCursor] = useState<Cursor>({
    range: rangeAt({ row: 0, column: 0 }),
    rows: [],
    selection: undefined,
  });
  if (cursor.rows !== rows || cursor.selection !== selection) {
    let range = follow(cursor, rows, firstShown(rows, selection));
    // A range over rows that have changed would hold other devices than those selected.
    const { top, bottom } = boundsOf(range);
    const held = rows.slice(top, bottom + 1);
    const names = new Set(selection?.names);
    if (!held.every((name) => names.has(name))) range = rangeAt(range.anchor);
    setCursor({ range, rows, selection });
  }

  const last = useMemo(
    (): Cell => ({ row: rows.length, column: columns.length - 1 }),
    [rows.length, columns.length],
  );
  const range = useMemo(() => clampRange(cursor.range, last), [cursor.range, last]);
  const selected = useMemo(() => {
    const names = new Set(selection?.names);
    return new Set(names.size === 0 ? [] : rows.filter((name) => names.has(name)));
  }, [rows, selection]);

  const setRange = (wanted: Range, others?: readonly string[]): void => {
    const next = clampRange(wanted, last);
    const { top, bottom } = boundsOf(next);
    const held = rows.slice(top, bottom + 1);
    const names = others ?? (next.anchor.row > top ? held.reverse() : held);
    const same =
      names.length === selection?.names.length &&
      names.every((name, i) => name === selection.names[i]);
    const chosen = same ? selection : names.length > 0 ? { table, names } : undefined;
    setCursor({ range: next, rows, selection: chosen });
    select(chosen);
  };

  // After a deletion, or a rename undone, the row now under the cursor takes over.
  const lost = selection !== undefined && !rowsOf(doc, table).has(selection.names[0]);
  const heir = rows.at(Math.min(range.anchor.row, rows.length - 1));
  useEffect(() => {
    if (lost && useView.getState().selection === selection)
      select(heir === undefined ? undefined : { table, names: [heir] });
  }, [lost, heir, table, selection]);

  return { doc, table, series, groups, rows, columns, range, selected, setRange };
}
