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
  /** Leaves out the chart of the price, which is on screen already. */
  readonly hidesPrice?: boolean;
}

export function DeviceCharts({
  result,
  table,
  name,
  hidesPrice,
  ...size
}: DeviceChartsProps): ReactNode {
  const theme = useChartTheme();
  const charts = useMemo(
    () => deviceCharts(result, table, name, theme),
    [result, table, name, theme],
  );
  return charts
    .filter(({ unit }) => !hidesPrice || unit !== "$/MWh")
    .map((chart, i) => <TimeChart key={i} {...chart} horizon={result.system} {...size} />);
}
