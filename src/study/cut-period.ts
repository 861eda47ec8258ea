// Cuts a period out of a study's files, as a new case that may start from a schedule's state.
import type { Opened } from "../exchange/open.ts";
import { applyChanges, type Change } from "../instance/change.ts";
import { DAY_MINUTES } from "../instance/dates.ts";
import { setCell } from "../instance/edits/cells.ts";
import {
  horizonWithin,
  isPeriodRefusal,
  peakDay,
  readPeriod,
  slicePeriod,
} from "../instance/edits/period.ts";
import { horizonsDiffer } from "../instance/edits/resample.ts";
import type { Field, TableId } from "../instance/field.ts";
import { STORAGE, THERMAL } from "../instance/fields.ts";
import { InputError } from "../instance/input-error.ts";
import type { JsonObject } from "../instance/json.ts";
import { cellValue, rowsOf } from "../instance/tables.ts";
import {
  clockTime,
  describePeriod,
  horizonOf,
  minutesAt,
  timeSpan,
  type Horizon,
  type Window,
} from "../instance/time.ts";
import { counted, listed } from "../instance/wording.ts";
import { scenarioResults, type ScenarioResult } from "../schedule/analysis/scenario-result.ts";
import type { Rules } from "../schedule/schedule.ts";
import { resolve } from "../system/resolve.ts";
import { at } from "../system/system.ts";
import { windowOf } from "../system/window.ts";
import { readAndAudit } from "./audit-file.ts";
import { initialSurplusWarnings } from "./initial-surplus.ts";
import type { Instance } from "./instance.ts";
import { prepare } from "./prepare.ts";

/** One scenario's schedule, with the system that it was made for. */
export type Scheduled = Pick<ScenarioResult, "system" | "schedule">;

/** Each end is a date or a time, or hours from the start. One that is left out is the horizon's. */
export type Period =
  | { readonly from?: string | number; readonly to?: string | number }
  | "peak day";

/** The horizon that the files share. Throws `InputError` if they have none. */
function sharedHorizon(files: readonly Instance[]): Horizon {
  const [first] = files;
  const horizon = horizonOf(first.doc);
  const odd = files.find(({ doc }) => !horizonOf(doc) || horizonsDiffer(doc, first.doc));
  if (horizon && !odd) return horizon;
  const { name, doc } = odd ?? first;
  const fault = horizonOf(doc) ? `is not that of ${first.name}` : "is not valid";
  throw new InputError(`${name}: no period can be cut out, since the horizon ${fault}.`);
}

/** The steps of a period. `prefix` goes before "from" or "to" in an error, as "--" does. */
export function findPeriod(files: readonly Instance[], period: Period, prefix = ""): Window {
  const horizon = sharedHorizon(files);
  if (period === "peak day")
    return peakDay(
      files.map(({ doc }) => doc),
      horizon,
    );
  const found = readPeriod(String(period.from ?? ""), String(period.to ?? ""), horizon);
  if (!isPeriodRefusal(found)) return found;
  throw new InputError(`${files[0].name}: ${prefix}${found.end}: ${found.cause}.`);
}

/** "15 Jul 2020", or "Day 2 00:00–24:00" without a start time. */
export function periodName(period: Window, horizon: Horizon): string {
  return horizon.start
    ? describePeriod(horizonWithin(period, horizon))
    : timeSpan(period.from, period.to - 1, horizon);
}

/** Whether a schedule's steps are those of a horizon, so that it can give a period its state. */
export function coversHorizon({ system }: Scheduled, horizon: Horizon): boolean {
  const isDated = system.start !== undefined && horizon.start !== undefined;
  const sameStart = !isDated || minutesAt(0, system) === minutesAt(0, horizon);
  return sameStart && system.steps === horizon.steps && system.stepMinutes === horizon.stepMinutes;
}

/** The schedules of a solution file, to start a period from. Throws if they break a rule. */
export async function readState(
  files: readonly Instance[],
  opened: Opened,
  name: string,
  rules: Rules,
): Promise<Scheduled[]> {
  const { scenarios } = prepare(files, true);
  const { solution } = await readAndAudit(scenarios, opened, name, rules);
  const broken = solution.verdict.violations.at(0);
  if (broken)
    throw new InputError(`${name}: no period can start from this schedule. ${broken.message}`);
  return scenarioResults(scenarios, solution);
}

/** Drops a solver's rounding from a number that goes into a file. */
const rounded = (value: number): number => Math.max(0, Number(value.toFixed(6)));

/** Collects the edits of one cut file. Devices are matched by name, and a missing one is skipped. */
class Edits {
  readonly changes: Change[] = [];
  readonly notes: string[] = [];

  constructor(readonly doc: JsonObject) {}

  set(table: TableId, name: string, field: Field, value: number): void {
    if (rowsOf(this.doc, table).has(name))
      this.changes.push(setCell(this.doc, table, name, field, value));
  }
}

