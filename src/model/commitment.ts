// On, start and stop variables (Garver 1962), which all scenarios share.
import { at, OFF, ON } from "../system/system.ts";
import { ONE, ZERO, type Column, type Scope } from "./milp.ts";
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

/** What `forcedStatuses` can say of a step. Both at once is a conflict. */
export const FORCED_ON = 1;
export const FORCED_OFF = 2;

/** By step: which ways the instance forces the unit. */
export function forcedStatuses(versions: readonly UnitLimits[], steps: number): Uint8Array {
  const forced = new Uint8Array(steps);
  const initial = versions[0].unit.initialStatus > 0 ? FORCED_ON : FORCED_OFF;
  for (const limits of versions) {
    const { mustRun, commitment } = limits.unit;
    const hold = initialHold(limits, steps);
    for (let t = 0; t < steps; t++) {
      const given = at(commitment, t);
      if (t < hold) forced[t] |= initial;
      if (given === ON || at(mustRun, t) === 1) forced[t] |= FORCED_ON;
      if (given === OFF) forced[t] |= FORCED_OFF;
    }
  }
  return forced;
}

/** Makes a constant of each status that the instance decides. */
function addStatuses(scope: Scope, versions: readonly UnitLimits[], steps: number): Column[] {
  const forced = forcedStatuses(versions, steps);
  const on: Column[] = [];
  for (let t = 0; t < steps; t++) {
    if (forced[t] === FORCED_ON + FORCED_OFF) scope.row("forcedOnAndOff", t).add(ONE).equals(0);
    on.push(forced[t] & FORCED_ON ? ONE : forced[t] ? ZERO : scope.binary("on", t));
  }
  return on;
}

/** The turn-on and turn-off inequalities of Rajan and Takriti (2005). */
function addMinimumTimes(
  scope: Scope,
  { on, start, stop, minUptime, minDowntime }: Commitment,
): void {
  if (on.every((status, t) => status < 0 && start[t] === ZERO && stop[t] === ZERO)) return;
  for (let t = 0; t < on.length; t++) {
    const next = t + 1;
    scope
      .row("minUptime", t)
      .addRange(start, next - minUptime, next)
      .add(on[t], -1)
      .atMost(0);
    scope
      .row("minDowntime", t)
      .addRange(stop, next - minDowntime, next)
      .add(on[t])
      .atMost(1);
  }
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
  const canStart = (t: number): boolean => versions.every((limits) => limits.canStart(t));
  const canStop = (t: number): boolean =>
    versions.every((limits) => limits.canStop(t, at(limits.unit.minPower, Math.max(0, t - 1))));
  let before = versions[0].unit.initialStatus > 0 ? ONE : ZERO;
  for (let t = 0; t < steps; t++) {
    const now = on[t];
    const known = before < 0 && now < 0;
    const starts = before !== ONE && now !== ZERO && canStart(t);
    const stops = before !== ZERO && now !== ONE && canStop(t);
    start.push(starts ? (known ? ONE : scope.binary("start", t)) : ZERO);
    stop.push(stops ? (known ? ONE : scope.binary("stop", t)) : ZERO);
    if (!known || before !== now)
      scope.row("switch", t).add(now).add(before, -1).add(start[t], -1).add(stop[t]).equals(0);
    before = now;
  }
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
