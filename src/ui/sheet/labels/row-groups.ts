// The groups of a table's rows, once the user has chosen a label to group by.
import { useMemo } from "react";
import { fieldColumns } from "../../../instance/edits/columns.ts";
import type { TableId } from "../../../instance/field.ts";
import type { JsonObject } from "../../../instance/json.ts";
import { isLabel } from "../../../instance/labels.ts";
import { useLabelChoice } from "../../../state/screen/grouping.ts";
import { groupColours } from "../../../study/charts/group-colours.ts";
import { groupBy, groupTitle } from "../../../system/groups.ts";
import { isKind } from "../../../system/kinds/kinds.ts";
import { resolve } from "../../../system/resolve.ts";

export interface RowGroup {
  readonly title: string;
  readonly colour: string;
  readonly size: number;
  /** Its place among the groups. */
  readonly rank: number;
}

export interface RowGroups {
  readonly label: string;
  readonly all: readonly RowGroup[];
  readonly byRow: ReadonlyMap<string, RowGroup>;
}

/** Read from the columns, since resolving a large file after each edit would slow every table. */
export function tableLabels(doc: JsonObject, table: TableId): string[] {
  const columns = (isKind(table) ? [table, "buses" as const] : [table]).flatMap((id) =>
    fieldColumns(doc, id),
  );
  return [...new Set(columns.flatMap(({ field }) => (field && isLabel(field) ? field.key : [])))];
}

export function useRowGroups(doc: JsonObject, table: TableId): RowGroups | undefined {
  const choice = useLabelChoice();
  return useMemo(() => {
    const label = tableLabels(doc, table).find((key) => key === choice);
    if (label === undefined || table === "parameters") return undefined;
    const system = resolve(doc);
    const colourOf = groupColours(system, label);
    const byRow = new Map<string, RowGroup>();
    const all = groupBy(system, label, [table]).map(({ name, labelled, members }, rank) => {
      const title = labelled ? groupTitle(label, name) : `No ${label}`;
      const group = { title, colour: colourOf(name), size: members.length, rank };
      for (const { row } of members) byRow.set(system[table][row].name, group);
      return group;
    });
    return { label, all, byRow };
  }, [doc, table, choice]);
}

/** Brings each group's rows together in the order that they have, or keeps `only` one group. */
export function inGroups(
  rows: readonly string[],
  groups: RowGroups | undefined,
  only: string | undefined,
): readonly string[] {
  if (!groups) return rows;
  const chosen = groups.all.find(({ title }) => title === only);
  if (chosen) return rows.filter((name) => groups.byRow.get(name) === chosen);
  const rank = (name: string): number => groups.byRow.get(name)?.rank ?? 0;
  return rows.toSorted((a, b) => rank(a) - rank(b));
}
