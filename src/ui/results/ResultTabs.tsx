import { Tabs as Base } from "@base-ui/react/tabs";
import type { ReactNode } from "react";
import { showSection } from "../../state/screen/view.ts";
import { Tabs } from "../widgets/Tabs.tsx";
import { groupOf, VIEW_GROUPS, type ResultView } from "./views.ts";

/** A tab leads to the first view of its group. */
const TABS = VIEW_GROUPS.map(({ label, views }) => ({ label, value: views[0].value }));

const show = (view: string): void => showSection("results", view === "schedule" ? "" : view);

interface ResultTabsProps {
  readonly view: ResultView["value"];
  /** Whether the horizon is long enough to have patterns. */
  readonly hasPatterns: boolean;
  readonly children: ReactNode;
}

/** The tabs, and beside them a switch between the views of the chosen one. */
export function ResultTabs({ view, hasPatterns, children }: ResultTabsProps): ReactNode {
  const group = groupOf(view) ?? VIEW_GROUPS[0];
  const views = group.views.filter(({ value }) => hasPatterns || value !== "patterns");
  const viewSwitch = views.length > 1 && (
    <Base.Root className="view-switch" value={view} onValueChange={show}>
      <Base.List aria-label={`Views under ${group.label}`}>
        {views.map(({ value, label }) => (
          <Base.Tab key={value} value={value}>
            {label}
          </Base.Tab>
        ))}
      </Base.List>
    </Base.Root>
  );
  return (
    <Tabs
      label="Views of the result"
      tabs={TABS}
      value={group.views[0].value}
      onChange={show}
      actions={viewSwitch}
    >
      {children}
    </Tabs>
  );
}
