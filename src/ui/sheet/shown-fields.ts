// Which fields a table and its form show. AC data and unused fields of 0.5 wait to be asked for.
import { useMemo } from "react";
import { create } from "zustand";
import { fieldColumn, fieldColumns, type Column } from "../../instance/edits/columns.ts";
import type { Field, TableId } from "../../instance/field.ts";
import { TABLES } from "../../instance/fields.ts";
import { STORAGE } from "../../instance/fields/storage.ts";
import type { JsonObject } from "../../instance/json.ts";
import { isLabel } from "../../instance/labels.ts";
import { isAcData } from "../../instance/versions/version.ts";
import { currentDoc, useWorkspace } from "../../state/workspace/workspace.ts";
import {
  columnLayoutOf,
  setColumnLayout,
  useColumnLayout,
  type ColumnLayout,
} from "./table-state.ts";

const NONE: readonly Field[] = [];

/** The fields that the user has asked for, by study and table. Other files stay uncrowded. */
const useAdded = create<Partial<Record<string, readonly Field[]>>>(() => ({}));

const addedKey = (table: TableId): string => `${useWorkspace.getState().activeId} ${table}`;
const addedTo = (table: TableId): readonly Field[] => useAdded.getState()[addedKey(table)] ?? NONE;

/** Puts each added field where it will be once the file uses it, so that its column stays put. */
function withAdded(used: readonly Column[], table: TableId, added: readonly Field[]): Column[] {
  const { fields } = TABLES[table];
  const columns = [...used];
  for (const field of added) {
    if (columns.some((column) => column.field === field)) continue;
    const earlier = new Set<Field | undefined>(fields.slice(0, fields.indexOf(field)));
    const last = columns.findLastIndex((column) => earlier.has(column.field));
    columns.splice(Math.max(last, 0) + 1, 0, fieldColumn(field));
  }
  return columns;
}

/** The columns of the fields that the file uses and of those added, whether hidden or not. */
export function useOfferedColumns(doc: JsonObject, table: TableId): readonly Column[] {
  const [used, added] = [fieldColumns(doc, table), useAdded(() => addedTo(table))];
  return useMemo(() => withAdded(used, table, added), [used, table, added]);
}

function isShown(
  { key, field }: Column,
  { hidden, shownAc = [] }: Omit<ColumnLayout, "widths">,
): boolean {
  return !hidden.includes(key) && (!field || !isAcData(field) || shownAc.includes(key));
}

/** What people know a storage unit by, after its name and its bus. */
const STORAGE_FIRST = new Set<Field>([
  STORAGE.bus,
  STORAGE.maxLevel,
  STORAGE.maxCharge,
  STORAGE.maxDischarge,
]);

/** A thermal unit's range and $/MWh say what its lists of points do, so those come last. */
function placeOf({ field }: Column, table: TableId): number {
  if (!field || (table === "storage" && STORAGE_FIRST.has(field))) return 0;
  return field.kind === "curve" ? 2 : 1;
}

export function useShownColumns(doc: JsonObject, table: TableId): readonly Column[] {
  const offered = useOfferedColumns(doc, table);
  const { hidden, shownAc } = useColumnLayout(table);
  return useMemo(
    () =>
      offered
        .filter((column) => isShown(column, { hidden, shownAc }))
        .sort((a, b) => placeOf(a, table) - placeOf(b, table)),
    [offered, table, hidden, shownAc],
  );
}

export function hasColumn(doc: JsonObject, table: TableId, key: string): boolean {
  return withAdded(fieldColumns(doc, table), table, addedTo(table)).some(
    (column) => column.key === key && isShown(column, columnLayoutOf(table)),
  );
}

export function showColumn(table: TableId, { key, field }: Column, shown: boolean): void {
  const { hidden, shownAc = [] } = columnLayoutOf(table);
  const listing = (keys: readonly string[], listed: boolean): string[] =>
    keys.filter((other) => other !== key).concat(listed ? key : []);
  if (field?.rare && !isLabel(field)) {
    const others = addedTo(table).filter((other) => other !== field);
    useAdded.setState({ [addedKey(table)]: shown ? [...others, field] : others });
  }
  if (field && isAcData(field))
    setColumnLayout(table, { shownAc: listing(shownAc, shown), hidden: listing(hidden, false) });
  else {
    // A column that was only added goes away, and is not hidden in the files that use it.
    const isUsed = fieldColumns(currentDoc(), table).some((column) => column.key === key);
    setColumnLayout(table, { hidden: listing(hidden, isUsed && !shown) });
  }
}

export function resetColumns(table: TableId): void {
  useAdded.setState({ [addedKey(table)]: NONE });
  setColumnLayout(table, { hidden: [], shownAc: [], widths: {} });
}
