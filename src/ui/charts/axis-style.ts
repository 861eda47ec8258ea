// Props that make every Recharts axis look the same.
import type { LabelProps } from "recharts";
import { formatNumber } from "../widgets/format.ts";

const TEXT = { fill: "var(--text-muted)", fontSize: 11 };

export const AXIS_STYLE = { stroke: "var(--border-strong)", tick: TEXT };

/** Shortens only round numbers, so that close ticks never read the same. */
export function axisNumber(value: number): string {
  if (Math.abs(value) >= 1e6 && value % 1e3 === 0) return `${formatNumber(value / 1e6, 3)}M`;
  if (Math.abs(value) >= 1e5 && value % 100 === 0) return `${formatNumber(value / 1e3, 1)}K`;
  return formatNumber(value, 3);
}

export function axisLabel(value: string, axis: "x" | "y" = "y"): LabelProps {
  return axis === "y"
    ? { ...TEXT, value, angle: -90, position: "insideLeft", offset: 6, textAnchor: "middle" }
    : { ...TEXT, value, position: "insideBottom", offset: 4 };
}
