import type { TableId } from "../../instance/field.ts";
import { rowsOf } from "../../instance/tables.ts";
import { isTable } from "../../state/screen/address.ts";
import { useView } from "../../state/screen/view.ts";
import { useDoc } from "../../state/workspace/workspace.ts";
import { useSteady } from "../sheet/grid/use-steady.ts";

/** The device that the inspector is about: the first of the selection, if the file has it. */
export function useInspected(): { readonly table: TableId; readonly name: string } | undefined {
  const doc = useDoc();
  const section = useView((view) => view.section);
  const selection = useSteady(useView((view) => view.selection));
  if (!selection || selection.table === "parameters") return undefined;
  const { table, names } = selection;
  const fits = rowsOf(doc, table).has(names[0]) && (!isTable(section) || section === table);
  return fits ? { table, name: names[0] } : undefined;
}
