import { useMemo, type ReactNode } from "react";
import { scenarioName, type Run, type ScenarioChoice } from "../../state/runs/runs.ts";
import { ChartSubject } from "../charts/ChartFrame.tsx";
import { baseName, problemName } from "../widgets/download.ts";

/** Makes each chart inside say, when it is saved, which scenario's values it holds. */
export function ScenarioCharts({
  run,
  scenario,
  children,
}: {
  readonly run: Run;
  readonly scenario: ScenarioChoice;
  readonly children: ReactNode;
}): ReactNode {
  const subject = useMemo(() => {
    if (run.files.length === 1) return undefined;
    if (scenario === "expected")
      return { fileStem: `${problemName(run.files)}-expected`, caption: "expected values" };
    const caption = `scenario ${scenarioName(run, scenario)}`;
    return { fileStem: baseName(run.files[scenario].name), caption };
  }, [run, scenario]);
  return <ChartSubject value={subject}>{children}</ChartSubject>;
}
