import { Fragment, type ReactNode } from "react";
import type { DataTable } from "../../../schedule/analysis/data-table.ts";
import type { ScenarioResult } from "../../../schedule/analysis/scenario-result.ts";
import { unitTable } from "../../../schedule/analysis/result-tables.ts";
import { resultsOf, runTitle, scenarioName, type Run } from "../../../state/runs/runs.ts";
import { describeOrigin } from "../../../study/wording/run-wording.ts";
import { formatFixed } from "../../../study/wording/format.ts";
import { BindingLimits } from "../prices/BindingLimits.tsx";
import { Comparison } from "../runs/CompareView.tsx";
import { RunCosts } from "../summary/CostTable.tsx";
import { DispatchView } from "../schedule/DispatchView.tsx";
import { Findings, Notes } from "../summary/Findings.tsx";
import { FlowMap } from "../prices/FlowsView.tsx";
import { GanttChart } from "../schedule/GanttChart.tsx";
import { PriceCharts } from "../prices/PricesView.tsx";
import { useBase, type Shown } from "../shown.ts";
import { Summary } from "../summary/Summary.tsx";
import { TableCard } from "../parts/TableCard.tsx";

const WHEN = new Intl.DateTimeFormat("en-GB", { dateStyle: "long", timeStyle: "short" });

/** A component, so that React can pause between thousands of them. */
function UnitRow({ table, row }: { readonly table: DataTable; readonly row: number }): ReactNode {
  const counts = (column: number): boolean => !table.header[column].endsWith(")");
  return (
    <tr>
      {table.row(row).map((cell, c) =>
        typeof cell === "number" ? (
          <td key={c} className="number">
            {formatFixed(cell, counts(c) ? 0 : 2)}
          </td>
        ) : (
          <td key={c}>{cell}</td>
        ),
      )}
    </tr>
  );
}

function UnitTable({ result }: { readonly result: ScenarioResult }): ReactNode {
  const table = unitTable(result);
  if (table.rowCount === 0) return null;
  return (
    <TableCard
      title="Thermal units"
      header={table.header.slice(0, 2)}
      numbers={table.header.slice(2)}
    >
      {Array.from({ length: table.rowCount }, (_, row) => (
        <UnitRow key={row} table={table} row={row} />
      ))}
    </TableCard>
  );
}

function ScenarioSection(shown: Shown): ReactNode {
  const { result } = shown;
  return (
    <>
      <DispatchView {...shown} />
      {result.prices && <PriceCharts result={result} prices={result.prices} />}
      {result.system.lines.length > 0 && <FlowMap result={result} />}
      <BindingLimits {...shown} pageSize={Infinity} />
      <UnitTable result={result} />
    </>
  );
}

/** One run from top to bottom, made of the same parts as the page. */
export function Report({ run }: { readonly run: Run }): ReactNode {
  const base = useBase(run);
  const { scenarios, expected } = resultsOf(run);
  const overall: Shown = {
    run,
    scenario: expected ? "expected" : 0,
    result: expected ?? scenarios[0],
  };
  return (
    <main className="result-page">
      <header>
        <h1>{run.files.map(({ name }) => name).join(", ")}</h1>
        <p className="muted">
          {runTitle(run)} · {WHEN.format(run.endedAt)} · {describeOrigin(run.origin)} · UC Studio
        </p>
      </header>
      <Findings run={run} all />
      <Summary {...overall} />
      <Notes run={run} />
      <RunCosts run={run} />
      {run.edits.length > 0 && (
        <section>
          <h2>Edits since the file was opened</h2>
          <ol>
            {run.edits.map((label, i) => (
              <li key={i}>{label}</li>
            ))}
          </ol>
        </section>
      )}
      {base && (
        <>
          <h2>Compared with {runTitle(base)}</h2>
          <Comparison base={base} run={run} scenario={overall.scenario} printed />
        </>
      )}
      <h2>Schedule</h2>
      <GanttChart {...overall} whole />
      {scenarios.map((result, s) => (
        <Fragment key={s}>
          <h2>
            {scenarios.length > 1
              ? `Scenario ${scenarioName(run, s)}`
              : "Dispatch, prices and flows"}
          </h2>
          <ScenarioSection run={run} scenario={s} result={result} />
        </Fragment>
      ))}
    </main>
  );
}
