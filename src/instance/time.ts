import { PARAMETERS } from "./fields.ts";
import type { JsonObject } from "./json.ts";
import { cellValue, sectionOf } from "./tables.ts";

export const MAX_STEPS = 110_000;

export interface Horizon {
  readonly steps: number;
  readonly stepMinutes: number;
}

/** The horizon, or `undefined` where the parameters do not give 1 to `MAX_STEPS` whole steps. */
export function horizonOf(doc: JsonObject): Horizon | undefined {
  const parameters = sectionOf(doc, "parameters");
  const hours = cellValue(parameters, PARAMETERS.horizon);
  const minutes =
    typeof hours === "number" ? hours * 60 : cellValue(parameters, PARAMETERS.horizonMinutes);
  const stepMinutes = cellValue(parameters, PARAMETERS.step) ?? PARAMETERS.step.default;
  if (typeof minutes !== "number" || typeof stepMinutes !== "number") return undefined;
  const steps = Math.round(minutes / stepMinutes);
  const whole = Math.abs(steps * stepMinutes - minutes) < 1e-6;
  const valid = whole && stepMinutes > 0 && steps >= 1 && steps <= MAX_STEPS;
  return valid ? { steps, stepMinutes } : undefined;
}

/** Rounds up, without letting 0.1 h at 6 minutes become 2 steps through floating-point error. */
export function hoursToSteps(hours: number, stepMinutes: number): number {
  return Math.max(0, Math.ceil((hours * 60) / stepMinutes - 1e-9));
}

/** When a step (from 0) begins: "18:00", or "Day 2 06:00" in a horizon of more than a day. */
export function clockTime(step: number, { steps, stepMinutes }: Horizon): string {
  const minutes = Math.round(step * stepMinutes);
  const pad = (value: number): string => String(value).padStart(2, "0");
  const time = `${pad(Math.floor(minutes / 60) % 24)}:${pad(minutes % 60)}`;
  return steps * stepMinutes > 1440 ? `Day ${Math.floor(minutes / 1440) + 1} ${time}` : time;
}

/** "step 3" or "steps 1–4, 7" for steps counted from 0, as users count them: from 1. */
export function describeSteps(steps: Iterable<number>): string {
  const sorted = [...new Set(steps)].sort((a, b) => a - b);
  const runs: [number, number][] = [];
  for (const step of sorted) {
    const last = runs.at(-1);
    if (last?.[1] === step) last[1] = step + 1;
    else runs.push([step + 1, step + 1]);
  }
  const shown = runs.slice(0, 6).map(([from, to]) => (from === to ? `${from}` : `${from}–${to}`));
  const more = runs.length > shown.length ? " and more" : "";
  return `${sorted.length === 1 ? "step" : "steps"} ${shown.join(", ")}${more}`;
}
