// UnitCommitment.jl is stricter than its format page. What it cannot take is rewritten here where
// an equivalent exists, and named in the notes where none does.
import { noLimit, type Field, type TableId } from "../field.ts";
import { CONTINGENCY, LINE, RESERVE, TABLES, THERMAL } from "../fields.ts";
import { asList, asObject, isList, isObject, type Json, type JsonObject } from "../json.ts";
import { fitReactance } from "./next-keys.ts";
import type { ReadResult } from "../read.ts";
import { fieldByKey, isSingleRecord, keyIn, rowsOf, sectionKey } from "../tables.ts";
import { horizonOf, hoursToSteps, type Horizon } from "../time.ts";
import { isNextFormat, versionOf } from "./version.ts";
import { listed, Notes, quoted } from "../wording.ts";

export type Version = "0.3" | "0.4" | "0.5";

/** MW. UnitCommitment.jl gives this rating to a line that has none. */
const NO_LIMIT = 1e8;

/** One record on its way to the reader. */
interface Row {
  readonly draft: Map<string, Json>;
  readonly doc: JsonObject;
  readonly to: Version;
  readonly horizon: Horizon | undefined;
  readonly note: (what: string) => void;
  /** Leaves the whole record out. */
  readonly drop: () => void;
}

const isNumber = (value: Json | undefined): value is number => typeof value === "number";

/** The reader takes neither `null` inside a series nor an infinite number. */
function spellOutLimits(table: TableId, { draft, note }: Row): void {
  for (const [key, value] of draft) {
    const field = fieldByKey(table, key);
    if (!field?.unlimited || value === null) continue;
    const isOpen = (item: Json): boolean => item === null || item === noLimit(field);
    if (!asList(value).some(isOpen)) continue;
    const rating = Math.sign(noLimit(field)) * NO_LIMIT;
    if (asList(value).every(isOpen)) {
      note(`Left out "${key}" where it sets no limit`);
      draft.delete(key);
    } else {
      note(`Wrote the steps without a "${key}" as ${rating.toLocaleString("en-US")} MW`);
      draft.set(
        key,
        asList(value).map((item) => (isOpen(item) ? rating : item)),
      );
    }
  }
}

/** Rounds each duration up to whole steps, as the model does. */
function roundDurations({ draft, horizon, note }: Row): void {
  if (!horizon) return;
  const stepsPerHour = 60 / horizon.stepMinutes;
  // The reader multiplies in floating point, and refuses a product that is not exactly whole.
  const isWhole = (hours: Json): boolean =>
    !isNumber(hours) || !Number.isFinite(hours) || Number.isInteger(hours * stepsPerHour);
  const round = (hours: Json, least: number): Json => {
    if (!isNumber(hours) || isWhole(hours)) return hours;
    const steps = Math.max(least, hoursToSteps(Math.abs(hours), horizon.stepMinutes));
    return (Math.sign(hours) * steps) / stepsPerHour;
  };
  const { minUptime, minDowntime, startupDelays, initialStatus } = THERMAL;
  for (const field of [minUptime, minDowntime, startupDelays, initialStatus]) {
    const value = draft.get(field.key);
    if (value === undefined || asList(value).every(isWhole)) continue;
    const least = field === startupDelays ? 0 : 1;
    const rounded = isList(value) ? value.map((item) => round(item, least)) : round(value, least);
    draft.set(field.key, rounded);
    note(
      asList(rounded).every(isWhole)
        ? `Rounded "${field.key}" up to whole steps, which is how it is solved`
        : `UnitCommitment.jl cannot turn this "${field.key}" into whole steps, and will refuse it`,
    );
    if (field === startupDelays) mergeStartupTiers(draft, horizon, note);
  }
}

/** Of the categories whose delays were rounded to the same step, only the last can apply. */
function mergeStartupTiers(draft: Row["draft"], { stepMinutes }: Horizon, note: Row["note"]): void {
  const { startupDelays, startupCosts, minDowntime } = THERMAL;
  const delays = asList(draft.get(startupDelays.key)).slice();
  const costs = asList(draft.get(startupCosts.key));
  if (!delays.every(isNumber) || costs.length !== delays.length) return;
  const inSteps = (hours: Json | undefined): number => hoursToSteps(Number(hours), stepMinutes);
  // The first category also prices a start before any delay has passed, so it stays if one can.
  const shortestRest = Math.max(1, inSteps(draft.get(minDowntime.key) ?? minDowntime.default));
  if (delays[0] === delays[1] && shortestRest < inSteps(delays[0]))
    delays[0] = shortestRest / (60 / stepMinutes);
  const applies = (_: Json, i: number): boolean => delays[i] !== delays[i + 1];
  if (!delays.every(applies)) note("Left out startup categories that no whole step falls in");
  draft.set(startupDelays.key, delays.filter(applies)).set(startupCosts.key, costs.filter(applies));
}

function fitThermal(row: Row): void {
  const { draft, to, horizon, note } = row;
  const { commitment, initialStatus, initialPower } = THERMAL;
  roundDurations(row);
  const status = draft.get(commitment.key) ?? null;
  if (status !== null && !isList(status) && horizon) {
    note(`Wrote "${commitment.key}" as a list`);
    draft.set(
      commitment.key,
      Array.from({ length: horizon.steps }, () => status),
    );
  }
  if (to === "0.3" && asList(status).some((fixed) => fixed !== null)) {
    note(
      `UnitCommitment.jl 0.3.0 ignores "${commitment.key}": it stays in the file, but that version will choose the status itself`,
    );
  }
  for (const { key } of to === "0.5" ? [THERMAL.maxDailyEnergy, THERMAL.maxDailyStarts] : []) {
    if (isNumber(draft.get(key)))
      note(`UnitCommitment.jl ignores "${key}", so its cost may differ`);
  }
  if (Number(draft.get(initialStatus.key)) < 0 && Number(draft.get(initialPower.key)) > 0) {
    note(`Set "${initialPower.key}" to 0 for a unit that was off, which is how it is solved`);
    draft.set(initialPower.key, 0);
  }
}

