// From a remedy to the changes of the files, for the page, the library and the command line alike.
import type { Change } from "../../instance/change.ts";
import { givenValue, recordOf, writeCells, type CellWrite } from "../../instance/edits/cells.ts";
import type { TableId } from "../../instance/field.ts";
import type { JsonObject } from "../../instance/json.ts";
import { fieldByKey, fieldsOf } from "../../instance/tables.ts";
import type { Conflict, Remedy } from "../result.ts";

/** The remedies that the files can hold. The single reserve of a 0.2 file has no penalty, for one. */
export function remediesOf({ remedies = [] }: Conflict, docs: readonly JsonObject[]): Remedy[] {
  return remedies.filter(({ edits: [{ scenario, table, field }] }) =>
    fieldsOf(docs[scenario], table).some(({ key }) => key === field),
  );
}

/** What a remedy changes in the file of one scenario. */
export function remedyChanges({ edits }: Remedy, scenario: number, doc: JsonObject): Change[] {
  const writes = new Map<TableId, CellWrite[]>();
  for (const edit of edits) {
    const { table, name, step, value, ifGiven } = edit;
    const field = fieldByKey(table, edit.field);
    if (edit.scenario !== scenario || !field) continue;
    if (ifGiven && givenValue(recordOf(doc, table, name), field) === undefined) continue;
    const write = { name, field, step, value: value ?? undefined };
    if (!writes.get(table)?.push(write)) writes.set(table, [write]);
  }
  return [...writes].flatMap(([table, cells]) => writeCells(doc, table, cells));
}
