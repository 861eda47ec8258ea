// What each device must still do after a window, so that no window strands a later one.
import type { Window } from "../../instance/time.ts";
import { hasDailyLimit } from "../../model/daily-limits.ts";
import { unitVersions } from "../../model/model.ts";
import { UnitLimits } from "../../model/unit-limits.ts";
import type { Rules } from "../../schedule/schedule.ts";
import { storageCanRun, unitCanRun } from "../../solve/conflicts/device-feasibility.ts";
import { stepsPerDay, type Calendar } from "../../system/days.ts";
import { FREE, type Series, type System, type ThermalUnit } from "../../system/system.ts";
import { windowOf } from "../../system/window.ts";
import { endingViably, viableLevels, type Levels } from "../../solve/windows/viable-levels.ts";
import { keepsDailyLimits } from "./daily-reach.ts";
import { devicesOf, pinned, startingFrom, type State } from "../../solve/windows/state.ts";

/** How far past a window any device is followed, in steps. */
const LEAST_REACH = 24;

const highest = (series: Series): number =>
  typeof series === "number" ? series : series.reduce((a, b) => Math.max(a, b));

/** The steps after which a unit's present state no longer matters: two whole cycles on and off. */
function reachOf(unit: ThermalUnit, calendar: Calendar): number {
  const { minUptime, minDowntime, rampUp, rampDown, startupLimit, shutdownLimit } = unit;
  if (Math.min(startupLimit, shutdownLimit) < highest(unit.minPower)) return calendar.steps;
  const ramping = Math.ceil(highest(unit.maxPower) / Math.min(rampUp, rampDown)) || 0;
  const day = hasDailyLimit(unit) ? stepsPerDay(calendar) : 0;
  return Math.min(calendar.steps, LEAST_REACH + day + 2 * (minUptime + minDowntime + ramping));
}

const canRun = (versions: readonly UnitLimits[], calendar: Calendar): boolean =>
  unitCanRun(versions, calendar.steps) && keepsDailyLimits(versions, calendar);

/**
 * The statuses nearest to `wanted` that leave a unit a schedule, with earlier steps first. A step
 * that cannot have its wanted status is `FREE`, and so is every step of a unit that has no schedule.
 */
export function nearestStatuses(
  versions: readonly UnitLimits[],
  wanted: ArrayLike<number>,
  calendar: Calendar,
): number[] {
  const allows = (statuses: ArrayLike<number>): boolean =>
    canRun(
      versions.map(
        ({ unit, rules }) =>
          new UnitLimits(
            { ...unit, commitment: pinned(unit.commitment, statuses, calendar.steps) },
            rules,
          ),
      ),
      calendar,
    );
  const statuses = Array.from(wanted, () => FREE);
  // Most steps are no trouble, so whole stretches are tried, and halved only where they fail.
  const settle = (from: number, to: number): void => {
    for (let t = from; t < to; t++) statuses[t] = wanted[t];
    if (allows(statuses)) return;
    statuses.fill(FREE, from, to);
    if (to - from <= 1) return;
    const middle = Math.floor((from + to) / 2);
    settle(from, middle);
    settle(middle, to);
  };
  settle(0, wanted.length);
  return statuses;
}

/** Follows each device by itself past a window. Its work for a window does not grow with the horizon. */
export class Foresight {
  /** The most steps past a window that any device is followed. */
  readonly reach: number;
  private readonly reaches = new Map<string, number>();
  private readonly levels: Levels[][];

  constructor(
    readonly systems: readonly System[],
    private readonly rules: Rules,
  ) {
    for (const unit of systems.flatMap(({ thermal }) => thermal))
      this.reaches.set(
        unit.name,
        Math.max(this.reaches.get(unit.name) ?? 0, reachOf(unit, systems[0])),
      );
    this.reach = Math.max(LEAST_REACH, ...this.reaches.values());
    this.levels = systems.map((system) => system.storage.map((unit) => viableLevels(unit, system)));
  }

  /** Windows of the scenarios that end before step `until`, with storage bound to end at a viable level. */
  guarded(windows: readonly System[], until: number): System[] {
    return until === this.systems[0].steps
      ? [...windows]
      : endingViably(windows, this.levels, until);
  }

  /** One table's devices alone, from one moment until `reach` steps after the window's end. */
  private devices(
    table: "thermal" | "storage",
    { from, to }: Window,
    states: readonly State[],
  ): System[] {
    const until = Math.min(this.systems[0].steps, to + this.reach);
    return this.systems.map((system, s) =>
      startingFrom(windowOf(devicesOf(system, [table]), { from, to: until }), states[s]),
    );
  }

  private calendarOf(name: string, system: System, kept: number): Calendar {
    return { ...system, steps: Math.min(system.steps, kept + (this.reaches.get(name) ?? 0)) };
  }

  /** The units that have no way through a window and past it. */
  private stuckUnits(window: Window, states: readonly State[]): string[] {
    const systems = this.devices("thermal", window, states);
    return [...unitVersions(systems, this.rules)].flatMap(([name, versions]) =>
      canRun(versions, this.calendarOf(name, systems[0], window.to - window.from)) ? [] : name,
    );
  }

  /** The devices that had a way to go on before a window, and have none after it. */
  stranded(
    window: Window,
    before: readonly State[],
    after: readonly State[],
  ): { units: string[]; storage: boolean } {
    const { to } = window;
    if (to === this.systems[0].steps) return { units: [], storage: false };
    const end = { from: to, to };
    const stuck = this.stuckUnits(end, after);
    const stuckBefore = new Set(stuck.length > 0 ? this.stuckUnits(window, before) : []);
    const earlier = this.devices("storage", window, before);
    const later = this.devices("storage", end, after);
    const storage = this.guarded(earlier, to + later[0].steps).some((system, s) =>
      system.storage.some((unit, i) => {
        const { lastMinLevel, lastMaxLevel } = unit;
        const rest = { ...later[s].storage[i], lastMinLevel, lastMaxLevel };
        return !storageCanRun(rest, later[s]) && storageCanRun(unit, system);
      }),
    );
    return { units: stuck.filter((name) => !stuckBefore.has(name)), storage };
  }

  /** `nearestStatuses` for each unit that `wanted` names, from the window's first step on. */
  nearest(
    { from, to }: Window,
    states: readonly State[],
    wanted: ReadonlyMap<string, ArrayLike<number>>,
  ): Map<string, number[]> {
    const systems = this.devices("thermal", { from, to }, states);
    const versions = unitVersions(systems, this.rules);
    return new Map(
      Array.from(wanted, ([name, statuses]) => [
        name,
        nearestStatuses(
          versions.get(name) ?? [],
          statuses,
          this.calendarOf(name, systems[0], to - from),
        ),
      ]),
    );
  }
}
