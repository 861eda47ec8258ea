import type { ReactNode } from "react";
import { CartesianGrid } from "recharts";

const nowhere = (): number[] => [];

/**
 * The horizontal lines behind a chart. Recharts places vertical lines even when it draws none, and
 * on a first drawing it measures a label for every point to do so, so it is given no places.
 */
export function GridLines({
  syncWithTicks = false,
}: {
  readonly syncWithTicks?: boolean;
}): ReactNode {
  return (
    <CartesianGrid
      stroke="var(--border)"
      vertical={false}
      verticalCoordinatesGenerator={nowhere}
      syncWithTicks={syncWithTicks}
    />
  );
}
