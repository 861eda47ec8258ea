import { useMemo, useState, type ReactNode } from "react";
import { defaultGrouping, type Grouping } from "../../../schedule/analysis/dispatch.ts";
import type { ScenarioResult } from "../../../schedule/analysis/scenario-result.ts";
import { TimeChart } from "../../charts/TimeChart.tsx";
import { useChartTheme } from "../../charts/use-chart-theme.ts";
import { GroupBySelect } from "../../widgets/GroupBy.tsx";
import { useGroupLabel } from "../../../state/screen/grouping.ts";
import { labelsOf } from "../../../system/groups.ts";
import { HeatMap } from "../parts/HeatMap.tsx";
import { ReserveProviders } from "./ReserveProviders.tsx";
import type { Shown } from "../shown.ts";
import {
  dispatchFigure,
  reserveAndStorageFigures,
  storageHeat,
  MOST_STORAGE_LAYERS,
} from "../../../study/charts/dispatch-charts.ts";

type Unlabelled = Extract<Grouping, string>;

const GROUPINGS: readonly { value: Unlabelled; label: string }[] = [
  { value: "units", label: "Unit" },
  { value: "merit", label: "Cost" },
  { value: "kind", label: "Kind" },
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
  const [chosen, setGrouping] = useState<Unlabelled>();
  const usual = useMemo(() => defaultGrouping(result), [result]);
  const plain = chosen ?? usual;
  const label = useGroupLabel(system);
  const labels = useMemo(() => labelsOf(system), [system]);
  const figure = useMemo(
    () => dispatchFigure(result, label === undefined ? plain : { label }, theme),
    [result, label, plain, theme],
  );
  const controls = (
    <GroupBySelect
      {...{ labels, label }}
      plain={GROUPINGS}
      plainValue={plain}
      onPlain={setGrouping}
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
      <ReserveProviders result={result} />
      {result.system.storage.length > MOST_STORAGE_LAYERS && <StorageMap result={result} />}
    </>
  );
}
