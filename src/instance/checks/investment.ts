// The rules for candidates for investment.
import { CONTINGENCY, LINE } from "../fields.ts";
import { investmentCost } from "../fields/traits.ts";
import { isCandidate, MOST_PLANS } from "../candidates.ts";
import { asList, isList, type JsonObject } from "../json.ts";
import type { Problem } from "../problem.ts";
import { cellPath, cellValue, rowPath, rowsOf, type Rows } from "../tables.ts";
import { quoted } from "../wording.ts";
import { LEVELS, type RecordCheck } from "./record.ts";

/** Some files list the cost for every step, which means one thing only if the values agree. */
export function checkInvestmentCost(check: RecordCheck): void {
  const cost = check.value(investmentCost);
  if (!isList(cost) || !check.sound(investmentCost) || cost.every((x) => x === cost[0])) return;
  const fix = check.set(investmentCost, `Keep the first value, ${quoted(cost[0])}`, () => cost[0]);
  const cause = "changes with time, but a candidate is built once for the whole horizon";
  check.report("unmodelled", "investment-series", investmentCost, cause, fix);
}

export function checkCircuits(check: RecordCheck): void {
  const circuits = check.number(LINE.maxCircuits);
  if (circuits === undefined || Number.isInteger(circuits)) return;
  const whole = Math.floor(circuits);
  const fix = check.set(LINE.maxCircuits, `Round it down to ${whole}`, () => whole);
  const cause = `must be a whole number, and ${quoted(circuits)} is not`;
  check.report("invalid", "whole-circuits", LINE.maxCircuits, cause, fix);
}

/** What candidate lines mean for the contingencies and for the other lines. */
export function candidateLineProblems(doc: JsonObject): Problem[] {
  const lines = rowsOf(doc, "lines");
  const candidates = new Set<unknown>();
  for (const [name, line] of lines) if (isCandidate(line)) candidates.add(name);
  if (candidates.size === 0) return [];
  const problems: Problem[] = [];
  for (const [name, record] of rowsOf(doc, "contingencies")) {
    const lost = asList(cellValue(record, CONTINGENCY.lines)).find((line) => candidates.has(line));
    if (lost === undefined) continue;
    problems.push({
      ...LEVELS.warning,
      code: "candidate-contingency",
      path: cellPath(doc, "contingencies", name, CONTINGENCY.lines),
      message: `Contingency ${quoted(name)} names the candidate line ${quoted(lost)}, so it is left out.`,
      fix: {
        label: "Remove the contingency",
        changes: [{ kind: "remove", path: rowPath(doc, "contingencies", name) }],
      },
    });
  }
  return [...problems, ...tooManyPlans(doc, lines)];
}

function tooManyPlans(doc: JsonObject, lines: Rows): Problem[] {
  const plans = [...lines.values()]
    .filter(isCandidate)
    .reduce((count, line) => count * (Number(cellValue(line, LINE.maxCircuits) ?? 1) + 1), 1);
  if (!(plans > MOST_PLANS)) return [];
  for (const [name, line] of lines) {
    const field =
      cellValue(line, LINE.susceptance) === undefined ? LINE.reactance : LINE.susceptance;
    if (!(Number(cellValue(line, field)) < 0)) continue;
    return [
      {
        ...LEVELS.unmodelled,
        code: "too-many-plans",
        path: cellPath(doc, "lines", name, field),
        message: `Line ${quoted(name)} has a negative susceptance. In such a network the best candidate lines are sure to be found only if they can be built in at most ${MOST_PLANS} ways, and these have more. Use fewer candidates or circuits.`,
      },
    ];
  }
  return [];
}
