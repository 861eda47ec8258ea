import "./labels.css";
import type { ReactNode } from "react";
import { formatNumber } from "../../../study/wording/format.ts";
import { GroupBySelect, UNGROUPED } from "../../widgets/GroupBy.tsx";
import { setQuery, useQuery } from "../table-state.ts";
import type { Sheet } from "../use-sheet.ts";
import { tableLabels } from "./row-groups.ts";

const MOST_BUTTONS = 60;

export function TableGroupBy({
  sheet: { doc, table, groups },
}: {
  readonly sheet: Sheet;
}): ReactNode {
  return <GroupBySelect labels={tableLabels(doc, table)} label={groups?.label} plain={UNGROUPED} />;
}

/** The legend of a grouped table. Pressing a group shows its rows alone, ready for a bulk edit. */
export function GroupBar({ sheet: { table, groups } }: { readonly sheet: Sheet }): ReactNode {
  const { group: only } = useQuery(table);
  if (!groups) return null;
  const more = groups.all.length - MOST_BUTTONS;
  return (
    <div className="group-bar small" role="group" aria-label={`Groups by ${groups.label}`}>
      {groups.all.slice(0, MOST_BUTTONS).map(({ title, colour, size }) => (
        <button
          key={title}
          type="button"
          title={title === only ? "Show every group" : "Show this group alone"}
          aria-pressed={title === only}
          onClick={() => setQuery(table, { group: title === only ? undefined : title })}
        >
          <span className="group-swatch" style={{ background: colour }} />
          {title} <span className="muted">{formatNumber(size)}</span>
        </button>
      ))}
      {more > 0 && <span className="muted">and {formatNumber(more)} more</span>}
    </div>
  );
}
