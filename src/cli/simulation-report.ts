// A simulation's result as people read it.
import { counted } from "../instance/wording.ts";
import { money } from "../schedule/amounts.ts";
import { totalCost } from "../schedule/costs.ts";
import type { SimulationSummary } from "../study/simulation/summary.ts";
import { formatSeconds } from "../study/wording/format.ts";
import { percent } from "./progress.ts";
import { costTable, penaltyPriceLines, section, withPath } from "./report.ts";

export function simulationHeadline({
  status,
  objective,
  windows,
  steps,
  stepsDone,
  seconds,
}: SimulationSummary): string {
  const time = formatSeconds(seconds);
  if (objective !== null)
    return `Complete: ${money(objective)} over ${counted(windows.length, "window")}, in ${time}`;
  return `${status === "stopped" ? "Stopped" : "Infeasible"} after ${stepsDone} of ${counted(steps, "step")} (${time})`;
}

export function simulationReport(summary: SimulationSummary): string[] {
  const { status, costs, actual, windows, rules, scenarios } = summary;
  const widest = windows.reduce((most, { gap }) => Math.max(most, gap ?? Infinity), 0);
  const messages = (list: readonly { message: string }[] = []): string[] =>
    list.map(({ message }) => message);
  const part = status === "complete" ? "" : " of the steps done";
  const table = (title: string, own: typeof costs | undefined, expected: boolean): string[] =>
    own ? ["", `${title}${part}:`, ...costTable(own, totalCost(own), expected).slice(1)] : [];
  return [
    simulationHeadline(summary),
    ...table(actual ? "Day-ahead schedule" : "Schedule", costs, scenarios !== undefined),
    ...table("Real-time schedule", actual?.costs, false),
    ...(costs && widest < Infinity
      ? ["", `The widest gap of a window is ${percent(widest)}, under the ${rules} rules.`]
      : []),
    ...section("Conflicts", summary.conflicts.map(withPath)),
    ...section("Penalties", messages(summary.penalties)),
    ...section("Penalties in real time", messages(actual?.penalties)),
    ...penaltyPriceLines(summary),
    ...penaltyPriceLines(actual, "real-time price"),
    ...section("Warnings", [...new Set([...summary.warnings, ...(actual?.warnings ?? [])])]),
    ...section("Notes", [...summary.notes, ...(actual?.notes ?? [])]),
  ];
}
