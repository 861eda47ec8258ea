// How a run, its settings and its outcome are put into words.
import type { Rules } from "../../schedule/schedule.ts";
import { formatPercent, formatSeconds } from "./format.ts";
import type { SolvedCase } from "../solved-case.ts";
import { type Origin } from "../solved-case.ts";

export type Tone = "info" | "success" | "warning" | "error";

export const RULES: Record<Rules, { readonly title: string; readonly help: string }> = {
  format: {
    title: "Format",
    help: "The rules as the file format documents them. A unit that starts or stops obeys only its startup or shutdown limit, and surplus power may be dumped at the balance penalty.",
  },
  ucjl: {
    title: "UnitCommitment.jl",
    help: "Gives the answers of UnitCommitment.jl 0.4, which is stricter than its documentation: no surplus, and ramp limits also apply at starts and stops. The cost can be a little higher.",
  },
  pglib: {
    title: "pglib-uc",
    help: "Gives costs that compare with the published ones of the pglib-uc benchmark: no surplus, ramp limits also apply at starts and stops, and reserve counts against the shutdown limit.",
  },
};

export function formatGap(gap: number): string {
  if (gap > 1e-9 && gap < 1e-5) return "<0.001%";
  return formatPercent(gap, gap < 0.001 ? 3 : 2);
}

export function statusOf({ number, origin, result }: SolvedCase): { text: string; tone: Tone } {
  const { status, ended, solution } = result;
  if (number === 0) return { text: "Searching", tone: "info" };
  if (solution?.verdict.violations.length) return { text: "Breaks rules", tone: "error" };
  if (origin.kind === "file") return { text: "From a file", tone: "info" };
  if (status === "optimal") return { text: "Optimal", tone: "success" };
  if (status === "infeasible") return { text: "Infeasible", tone: "error" };
  if (ended === "failed") return { text: "Failed", tone: "error" };
  if (ended === "stopped") return { text: "Stopped", tone: "warning" };
  if (ended === "time-limit") return { text: "Time limit", tone: "warning" };
  return { text: solution ? "Feasible" : "No schedule", tone: "warning" };
}

export function describeOrigin(origin: Origin): string {
  const rules = `${RULES[origin.rules].title} rules`;
  if (origin.kind === "file") return rules;
  const limit = origin.timeLimit < Infinity ? `, at most ${formatSeconds(origin.timeLimit)}` : "";
  const workers = origin.workers > 1 ? `, ${origin.workers} workers` : "";
  return `${rules}, target gap ${formatGap(origin.gap)}${limit}${workers}`;
}
