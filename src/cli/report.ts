// Results as people read them.
import { counted } from "../instance/wording.ts";
import type { ScenarioSummary, Summary } from "../study/summary.ts";
import type { MeanPrices } from "../schedule/analysis/by-group.ts";
import { money } from "../schedule/amounts.ts";
import { COST_KINDS } from "../schedule/costs.ts";
import type { Costs } from "../schedule/verdict.ts";
import { formatFixed, formatPercent } from "../study/wording/format.ts";
import type { InvestmentResult } from "../schedule/analysis/investments.ts";
import { INVESTMENT_TABLE, investmentCells } from "../study/wording/investment-wording.ts";
import { percent } from "./progress.ts";
import { aligned } from "./terminal.ts";

const MOST_LISTED = 20;

export function section(title: string, messages: readonly string[]): string[] {
  if (messages.length === 0) return [];
  const more = messages.length - MOST_LISTED;
  const shown =
    more > 1
      ? [...messages.slice(0, MOST_LISTED), `And ${more} more; --json lists all.`]
      : messages;
  return ["", `${title}:`, ...shown.map((message) => `  ${message}`)];
}

export function costTable(costs: Costs, total: number, expected: boolean): string[] {
  const kinds = COST_KINDS.filter(({ kind }) => Math.abs(costs[kind]) >= 0.005);
  const rows = kinds.map(({ kind, label }) => [`  ${label}`, money(costs[kind])]);
  return ["", ...aligned([[expected ? "Expected cost" : "Total cost", money(total)], ...rows])];
}

/** Nothing unless a penalty sets a price. */
export function penaltyPriceLines(prices: MeanPrices | undefined, what = "price"): string[] {
  if (!prices?.penaltyPriceSteps) return [];
  const { meanPrice, meanPriceWithoutPenalties: without, penaltyPriceSteps } = prices;
  const rest = without === null ? "" : `, and ${formatFixed(without)} without those prices`;
  return [
    "",
    `A penalty sets the ${what} in ${counted(penaltyPriceSteps, "step")}. The mean is ${formatFixed(meanPrice ?? NaN)} $/MWh${rest}.`,
  ];
}

function scenarioTable(scenarios: readonly ScenarioSummary[]): string[] {
  const rows = scenarios.map(({ name, file, probability, cost }) => [
    name,
    file,
    formatPercent(probability, 1),
    cost === null ? "" : money(cost),
  ]);
  return ["", ...aligned([["Scenario", "File", "Probability", "Cost"], ...rows], 2)];
}

/** A long list of candidates is cut down to those that are built. */
function investmentTable(all: readonly InvestmentResult[]): string[] {
  const shown = all.length > MOST_LISTED ? all.filter(({ built }) => built > 0) : all;
  const { header, numbers } = INVESTMENT_TABLE;
  const rows = [[...header, ...numbers], ...shown.map(investmentCells)];
  const hidden = all.length - shown.length;
  return [
    ...(shown.length > 0 ? ["", ...aligned(rows, header.length)] : []),
    ...(hidden > 0 ? ["", `Not built: ${counted(hidden, "candidate")}; --json lists all.`] : []),
  ];
}

/** What is made of several files, which a user may have meant one by one. */
export const takenAsScenarios = (files: readonly string[]): string =>
  `The ${files.length} files are taken as the scenarios of one problem, with one commitment.`;

export const withPath = ({ path, message }: { path: readonly string[]; message: string }): string =>
  path.length > 0 ? `${message} [${path.join(" > ")}]` : message;

const ENDINGS: Record<Summary["ended"], string> = {
  finished: "the search ended",
  "time-limit": "time ran out",
  stopped: "stopped",
  failed: "the solver failed",
};

export function headline({ status, ended, objective, gap, seconds }: Summary): string {
  const time = `${seconds.toFixed(seconds < 10 ? 2 : 1)} s`;
  if (status === "infeasible") return `Infeasible: no schedule obeys every rule (${time})`;
  if (objective === null) return `No schedule: ${ENDINGS[ended]} after ${time}`;
  const proof = gap === null ? "no bound yet" : `gap ${percent(gap)}`;
  if (status === "optimal") return `Optimal: ${money(objective)}, ${proof}, in ${time}`;
  return `Feasible: ${money(objective)}, ${proof}; ${ENDINGS[ended]} after ${time}`;
}

export function solveReport(summary: Summary): string[] {
  const { objective, bound, costs, penalties, rules, scenarios } = summary;
  const priced =
    penalties.length > 0
      ? `, and pays ${counted(penalties.length, "penalty")}`
      : ", with no penalty";
  return [
    headline(summary),
    ...(costs && objective !== null ? costTable(costs, objective, scenarios !== undefined) : []),
    ...(scenarios ? scenarioTable(scenarios) : []),
    ...investmentTable(summary.investments ?? []),
    ...(bound === null ? [] : ["", `Lower bound: ${money(bound)}`]),
    ...(costs ? [`Audit: the schedule obeys all of the ${rules} rules${priced}.`] : []),
    ...section("Conflicts", summary.conflicts.map(withPath)),
    ...section(
      "Penalties",
      penalties.map(({ message }) => message),
    ),
    ...penaltyPriceLines(summary),
    ...section("Warnings", summary.warnings),
    ...section("Notes", summary.notes),
  ];
}
