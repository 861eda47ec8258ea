// The statuses of the whole horizon that guide its windows.
import type { Window } from "../../instance/time.ts";
import { at, OFF, ON, type System } from "../../system/system.ts";
import type { Core } from "../lagrangian/core.ts";
import type { Solution, WarmStart } from "../result.ts";

/** By unit name, then step. */
export type Statuses = WarmStart["commitment"];

export function statusesIn(statuses: Statuses, { from, to }: Window): Statuses {
  return new Map(Array.from(statuses, ([name, on]) => [name, on.slice(from, to)]));
}

/** Unlike an LP's values, these are exactly 0 or 1, as a fixed status must be. */
export function statusesOf([{ thermal }]: readonly System[], { schedules }: Solution): Statuses {
  return new Map(thermal.map(({ name }, g) => [name, schedules[0].isOn[g]]));
}

/** The statuses that a core fixes, and `FREE` for the others. */
export function fixedStatuses(core: Core): Statuses {
  const [{ thermal, steps }] = core.restricted();
  return new Map(
    thermal.map(({ name, commitment }) => [
      name,
      Float64Array.from({ length: steps }, (_, t) => at(commitment, t)),
    ]),
  );
}

/**
 * Each unit is on wherever the core lets it be, and through any rest that would then be too short.
 * That costs a little more than rounding does, but it is seldom short of power and leaves nothing to
 * decide.
 */
export function generousStatuses(core: Core): Statuses {
  const [{ thermal, steps }] = core.restricted();
  return new Map(
    thermal.map(({ name, commitment, minDowntime, initialStatus }) => {
      const on = new Float64Array(steps);
      for (let t = 0, lastOn = initialStatus > 0 ? -1 : -Infinity; t < steps; t++) {
        if (at(commitment, t) === OFF) continue;
        on.fill(ON, t - lastOn <= minDowntime ? lastOn + 1 : t, t + 1);
        lastOn = t;
      }
      return [name, on];
    }),
  );
}
