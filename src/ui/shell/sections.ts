import { TABLES, type TableId } from "../../instance/fields.ts";
import type { JsonObject } from "../../instance/json.ts";
import { rowsOf, sectionKey } from "../../instance/tables.ts";
import { isTable } from "../../state/screen/address.ts";
import type { Section } from "../../state/screen/view.ts";

const OTHER_TITLES = { overview: "Overview", network: "Network", results: "Results" };

/** Every instance needs these, so they are listed even while they are empty. */
const ESSENTIAL: readonly TableId[] = ["parameters", "buses", "thermal"];

/** Whether a file has a table's section. Profiled units share theirs, so it takes a row. */
export function usesTable(doc: JsonObject, table: TableId): boolean {
  if (table === "profiled") return rowsOf(doc, table).size > 0;
  return ESSENTIAL.includes(table) || doc.has(sectionKey(doc, table));
}

export function sectionTitle(section: Section): string {
  return isTable(section) ? TABLES[section].title : OTHER_TITLES[section];
}
