import { Menu as Base } from "@base-ui/react/menu";
import type { ReactElement, ReactNode } from "react";
import { Icon, type IconName } from "./Icon.tsx";

interface MenuProps {
  /** A `Button` or an `IconButton`. */
  readonly trigger: ReactElement;
  readonly align?: "start" | "end";
  readonly children: ReactNode;
}

export function Menu({ trigger, align = "start", children }: MenuProps): ReactNode {
  return (
    <Base.Root>
      <Base.Trigger render={trigger} />
      <Base.Portal>
        <Base.Positioner align={align} sideOffset={4}>
          <Base.Popup className="popup menu">{children}</Base.Popup>
        </Base.Positioner>
      </Base.Portal>
    </Base.Root>
  );
}

interface MenuItemProps {
  readonly onClick: () => void;
  readonly icon?: IconName;
  /** Muted text at the right, such as a shortcut or a file extension. */
  readonly hint?: string;
  readonly disabled?: boolean;
  readonly children: ReactNode;
}

export function MenuItem({ onClick, icon, hint, disabled, children }: MenuItemProps): ReactNode {
  return (
    <Base.Item className="menu-item" disabled={disabled} onClick={() => onClick()}>
      <span className="menu-mark">{icon && <Icon name={icon} />}</span>
      <span className="truncate">{children}</span>
      {hint && <span className="menu-hint">{hint}</span>}
    </Base.Item>
  );
}

interface MenuCheckboxProps {
  readonly checked: boolean;
  readonly onChange: (checked: boolean) => void;
  readonly children: ReactNode;
}

/** Leaves the menu open. */
export function MenuCheckbox({ checked, onChange, children }: MenuCheckboxProps): ReactNode {
  return (
    <Base.CheckboxItem
      className="menu-item"
      checked={checked}
      onCheckedChange={(next) => onChange(next)}
    >
      <span className="menu-mark">{checked && <Icon name="check" />}</span>
      {children}
    </Base.CheckboxItem>
  );
}

export function MenuGroup({
  label,
  children,
}: {
  readonly label: string;
  readonly children: ReactNode;
}): ReactNode {
  return (
    <Base.Group>
      <Base.GroupLabel className="menu-label">{label}</Base.GroupLabel>
      {children}
    </Base.Group>
  );
}

export function MenuSeparator(): ReactNode {
  return <Base.Separator className="menu-separator" />;
}
