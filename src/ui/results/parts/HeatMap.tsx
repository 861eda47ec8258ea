import { useMemo, useState, type ReactNode } from "react";
import type { TableId } from "../../../instance/field.ts";
import type { Horizon } from "../../../instance/time.ts";
import { stepsAcross, type NamedValues } from "../../../schedule/analysis/data-table.ts";
import type { Ramp } from "../../../study/charts/colours.ts";
import { forEachStretch, type Grid, type Reading } from "../../../study/charts/grid-drawing.ts";
import { GridChart } from "../../charts/GridChart.tsx";
import type { LegendItem } from "../../../study/charts/legend.ts";
import { marker } from "../../../study/charts/shapes.ts";
import { timeSpan } from "../../../study/charts/time-axis.ts";
import { formatNumber } from "../../../study/wording/format.ts";
import { matching, NameFilter } from "./NameFilter.tsx";

export interface HeatRow extends NamedValues {
  readonly total: number;
  readonly lines: (step: number) => Reading["lines"];
  /** Steps to mark with a dot. */
  readonly marked?: (step: number) => boolean;
}

export interface Heat {
  readonly title: string;
  readonly unit: string;
  readonly devices: TableId;
  readonly rowTitle: string;
  readonly totals: Grid["totals"];
  readonly horizon: Horizon;
  readonly rows: readonly HeatRow[];
  readonly ramp: Ramp;
  /** `clipped`: values beyond the ends take the colour of the end. */
  readonly scale: { readonly low: number; readonly high: number; readonly clipped: boolean };
  readonly dot?: { readonly label: string; readonly colour: string; readonly rim: string };
}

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
  const grid = useMemo((): Grid => {
    const { ramp, scale, dot, horizon } = heat;
    const span = scale.high - scale.low;
    const colour = (value: number): string | undefined =>
      Number.isNaN(value) ? undefined : ramp(span > 1e-6 ? (value - scale.low) / span : 0.5);
    return {
      ...heat,
      rows,
      paintRow(painter, row, lane) {
        const { values, marked } = rows[row];
        const { x, y, height } = lane;
        forEachStretch(
          lane,
          (t) => colour(values[t]),
          (fill, start, end) => painter.rect(x(start), y, x(end) - x(start), height - 1, fill),
        );
        for (let t = lane.from; t < lane.to && dot && marked; t++) {
          if (!marked(t)) continue;
          const shape = marker("circle", (x(t) + x(t + 1)) / 2, y + (height - 1) / 2, 3);
          painter.path(shape, { fill: dot.colour, stroke: dot.rim });
        }
      },
      read: (row, t) => ({
        title: `${rows[row].name} · ${timeSpan(t, t, horizon)}`,
        lines: rows[row].lines(t),
      }),
    };
  }, [heat, rows]);
  const { title, unit, scale, ramp, dot, devices, rowTitle, horizon } = heat;
  const beyond = scale.clipped ? " and beyond" : "";
  const legend: LegendItem[] = [
    {
      label: formatNumber(scale.low),
      ramp,
      end: `${formatNumber(scale.high)}${unit.startsWith("%") ? "" : " "}${unit}${beyond}`,
    },
    ...(dot ? [{ ...dot, mark: "circle" } as const] : []),
  ];
  return (
    <GridChart
      {...{ title, grid, legend, devices }}
      maxHeight="max(340px, 100vh - 480px)"
      empty="Nothing matches."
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
