import type { TableId } from "../../../instance/field.ts";
import type { JsonObject } from "../../../instance/json.ts";
import { rowsOf, type Rows } from "../../../instance/tables.ts";
import { isKind } from "../../../system/kinds/kinds.ts";
import { listsOf } from "../../../system/parts.ts";
import { deviceColour, seriesColour } from "../../../study/charts/colours.ts";

type Named = readonly { readonly name: string }[];

const lists = new WeakMap<Rows, Named>();

/** A device's colour, from the names alone: resolving a large file after each edit is too slow. */
export function rowColour(doc: JsonObject, table: TableId, name: string): string {
  if (table === "parameters" || table === "contingencies") return seriesColour(0);
  const named = (id: TableId): Named => {
    const rows = rowsOf(doc, id);
    const list = lists.get(rows) ?? Array.from(rows.keys(), (key) => ({ name: key }));
    lists.set(rows, list);
    return list;
  };
  return deviceColour(
    listsOf((id) => (id === table || isKind(id) ? named(id) : [])),
    table,
    name,
  );
}
