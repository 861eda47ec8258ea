// The table of investments, as the page, the report and the command line show it.
import { capitalNoun } from "../../instance/fields.ts";
import { INVESTMENT_AMOUNTS, type InvestmentResult } from "../../schedule/analysis/investments.ts";
import { formatFixed } from "./format.ts";

export const INVESTMENT_TABLE = {
  title: "What to build",
  header: ["Candidate", "Kind", "Decision"],
  numbers: INVESTMENT_AMOUNTS.map(([title]) => title),
};

export const INVESTMENT_REMARK =
  "Revenue is at the prices with these decisions fixed, and a line earns its congestion rent. What is built narrows the price differences that pay it, so it can lower the total cost and still make a loss.";

function decisionOf({ built, most }: InvestmentResult): string {
  if (built === 0) return "Not built";
  return most > 1 ? `Built, ${built} of ${most} circuits` : "Built";
}

/** A candidate that is not built shows only what it would have cost. */
export function investmentCells(each: InvestmentResult): string[] {
  const amounts = INVESTMENT_AMOUNTS.map(([, key]) => {
    const amount = each[key];
    const idle = each.built === 0 && key !== "costEach" && Math.abs(amount ?? 0) < 0.005;
    return amount === null || idle ? "" : formatFixed(amount);
  });
  return [each.name, capitalNoun(each.table), decisionOf(each), ...amounts];
}
