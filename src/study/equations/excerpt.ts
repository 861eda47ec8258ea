// The stretch of time whose model is built to show one step, with the run's decisions in it.
import type { Horizon, Window } from "../../instance/time.ts";
import { hasDailyLimit } from "../../model/daily-limits.ts";
import type { Prices, Rules, Schedule } from "../../schedule/schedule.ts";
import { sliceTables } from "../../schedule/tables.ts";
import { stepsPerDay } from "../../system/days.ts";
import { at, type System } from "../../system/system.ts";
import { windowOf } from "../../system/window.ts";
import type { CaseResult } from "../solved-case.ts";

/** A horizon, or a simulation's window, of more steps than this is shown a day or less at a time. */
const WHOLE_STEPS = 96;
/** The most steps that are built on each side of a block, for the rows that reach out of it. */
const MOST_MARGIN = 168;

export interface Source {
  readonly systems: readonly System[];
  readonly rules: Rules;
  /** Without a schedule in it, the equations are shown alone. */
  readonly result?: Pick<CaseResult, "solution" | "simulation">;
}

/** Plain data, small enough to hand to a worker. */
export interface Excerpt {
  readonly systems: readonly System[];
  readonly rules: Rules;
  /** The whole horizon, and how many of its steps lie before those of `systems`. */
  readonly horizon: Horizon;
  readonly offset: number;
  /** The steps of `systems` that can be shown. The others keep the run's dispatch. */
  readonly shown: Window;
  readonly schedules?: readonly Schedule[];
  readonly prices?: readonly Prices[];
}

/** The steps that are shown from one model with `step`. */
export function blockAt({ systems, result }: Source, step: number): Window {
  const own = result?.simulation?.windows.find(({ from, to }) => from <= step && step < to);
  const { from, to } = own ?? { from: 0, to: systems[0].steps };
  if (to - from <= WHOLE_STEPS) return { from, to };
  const length = Math.max(1, Math.min(stepsPerDay(systems[0]), WHOLE_STEPS));
  const first = step - ((step - from) % length);
  return { from: first, to: Math.min(to, first + length) };
}

/** How many steps a row can reach from its own. Flexiramp looks two steps ahead. */
function marginOf(systems: readonly System[]): number {
  let margin = 0;
  for (const unit of systems.flatMap(({ thermal }) => thermal)) {
    const reach = Math.max(unit.minUptime, unit.minDowntime, unit.startup.at(-1)?.delay ?? 0);
    const day = hasDailyLimit(unit) ? stepsPerDay(systems[0]) : 0;
    margin = Math.max(margin, Math.min(reach, MOST_MARGIN), day);
  }
  return margin + 3;
}

/** Without a schedule, a later window's units begin in a state that holds none of them to anything. */
const unbound = (system: System): System => ({
  ...system,
  thermal: system.thermal.map((unit) => ({
    ...unit,
    initialStatus: unit.minUptime,
    initialPower: at(unit.minPower, 0),
  })),
});

export function excerptOf({ systems, rules, result }: Source, block: Window): Excerpt {
  const { steps, stepMinutes, start } = systems[0];
  const margin = marginOf(systems);
  const from = Math.max(0, block.from - margin);
  const window = { from, to: Math.min(steps, block.to + margin) };
  const { schedules, prices } = result?.solution ?? {};
  return {
    systems: systems.map((system, s) => {
      if (window.to - from === steps) return system;
      const part = windowOf(system, window, schedules?.[s]);
      return from > 0 && !schedules ? unbound(part) : part;
    }),
    rules,
    horizon: { steps, stepMinutes, start },
    offset: from,
    shown: { from: block.from - from, to: block.to - from },
    schedules: schedules?.map((schedule) => sliceTables(schedule, window)),
    prices: prices?.map(({ limits, ...tables }) => ({
      ...sliceTables(tables, window),
      limits: limits
        .filter(({ step }) => block.from <= step && step < block.to)
        .map((limit) => ({ ...limit, step: limit.step - from })),
    })),
  };
}
