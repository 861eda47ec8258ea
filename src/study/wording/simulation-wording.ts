// How far a simulation has come, and how its windows went.
import { clockTime, timeSpan, type Horizon } from "../../instance/time.ts";
import { counted } from "../../instance/wording.ts";
import type { WindowSummary } from "../solved-case.ts";
import { formatFixed, formatPercent, formatSeconds } from "./format.ts";
import { formatGap } from "./run-wording.ts";

type Windows = readonly WindowSummary[];

const stepsDone = (windows: Windows): number => windows.at(-1)?.to ?? 0;

/** "12 Jul 00:00 (50%)" */
export function describeReach(windows: Windows, horizon: Horizon): string {
  const done = stepsDone(windows);
  return `${clockTime(done, horizon)} (${formatPercent(Math.floor((100 * done) / horizon.steps) / 100, 0)})`;
}

function roughly(seconds: number): string {
  const minutes = Math.round(seconds / 60);
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  return minutes < 90 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

/** The time left assumes that the remaining steps take as long as those that are done. */
export function describeProgress(
  windows: Windows,
  horizon: Horizon,
): { phase: string; detail: string } {
  const done = stepsDone(windows);
  if (done === 0) return { phase: "Solving the first window", detail: "" };
  if (done === horizon.steps) return { phase: "Auditing the whole horizon", detail: "" };
  const spent = windows.reduce((sum, { seconds }) => sum + seconds, 0);
  return {
    phase: `Reached ${describeReach(windows, horizon)}`,
    detail: `about ${roughly((spent / done) * (horizon.steps - done))} left`,
  };
}

/** "14 windows, gaps up to 0.9%" */
export function describeWindows(windows: Windows): string {
  const widest = windows.reduce((most, { gap }) => Math.max(most, gap ?? Infinity), 0);
  const gaps = widest < Infinity ? `gaps up to ${formatGap(widest)}` : "not all with a bound";
  return `${counted(windows.length, "window")}, ${gaps}`;
}

export const WINDOW_TABLE = {
  title: "Windows",
  header: ["Window", "Status"],
  numbers: ["Cost with look-ahead ($)", "Bound ($)", "Gap", "Time"],
};

export const windowCells = (
  { from, to, status, objective, bound, gap, seconds }: WindowSummary,
  horizon: Horizon,
): string[] => [
  timeSpan(from, to - 1, horizon),
  status === "optimal" ? "Gap proven" : "Ended early",
  formatFixed(objective ?? NaN),
  formatFixed(bound ?? NaN),
  gap === null ? "–" : formatGap(gap),
  formatSeconds(seconds),
];
