// Dispatches the actual instance through one day-ahead window, in short windows of its own.
import { SLACK } from "../../model/milp.ts";
import { audit } from "../../schedule/audit.ts";
import { levelAfter } from "../../schedule/rules/storage.ts";
import { stepOfDay, stepsPerDay } from "../../system/days.ts";
import {
  at,
  FREE,
  ON,
  probabilities,
  type StorageUnit,
  type System,
  type ThermalUnit,
} from "../../system/system.ts";
import { windowOf } from "../../system/window.ts";
import { fingerprint, layoutOf } from "./fingerprint.ts";
import { viableLevels } from "../../solve/windows/viable-levels.ts";
import { Foresight } from "./foresight.ts";
import { joinKept } from "../../solve/windows/kept.ts";
import { isSetback, solveWindow, type Course, type SolvedWindow } from "./solve-window.ts";
import { spanFrom, stepRatio } from "./spans.ts";
import { withPins, windowsOf, type Kept, type State } from "../../solve/windows/state.ts";
import type { Setback, SimulationSettings, Span, UnpackedWindow } from "./types.ts";

/** A unit that real time may start: its minimum uptime and downtime are at most one hour. */
export const isFastStart = (
  unit: ThermalUnit,
  { stepMinutes }: Pick<System, "stepMinutes">,
): boolean => Math.max(unit.minUptime, unit.minDowntime) * stepMinutes <= 60 + 1e-9;

/** What the day-ahead window planned, look-ahead included, in real time's steps. */
class Plan {
  readonly ratio: number;
  readonly steps: number;

  constructor(
    private readonly dayAhead: SolvedWindow,
    private readonly actual: System,
  ) {
    this.ratio = stepRatio(dayAhead.systems[0], actual);
    this.steps = dayAhead.systems[0].steps * this.ratio;
  }

  /** A quantity's expected value over the scenarios, by day-ahead step. */
  private expected(
    table: "thermal" | "storage",
    quantity: "isOn" | "production" | "level",
    name: string,
  ): (step: number) => number {
    const { systems, solution } = this.dayAhead;
    const weights = probabilities(systems);
    const rows = systems.map(
      (system, s) =>
        solution.schedules[s][quantity][system[table].findIndex((row) => row.name === name)],
    );
    return (step) => rows.reduce((sum, row, s) => sum + weights[s] * row[step], 0);
  }

  statuses(unit: ThermalUnit): number[] {
    const isOn = this.expected("thermal", "isOn", unit.name);
    const mayStart = isFastStart(unit, this.actual);
    return Array.from({ length: this.steps }, (_, t) => {
      const status = Math.round(isOn(Math.floor(t / this.ratio)));
      const isDecided = at(unit.commitment, t) !== FREE || at(unit.mustRun, t) === 1;
      return isDecided || (mayStart && status !== ON) ? FREE : status;
    });
  }

  /** The level after `steps` steps. Within a day-ahead step it changes evenly. */
  level(name: string, steps: number): number {
    const level = this.expected("storage", "level", name);
    const step = Math.ceil(steps / this.ratio) - 1;
    const first = this.dayAhead.systems[0].storage.find((unit) => unit.name === name);
    const before = step > 0 ? level(step - 1) : (first?.initialLevel ?? 0);
    return before + (level(step) - before) * (steps / this.ratio - step);
  }

  /** The MWh of a unit in the steps from `from` up to `to`. */
  energy(name: string, from: number, to: number): number {
    const output = this.expected("thermal", "production", name);
    let sum = 0;
    for (let t = from; t < Math.min(to, this.steps); t++) sum += output(Math.floor(t / this.ratio));
    return (sum * this.actual.stepMinutes) / 60;
  }
}

/** Storage ends the kept steps and the look-ahead at its planned level, or as near as it can get. */
function withLevelAims(unit: StorageUnit, window: System, span: Span, plan: Plan): StorageUnit {
  const { high } = viableLevels(unit, window);
  let fullest = unit.initialLevel;
  const minLevel = Array.from({ length: window.steps }, (_, t) => {
    fullest = Math.min(
      high[t],
      levelAfter(unit, t, window.stepMinutes / 60, fullest, at(unit.maxCharge, t), 0),
    );
    const done = span.from + t + 1;
    const isEnd = (done === span.to || done === span.until) && done <= plan.steps;
    return Math.max(
      at(unit.minLevel, t),
      isEnd ? Math.min(fullest, plan.level(unit.name, done)) : 0,
    );
  });
  return { ...unit, minLevel };
}

