import type { ReactNode } from "react";
import type { TableId } from "../../../instance/field.ts";
import {
  runTitle,
  useIsCurrent,
  useScenario,
  useShownResult,
  useShownRun,
} from "../../../state/runs/runs.ts";
import { select, showSection, useView } from "../../../state/screen/view.ts";
import { isKind } from "../../../system/kinds/kinds.ts";
import { ScenarioCharts } from "../ScenarioCharts.tsx";
import { DeviceCharts } from "./DeviceCharts.tsx";

/** What a device did in the shown run, for the inspector. */
export function DeviceResult({
  table,
  name,
}: {
  readonly table: TableId;
  readonly name: string;
}): ReactNode {
  const run = useShownRun();
  const result = useShownResult();
  const scenario = useScenario(run);
  const current = useIsCurrent(run);
  const view = useView(({ section, tab }) => section === "results" && tab);
  // These views draw the selected device's charts themselves.
  if ((view === "unit" && isKind(table)) || (view === "flows" && table === "lines")) return null;
  if (!run || !result || table === "parameters" || table === "contingencies" || table === "fuels")
    return null;
  if (!result.system[table].some((device) => device.name === name)) return null;
  const openUnit = (): void => {
    select({ table, names: [name] });
    showSection("results", "unit");
  };
  return (
    <section className="stack" aria-label="Result">
      <div className="row small">
        <span className="truncate muted">
          {runTitle(run)}
          {scenario === "expected" && ", expected values"}
        </span>
        {!current && (
          <span className="badge warning">
            {run.variant?.index ? "Sweep point" : "Out of date"}
          </span>
        )}
        <span className="spacer" />
        {isKind(table) && (
          <button type="button" className="link" onClick={openUnit}>
            {table === "thermal" ? "Profit and limits" : "Energy and profit"}
          </button>
        )}
      </div>
      <ScenarioCharts {...{ run, scenario }}>
        <DeviceCharts
          {...{ result, table, name }}
          height={140}
          hidesPrice={view === "prices" && table === "buses"}
        />
      </ScenarioCharts>
    </section>
  );
}
