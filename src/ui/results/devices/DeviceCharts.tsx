import { useMemo, type ReactNode } from "react";
import type { TableId } from "../../../instance/field.ts";
import type { ScenarioResult } from "../../../schedule/analysis/scenario-result.ts";
import { TimeChart } from "../../charts/TimeChart.tsx";
import { useChartTheme } from "../../charts/use-chart-theme.ts";
import { deviceCharts } from "../../../study/charts/device-series.ts";

interface DeviceChartsProps {
  readonly result: ScenarioResult;
  readonly table: TableId;
  readonly name: string;
  readonly height: number;
  readonly gutter?: number;
}

export function DeviceCharts({ result, table, name, ...size }: DeviceChartsProps): ReactNode {
  const theme = useChartTheme();
  const charts = useMemo(
    () => deviceCharts(result, table, name, theme),
    [result, table, name, theme],
  );
  return charts.map((chart, i) => (
    <TimeChart key={i} {...chart} horizon={result.system} {...size} />
  ));
}
