import type { ComponentProps, ReactNode } from "react";
import { Icon, type IconName } from "./Icon.tsx";
import { Tooltip } from "./Tooltip.tsx";

export interface ButtonProps extends ComponentProps<"button"> {
  readonly variant?: "default" | "primary" | "quiet" | "danger";
  readonly icon?: IconName;
  readonly compact?: boolean;
}

export function Button({
  variant = "default",
  icon,
  compact,
  className = "",
  children,
  ...rest
}: ButtonProps): ReactNode {
  return (
    <button
      type="button"
      className={`button ${variant} ${compact ? "compact" : ""} ${className}`}
      {...rest}
    >
      {icon && <Icon name={icon} />}
      {children}
    </button>
  );
}

interface IconButtonProps extends ButtonProps {
  readonly icon: IconName;
  /** The accessible name, and the tooltip unless `hint` is given. */
  readonly label: string;
  readonly hint?: string;
}

export function IconButton({ label, hint, className = "", ...rest }: IconButtonProps): ReactNode {
  return (
    <Tooltip text={hint ?? label}>
      <Button variant="quiet" aria-label={label} className={`icon-only ${className}`} {...rest} />
    </Tooltip>
  );
}
