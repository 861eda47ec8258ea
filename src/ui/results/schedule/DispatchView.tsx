import { useMemo, useState, type ReactNode } from "react";
import { defaultGrouping, type Grouping } from "../../../schedule/analysis/dispatch.ts";
import type { ScenarioResult } from "../../../schedule/analysis/scenario-result.ts";
import { TimeChart } from "../../charts/TimeChart.tsx";
import { useChartTheme } from "../../charts/use-chart-theme.ts";
import { Select } from "../../widgets/Select.tsx";
import { HeatMap } from "../parts/HeatMap.tsx";
import type { Shown } from "../shown.ts";
import {
  dispatchFigure,
  reserveAndStorageFigures,
  storageHeat,
  MOST_STORAGE_LAYERS,
} from "../../../study/charts/dispatch-charts.ts";

const GROUPINGS: readonly { value: Grouping; label: string }[] = [
  { value: "units", label: "By unit" },
  { value: "merit", label: "By cost" },
  { value: "kind", label: "By kind" },
];

export function DispatchChart({
  result,
  height,
}: {
  readonly result: ScenarioResult;
  readonly height: number;
}): ReactNode {
  const { system } = result;
  const theme = useChartTheme();
  const [chosen, setGrouping] = useState<Grouping>();
  const usual = useMemo(() => defaultGrouping(result), [result]);
  const grouping = chosen ?? usual;
  const figure = useMemo(() => dispatchFigure(result, grouping, theme), [result, grouping, theme]);
  const controls = (
    <Select
      aria-label="Grouping of the dispatch"
      value={grouping}
      options={GROUPINGS}
      onChange={setGrouping}
    />
  );
  return <TimeChart testId="dispatch" horizon={system} {...{ ...figure, controls, height }} />;
}

function ReservesAndStorage({ result }: { readonly result: ScenarioResult }): ReactNode {
  const theme = useChartTheme();
  const charts = useMemo(() => reserveAndStorageFigures(result, theme), [result, theme]);
  return (
    <div className="result-columns">
      {charts.map((chart, i) => (
        <TimeChart key={i} {...chart} horizon={result.system} height={190} />
      ))}
    </div>
  );
}

/** For more units than a stacked chart can tell apart. */
function StorageMap({ result }: { readonly result: ScenarioResult }): ReactNode {
  const theme = useChartTheme();
  const heat = useMemo(() => storageHeat(result, theme), [result, theme]);
  return <HeatMap heat={heat} />;
}

export function DispatchView({ result }: Shown): ReactNode {
  return (
    <>
      <DispatchChart result={result} height={340} />
      <ReservesAndStorage result={result} />
      {result.system.storage.length > MOST_STORAGE_LAYERS && <StorageMap result={result} />}
    </>
  );
}
