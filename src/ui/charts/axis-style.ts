// Props that make every Recharts axis look the same.
import type { LabelProps } from "recharts";

const TEXT = { fill: "var(--text-muted)", fontSize: 11 };

export const AXIS_STYLE = { stroke: "var(--border-strong)", tick: TEXT };

export function axisLabel(value: string, axis: "x" | "y" = "y"): LabelProps {
  return axis === "y"
    ? { ...TEXT, value, angle: -90, position: "insideLeft", offset: 6, textAnchor: "middle" }
    : { ...TEXT, value, position: "insideBottom", offset: 4 };
}
