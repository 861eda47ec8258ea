// What was built, what it cost and what it earned.
import { capitalNoun } from "../../instance/fields.ts";
import {
  candidateKey,
  investmentsOf,
  type Candidate,
  type CandidateTable,
} from "../../system/investment.ts";
import { probabilities } from "../../system/system.ts";
import type { Prices } from "../schedule.ts";
import { listTable, type DataTable } from "./data-table.ts";
import { accountOf, operatingCost } from "./money.ts";
import type { ScenarioResult } from "./scenario-result.ts";
import { byStep, total } from "./steps.ts";

/** One candidate's outcome over the horizon. Amounts are in $, and are means over the scenarios. */
export interface InvestmentResult {
  readonly name: string;
  readonly table: CandidateTable;
  /** The units or circuits that are built, and the most that could be. */
  readonly built: number;
  readonly most: number;
  /** What one unit or circuit costs, times the file's weight, whether or not it is built. */
  readonly costEach: number;
  readonly investmentCost: number;
  readonly operatingCost: number;
  /** A device's revenue, or a line's congestion rent. `null` without prices. */
  readonly revenue: number | null;
  /** The revenue less both costs. */
  readonly profit: number | null;
}

function revenueOf(result: ScenarioResult, prices: Prices, { table, row }: Candidate): number {
  if (table !== "lines") return total(accountOf(result, prices, table, row).revenue);
  const { source, target } = result.system.lines[row];
  const flow = result.outcome.flow[row];
  return total(
    byStep(flow.length, (t) => flow[t] * (prices.lmp[target][t] - prices.lmp[source][t])),
  );
}

/** `results` are the scenarios of one solution, or one of them. What is built comes first. */
export function investmentResults(results: readonly ScenarioResult[]): InvestmentResult[] {
  const weights = probabilities(results.map(({ system }) => system));
  const priced = results.every(({ prices }) => prices !== undefined);
  const sums = new Map<string, { of: Candidate; each: number; running: number; earned: number }>();
  results.forEach((result, s) => {
    for (const candidate of investmentsOf(result.system)) {
      const { table, row, cost } = candidate;
      const key = candidateKey(candidate);
      const sum = sums.get(key) ?? { of: candidate, each: 0, running: 0, earned: 0 };
      sums.set(key, sum);
      sum.each += weights[s] * cost;
      if (table !== "lines") sum.running += weights[s] * total(operatingCost(result, table, row));
      if (result.prices) sum.earned += weights[s] * revenueOf(result, result.prices, candidate);
    }
  });
  return Array.from(sums.values(), ({ of: { name, table, built = 0, most }, ...sum }) => ({
    name,
    table,
    built,
    most,
    costEach: sum.each,
    investmentCost: built * sum.each,
    operatingCost: sum.running,
    revenue: priced ? sum.earned : null,
    profit: priced ? sum.earned - sum.running - built * sum.each : null,
  })).sort((a, b) => Number(b.built > 0) - Number(a.built > 0));
}

/** The amounts of money in every table of investments. */
export const INVESTMENT_AMOUNTS = [
  ["Cost each ($)", "costEach"],
  ["Investment ($)", "investmentCost"],
  ["Running cost ($)", "operatingCost"],
  ["Revenue ($)", "revenue"],
  ["Profit ($)", "profit"],
] as const;

export const investmentTable = (result: ScenarioResult): DataTable =>
  listTable(
    ["Candidate", "Kind", "Built", "At most", ...INVESTMENT_AMOUNTS.map(([title]) => title)],
    investmentResults([result]),
    (each) => [
      each.name,
      capitalNoun(each.table),
      each.built,
      each.most,
      ...INVESTMENT_AMOUNTS.map(([, key]) => each[key] ?? ""),
    ],
  );
