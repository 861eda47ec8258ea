import type { ReactNode } from "react";
import type { Tone } from "../../../state/screen/notices.ts";
import { FigureLabel } from "../../help/HelpLink.tsx";

export interface Figure {
  readonly label: string;
  readonly value: ReactNode;
  readonly detail?: ReactNode;
  readonly tone?: Tone;
}

/** A strip of headline numbers. */
export function Figures({
  figures,
}: {
  readonly figures: readonly (Figure | false | undefined)[];
}): ReactNode {
  return (
    <dl className="figures">
      {figures.map(
        (figure) =>
          figure && (
            <div key={figure.label}>
              <dt>
                <FigureLabel label={figure.label} />
              </dt>
              <dd
                className={figure.tone ? `figure-value tone-icon ${figure.tone}` : "figure-value"}
              >
                {figure.value}
              </dd>
              {figure.detail && <dd>{figure.detail}</dd>}
            </div>
          ),
      )}
    </dl>
  );
}
