import type { ReactNode } from "react";
import { probabilities } from "../../../system/system.ts";
import { COST_KINDS, totalCost } from "../../../schedule/analysis/summary.ts";
import type { Costs } from "../../../schedule/verdict.ts";
import { resultsOf, scenarioName, type Run } from "../../../state/runs/runs.ts";
import { formatFixed, formatPercent } from "../../../study/wording/format.ts";
import { TableCard } from "../parts/TableCard.tsx";

export interface CostColumn {
  readonly title: string;
  readonly costs: Costs;
  readonly format?: (value: number) => string;
}

/** The kinds that are not zero in some column, and their total. */
export function CostTable({ columns }: { readonly columns: readonly CostColumn[] }): ReactNode {
  const kinds = COST_KINDS.filter(({ kind }) =>
    columns.some(({ costs }) => Math.abs(costs[kind]) >= 0.005),
  );
  const cells = (value: (costs: Costs) => number): ReactNode =>
    columns.map(({ costs, format = formatFixed }, i) => (
      <td key={i} className="number">
        {format(value(costs))}
      </td>
    ));
  return (
    <TableCard title="Cost by kind" header={["Kind"]} numbers={columns.map(({ title }) => title)}>
      {kinds.map(({ kind, label, penalty }) => (
        <tr key={kind} className={penalty && "warning tone-icon"}>
          <th scope="row" className="wraps">
            {label}
          </th>
          {cells((costs) => costs[kind])}
        </tr>
      ))}
      <tr className="total-row">
        <th scope="row">Total</th>
        {cells(totalCost)}
      </tr>
    </TableCard>
  );
}

export function RunCosts({ run }: { readonly run: Run }): ReactNode {
  const { scenarios } = resultsOf(run);
  const costs = run.result.solution?.verdict.costs;
  if (!costs) return null;
  if (scenarios.length === 1) return <CostTable columns={[{ title: "Cost ($)", costs }]} />;
  const weights = probabilities(scenarios.map(({ system }) => system));
  const each = scenarios.map(({ outcome }, s) => ({
    title: `${scenarioName(run, s)}, ${formatPercent(weights[s], 1)} ($)`,
    costs: outcome.costs,
  }));
  return <CostTable columns={[{ title: "Expected ($)", costs }, ...each]} />;
}
