import { Tabs as Base } from "@base-ui/react/tabs";
import type { ReactNode } from "react";

interface TabsProps<T> {
  /** The accessible name of the list of tabs. */
  readonly label: string;
  readonly tabs: readonly { readonly value: T; readonly label: ReactNode }[];
  /** `undefined` shows the tabs with no panel. */
  readonly value: T | undefined;
  readonly onChange: (value: T) => void;
  /** Controls at the right of the tabs. */
  readonly actions?: ReactNode;
  /** The content of the chosen tab. */
  readonly children: ReactNode;
}

export function Tabs<T extends string>({
  label,
  tabs,
  value,
  onChange,
  actions,
  children,
}: TabsProps<T>): ReactNode {
  return (
    <Base.Root className="tabs" value={value ?? null} onValueChange={(next: T) => onChange(next)}>
      <div className="tab-bar">
        <Base.List className="tab-list" aria-label={label}>
          {tabs.map((tab) => (
            <Base.Tab key={tab.value} className="tab" value={tab.value}>
              {tab.label}
            </Base.Tab>
          ))}
        </Base.List>
        {actions}
      </div>
      {value !== undefined && (
        <Base.Panel key={value} className="tab-panel" value={value}>
          {children}
        </Base.Panel>
      )}
    </Base.Root>
  );
}
