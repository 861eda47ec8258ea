import type { ReactNode } from "react";
import {
  paintSwatch,
  SWATCH_HEIGHT,
  swatchWidth,
  type LegendItem,
} from "../../study/charts/legend.ts";
import { paintSvg } from "../../study/charts/painter.ts";

export function Swatch({ item }: { readonly item: LegendItem }): ReactNode {
  const __html = paintSvg((painter) => paintSwatch(painter, item, 0, 0));
  return (
    <svg
      width={swatchWidth(item)}
      height={SWATCH_HEIGHT}
      className="icon"
      aria-hidden
      dangerouslySetInnerHTML={{ __html }}
    />
  );
}

export function ChartLegend({ items }: { readonly items: readonly LegendItem[] }): ReactNode {
  if (items.length === 0) return null;
  return (
    <ul className="chart-legend">
      {items.map((item, i) => (
        <li key={i}>
          {"ramp" in item && item.label}
          <Swatch item={item} />
          {"ramp" in item ? item.end : item.label}
        </li>
      ))}
    </ul>
  );
}
