// Why a window has no schedule, in the steps and the cells of the whole horizon.
import { STORAGE, THERMAL } from "../../instance/fields.ts";
import { describeSteps, timeSpan } from "../../instance/time.ts";
import type { Conflict, SolveResult } from "../../solve/result.ts";
import type { System } from "../../system/system.ts";
import type { Setback } from "./types.ts";

export const STOPPED: Setback = { status: "stopped", ended: "stopped", conflicts: [] };

/** A later window has these from the one before it, so no edit of the file changes them. */
const CARRIED = [THERMAL.initialStatus, THERMAL.initialPower, STORAGE.initialLevel].map(
  ({ key }) => key,
);

/** `window` is the system that was solved, of which `kept` steps were to be kept. */
export function setbackOf(
  result: SolveResult,
  window: System,
  kept: number,
  inRealTime: boolean,
): Setback {
  if (result.ended === "stopped" && result.conflicts.length === 0) return STOPPED;
  const before = window.stepsBefore ?? 0;
  const steps = Array.from({ length: kept }, (_, t) => t);
  const when = window.start
    ? timeSpan(0, kept - 1, window)
    : `${timeSpan(before, before + kept - 1, { ...window, steps: before + window.steps })} (${describeSteps(steps, window)})`;
  const title = `The ${inRealTime ? "real-time " : ""}window of ${when} has no schedule.`;
  const { ended } = result;
  if (result.status !== "infeasible") {
    const cause = result.failure ?? "Its time limit ran out before one was found.";
    return { status: "stopped", ended, failure: `${title} ${cause}`, conflicts: [] };
  }
  const moved = <T extends { readonly step?: number }>(place: T): T =>
    place.step === undefined ? place : { ...place, step: place.step + before };
  const beyondEdits = [
    ...(before > 0 ? CARRIED : []),
    ...(inRealTime ? [THERMAL.commitment.key] : []),
  ];
  const reminder = inRealTime
    ? " In real time, the units' statuses are fixed by the day-ahead schedule."
    : "";
  const conflicts = result.conflicts.map(
    ({ scenario, place, message, remedies = [] }): Conflict => ({
      scenario,
      place: moved(place),
      message: `${title} ${message}${reminder}`,
      remedies: remedies
        .filter(({ edits }) => !edits.some(({ field }) => beyondEdits.includes(field)))
        .map((remedy) => ({
          ...remedy,
          message: remedy.message.replace(/the (whole )?instance/, "this window"),
          edits: remedy.edits.map(moved),
        })),
    }),
  );
  return {
    status: "infeasible",
    ended,
    conflicts,
    ...(conflicts.length === 0 && { failure: `${title} ${result.failure ?? ""}`.trimEnd() }),
    ...(inRealTime && { inRealTime }),
  };
}
