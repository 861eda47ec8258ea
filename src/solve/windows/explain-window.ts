// Why a long horizon has no schedule, from a window of it that has none.
import type { Window } from "../../instance/time.ts";
import { explainSystem } from "../conflicts/system-conflicts.ts";
import { checkedOnlyOn } from "../conflicts/remedies.ts";
import type { Conflict } from "../result.ts";
import type { SearchContext } from "../search/context.ts";
import { boundWindow, openWindow } from "./window-bound.ts";

/** Whether a window's LP proves that it has no schedule, whatever comes before it. */
export function isInfeasible(context: SearchContext, { from, to }: Window): boolean {
  const weights = new Float64Array(to - from).fill(1);
  return boundWindow(context, { from, to, weights }, undefined, -Infinity) === Infinity;
}

/** The first of the window's beginnings of 2, 4, 8… steps whose LP proves that it has no schedule. */
export function infeasibleBeginning(
  context: SearchContext,
  { from, to }: Window,
  longest: number,
): Window | undefined {
  for (let steps = 2; steps <= longest && from + steps < to; steps *= 2)
    if (isInfeasible(context, { from, to: from + steps })) return { from, to: from + steps };
  return undefined;
}

/** `window` has no schedule, whatever comes before it. */
export function explainWindow(
  { highs, request }: SearchContext,
  window: Window,
  report: (conflicts: readonly Conflict[]) => void,
): void {
  const { from, to } = window;
  const moved = <T extends { readonly step?: number }>(place: T): T =>
    place.step === undefined ? place : { ...place, step: place.step + from };
  const systems = request.scenarios.map((system) => openWindow(system, window));
  explainSystem(highs, systems, request.settings.rules, (conflicts) =>
    report(
      conflicts.map(({ place, remedies = [], ...conflict }) => ({
        ...conflict,
        place: moved(place),
        remedies: remedies.map((remedy) => ({
          ...checkedOnlyOn(remedy, `steps ${from + 1} to ${to}`),
          edits: remedy.edits.map(moved),
        })),
      })),
    ),
  );
}
