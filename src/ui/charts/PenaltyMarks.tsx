import type { ReactNode } from "react";
import { useXAxisScale, useYAxisScale, ZIndexLayer } from "recharts";
import { penaltyMarks, type Point, type TimeSeries } from "../../study/charts/time-chart.ts";

/** The marks' z-index. Recharts draws its lines at 400. */
const OVER_THE_LINES = 500;

interface PenaltyMarksProps {
  readonly series: readonly TimeSeries[];
  readonly points: readonly Point[];
}

/** Marks the prices of a time chart that a penalty sets. */
export function PenaltyMarks({ series, points }: PenaltyMarksProps): ReactNode {
  const [x, y] = [useXAxisScale(), useYAxisScale()];
  if (!x || !y) return null;
  const d = penaltyMarks(
    series,
    points,
    (step) => x(step) ?? 0,
    (level) => y(level) ?? 0,
  );
  return (
    d && (
      <ZIndexLayer zIndex={OVER_THE_LINES}>
        <path d={d} fill="var(--error)" stroke="var(--bg)" />
      </ZIndexLayer>
    )
  );
}
