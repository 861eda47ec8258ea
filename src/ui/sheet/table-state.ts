// How each table is shown. Widths and hidden columns are remembered; filters last while a file is open.
import { create } from "zustand";
import type { Sort } from "../../instance/edits/row-order.ts";
import type { TableId } from "../../instance/field.ts";
import { readPreference, writePreference } from "../../state/storage/preferences.ts";
import { useWorkspace } from "../../state/workspace/workspace.ts";

export interface ColumnLayout {
  readonly widths: Readonly<Record<string, number | undefined>>;
  readonly hidden: readonly string[];
  /** The keys of the AC data that is shown. The rest of it is hidden. */
  readonly shownAc?: readonly string[];
  readonly chartHidden?: boolean;
}

export interface Query {
  readonly filter: string;
  readonly sort: Sort | undefined;
  /** The title of the one group that is shown, if the rows are grouped. */
  readonly group?: string;
}

type Layouts = Partial<Record<TableId, ColumnLayout>>;

const DEFAULT_LAYOUT: ColumnLayout = { widths: {}, hidden: [] };
const NO_QUERY: Query = { filter: "", sort: undefined };

const useLayouts = create<Layouts>(() => readPreference<Layouts>("columns"));
const useQueries = create<Partial<Record<string, Query>>>(() => ({}));

const queryKey = (table: TableId): string => `${useWorkspace.getState().activeId} ${table}`;

export function columnLayoutOf(table: TableId): ColumnLayout {
  return useLayouts.getState()[table] ?? DEFAULT_LAYOUT;
}

export function useColumnLayout(table: TableId): ColumnLayout {
  return useLayouts(() => columnLayoutOf(table));
}

export function setColumnLayout(table: TableId, layout: Partial<ColumnLayout>): void {
  useLayouts.setState((all) => ({ [table]: { ...DEFAULT_LAYOUT, ...all[table], ...layout } }));
  writePreference("columns", useLayouts.getState());
}

export function queryOf(table: TableId): Query {
  return useQueries.getState()[queryKey(table)] ?? NO_QUERY;
}

export function useQuery(table: TableId): Query {
  return useQueries(() => queryOf(table));
}

export function setQuery(table: TableId, query: Partial<Query>): void {
  const key = queryKey(table);
  // Clearing the filter brings back every row.
  const cleared = query.filter === "" && { group: undefined };
  useQueries.setState((all) => ({ [key]: { ...NO_QUERY, ...all[key], ...cleared, ...query } }));
}
