import type { TableId } from "../../../instance/field.ts";
import type { JsonObject } from "../../../instance/json.ts";

import { rowsOf, type Rows } from "../../../instance/tables.ts";
import { deviceColour, seriesColour } from "../../charts/colours.ts";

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
  const fleet = {
    thermal: named("thermal"),
    profiled: named("profiled"),
    storage: named("storage"),
    loads: named("loads"),
    buses: [],
    lines: [],
    reserves: [],
  };
  return deviceColour({ ...fleet, [table]: named(table) }, table, name);
}
