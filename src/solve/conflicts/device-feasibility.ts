// Whether one device has any schedule at all, decided without the solver.
import {
  at,
  isUndecided,
  OFF,
  ON,
  type Bid,
  type Series,
  type StorageUnit,
  type System,
} from "../../system/system.ts";
import { unitVersions } from "../../model/model.ts";
import { SLACK } from "../../model/milp.ts";
import type { UnitLimits } from "../../model/unit-limits.ts";
import type { Rules } from "../../schedule/schedule.ts";
import type { DeviceTable } from "./conditions.ts";

type Interval = readonly [low: number, high: number];

/** Gaps between more intervals than this are filled in, which can only hide a conflict. */
const MAX_INTERVALS = 64;

/** Whether the unit can stay off from step `from` to the end. Marks the steps in which it could start. */
function staysOff(
  versions: readonly UnitLimits[],
  from: number,
  initial: boolean,
  canStart: Uint8Array,
): boolean {
  for (let t = from; t < canStart.length; t++) {
    let [rested, mustRun] = [true, false];
    for (const { unit } of versions) {
      rested &&= t - from - (initial ? unit.initialStatus : 0) >= unit.minDowntime;
      mustRun ||= at(unit.mustRun, t) === 1 || at(unit.commitment, t) === ON;
    }
    if (rested) canStart[t] = 1;
    if (mustRun) return false;
  }
  return true;
}

/** Whether it can stay on from step `from` to the end. Marks the steps in which it could stop. */
function staysOn(
  versions: readonly UnitLimits[],
  from: number,
  initial: boolean,
  canStop: Uint8Array,
): boolean {
  // By scenario: the range of its output in the step before.
  const low = versions.map(({ unit }) => unit.initialPower);
  const high = low.slice();
  for (let t = from; t < canStop.length; t++) {
    let [mayStop, mayRun] = [true, true];
    for (let s = 0; s < versions.length; s++) {
      const limits = versions[s];
      const { initialStatus, minUptime, minPower, maxPower, commitment } = limits.unit;
      mayStop &&=
        t - from + (initial ? initialStatus : 0) >= minUptime && limits.canStop(t, low[s]);
      if (t === from && !initial) {
        low[s] = at(minPower, t);
        high[s] = limits.atStart(t);
      } else {
        // A minimum that moves by more than both ramps together leaves no way to stay on.
        if (limits.riseInto(t) + limits.fallInto(t) < -SLACK) mayRun = false;
        const ramped = high[s] + limits.riseInto(t);
        low[s] = limits.lowestAfter(t, low[s]);
        high[s] = ramped < at(maxPower, t) ? ramped : at(maxPower, t);
      }
      if (at(commitment, t) === OFF || low[s] > high[s] + SLACK) mayRun = false;
    }
    if (mayStop) canStop[t] = 1;
    if (!mayRun) return false;
  }
  return true;
}

/** Follows every period on and off that the unit can reach, with the range of its output in each step. */
export function unitCanRun(versions: readonly UnitLimits[], steps: number): boolean {
  const [canStart, canStop] = [new Uint8Array(steps), new Uint8Array(steps)];
  const wasOn = versions[0].unit.initialStatus > 0;
  if (wasOn ? staysOn(versions, 0, true, canStop) : staysOff(versions, 0, true, canStart))
    return true;
  for (let t = 0; t < steps; t++) {
    if (canStop[t] && staysOff(versions, t, false, canStart)) return true;
    if (canStart[t] && staysOn(versions, t, false, canStop)) return true;
  }
  return false;
}

function union(intervals: Interval[]): Interval[] {
  const joined: [number, number][] = [];
  for (const [low, high] of intervals.sort((a, b) => a[0] - b[0])) {
    const last = joined.at(-1);
    if (low > high + SLACK) continue;
    if (last && (low <= last[1] || joined.length === MAX_INTERVALS))
      last[1] = Math.max(last[1], high);
    else joined.push([low, high]);
  }
  return joined;
}

/** Tracks the levels that the unit can reach, step by step. */
export function storageCanRun(unit: StorageUnit, { steps, stepMinutes }: System): boolean {
  let levels: Interval[] = [[unit.initialLevel, unit.initialLevel]];
  for (let t = 0; t < steps; t++) {
    const energy = (least: Series, most: Series, factor: number): Interval[] => {
      const [low, high] = [at(least, t), at(most, t)];
      const [a, b] = [low, high].map((rate) => (rate * factor * stepMinutes) / 60);
      return low > high ? [] : [[Math.min(a, b), Math.max(a, b)]];
    };
    const charge = energy(unit.minCharge, unit.maxCharge, at(unit.chargeEfficiency, t));
    const discharge = energy(
      unit.minDischarge,
      unit.maxDischarge,
      -1 / at(unit.dischargeEfficiency, t),
    );
    const both = charge.flatMap((c) => discharge.map((d): Interval => [c[0] + d[0], c[1] + d[1]]));
    const moves: Interval[] = [
      [0, 0],
      ...charge,
      ...discharge,
      ...(at(unit.simultaneous, t) === 1 ? both : []),
    ];
    const last = t === steps - 1;
    const floor = Math.max(at(unit.minLevel, t), last ? unit.lastMinLevel : 0);
    const ceiling = Math.min(at(unit.maxLevel, t), last ? unit.lastMaxLevel : Infinity);
    const kept = 1 - at(unit.loss, t);
    levels = union(
      levels.flatMap(([low, high]) =>
        moves.map((move): Interval => [
          Math.max(floor, kept * low + move[0]),
          Math.min(ceiling, kept * high + move[1]),
        ]),
      ),
    );
  }
  return levels.length > 0;
}

/** The steps in which a profiled unit's minimum is above its maximum. */
export function emptySteps({ minPower, maxPower }: Bid, { steps }: System): number[] {
  return Array.from({ length: steps }, (_, t) => t).filter(
    (t) => at(minPower, t) > at(maxPower, t) + SLACK,
  );
}

/** Each device that has no schedule. One that is not thermal comes once for each scenario at fault. */
export function* infeasibleDevices(
  systems: readonly System[],
  rules: Rules,
): Generator<{ table: DeviceTable; name: string }> {
  for (const [name, versions] of unitVersions(systems, rules))
    if (!unitCanRun(versions, systems[0].steps)) yield { table: "thermal", name };
  // A profiled or storage candidate that has no schedule is simply not built.
  for (const system of systems) {
    for (const unit of system.profiled)
      if (!isUndecided(unit) && emptySteps(unit, system).length > 0)
        yield { table: "profiled", name: unit.name };
    for (const unit of system.storage)
      if (!isUndecided(unit) && !storageCanRun(unit, system))
        yield { table: "storage", name: unit.name };
  }
}
