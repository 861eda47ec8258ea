import { costDifference, type CostDifference } from "../../schedule/analysis/compare.ts";
import { formatMoney, formatNumber, formatPercent } from "./format.ts";
import { isUnfinished, minutesCovered, type SolvedCase } from "../solved-case.ts";
import { describeOrigin } from "./run-wording.ts";

const sign = (value: number): string => (value >= 0.005 ? "+" : "");

export const signedMoney = (value: number): string => sign(value) + formatMoney(value);
export const signedNumber = (value: number, decimals = 2): string =>
  (value >= 0.5 / 10 ** decimals ? "+" : "") + formatNumber(value, decimals);

/** An unfinished simulation's cost says nothing beside that of a longer or a shorter period. */
export const arePeriodsComparable = (a: SolvedCase, b: SolvedCase): boolean =>
  !(isUnfinished(a) || isUnfinished(b)) || minutesCovered(a) === minutesCovered(b);

export function differenceOf(baseRun: SolvedCase, run: SolvedCase): CostDifference | undefined {
  if (!arePeriodsComparable(baseRun, run)) return undefined;
  const [base, other] = [baseRun.result, run.result];
  if (base.objective === null || other.objective === null) return undefined;
  return costDifference(
    { ...base, objective: base.objective },
    { ...other, objective: other.objective },
  );
}

/** "costs $12.00 (0.1%) more than Run 1", to follow the name of the other run. */
export function describeChange(base: SolvedCase, { change, certainty }: CostDifference): string {
  if (certainty === "same") return `costs the same as Run ${base.number}`;
  const whole = Math.abs(base.result.objective ?? 0);
  const part = Math.abs(change) / whole;
  const share = whole > 0 ? ` (${formatPercent(part, part < 0.001 ? 4 : 2)})` : "";
  return `costs ${formatMoney(Math.abs(change))}${share} ${change > 0 ? "more" : "less"} than Run ${base.number}`;
}

export function describeCertainty({ certainty, least, most }: CostDifference): string {
  if (certainty === "no-bound")
    return "Without a proven bound on both costs, the two optima may differ by more or less.";
  if (!Number.isFinite(most - least) || most - least < 0.01) return "";
  const range = `Given the gaps, the optima differ by ${signedMoney(least)} to ${signedMoney(most)}.`;
  return certainty === "within-gaps"
    ? `That is within the gaps, so it may be no real difference. ${range}`
    : range;
}

export const shortTitle = ({ number }: SolvedCase): string =>
  number > 0 ? `Run ${number}` : "Best so far";

export function describeSettingChanges(base: SolvedCase, run: SolvedCase): string[] {
  const describe = (what: string, of: (each: SolvedCase) => string | number): string[] =>
    of(base) === of(run) ? [] : [`${what}: from ${of(base)} to ${of(run)}.`];
  return [
    ...describe("Settings", ({ origin }) => describeOrigin(origin)),
    ...describe("Scenarios", ({ files }) => files.length),
  ];
}
