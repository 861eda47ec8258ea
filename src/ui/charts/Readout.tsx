import type { ReactNode } from "react";
import { createPortal } from "react-dom";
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

/** Beside a point of the screen, on the side that has room. */
export function FloatingReadout({
  reading,
  x,
  y,
}: {
  readonly reading: Reading;
  readonly x: number;
  readonly y: number;
}): ReactNode {
  const height = Math.max(220, 60 + 18 * reading.lines.length);
  const style = {
    ...(x < innerWidth - 340 ? { left: x + 14 } : { right: innerWidth - x + 14 }),
    ...(y < innerHeight - height ? { top: y + 16 } : { bottom: innerHeight - y + 16 }),
  };
  return createPortal(
    <div className="grid-readout" aria-hidden style={style}>
      <Readout {...reading} />
    </div>,
    document.body,
  );
}
