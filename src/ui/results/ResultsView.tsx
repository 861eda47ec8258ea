import { useDeferredValue, useLayoutEffect, useMemo, useRef, type ReactNode } from "react";
import { resultOf, useRuns, useScenario, useShownRun, type Run } from "../../state/runs/runs.ts";
import { useSolving } from "../../state/runs/solving.ts";
import { useView } from "../../state/screen/view.ts";
import { useWorkspace } from "../../state/workspace/workspace.ts";
import { isLong } from "../../schedule/analysis/periods.ts";
import { Zoomable } from "../charts/ZoomBar.tsx";
import { EmptyState } from "../widgets/EmptyState.tsx";
import { Slot } from "../widgets/Slot.tsx";
import { CompareView } from "./runs/CompareView.tsx";
import { RunCosts } from "./summary/CostTable.tsx";
import { DispatchChart, DispatchView } from "./schedule/DispatchView.tsx";
import { Findings, Notes } from "./summary/Findings.tsx";
import { FlowsView } from "./prices/FlowsView.tsx";
import { GanttChart } from "./schedule/GanttChart.tsx";
import { PatternsView } from "./patterns/PatternsView.tsx";
import { MoneyView } from "./money/MoneyView.tsx";
import { PricesView } from "./prices/PricesView.tsx";
import "./results.css";
import { ResultTabs } from "./ResultTabs.tsx";
import { VIEW_GROUPS, type ResultView } from "./views.ts";
import { ScenarioCharts } from "./ScenarioCharts.tsx";
import { RunBar } from "./runs/RunBar.tsx";
import { RunsView } from "./runs/RunsView.tsx";
import { UnreadRuns } from "./runs/UnreadRuns.tsx";
import type { Shown } from "./shown.ts";
import { Unfinished, Windows } from "./summary/Simulation.tsx";
import { Summary } from "./summary/Summary.tsx";
import { SweepView } from "./sweep/SweepView.tsx";
import { TotalsView } from "./totals/TotalsView.tsx";
import { UnitView } from "./devices/UnitView.tsx";
import { Investments } from "./summary/Investments.tsx";

type Tab = ResultView["value"];

const VIEWS = VIEW_GROUPS.flatMap(({ views }) => views.map(({ value }) => value));

/** The tabs whose figures are of the whole horizon. */
const UNZOOMED: readonly Tab[] = ["totals", "runs", "sweep"];

function ScheduleView(shown: Shown): ReactNode {
  // Each scenario adds a column of costs, and half the width does not hold them.
  const isWide = (shown.run.result.solution?.schedules.length ?? 0) > 1;
  return (
    <>
      <Findings key={shown.run.id} run={shown.run} />
      <Summary {...shown} />
      <Investments {...shown} />
      <GanttChart {...shown} />
      <Notes run={shown.run} />
      {isWide && <RunCosts run={shown.run} />}
      <div className="result-columns">
        {!isWide && <RunCosts run={shown.run} />}
        <DispatchChart result={shown.result} height={220} />
      </div>
      <Windows run={shown.run} />
    </>
  );
}

function NoRun(): ReactNode {
  const solving = useSolving(({ job }) => job?.kind === "solve" || job?.kind === "simulation");
  return solving ? (
    <EmptyState title="Looking for a first schedule">
      It appears here when it is found, and improves as the search goes on.
    </EmptyState>
  ) : (
    <EmptyState title="No results yet">
      Press Solve, or drop a solution file of this instance on the page.
    </EmptyState>
  );
}

function NoSchedule({ run }: { readonly run: Run }): ReactNode {
  const infeasible = run.result.status === "infeasible";
  return (
    <>
      <h2>{infeasible ? "Infeasible: no schedule obeys every rule" : "No schedule was found"}</h2>
      {infeasible && run.result.conflicts.length > 0 && (
        <p className="muted">
          These requirements cannot all be met. One complete remedy is enough; a partial one leaves
          another conflict. Apply a remedy, or follow a link and change the cell yourself, then
          solve again.
        </p>
      )}
      <Findings key={run.id} run={run} />
      <Notes run={run} />
    </>
  );
}

/** Follows in a render of its own, which React spreads over several turns if the run is large. */
function Deferred({ children }: { readonly children: ReactNode }): ReactNode {
  return useDeferredValue(children, null);
}

export function ResultsView(): ReactNode {
  const studyId = useWorkspace(({ activeId }) => activeId);
  const all = useRuns((state) => state.runs);
  const runs = useMemo(() => all.filter((each) => each.studyId === studyId), [all, studyId]);
  const run = useShownRun();
  const scenario = useScenario(run);
  const system = run && resultOf(run, scenario)?.system;
  const hasPatterns = system !== undefined && isLong(system);
  const asked = useView((view) => view.tab);
  const tab =
    VIEWS.find((view) => view === asked && (hasPatterns || view !== "patterns")) ?? "schedule";

  const page = useRef<HTMLDivElement>(null);
  const live = run?.number === 0;
  const wasLive = useRef(false);
  // Another run shows from its top, but the end of a solve leaves its reader where they are.
  useLayoutEffect(() => {
    const ended = wasLive.current && !live;
    wasLive.current = live;
    if (tab === "schedule" && !ended) page.current?.parentElement?.scrollTo({ top: 0 });
  }, [run?.id, live, tab]);
  // The views of a group share a scroller, and each shows from its top.
  useLayoutEffect(() => {
    page.current?.parentElement?.scrollTo({ top: 0 });
  }, [tab]);

  const content = (): ReactNode => {
    if (tab === "sweep") return <SweepView runs={runs} />;
    if (!run) return <NoRun />;
    if (tab === "runs") return <RunsView runs={runs} shown={run} />;
    const result = resultOf(run, scenario);
    if (!result) return <NoSchedule run={run} />;
    const shown = { run, scenario, result };
    if (tab === "compare")
      return (
        <ScenarioCharts {...{ run, scenario }}>
          <CompareView {...shown} runs={runs} />
        </ScenarioCharts>
      );
    const View = {
      schedule: ScheduleView,
      dispatch: DispatchView,
      patterns: PatternsView,
      totals: TotalsView,
      unit: UnitView,
      prices: PricesView,
      flows: FlowsView,
      money: MoneyView,
    }[tab];
    return (
      <ScenarioCharts {...{ run, scenario }}>
        <View {...shown} />
      </ScenarioCharts>
    );
  };

  return (
    <div className="results">
      {run && <RunBar {...{ run, runs, scenario }} />}
      <ResultTabs view={tab} hasPatterns={hasPatterns}>
        <Slot key={tab} name="This view" resetKey={run}>
          <div key={studyId} ref={page} className="result-page">
            {(tab === "runs" || !run) && <UnreadRuns studyId={studyId} />}
            <Zoomable system={UNZOOMED.includes(tab) ? undefined : system}>
              {run && tab !== "sweep" && tab !== "runs" && <Unfinished run={run} />}
              <Deferred>{content()}</Deferred>
            </Zoomable>
          </div>
        </Slot>
      </ResultTabs>
    </div>
  );
}
