import type { ReactNode } from "react";
import { attempt } from "../../../state/screen/notices.ts";
import {
  chooseScenario,
  resultsOf,
  runTitle,
  scenarioName,
  showRun,
  useIsCurrent,
  type Run,
  type ScenarioChoice,
} from "../../../state/runs/runs.ts";
import { useSolving } from "../../../state/runs/solving.ts";
import { requestSolve } from "../../solve/request-solve.tsx";
import { describeOrigin } from "../../../study/wording/run-wording.ts";
import { Button } from "../../widgets/Button.tsx";
import { Menu, MenuItem } from "../../widgets/Menu.tsx";
import { Select, type Option } from "../../widgets/Select.tsx";
import {
  saveRealTimeSolution,
  saveReport,
  saveSolution,
  saveWorkbook,
} from "../files/result-files.ts";

interface RunBarProps {
  readonly run: Run;
  readonly runs: readonly Run[];
  readonly scenario: ScenarioChoice;
}

function Freshness({ run }: { readonly run: Run }): ReactNode {
  const current = useIsCurrent(run);
  const busy = useSolving(({ job }) => job !== undefined);
  if (current) return <span className="truncate small muted">{describeOrigin(run.origin)}</span>;
  if (run.variant?.index)
    return (
      <span className="badge info" title="It has an edit that the open file does not have.">
        Sweep point
      </span>
    );
  return (
    <>
      <span
        className="badge warning"
        title="The instance has changed since. The charts show the data that this run was solved on."
      >
        Out of date
      </span>
      <Button compact disabled={busy} onClick={requestSolve}>
        Run again
      </Button>
    </>
  );
}

/** Which run and scenario are on screen, and the files that can be made of them. */
export function RunBar({ run, runs, scenario }: RunBarProps): ReactNode {
  const listed = run.number === 0 ? [run] : runs.toReversed();
  const scenarios: Option<ScenarioChoice>[] = run.files.map((_, s) => ({
    value: s,
    label: scenarioName(run, s),
  }));
  if (resultsOf(run).expected) scenarios.push({ value: "expected", label: "Expected values" });
  return (
    <div className="run-bar">
      <Select
        aria-label="Shown run"
        value={run.id}
        disabled={run.number === 0}
        options={listed.map((each) => ({ value: each.id, label: runTitle(each) }))}
        onChange={(id) => showRun(listed.find((each) => each.id === id) ?? run)}
      />
      {scenarios.length > 1 && (
        <Select
          aria-label="Scenario of the result"
          value={scenario}
          options={scenarios}
          onChange={(next) => chooseScenario(run, next)}
        />
      )}
      <Freshness run={run} />
      <span className="spacer" />
      <Menu
        align="end"
        trigger={
          <Button variant="quiet" icon="download" disabled={!run.result.solution}>
            Save results
          </Button>
        }
      >
        <MenuItem hint=".html" onClick={() => attempt(saveReport)}>
          Report
        </MenuItem>
        <MenuItem hint=".xlsx" onClick={() => attempt(saveWorkbook)}>
          Workbook of all tables
        </MenuItem>
        <MenuItem hint=".json" onClick={() => attempt(saveSolution)}>
          Solution
        </MenuItem>
        {run.result.realTime && (
          <MenuItem hint=".json" onClick={() => attempt(saveRealTimeSolution)}>
            Real-time solution
          </MenuItem>
        )}
      </Menu>
    </div>
  );
}