/** The format gives all scenarios one initial state of the units, which is taken from `first`. */
function carryState(edits: Edits, from: number, first: Scheduled, own: Scheduled): void {
  const [units, stores] = [first, own].map(({ system, schedule }) =>
    windowOf(system, { from, to: from + 1 }, schedule),
  );
  for (const { name, initialStatus, initialPower } of units.thermal) {
    edits.set("thermal", name, THERMAL.initialStatus, (initialStatus * units.stepMinutes) / 60);
    edits.set("thermal", name, THERMAL.initialPower, rounded(initialPower));
  }
  for (const { name, initialLevel } of stores.storage)
    edits.set("storage", name, STORAGE.initialLevel, rounded(initialLevel));
  const missing = (["thermal", "storage"] as const).flatMap((table) => {
    const known = new Set(own.system[table].map(({ name }) => name));
    return [...rowsOf(edits.doc, table).keys()].filter((name) => !known.has(name));
  });
  if (missing.length > 0)
    edits.notes.push(
      `Not in the schedule, and left with the file's initial conditions: ${listed(missing)}.`,
    );
}

/**
 * Sets where storage ends in a period that stops before the horizon does. It keeps what a schedule
 * kept for later. Without one, the last-period levels move to the new end, so that a short case
 * does not spend its stored energy for nothing.
 */
function endStorage(edits: Edits, last: number, own: Scheduled | undefined): void {
  const { storage, steps } = resolve(edits.doc);
  const levels = new Map(own?.system.storage.map(({ name }, i) => [name, own.schedule.level[i]]));
  const [kept, moved]: string[][] = [[], []];
  for (const unit of storage) {
    const [least, most] = [at(unit.minLevel, steps - 1), at(unit.maxLevel, steps - 1)];
    const setLevel = (field: Field, level: number): void =>
      edits.set("storage", unit.name, field, Math.min(most, Math.max(least, level)));
    const level = levels.get(unit.name)?.[last];
    const record = rowsOf(edits.doc, "storage").get(unit.name);
    const [hasMin, hasMax] = [STORAGE.lastMinLevel, STORAGE.lastMaxLevel].map(
      (field) => record !== undefined && cellValue(record, field) !== undefined,
    );
    if (level !== undefined) {
      setLevel(STORAGE.lastMinLevel, rounded(level));
      if (hasMax) setLevel(STORAGE.lastMaxLevel, Math.max(unit.lastMaxLevel, rounded(level)));
      kept.push(unit.name);
    } else if (hasMin || hasMax) {
      if (unit.lastMinLevel > most) setLevel(STORAGE.lastMinLevel, most);
      if (unit.lastMaxLevel < least) setLevel(STORAGE.lastMaxLevel, least);
      moved.push(unit.name);
    }
  }
  if (kept.length > 0)
    edits.notes.push(`Storage must end at least as full as the schedule left it: ${listed(kept)}.`);
  if (moved.length > 0) {
    edits.notes.push(
      `The last-period storage levels now hold at the end of this period, as far as the limits of that step allow: ${listed(moved)}.`,
    );
  }
}

function hasDailyLimits(doc: JsonObject): boolean {
  return [...rowsOf(doc, "thermal").values()].some((unit) =>
    [THERMAL.maxDailyEnergy, THERMAL.maxDailyStarts].some(
      (field) => cellValue(unit, field) !== undefined,
    ),
  );
}

/**
 * The files of a period, whose notes gain what was assumed. `state` has a schedule for each file,
 * and gives the period the initial conditions of that moment. Throws `InputError`.
 */
export function cutPeriod(
  files: readonly Instance[],
  period: Window,
  state?: readonly Scheduled[],
): Instance[] {
  const horizon = sharedHorizon(files);
  const { from, to } = period;
  if (state && (state.length !== files.length || !coversHorizon(state[0], horizon))) {
    const wanted = `${counted(files.length, "scenario")} of ${describePeriod(horizon)}`;
    throw new InputError(`${files[0].name}: the schedule to start from is not one of ${wanted}.`);
  }
  return files.map((file, s) => {
    const own = horizonOf(file.doc) ?? horizon;
    const edits = new Edits(slicePeriod(file.doc, own, period, file.name));
    const moment = clockTime(from, own);
    if (from > 0 && state) {
      const whose = files.length > 1 ? ", with the units' output in the first scenario" : "";
      edits.notes.push(`The initial conditions are the schedule's at ${moment}${whose}.`);
      carryState(edits, from, state[0], state[s]);
    } else if (from > 0) {
      edits.notes.push(`The initial conditions are still those of ${clockTime(0, own)}.`);
    }
    if (to < own.steps) endStorage(edits, to - 1, state?.[s]);
    if ((from * own.stepMinutes) % DAY_MINUTES !== 0 && hasDailyLimits(file.doc))
      edits.notes.push(
        `Daily limits now count each 24 hours from ${moment}, with none used so far.`,
      );
    if (!own.start && minutesAt(from, own) % DAY_MINUTES !== 0)
      edits.notes.push(`There is no "Start time", so what was ${moment} now reads as 00:00.`);
    const { doc } = applyChanges(edits.doc, edits.changes);
    if (!state) edits.notes.push(...initialSurplusWarnings(resolve(doc)));
    return { name: file.name, doc, notes: [...file.notes, ...edits.notes] };
  });
}
