import { useMemo, type ReactNode } from "react";
import { referencesTo } from "../../instance/edits/references.ts";
import type { TableId } from "../../instance/field.ts";
import { goTo } from "../../state/screen/view.ts";
import { useDoc } from "../../state/workspace/workspace.ts";
import { formatNumber } from "../../study/wording/format.ts";

const MOST_SHOWN = 30;

/** The rows that name a device, as links. */
export function Dependents({
  table,
  name,
}: {
  readonly table: TableId;
  readonly name: string;
}): ReactNode {
  const doc = useDoc();
  const references = useMemo(
    () => referencesTo(doc, table, (other) => other === name),
    [doc, table, name],
  );
  if (references.length === 0) return null;
  const groups = new Map<string, Map<string, TableId | undefined>>();
  for (const {
    table: holder,
    path: [section, row],
  } of references) {
    groups.set(
      section,
      (groups.get(section) ?? new Map<string, TableId | undefined>()).set(row, holder),
    );
  }
  return (
    <section className="form-section" aria-label="Used by">
      <h3>Used by</h3>
      {Array.from(groups, ([section, rows]) => (
        <div key={section} className="row wrap">
          <span className="muted">{section}</span>
          {[...rows].slice(0, MOST_SHOWN).map(([row, holder]) =>
            holder ? (
              <button
                key={row}
                type="button"
                className="link"
                onClick={() => goTo({ table: holder, name: row })}
              >
                {row}
              </button>
            ) : (
              <span key={row}>{row}</span>
            ),
          )}
          {rows.size > MOST_SHOWN && (
            <span className="muted">and {formatNumber(rows.size - MOST_SHOWN)} more</span>
          )}
        </div>
      ))}
    </section>
  );
}
