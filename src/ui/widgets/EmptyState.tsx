import type { ReactNode } from "react";

interface EmptyStateProps {
  readonly title: string;
  /** What to do next. */
  readonly children: ReactNode;
  readonly actions?: ReactNode;
}

export function EmptyState({ title, children, actions }: EmptyStateProps): ReactNode {
  return (
    <div className="empty-state">
      <strong>{title}</strong>
      <p>{children}</p>
      {actions && <div className="row">{actions}</div>}
    </div>
  );
}
