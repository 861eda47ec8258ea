// On, start and stop variables (Garver 1962), which all scenarios share.
import { at, OFF, ON } from "../instance/system.ts";
import { ONE, ZERO, type Column, type Scope, type Term } from "./milp.ts";
import type { UnitLimits } from "./unit-limits.ts";

export interface Commitment {
  readonly on: readonly Column[];
  readonly start: readonly Column[];
  /** The first step off. */
  readonly stop: readonly Column[];
  /** The longest of the scenarios'. */
  readonly minUptime: number;
  readonly minDowntime: number;
}

/** Steps from the start of the horizon in which the unit must keep its initial status. */
export function initialHold(limits: UnitLimits, steps: number): number {
  const { initialStatus, initialPower, minUptime, minDowntime } = limits.unit;
  if (initialStatus < 0) return minDowntime + initialStatus;
  let t = 0;
  for (let lowest = initialPower; t < steps && !limits.canStop(t, lowest); t++) {
    lowest = limits.lowestAfter(t, lowest);
  }
  return Math.max(t, minUptime - initialStatus);
}

/** Whether the instance forces the unit on in a step, and whether it forces it off. */
export function forcedStatus(
  versions: readonly UnitLimits[],
  steps: number,
): (t: number) => { on: boolean; off: boolean } {
  const wasOn = versions[0].unit.initialStatus > 0;
  const hold = Math.max(...versions.map((limits) => initialHold(limits, steps)));
  return (t) => {
    let [on, off] = [wasOn && t < hold, !wasOn && t < hold];
    for (const { unit } of versions) {
      on ||= at(unit.mustRun, t) === 1 || at(unit.commitment, t) === ON;
      off ||= at(unit.commitment, t) === OFF;
    }
    return { on, off };
  };
}

/** Makes a constant of each status that the instance decides. */
function addStatuses(scope: Scope, versions: readonly UnitLimits[], steps: number): Column[] {
  const forced = forcedStatus(versions, steps);
  return Array.from({ length: steps }, (_, t) => {
    const { on, off } = forced(t);
    if (on && off) scope.equal("forcedOnAndOff", t, [[ONE, 1]]);
    if (on || off) return on ? ONE : ZERO;
    return scope.binary("on", t);
  });
}

/** The turn-on and turn-off inequalities of Rajan and Takriti (2005). */
function addMinimumTimes(
  scope: Scope,
  { on, start, stop, minUptime, minDowntime }: Commitment,
): void {
  const recent = (columns: readonly Column[], t: number, length: number): Term[] =>
    columns.slice(Math.max(0, t + 1 - length), t + 1).map((column) => [column, 1]);
  if ([...start, ...stop].every((column) => column === ZERO) && on.every((column) => column < 0))
    return;
  on.forEach((status, t) => {
    scope.atMost("minUptime", t, [...recent(start, t, minUptime), [status, -1]]);
    scope.atMost("minDowntime", t, [...recent(stop, t, minDowntime), [status, 1]], 1);
  });
}

/** `versions` is one unit as each scenario has it. */
export function addCommitment(
  scope: Scope,
  versions: readonly UnitLimits[],
  steps: number,
): Commitment {
  const on = addStatuses(scope, versions, steps);
  const start: Column[] = [];
  const stop: Column[] = [];
  const change = (
    rule: string,
    t: number,
    off: Column,
    running: Column,
    allowed: boolean,
  ): Column => {
    if (!allowed || off === ONE || running === ZERO) return ZERO;
    if (off === ZERO && running === ONE) return ONE;
    return scope.binary(rule, t);
  };
  let before = versions[0].unit.initialStatus > 0 ? ONE : ZERO;
  on.forEach((now, t) => {
    const canStart = versions.every((limits) => limits.canStart(t));
    const canStop = versions.every((limits) =>
      limits.canStop(t, at(limits.unit.minPower, Math.max(0, t - 1))),
    );
    start.push(change("start", t, before, now, canStart));
    stop.push(change("stop", t, now, before, canStop));
    scope.equal("switch", t, [
      [now, 1],
      [before, -1],
      [start[t], -1],
      [stop[t], 1],
    ]);
    before = now;
  });
  const commitment = {
    on,
    start,
    stop,
    minUptime: Math.max(...versions.map(({ unit }) => unit.minUptime)),
    minDowntime: Math.max(...versions.map(({ unit }) => unit.minDowntime)),
  };
  addMinimumTimes(scope, commitment);
  return commitment;
}
