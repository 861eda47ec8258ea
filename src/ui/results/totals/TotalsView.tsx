import { useContext, useMemo, type ReactNode } from "react";
import { describePeriod } from "../../../instance/time.ts";
import { partsOf } from "../../../schedule/analysis/weighted.ts";
import { useGroupLabel } from "../../../state/screen/grouping.ts";
import { areaCharts } from "../../../study/charts/area-charts.ts";
import { figureData, figureTables } from "../../../study/wording/group-tables.ts";
import { printedFigures } from "../../../study/printed-table.ts";
import { ChartSubject } from "../../charts/ChartFrame.tsx";
import { TimeChart } from "../../charts/TimeChart.tsx";
import { GroupBy } from "../../widgets/GroupBy.tsx";
import { PrintedTableCard } from "../parts/PrintedTableCard.tsx";
import type { Shown } from "../shown.ts";
import { labelsOf } from "../../../system/groups.ts";

/** A component of its own, so that React can pause between the tables' sums and these. */
function AreaCharts({ result }: Pick<Shown, "result">): ReactNode {
  const charts = useMemo(() => areaCharts(result), [result]);
  return (
    <div className="result-columns">
      {charts.map((chart) => (
        <TimeChart key={chart.title} {...chart} horizon={result.system} height={190} />
      ))}
    </div>
  );
}

/** A run's totals by group and by area. */
export function TotalsView({ result }: Shown): ReactNode {
  const { system } = result;
  const label = useGroupLabel(system);
  const tables = useMemo(() => figureTables(partsOf(result), label), [result, label]);
  const about = [system.start && describePeriod(system), useContext(ChartSubject)?.caption];
  return (
    <>
      {tables.map((table, i) => (
        <PrintedTableCard
          key={i}
          table={printedFigures(table, [table.title, ...about].filter(Boolean).join(", "))}
          data={() => figureData(table)}
          controls={i === 0 && <GroupBy system={system} />}
        />
      ))}
      {labelsOf(system).length === 0 && (
        <p className="muted">
          To split these totals, give the devices a label such as Fuel, or the buses an Area.
        </p>
      )}
      <AreaCharts result={result} />
    </>
  );
}
