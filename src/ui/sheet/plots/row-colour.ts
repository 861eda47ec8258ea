import type { TableId } from "../../../instance/field.ts";
import type { JsonObject } from "../../../instance/json.ts";
import { rowsOf, type Rows } from "../../../instance/tables.ts";
import { isKind } from "../../../system/kinds/kinds.ts";
import { listsOf } from "../../../system/parts.ts";
import { deviceColour, fuelColour, seriesColour } from "../../../study/charts/colours.ts";
import { recordOf } from "../../../instance/edits/cells.ts";
import { LABELS } from "../../../instance/fields/labels.ts";
import type { Named } from "../../../system/system.ts";

const lists = new WeakMap<Rows, readonly Named[]>();

/** A device's colour, from the file alone: resolving a large file after each edit is too slow. */
export function rowColour(doc: JsonObject, table: TableId, name: string): string {
  if (table === "parameters" || table === "contingencies") return seriesColour(0);
  const fuel = table === "fuels" ? name : recordOf(doc, table, name).get(LABELS.fuel.key);
  const ofFuel = typeof fuel === "string" && fuelColour(fuel);
  if (ofFuel) return ofFuel;
  const named = (id: TableId): readonly Named[] => {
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
