// How much of a band of output a unit can use around its starts and stops: the bounds of Gentile,
// Morales-España and Ramos (2017) and Pan and Guan (2016), applied to each band as in Knueven,
// Ostrowski and Watson (2020).
import { at } from "../instance/system.ts";
import type { Commitment } from "./commitment.ts";
import { ONE, ZERO, type Term } from "./milp.ts";
import type { UnitLimits } from "./unit-limits.ts";

/** The output that a start `i` steps ago, or a stop after `i` more steps, leaves within reach. */
export interface Reach {
  readonly afterStart: readonly number[];
  readonly beforeStop: readonly number[];
}

/** Whether the unit is surely on, with no start or stop near enough to limit it. */
export function isSteady({ on, start, stop, minUptime }: Commitment, t: number): boolean {
  for (let i = 0; i < Math.min(minUptime, on.length) && on[t] === ONE; i++) {
    if ((start[t - i] ?? ZERO) !== ZERO || (stop[t + 1 + i] ?? ZERO) !== ZERO) return false;
  }
  return on[t] === ONE;
}

export function reachAt(
  limits: UnitLimits,
  { on, minUptime }: Commitment,
  t: number,
  withReserve: boolean,
): Reach {
  const { rampUp, rampDown, maxPower } = limits.unit;
  const trajectory = (length: number, level: (i: number) => number): number[] => {
    const levels: number[] = [];
    for (let i = 0; i < Math.min(length, minUptime) && level(i) < at(maxPower, t); i++)
      levels.push(level(i));
    return levels;
  };
  const afterStart = trajectory(t + 1, (i) => limits.atStart(t - i) + (i > 0 ? i * rampUp : 0));
  // Under the format's rules, reserve may exceed what the unit could come down from.
  if (withReserve && limits.rules === "format") return { afterStart, beforeStop: [] };
  const beforeStop = trajectory(on.length - 1 - t, (i) => {
    if (i > 0) return limits.beforeStop(t + i) + i * rampDown;
    return withReserve ? limits.beforeStopWithReserve(t) : limits.beforeStop(t);
  });
  return { afterStart, beforeStop };
}

/** One or two lists of terms, each such that `output within the band + Σ terms ≤ 0`. */
export function ceilings(
  commitment: Commitment,
  t: number,
  reach: Reach,
  low: number,
  high: number,
): Term[][] {
  const { on, start, stop, minUptime } = commitment;
  const cuts = (levels: readonly number[], column: (i: number) => number): Term[] => {
    const terms = levels.map((level, i): Term => [
      column(i),
      Math.max(0, high - Math.max(low, level)),
    ]);
    return terms.slice(0, terms.findLastIndex(([c, cut]) => c !== ZERO && cut > 0) + 1);
  };
  const starts = cuts(reach.afterStart, (i) => start[t - i]);
  const stops = cuts(reach.beforeStop, (i) => stop[t + 1 + i]);
  const width: Term = [on[t], low - high];
  // Cuts add up only where the minimum uptime rules out both the start and the stop.
  if (starts.length + stops.length <= minUptime) return [[width, ...starts, ...stops]];
  const favouring = (all: Term[], others: Term[]): Term[] => {
    const apart = minUptime - all.length;
    const [column, cut] = others[apart];
    const beyond = Math.max(0, cut - all[all.length - 1][1]);
    return [width, ...all, ...others.slice(0, apart), [column, beyond]];
  };
  return [favouring(starts, stops), favouring(stops, starts)];
}
