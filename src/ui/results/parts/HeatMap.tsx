import { useMemo, useState, type ReactNode } from "react";
import { stepsAcross } from "../../../schedule/analysis/data-table.ts";
import { GridChart } from "../../charts/GridChart.tsx";
import { useChartTheme } from "../../charts/use-chart-theme.ts";
import { matching, NameFilter } from "./NameFilter.tsx";
import { heatFigure, type Heat } from "../../../study/charts/heat-map.ts";

interface HeatMapProps {
  /** The caller memoises this, since a new value redraws the chart. */
  readonly heat: Heat;
  readonly controls?: ReactNode;
  /** Pixels left and right of the steps, to line up with another chart. */
  readonly gutter?: number;
  readonly rightGutter?: number;
}

/** Devices against time, coloured by one value. */
export function HeatMap({ heat, controls, gutter, rightGutter }: HeatMapProps): ReactNode {
  const theme = useChartTheme();
  const [filter, setFilter] = useState("");
  const [unfolded, setUnfolded] = useState<ReadonlySet<string>>(new Set());
  const rows = useMemo(() => matching(heat.rows, filter), [heat, filter]);
  const figure = useMemo(() => {
    // What a filter finds is listed row by row.
    const found = filter.trim() ? { ...heat, rows, folds: undefined, note: undefined } : heat;
    const { grid, ...rest } = heatFigure(found, theme, unfolded);
    return { ...rest, grid: { ...grid, gutter, rightGutter } };
  }, [heat, rows, filter, theme, unfolded, gutter, rightGutter]);
  const toggle = (name: string): void => {
    const next = new Set(unfolded);
    if (!next.delete(name)) next.add(name);
    setUnfolded(next);
  };
  const { unit, devices, rowTitle, horizon } = heat;
  return (
    <GridChart
      {...figure}
      devices={devices}
      maxHeight="max(350px, 100vh - 480px)"
      table={() => stepsAcross(`${rowTitle} (${unit})`, horizon, rows)}
      onFold={toggle}
      controls={
        <>
          <NameFilter noun={devices} value={filter} onChange={setFilter} />
          {controls}
        </>
      }
    />
  );
}
