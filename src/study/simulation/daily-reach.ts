// Whether a unit can keep its daily limits, decided without the solver.
import { FORCED_OFF, FORCED_ON, forcedStatuses } from "../../model/commitment.ts";
import { hasDailyLimit } from "../../model/daily-limits.ts";
import { SLACK } from "../../model/milp.ts";
import type { UnitLimits } from "../../model/unit-limits.ts";
import { stepOfDay, type Calendar } from "../../system/days.ts";
import { at } from "../../system/system.ts";

/** One way to have got to a step, at the lowest output. */
interface Path {
  /** Steps on (positive) or off (negative), up to the minimum time. */
  readonly status: number;
  /** Set while the unit is still ramping down from its initial power. */
  readonly lowest?: number;
  readonly starts: number;
  readonly energy: number;
}

/** Keeps the least energy for each status and count of starts. Only the initial power's ramp counts. */
function hasPath(limits: UnitLimits, forced: Uint8Array, calendar: Calendar): boolean {
  const { minPower, minUptime, minDowntime, maxDailyEnergy, maxDailyStarts } = limits.unit;
  const { initialStatus, initialPower, usedToday = { energy: 0, starts: 0 } } = limits.unit;
  let paths: Path[] = [{ status: initialStatus, lowest: initialPower, ...usedToday }];
  for (let t = 0; t < calendar.steps && paths.length > 0; t++) {
    const next = new Map<string, Path>();
    const add = (path: Path): void => {
      if (forced[t] & (path.status > 0 ? FORCED_OFF : FORCED_ON)) return;
      if (path.energy > maxDailyEnergy + 10 * SLACK || path.starts > maxDailyStarts) return;
      const key = `${path.status} ${maxDailyStarts < Infinity ? path.starts : ""} ${path.lowest}`;
      if (path.energy < (next.get(key)?.energy ?? Infinity)) next.set(key, path);
    };
    for (const { status, lowest, ...used } of paths) {
      const { starts, energy } =
        t > 0 && stepOfDay(calendar, t) === 0 ? { starts: 0, energy: 0 } : used;
      const after = (mw: number): number => energy + (mw * calendar.stepMinutes) / 60;
      if (status > 0) {
        const mw = lowest === undefined ? at(minPower, t) : limits.lowestAfter(t, lowest);
        const ramping = mw > at(minPower, t) ? mw : undefined;
        add({
          status: Math.min(status + 1, minUptime),
          lowest: ramping,
          starts,
          energy: after(mw),
        });
        if (status >= minUptime && limits.canStop(t, lowest ?? at(minPower, t - 1)))
          add({ status: -1, starts, energy });
      } else {
        add({ status: Math.max(status - 1, -minDowntime), starts, energy });
        if (-status >= minDowntime && limits.canStart(t))
          add({ status: 1, starts: starts + 1, energy: after(at(minPower, t)) });
      }
    }
    paths = [...next.values()];
  }
  return paths.length > 0;
}

/** `versions` is one unit as each scenario has it. */
export function keepsDailyLimits(versions: readonly UnitLimits[], calendar: Calendar): boolean {
  if (!versions.some(({ unit }) => hasDailyLimit(unit))) return true;
  const forced = forcedStatuses(versions, calendar.steps);
  if (!forced.some((ways) => ways & FORCED_ON)) return true;
  return versions.every((limits) => hasPath(limits, forced, calendar));
}
