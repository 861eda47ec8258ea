import { useMemo, useState, type ReactNode } from "react";
import { stepsAcross } from "../../../schedule/analysis/data-table.ts";
import { GridChart } from "../../charts/GridChart.tsx";
import { matching, NameFilter } from "./NameFilter.tsx";
import { heatFigure, type Heat } from "../../../study/charts/heat-map.ts";

/** Devices against time, coloured by one value. Memoise `heat`. */
export function HeatMap({
  heat,
  controls,
}: {
  readonly heat: Heat;
  readonly controls?: ReactNode;
}): ReactNode {
  const [filter, setFilter] = useState("");
  const rows = useMemo(() => matching(heat.rows, filter), [heat, filter]);
  const figure = useMemo(() => heatFigure({ ...heat, rows }), [heat, rows]);
  const { unit, devices, rowTitle, horizon } = heat;
  return (
    <GridChart
      {...figure}
      devices={devices}
      maxHeight="max(340px, 100vh - 480px)"
      table={() => stepsAcross(`${rowTitle} (${unit})`, horizon, rows)}
      controls={
        <>
          <NameFilter noun={devices} value={filter} onChange={setFilter} />
          {controls}
        </>
      }
    />
  );
}
