// How much of a band of output a unit can use around its starts and stops: the bounds of Gentile,
// Morales-España and Ramos (2017) and Pan and Guan (2016), applied to each band as in Knueven,
// Ostrowski and Watson (2020).
import { at } from "../system/system.ts";
import type { Commitment } from "./commitment.ts";
import { ONE, ZERO, type Row, type Track } from "./milp.ts";
import type { UnitLimits } from "./unit-limits.ts";

/** The output that a start `i` steps ago, or a stop after `i` more steps, leaves within reach. */
export interface Reach {
  readonly afterStart: readonly number[];
  readonly beforeStop: readonly number[];
}

/** Whether the unit is surely on, with no start or stop near enough to limit it. */
export function isSteady({ on, start, stop, minUptime }: Commitment, t: number): boolean {
  if (on[t] !== ONE) return false;
  for (let s = Math.max(0, t + 1 - minUptime); s <= t; s++) if (start[s] !== ZERO) return false;
  const last = Math.min(t + minUptime, on.length - 1);
  for (let s = t + 1; s <= last; s++) if (stop[s] !== ZERO) return false;
  return true;
}

export function reachAt(
  limits: UnitLimits,
  { on, minUptime }: Commitment,
  t: number,
  withReserve: boolean,
): Reach {
  const { rampUp, rampDown, maxPower } = limits.unit;
  const most = at(maxPower, t);
  const afterStart: number[] = [];
  const beforeStop: number[] = [];
  for (let i = 0; i <= t && i < minUptime; i++) {
    const level = limits.atStart(t - i) + (i > 0 ? i * rampUp : 0);
    if (!(level < most)) break;
    afterStart.push(level);
  }
  // Only the ucjl rules keep reserve within what the unit could ramp down from.
  const stops = withReserve && limits.rules !== "ucjl" ? 1 : minUptime;
  for (let i = 0; t + 1 + i < on.length && i < stops; i++) {
    const last =
      withReserve && i === 0 ? limits.beforeStopWithReserve(t) : limits.beforeStop(t + i);
    const level = last + (i > 0 ? i * rampDown : 0);
    if (!(level < most)) break;
    beforeStop.push(level);
  }
  return { afterStart, beforeStop };
}

/** The starts that limit a step, going back from it, or the stops, going forward. */
interface Side {
  readonly switches: Track;
  readonly nearest: number;
  readonly direction: 1 | -1;
  readonly levels: readonly number[];
}

/** The rows that keep what is used of a band of output in one step within reach. */
export class Ceilings {
  private readonly starts: Side;
  private readonly stops: Side;
  private low = 0;
  private high = 0;

  constructor(
    private readonly commitment: Commitment,
    private readonly t: number,
    { afterStart, beforeStop }: Reach,
  ) {
    this.starts = { switches: commitment.start, nearest: t, direction: -1, levels: afterStart };
    this.stops = { switches: commitment.stop, nearest: t + 1, direction: 1, levels: beforeStop };
  }

  /** Adds one or two rows. `begin` gives each one's beginning: what is used of the band. */
  add(low: number, high: number, begin: (which: 0 | 1) => Row): void {
    this.low = low;
    this.high = high;
    const { starts, stops } = this;
    const rising = this.length(starts);
    const falling = this.length(stops);
    // Cuts add up only where the minimum uptime rules out both the start and the stop.
    this.end(begin(0), starts, rising, stops, falling);
    if (rising + falling > this.commitment.minUptime)
      this.end(begin(1), stops, falling, starts, rising);
  }

  private column({ switches, nearest, direction }: Side, i: number): number {
    return switches[nearest + direction * i];
  }

  /** The MW of the band that a switch `i` steps away puts out of reach. */
  private cut({ levels }: Side, i: number): number {
    return Math.max(0, this.high - Math.max(this.low, levels[i]));
  }

  private length(side: Side): number {
    let i = side.levels.length - 1;
    while (i >= 0 && (this.column(side, i) === ZERO || this.cut(side, i) === 0)) i--;
    return i + 1;
  }

  /** With all the cuts of one side, and those of the other that fit beside them. */
  private end(row: Row, all: Side, count: number, others: Side, otherCount: number): void {
    const { on, minUptime } = this.commitment;
    const apart = Math.min(otherCount, minUptime - count);
    row.add(on[this.t], this.low - this.high);
    for (let i = 0; i < count; i++) row.add(this.column(all, i), this.cut(all, i));
    for (let i = 0; i < apart; i++) row.add(this.column(others, i), this.cut(others, i));
    if (apart < otherCount) {
      const beyond = Math.max(0, this.cut(others, apart) - this.cut(all, count - 1));
      row.add(this.column(others, apart), beyond);
    }
    row.atMost(0);
  }
}
