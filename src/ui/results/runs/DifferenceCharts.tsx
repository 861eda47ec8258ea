import { useMemo, type ReactNode } from "react";
import { stepsAcross } from "../../../schedule/analysis/data-table.ts";
import type { Pair } from "../../../study/compare-cases.ts";
import { GridChart } from "../../charts/GridChart.tsx";
import { TimeChart } from "../../charts/TimeChart.tsx";
import { useChartTheme } from "../../charts/use-chart-theme.ts";
import { HeatMap } from "../parts/HeatMap.tsx";
import { commitmentDifference, priceDifference } from "../../../study/charts/difference-charts.ts";

export function CommitmentDifference({ pair }: { readonly pair: Pair }): ReactNode {
  const theme = useChartTheme();
  const { changes, ...figure } = useMemo(() => commitmentDifference(pair, theme), [pair, theme]);
  return (
    <GridChart
      {...figure}
      devices="thermal"
      table={() => stepsAcross("Change of output (MW)", pair.other.system, changes)}
    />
  );
}

export function PriceDifference({ pair }: { readonly pair: Pair }): ReactNode {
  const theme = useChartTheme();

  const { mean, heat, remark } = useMemo(() => priceDifference(pair, theme), [pair, theme]);
  return (
    <>
      {mean && <TimeChart {...mean} horizon={pair.other.system} height={190} />}
      {heat ? <HeatMap heat={heat} /> : remark && <p className="muted">{remark}</p>}
    </>
  );
}
