import type { ReactNode } from "react";
import { Swatch } from "./ChartLegend.tsx";
import { type Reading } from "../../study/charts/grid-drawing.ts";

export type { Reading };

export const readingText = ({ title, lines }: Reading): string =>
  [title, ...lines.map(([label, value]) => `${label} ${value}`)].join(". ");

export function Readout({ title, lines }: Reading): ReactNode {
  return (
    <div className="readout">
      <strong>{title}</strong>
      {lines.map(([label, value, colour], i) => (
        <div key={i}>
          {colour && <Swatch item={{ label, colour }} />}
          <span className="muted">{label}</span>
          <span>{value}</span>
        </div>
      ))}
    </div>
  );
}
