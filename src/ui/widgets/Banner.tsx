import type { ReactNode } from "react";
import type { Tone } from "../../state/screen/notices.ts";
import { Icon } from "./Icon.tsx";

interface BannerProps {
  readonly tone: Tone;
  readonly actions?: ReactNode;
  readonly children: ReactNode;
}

/** A message that stays in the page. For a passing one, call `notify`. */
export function Banner({ tone, actions, children }: BannerProps): ReactNode {
  return (
    <div className={`banner ${tone}`}>
      <Icon name={tone} className="tone-icon" />
      <div className="banner-text">{children}</div>
      {actions}
    </div>
  );
}
