import { useMemo, type ReactNode } from "react";
import { referencesTo } from "../../instance/edits/references.ts";
import type { TableId } from "../../instance/field.ts";
import { goTo } from "../../state/view.ts";
import { useDoc } from "../../state/workspace.ts";
import { formatNumber } from "../widgets/format.ts";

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
  return (
    <section className="form-section" aria-label="Used by">
      <h3>Used by</h3>
      <div className="row wrap">
        {references.slice(0, MOST_SHOWN).map(({ table: holder, path: [section, row, key] }, i) =>
          holder ? (
            <button
              key={i}
              type="button"
              className="link"
              title={`${section}: ${key}`}
              onClick={() => goTo({ table: holder, name: row })}
            >
              {row}
            </button>
          ) : (
            <span key={i} title={`${section}: ${key}`}>
              {row}
            </span>
          ),
        )}
        {references.length > MOST_SHOWN && (
          <span className="muted">and {formatNumber(references.length - MOST_SHOWN)} more</span>
        )}
      </div>
    </section>
  );
}
