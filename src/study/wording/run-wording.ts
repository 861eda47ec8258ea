// How a run, its settings and its outcome are put into words.
import type { Rules } from "../../schedule/schedule.ts";
import { formatNumber, formatPercent, formatSeconds } from "./format.ts";
import type { SolvedCase } from "../solved-case.ts";
import type { Origin, RealTimeSource } from "../solved-case.ts";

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
  if (number === 0) return { text: result.simulation ? "Simulating" : "Searching", tone: "info" };
  if (solution?.verdict.violations.length) return { text: "Breaks rules", tone: "error" };
  if (origin.kind === "file") return { text: "From a file", tone: "info" };
  if (result.simulation?.complete) return { text: "Simulated", tone: "success" };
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
  const search = `target gap ${formatGap(origin.gap)}${limit}`;
  if (!origin.rolling) return `${rules}, ${search}${workers}`;
  const { window, lookAhead, realTime } = origin.rolling;
  const windows = `windows of ${formatNumber(window)} h with ${formatNumber(lookAhead)} h of look-ahead`;
  const against = realTime ? `, real time against ${describeRealTime(realTime)}` : "";
  return `${rules}, ${windows}, each with ${search}${workers}${against}`;
}

function describeRealTime(source: RealTimeSource): string {
  if ("fileName" in source) return source.fileName;
  const { load, renewables, correlationHours, seed } = source.errors;
  return `errors of ${formatPercent(load)} on load and ${formatPercent(renewables)} on renewables (correlated over ${formatNumber(correlationHours)} h, seed ${seed})`;
}
