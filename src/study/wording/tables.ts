// The cells of the tables that both the page and the report show.
import type { Costs } from "../../schedule/verdict.ts";
import { clockTime, timeSpans } from "../../instance/time.ts";
import { statedLimit, type RankedLimit } from "../../schedule/analysis/lines.ts";
import { COST_KINDS, totalCost } from "../../schedule/costs.ts";
import { probabilities, type System } from "../../system/system.ts";
import { resultsOf, scenarioName, type SolvedCase } from "../solved-case.ts";
import { shortTitle } from "./comparison-wording.ts";
import { formatFixed, formatPercent } from "./format.ts";

export interface CostColumn {
  readonly title: string;
  readonly costs: Costs;
  readonly format?: (value: number) => string;
}

interface CostRow {
  readonly label: string;
  readonly cells: readonly string[];
  readonly penalty?: true;
}

/** The kinds that are not zero in some column, and last their total. */
export function costRows(columns: readonly CostColumn[]): CostRow[] {
  const cells = (value: (costs: Costs) => number): string[] =>
    columns.map(({ costs, format = formatFixed }) => format(value(costs)));
  const rows = COST_KINDS.filter(({ kind }) =>
    columns.some(({ costs }) => Math.abs(costs[kind]) >= 0.005),
  ).map(({ kind, label, penalty }) => ({ label, penalty, cells: cells((costs) => costs[kind]) }));
  return [...rows, { label: "Total", cells: cells(totalCost) }];
}

export function costColumns(run: SolvedCase): CostColumn[] {
  const { scenarios } = resultsOf(run);
  const costs = run.result.solution?.verdict.costs;
  if (!costs) return [];
  if (scenarios.length === 1) return [{ title: "Cost ($)", costs }];
  const weights = probabilities(scenarios.map(({ system }) => system));
  const each = scenarios.map(({ outcome }, s) => ({
    title: `${scenarioName(run, s)}, ${formatPercent(weights[s], 1)} ($)`,
    costs: outcome.costs,
  }));
  return [{ title: "Expected ($)", costs }, ...each];
}

export function comparedCosts(base: SolvedCase, run: SolvedCase): CostColumn[] {
  const [before, after] = [base, run].map(({ result }) => result.solution?.verdict.costs);
  if (!before || !after) return [];
  const change = { ...after };
  for (const { kind } of COST_KINDS) change[kind] -= before[kind];
  const signed = (value: number): string => (value >= 0.005 ? "+" : "") + formatFixed(value);
  return [
    { title: `${shortTitle(base)} ($)`, costs: before },
    { title: `${shortTitle(run)} ($)`, costs: after },
    { title: "Change ($)", costs: change, format: signed },
  ];
}

export const LIMIT_TABLE = {
  title: "Binding limits",
  header: ["Line", "Contingency", "Binds in", "Dearest at"],
  numbers: ["Flow (MW)", "Limit (MW)", "Shadow price ($/MWh)", "All steps ($/MW)"],
};

export const NO_LIMIT_BINDS = "No line limit binds, so congestion adds nothing to any price.";

/** The cells that follow the names of the line and the contingency. */
export function limitCells({ steps, worst, value }: RankedLimit, system: System): string[] {
  const numbers = [worst.flow, statedLimit(system, worst), worst.shadowPrice, value].map((n) =>
    formatFixed(n),
  );
  return [timeSpans(steps, system), clockTime(worst.step, system), ...numbers];
}
