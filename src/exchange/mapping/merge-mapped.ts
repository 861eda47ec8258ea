// Merges any table of devices: its columns are mapped to fields, and its rows then merged by name.
import type { TableId } from "../../instance/field.ts";
import { TABLES } from "../../instance/fields.ts";
import { InputError } from "../../instance/input-error.ts";
import type { JsonObject } from "../../instance/json.ts";
import { horizonOf } from "../../instance/time.ts";
import { rowsOf } from "../../instance/tables.ts";
import { listed, quoted } from "../../instance/wording.ts";
import { HEADER_SEARCH, type Grid } from "../grid.ts";
import { mergeRows } from "../merge/merge-table.ts";
import type { Merging } from "../merge/merging.ts";
import { mergeFleet } from "./fleet.ts";
import { MappedRows } from "./mapped-rows.ts";
import {
  LABEL,
  NAME,
  SKIP,
  UnmappedError,
  type ColumnMapping,
  type ColumnReport,
} from "./mapping.ts";
import { mapTable, reportOf, type MappedTable } from "./table-columns.ts";
import { gather } from "./gather.ts";
import { isTimeHeader } from "../../instance/text/headers.ts";
import { findTimeColumns } from "../../instance/stamps/time-columns.ts";
import type { TableLayout } from "../read-table.ts";

/** Whether the column of names holds dates or hours, as it does where a series is taken for a table. */
export function namesAreTimes({
  view,
  headerRow,
  nameColumn,
}: Omit<TableLayout, "columns">): boolean {
  if (nameColumn < 0) return false;
  const header = view.rows[headerRow][nameColumn];
  const cells = view.rows
    .slice(headerRow + 1, headerRow + HEADER_SEARCH)
    .map((row) => [row[nameColumn] ?? ""]);
  const time = findTimeColumns([header], cells);
  return (
    isTimeHeader(header) || (time?.date ?? time?.clock ?? time?.hour ?? time?.year) !== undefined
  );
}

/** Why the columns cannot be merged as they are mapped, if they cannot. */
function faultOf(table: TableId, mapped: MappedTable): string | undefined {
  const { columns, nameColumn } = mapped;
  if (table !== "parameters" && namesAreTimes(mapped))
    return `its rows are times, and not names for ${TABLES[table].title}; merge it into a field by time`;
  const used = columns.filter(({ use }) => use !== SKIP && use !== NAME);
  if (used.length === 0) return `no header names a field of ${TABLES[table].title}`;
  if (nameColumn < 0 && table !== "parameters")
    return 'a column "Name" is needed to match the rows';
  // Two of the format's own spellings may stand side by side, where each row fills one.
  const twins = [...gather(used, ({ key, item }) => `${item} ${key}`).values()].find(
    ({ length }) => length > 1,
  );
  return (
    twins &&
    `${listed(twins.map(({ header }) => quoted(header)))} are both mapped to ${quoted(twins[0].key)}`
  );
}

export function mergeMappedTable(
  doc: JsonObject,
  grid: Grid,
  table: TableId,
  mapping: readonly ColumnMapping[] | undefined,
  merging: Merging,
): ColumnReport {
  const mapped = mapTable(doc, grid, table, mapping, merging);
  const report = reportOf(doc, table, mapped);
  const fault = faultOf(table, mapped);
  if (fault) throw new UnmappedError(`${grid.source}: ${fault}`, report);
  if (report.rowCount === 0)
    throw new InputError(`${grid.source}: there are no values under the header`);
  const skipped = report.columns
    .filter(({ use, header }) => use === SKIP && header !== "")
    .map(({ header }) => quoted(header));
  if (skipped.length > 0)
    merging.notes.add(`Skipped the column${skipped.length > 1 ? "s" : ""} ${listed(skipped, 12)}`);
  const records = [...rowsOf(doc, table).values()];
  for (const { use, key } of mapped.columns) {
    if (use === LABEL && !records.some((record) => record.has(key)))
      merging.notes.add("Took a new column as a label", () => quoted(key));
  }
  const list = new MappedRows(mapped, merging, (horizonOf(doc)?.stepMinutes ?? 60) / 60);
  if (table === "thermal" || table === "profiled" || table === "storage")
    mergeFleet(doc, list, table);
  else
    mergeRows(
      doc,
      table,
      list.layoutOf(list.all, () => true, TABLES[table].title),
      merging,
    );
  return report;
}
