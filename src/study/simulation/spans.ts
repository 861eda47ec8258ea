// Cuts a horizon into windows, and refuses what cannot be simulated.
import { TABLES } from "../../instance/fields.ts";
import { InputError } from "../../instance/input-error.ts";
import { describePeriod, hoursToSteps, minutesAt } from "../../instance/time.ts";
import { onClockOf } from "../../instance/dates.ts";
import { listed } from "../../instance/wording.ts";
import { candidatesOf } from "../../system/investment.ts";
import type { System } from "../../system/system.ts";
import { FLEXIRAMP_STEPS, offersFlexiramp } from "../../solve/windows/state.ts";
import type { Span } from "./types.ts";

/** The span that begins at a step, and keeps none from step `end` on. Hours are rounded up to steps. */
export function spanFrom(
  from: number,
  systems: readonly System[],
  window: number,
  lookAhead: number,
  end = systems[0].steps,
): Span {
  const [{ steps, stepMinutes }] = systems;
  const hasFlexiramp = systems.some((system) =>
    system.thermal.some((unit) => offersFlexiramp(system, unit)),
  );
  const ahead = Math.max(hoursToSteps(lookAhead, stepMinutes), hasFlexiramp ? FLEXIRAMP_STEPS : 0);
  const to = Math.min(end, from + Math.max(1, hoursToSteps(window, stepMinutes)));
  return { from, to, until: Math.min(steps, to + ahead) };
}

/** Real time's steps in one of the forecast's. */
export const stepRatio = (forecast: System, actual: System): number =>
  Math.round(forecast.stepMinutes / actual.stepMinutes);

function actualFault(forecast: System, actual: System): string | undefined {
  const ratio = stepRatio(forecast, actual);
  if (Math.abs(ratio * actual.stepMinutes - forecast.stepMinutes) > 1e-9)
    return `its step of ${actual.stepMinutes} min must equal or divide the forecast's of ${forecast.stepMinutes} min`;
  const start = forecast.start && actual.start && onClockOf(forecast.start, actual.start);
  if (
    actual.steps !== forecast.steps * ratio ||
    (start !== undefined && start !== minutesAt(0, forecast))
  )
    return `it covers ${describePeriod(actual)}, and the forecast ${describePeriod(forecast)}`;
  for (const table of ["buses", "thermal", "profiled", "storage"] as const) {
    const [wanted, given] = [forecast, actual].map(
      (system) => new Set(system[table].map(({ name }) => name)),
    );
    const missing = [...wanted].filter((name) => !given.has(name));
    const extra = [...given].filter((name) => !wanted.has(name));
    if (missing.length > 0)
      return `it lacks ${listed(missing)} of the forecast's ${TABLES[table].sections[0]}`;
    if (extra.length > 0)
      return `the forecast lacks ${listed(extra)} of its ${TABLES[table].sections[0]}`;
  }
  return undefined;
}

/** Throws `InputError`. `names` are those of the files, with the actual instance's last. */
export function checkSimulation(
  scenarios: readonly System[],
  actual?: System,
  names: readonly string[] = [],
): void {
  const refuse = (i: number, reason: string): never => {
    throw new InputError(
      i < names.length ? `${names[i]}: ${reason}` : reason[0].toUpperCase() + reason.slice(1),
    );
  };
  [...scenarios, ...(actual ? [actual] : [])].forEach((system, i) => {
    const candidates = candidatesOf(system).map(({ name }) => name);
    if (candidates.length > 0)
      refuse(
        i,
        `a rolling horizon cannot decide on candidates for investment (${listed(candidates)}). They need one solve of the whole horizon.`,
      );
  });
  const fault = actual && scenarios.map((forecast) => actualFault(forecast, actual)).find(Boolean);
  if (fault) refuse(scenarios.length, `the actual instance does not fit the forecast: ${fault}.`);
}
