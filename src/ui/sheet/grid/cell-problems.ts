import { useMemo } from "react";
import { NAME_COLUMN, type Column } from "../../../instance/edits/columns.ts";
import { isPointField } from "../../../instance/edits/curve-points.ts";
import type { TableId } from "../../../instance/field.ts";
import { TABLES } from "../../../instance/fields.ts";
import type { Problem } from "../../../instance/problem.ts";
import { placeOf } from "../../../instance/tables.ts";
import { useProblems } from "../../../state/workspace/problems.ts";
import { useDoc } from "../../../state/workspace/workspace.ts";

/** One row's problems, errors first, by field key. Those of the row as a whole are under "Name". */
export type RowProblems = ReadonlyMap<string, readonly Problem[]>;

/** The problems of a table by row, or of one row alone. */
export function useTableProblems(table: TableId, only?: string): ReadonlyMap<string, RowProblems> {
  const doc = useDoc();
  const problems = useProblems();
  return useMemo(() => {
    const rows = new Map<string, Map<string, Problem[]>>();
    for (const problem of problems) {
      if (!TABLES[table].sections.includes(problem.path[0])) continue;
      const place = placeOf(doc, problem.path);
      if (place?.table !== table || place.name === undefined) continue;
      if (only !== undefined && place.name !== only) continue;
      const row = rows.get(place.name) ?? new Map<string, Problem[]>();
      const key = place.field ?? NAME_COLUMN.key;
      rows.set(place.name, row.set(key, [...(row.get(key) ?? []), problem]));
    }
    return rows;
  }, [doc, problems, table, only]);
}

/** A name stands for its whole row, since the cell at fault may be out of sight. */
export function problemAt(row: RowProblems | undefined, { field }: Column): Problem | undefined {
  if (!row) return undefined;
  const problems = field
    ? (row.get((isPointField(field) ? field.curve : field).key) ?? [])
    : [...row.values()].flat();
  return problems.find(({ severity }) => severity === "error") ?? problems.at(0);
}
