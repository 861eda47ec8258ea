import { useMemo, type ReactNode } from "react";
import type { ScenarioResult } from "../../../schedule/analysis/scenario-result.ts";
import { useView } from "../../../state/screen/view.ts";
import { useChartTheme } from "../../charts/use-chart-theme.ts";
import { EmptyState } from "../../widgets/EmptyState.tsx";
import { formatCount } from "../../../study/wording/format.ts";
import { isUnbuilt } from "../../../system/investment.ts";
import { BindingLimits } from "./BindingLimits.tsx";
import { DeviceCharts } from "../devices/DeviceCharts.tsx";
import { HeatMap } from "../parts/HeatMap.tsx";
import { InterfaceFlows } from "./InterfaceFlows.tsx";
import { MissingPrices } from "./PricesView.tsx";
import type { Shown } from "../shown.ts";
import { flowHeat } from "../../../study/charts/flow-heat.ts";
import { flowFigures } from "../../../study/wording/price-figures.ts";
import { TimedFigures } from "./TimedFigures.tsx";

function FlowMap({ result }: { readonly result: ScenarioResult }): ReactNode {
  const theme = useChartTheme();
  const heat = useMemo(() => flowHeat(result, theme), [result, theme]);
  const unlisted = result.system.lines.length - heat.rows.length;
  return (
    <>
      <HeatMap heat={heat} />
      {unlisted > 0 && (
        <p className="small muted">
          Not shown: {formatCount(unlisted, "line")} without a normal limit
          {result.system.lines.some(isUnbuilt) && ", or not built"}.
        </p>
      )}
    </>
  );
}

export function FlowsView(shown: Shown): ReactNode {
  const { run, result } = shown;
  const chosen = useView(({ selection }) =>
    selection?.table === "lines" ? selection.names[0] : undefined,
  );
  const withLimits = shown.scenario !== "expected";
  const figures = useMemo(() => flowFigures(result, withLimits), [result, withLimits]);
  if (result.system.lines.length === 0) {
    return (
      <EmptyState title="No lines">
        This instance is one node, so it has no flows and one price in each step.
      </EmptyState>
    );
  }
  return (
    <>
      <TimedFigures figures={figures} />
      <InterfaceFlows result={result} />
      <FlowMap result={result} />
      {result.prices ? <BindingLimits {...shown} /> : <MissingPrices run={run} />}
      {chosen !== undefined && (
        <DeviceCharts result={result} table="lines" name={chosen} height={190} />
      )}
    </>
  );
}