/** A unit with a daily energy limit leaves what the plan uses in the rest of the day. */
function withEnergyAim(unit: ThermalUnit, window: System, span: Span, plan: Plan): ThermalUnit {
  if (unit.maxDailyEnergy === Infinity) return unit;
  const midnight = span.from + stepsPerDay(window) - stepOfDay(window, 0);
  const { energy = 0, starts = 0 } = unit.usedToday ?? {};
  const later = plan.energy(unit.name, span.until, midnight);
  return { ...unit, usedToday: { energy: energy + later, starts } };
}

type RealTime = NonNullable<UnpackedWindow["realTime"]>;

/**
 * Short windows see less than the day-ahead one did, so they may cost more even on the same data.
 * That is no cost of a forecast error, so the day-ahead dispatch then stands.
 */
function followsPlan(
  dayAhead: SolvedWindow,
  actual: System,
  dispatched: Kept,
  course: Course,
): boolean {
  const [forecast, ...others] = dayAhead.systems;
  const { rules } = course.settings;
  if (others.length > 0 || forecast.stepMinutes !== actual.stepMinutes) return false;
  const loads = (system: System): string => fingerprint([system.buses, system.profiled]);
  const seen = windowOf(forecast, { from: 0, to: actual.steps });
  if (loads(seen) !== loads(actual) || layoutOf([seen]) !== layoutOf([actual])) return false;
  const [planned, found] = [dayAhead.kept, dispatched].map(({ schedules }) =>
    audit([actual], schedules, rules),
  );
  return planned.violations.length === 0 && planned.cost < found.cost - SLACK;
}

/** `course` is that of the whole actual instance, and `state` is where real time last ended. */
export async function dispatchRealTime(
  course: Course,
  settings: SimulationSettings,
  dayAhead: SolvedWindow,
  state: State,
): Promise<RealTime | Setback> {
  const { foresight } = course;
  const [actual] = foresight.systems;
  const { realTimeWindow = 1, realTimeLookAhead = 1 } = settings;
  const plan = new Plan(dayAhead, actual);
  const from = dayAhead.figures.from * plan.ratio;
  const kept = dayAhead.figures.to * plan.ratio - from;
  const { until: seen } = spanFrom(from + plan.steps - 1, [actual], 0, realTimeLookAhead);
  const until = Math.min(actual.steps, seen + foresight.reach);
  const [own] = foresight.guarded(windowsOf([actual], from, until, [state]), until);
  const wanted = new Map(own.thermal.map((unit) => [unit.name, plan.statuses(unit)]));
  const pins = foresight.nearest({ from, to: from + plan.steps }, [state], wanted);
  const released = [...pins].flatMap(([name, statuses]) =>
    statuses.some((status, t) => t < kept && status !== wanted.get(name)?.[t]) ? name : [],
  );
  const stretch = {
    ...withPins(own, pins),
    virtuals: own.virtuals.map((bid) => ({ ...bid, maxPower: 0 })),
  };
  const short: Course = {
    ...course,
    foresight: new Foresight([stretch], settings.rules),
    inRealTime: true,
    aim: (window, span) => ({
      ...window,
      thermal: window.thermal.some(({ maxDailyEnergy }) => maxDailyEnergy < Infinity)
        ? window.thermal.map((unit) => withEnergyAim(unit, window, span, plan))
        : window.thermal,
      storage: window.storage.map((unit) => withLevelAims(unit, window, span, plan)),
    }),
  };
  const spanAt = (step: number): Span =>
    spanFrom(step, [stretch], realTimeWindow, realTimeLookAhead, kept);
  const parts: Kept[] = [];
  let states: readonly State[] = [state];
  for (let span = spanAt(0); span.from < kept; span = spanAt(span.to)) {
    const solved = await solveWindow(short, span, states);
    if (isSetback(solved)) return solved;
    parts.push(solved.kept);
    states = solved.after;
  }
  const dispatched = joinKept(parts);
  return followsPlan(dayAhead, windowOf(stretch, { from: 0, to: kept }), dispatched, course)
    ? { ...dayAhead.kept, released, followed: true }
    : { ...dispatched, released };
}
