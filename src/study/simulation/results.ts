// The finished windows of a simulation as ordinary audited results.
import { clockTime } from "../../instance/time.ts";
import { counted, listed } from "../../instance/wording.ts";
import { audit } from "../../schedule/audit.ts";
import { unpack, type Packed } from "../../schedule/packed.ts";
import type { Rules } from "../../schedule/schedule.ts";
import type { Solution } from "../../schedule/verdict.ts";
import { ruleNotes } from "../../solve/notes.ts";
import type { System } from "../../system/system.ts";
import { windowOf } from "../../system/window.ts";
import { UNPROVEN, type CaseResult } from "../solved-case.ts";
import { Joiner } from "../../solve/windows/kept.ts";
import type { Kept } from "../../solve/windows/state.ts";
import type { Simulation } from "./types.ts";

/** A result, and the systems that it is a solution of: the whole ones, cut to the steps that are done. */
export interface SimulatedResult {
  readonly scenarios: readonly System[];
  readonly result: CaseResult;
}

function audited(
  whole: readonly System[],
  parts: readonly Packed<Kept>[],
  rules: Rules,
): { scenarios: readonly System[]; solution?: Solution } {
  if (parts.length === 0) return { scenarios: whole };
  const to = parts.reduce((sum, { schedules }) => sum + schedules[0].shed.steps, 0);
  const joiner = new Joiner(to);
  for (const part of parts) joiner.add(unpack<Kept>(part));
  const { schedules, prices } = joiner.joined();
  const scenarios =
    to < whole[0].steps ? whole.map((system) => windowOf(system, { from: 0, to })) : whole;
  return {
    scenarios,
    solution: { schedules, prices, verdict: audit(scenarios, schedules, rules) },
  };
}

function resultOf(
  simulation: Simulation,
  solution: Solution | undefined,
  notes: string[],
): CaseResult {
  const { status, ended, failure, windows } = simulation;
  return {
    ...UNPROVEN,
    status: solution ? "feasible" : status === "infeasible" ? status : "no-solution",
    ended,
    failure,
    seconds: windows.reduce((sum, { seconds }) => sum + seconds, 0),
    objective: solution?.verdict.cost ?? null,
    solution,
    notes,
  };
}

/** The joined day-ahead schedule. It has no proven gap. After an infeasible window it has conflicts too. */
export function dayAheadResult(
  whole: readonly System[],
  simulation: Simulation,
  rules: Rules,
): SimulatedResult {
  const { windows, outdated, inRealTime } = simulation;
  const { scenarios, solution: joined } = audited(whole, windows, rules);
  const notes: string[] = [];
  let solution = joined;
  if (scenarios !== whole)
    notes.push(
      `This covers only the time up to ${clockTime(scenarios[0].steps, whole[0])}: ${scenarios[0].steps} of ${counted(whole[0].steps, "step")}.`,
    );
  if (outdated > 0)
    notes.push(
      `${counted(outdated, "window")} of an earlier run, solved before the last edit, went into this one.`,
    );
  const unproven = windows.filter(({ status }) => status !== "optimal").length;
  if (unproven > 0) notes.push(`${counted(unproven, "window")} ended without proving the gap.`);
  // Each window passed the audit from where real time had ended, so only the seams are at fault.
  if (joined && windows[0].realTime && joined.verdict.violations.length > 0) {
    notes.push(
      `Each day-ahead window starts from where real time ended. Read as one schedule of the forecast, they break ${counted(joined.verdict.violations.length, "rule")} where they meet.`,
    );
    solution = { ...joined, verdict: { ...joined.verdict, violations: [] } };
  }
  if (solution) notes.push(...ruleNotes(scenarios, rules, solution));
  const conflicts = inRealTime ? [] : simulation.conflicts;
  return { scenarios, result: { ...resultOf(simulation, solution, notes), conflicts } };
}

/** The joined real-time schedule, which is an ordinary solution of the actual instance. */
export function realTimeResult(
  actual: System,
  simulation: Simulation,
  rules: Rules,
): SimulatedResult {
  const parts = simulation.windows.flatMap(({ realTime }) => realTime ?? []);
  const { scenarios, solution } = audited([actual], parts, rules);
  const released = [...new Set(parts.flatMap((part) => part.released))];
  const notes =
    released.length > 0
      ? [
          `The rules of the actual instance did not let ${listed(released)} keep the day-ahead status in every step.`,
        ]
      : [];
  const conflicts = simulation.inRealTime ? simulation.conflicts : [];
  return { scenarios, result: { ...resultOf(simulation, solution, notes), conflicts } };
}
