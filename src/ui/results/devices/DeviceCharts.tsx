import { useMemo, type ReactNode } from "react";
import type { TableId } from "../../../instance/field.ts";
import type { ScenarioResult } from "../../../schedule/analysis/scenario-result.ts";
import { TimeChart } from "../../charts/TimeChart.tsx";
import { useInk } from "../../charts/use-ink.ts";
import { deviceCharts } from "../../../study/charts/device-series.ts";

interface DeviceChartsProps {
  readonly result: ScenarioResult;
  readonly table: TableId;
  readonly name: string;
  readonly height: number;
  readonly gutter?: number;
}

export function DeviceCharts({ result, table, name, ...size }: DeviceChartsProps): ReactNode {
  const ink = useInk();
  const charts = useMemo(() => deviceCharts(result, table, name, ink), [result, table, name, ink]);
  return charts.map((chart, i) => (
    <TimeChart key={i} {...chart} horizon={result.system} {...size} />
  ));
}
