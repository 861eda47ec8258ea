// A thermal unit's limits on its energy and its starts in each day.
import { daysOf, type Calendar } from "../system/days.ts";
import { at, type ThermalUnit } from "../system/system.ts";
import type { Commitment } from "./commitment.ts";
import type { Scope, Track } from "./milp.ts";

export const hasDailyLimit = ({ maxDailyEnergy, maxDailyStarts }: ThermalUnit): boolean =>
  maxDailyEnergy < Infinity || maxDailyStarts < Infinity;

/** `above` is the output above the minimum. Each row is named after its day's first step. */
export function addDailyLimits(
  scope: Scope,
  unit: ThermalUnit,
  { on, start }: Commitment,
  above: readonly Track[],
  calendar: Calendar,
): void {
  if (!hasDailyLimit(unit)) return;
  const hours = calendar.stepMinutes / 60;
  for (const { from, to } of daysOf(calendar)) {
    const used = (from === 0 && unit.usedToday) || { energy: 0, starts: 0 };
    if (unit.maxDailyStarts < Infinity) {
      const most = Math.floor(unit.maxDailyStarts) - used.starts;
      scope.row("dailyStarts", from).addRange(start, from, to).atMost(most);
    }
    if (unit.maxDailyEnergy === Infinity) continue;
    const row = scope.row("dailyEnergy", from);
    for (let t = from; t < to; t++)
      row.add(on[t], hours * at(unit.minPower, t)).addAt(above, t, hours);
    // Earlier steps may have passed the limit by the solver's rounding.
    row.atMost(Math.max(0, unit.maxDailyEnergy - used.energy));
  }
}