function fitProfiled({ to, note }: Row): void {
  if (to !== "0.3") return;
  note(
    "UnitCommitment.jl 0.3.0 has no profiled units: they stay in the file, which it will refuse",
  );
}

function fitLine({ draft, to, note }: Row): void {
  if (to === "0.5") return fitReactance(draft, note);
  const susceptance = draft.get(LINE.susceptance.key);
  if (to === "0.4" || draft.has(LINE.reactanceOhms.key) || !isNumber(susceptance)) return;
  note(`Added "${LINE.reactanceOhms.key}", as 1 / susceptance`);
  draft.set(LINE.reactanceOhms.key, susceptance === 0 ? NO_LIMIT : 1 / susceptance);
}

function fitReserve({ draft, note }: Row): void {
  const { key } = RESERVE.penalty;
  const penalty = draft.get(key);
  if (!isList(penalty) || penalty.length === 0) return;
  // Every negative penalty means the same: no shortfall is allowed.
  if (penalty.every((item) => item === penalty[0]) || penalty.every((item) => Number(item) < 0)) {
    note(`Wrote "${key}" as one value, since it is the same in every step`);
    draft.set(key, penalty[0]);
  } else {
    note(
      `UnitCommitment.jl takes one "${key}" for all steps: the series stays in the file, which it will refuse until you give one value`,
    );
  }
}

function fitContingency({ draft, doc, to, note, drop }: Row): void {
  const namesIn = (field: Field): readonly Json[] =>
    asList(draft.get(keyIn(draft, field) ?? field.key) ?? undefined);
  const isProfiled = (name: Json): boolean =>
    typeof name === "string" && rowsOf(doc, "profiled").has(name);
  const [lines, units] = [namesIn(CONTINGENCY.lines), namesIn(CONTINGENCY.generators)];
  const key = keyIn(draft, CONTINGENCY.generators);
  if (key !== undefined && units.some(isProfiled)) {
    const names = listed(units.filter(isProfiled).map(quoted));
    note(`UnitCommitment.jl has no outage of a profiled unit: left ${names} out of "${key}"`);
    draft.set(
      key,
      units.filter((name) => !isProfiled(name)),
    );
  }
  if (lines.length === 0 && units.every(isProfiled)) {
    note("Left out a contingency that takes nothing out, since UnitCommitment.jl fails on it");
    drop();
  } else if (to === "0.5") {
    if (lines.length !== 1)
      note("UnitCommitment.jl 0.5 may refuse a contingency that is not of exactly one line");
  } else if (lines.length === 0)
    note("UnitCommitment.jl reads a contingency without a line, but may fail to solve it");
  else if (lines.length > 1)
    note(
      "UnitCommitment.jl takes out only the first line of a contingency, so its cost may differ",
    );
}

const FITS: Partial<Record<TableId, (row: Row) => void>> = {
  thermal: fitThermal,
  profiled: fitProfiled,
  lines: fitLine,
  reserves: fitReserve,
  contingencies: fitContingency,
};

/** Keeps the optimum. There are no notes if that version is known to read `doc` as it stands. */
export function fitUcjlReader(doc: JsonObject, to: Version): ReadResult {
  const notes = new Notes();
  const horizon = horizonOf(doc);
  const fitted = new Map(doc);
  for (const { id } of Object.values(TABLES)) {
    const key = sectionKey(doc, id);
    if (fitted.get(key) === null) {
      notes.add(`Left out the section "${key}", which was null`);
      fitted.delete(key);
    }
    const fit = FITS[id];
    if (
      (!fit && !TABLES[id].fields.some(({ unlimited }) => unlimited)) ||
      !isObject(doc.get(key)) ||
      isSingleRecord(doc, id)
    )
      continue;
    const section = new Map(asObject(fitted.get(key)));
    for (const [name, record] of rowsOf(doc, id)) {
      if (!isObject(section.get(name))) continue;
      const note = (what: string): void => notes.add(what, () => `${key} › ${name}`);
      const drop = (): void => void section.delete(name);
      const row = { draft: new Map(record), doc, to, horizon, note, drop };
      section.set(name, row.draft);
      spellOutLimits(id, row);
      fit?.(row);
    }
    fitted.set(key, section);
  }
  const generators = sectionKey(fitted, "thermal");
  if (!fitted.has(generators)) {
    notes.add(`Added an empty section "${generators}"`);
    fitted.set(generators, new Map());
  }
  return { doc: fitted, notes: notes.list() };
}

/** The version to convert a file to, if UnitCommitment.jl would refuse or misread it as it stands. */
export function versionToFit(doc: JsonObject): Version | undefined {
  if (!isNextFormat(doc)) return fitUcjlReader(doc, "0.4").notes.length > 0 ? "0.4" : undefined;
  // The reader looks for the sections of the version that the file states.
  const isMisnamed = versionOf(doc) === "0.5" && sectionKey(doc, "lines") !== "Branches";
  const isMisread = isMisnamed && rowsOf(doc, "lines").size > 0;
  return isMisread || fitUcjlReader(doc, "0.5").notes.length > 0 ? "0.5" : undefined;
}
