// Rewrites a file of any version as 0.3, 0.4 or 0.5, with the keys and types that UnitCommitment.jl reads.
import type { Field, TableId } from "../field.ts";
import { CONTINGENCY, LINE, PARAMETERS, RESERVE, TABLES, THERMAL } from "../fields.ts";
import { asObject, isList, isObject, type Json, type JsonObject } from "../json.ts";
import { statedByReactance, statedByWeights, susceptanceOf } from "./next-keys.ts";
import { inOlderForms } from "./older-forms.ts";
import type { ReadResult } from "../read.ts";
import {
  fieldByKey,
  hasLegacyReserve,
  keyIn,
  LEGACY_RESERVE_NAME,
  NEXT_KEYS,
  rowsOf,
  sectionKey,
} from "../tables.ts";
import { fitUcjlReader, type Version } from "./ucjl-reader.ts";
import { isNextValue, NEXT_SECTIONS } from "./version.ts";
import { Notes, quoted } from "../wording.ts";

export type { Version };

export const VERSIONS: readonly Version[] = ["0.3", "0.4", "0.5"];

type Draft = Map<string, Json>;
type Note = (what: string) => void;

interface Conversion {
  readonly source: JsonObject;
  readonly to: Version;
  readonly note: Note;
}

function strictValue(value: Json, field: Field, { note }: Conversion): Json {
  let strict = value;
  if (field.kind === "boolean" || field.kind === "status") {
    const flag = (item: Json): Json => (item === 0 || item === 1 ? item === 1 : item);
    if ([value].flat().some((item) => typeof item === "number")) {
      note("Wrote 0 and 1 as false and true");
      strict = isList(value) ? value.map(flag) : flag(value);
    }
  }
  if (field.choices && typeof value === "string") {
    strict = field.choices.find((choice) => choice.toLowerCase() === value.toLowerCase()) ?? value;
    if (strict !== value) note(`Wrote the type ${quoted(value)} as ${quoted(strict)}`);
  }
  if (!["numbers", "curve", "references"].includes(field.kind) || isList(strict)) return strict;
  note(`Wrote "${field.key}" as a list`);
  return [strict];
}

function keyInVersion(field: Field, key: string, to: Version): string {
  // Both spellings of a contingency's generators belong to 0.3 and 0.4.
  if (to !== "0.5") return field === CONTINGENCY.generators ? key : field.key;
  // A susceptance gives way to a reactance, so there is no point in respelling it.
  return field === LINE.susceptance ? key : (NEXT_KEYS.get(field) ?? field.key);
}

function strictRecord(table: TableId, record: JsonObject, conversion: Conversion): Draft {
  const { note, to } = conversion;
  const draft: Draft = new Map();
  for (const [key, value] of record) {
    const field = fieldByKey(table, key);
    if (!field || keyIn(record, field) !== key) draft.set(key, value);
    else if (value === null) note("Left out fields that were null");
    else {
      const right = keyInVersion(field, key, to);
      if (right !== key) note(`Renamed "${key}" to "${right}"`);
      draft.set(right, strictValue(value, field, conversion));
    }
  }
  return draft;
}

function noteHardLimit(draft: Draft, field: Field, { to, note }: Conversion): void {
  if (to === "0.5" || ![draft.get(field.key)].flat().some((penalty) => Number(penalty) < 0)) return;
  note(
    `Version ${to} has no hard limits: its readers take the negative "${field.key}" for a reward`,
  );
}

function convertParameters(draft: Draft, conversion: Conversion): Draft {
  const { to, note } = conversion;
  const { version, horizon, horizonMinutes, scenarioName, scenarioWeight, baseMva } = PARAMETERS;
  const old = draft.get(version.key);
  if (old !== to)
    note(`Set "Version" to "${to}"${old === undefined ? "" : `, from ${quoted(old)}`}`);
  noteHardLimit(draft, PARAMETERS.balancePenalty, conversion);
  const result =
    old === undefined ? new Map([[version.key, to], ...draft]) : draft.set(version.key, to);
  const hours = result.get(horizon.key);
  const minutes = result.get(horizonMinutes.key);
  if (to === "0.5" && !result.has(baseMva.key)) {
    note(`Added "${baseMva.key}": ${quoted(baseMva.default)}`);
    result.set(baseMva.key, baseMva.default ?? null);
  }
  if (to !== "0.3") {
    if (typeof hours !== "number" || Number.isInteger(hours) || minutes !== undefined)
      return result;
    note(`Wrote the horizon of ${hours} h as "${horizonMinutes.key}"`);
    const length = Number((hours * 60).toPrecision(12));
    return renamed(result, horizon.key, horizonMinutes.key).set(horizonMinutes.key, length);
  }
  for (const { key } of [scenarioName, scenarioWeight]) {
    if (result.has(key)) note(`Version 0.3 has no "${key}": left out ${quoted(result.get(key))}`);
    result.delete(key);
  }
  if (typeof minutes !== "number" || hours !== undefined) return result;
  const whole = minutes % 60 === 0 ? "" : ", though 0.3 readers expect whole hours";
  note(`Wrote "${horizonMinutes.key}" as "${horizon.key}"${whole}`);
  return renamed(result, horizonMinutes.key, horizon.key).set(horizon.key, minutes / 60);
}

function convertThermal(draft: Draft, { source, note }: Conversion): Draft {
  const { type, reserves, providesSpinning } = THERMAL;
  if (!draft.has(type.key)) {
    note('Added "Type": "Thermal"');
    draft.set(type.key, "Thermal");
  }
  const flag = draft.get(providesSpinning.key);
  if (flag !== undefined && typeof flag !== "boolean") return draft;
  if (hasLegacyReserve(source) && !draft.has(reserves.key)) {
    note(`Added "${reserves.key}", with every unit eligible unless its flag said otherwise`);
    draft.set(reserves.key, flag === false ? [] : [LEGACY_RESERVE_NAME]);
  }
  if (draft.delete(providesSpinning.key)) note(`Removed "${providesSpinning.key}"`);
  return draft;
}

function convertLine(draft: Draft, conversion: Conversion): Draft {
  if (conversion.to === "0.5") return statedByReactance(draft, conversion.note);
  noteHardLimit(draft, LINE.penalty, conversion);
  const x = draft.get(LINE.reactance.key);
  const r = draft.get(LINE.resistance.key) ?? 0;
  if (draft.has(LINE.susceptance.key) || typeof x !== "number" || typeof r !== "number")
    return draft;
  if (x === 0) return draft;
  conversion.note(`Added "${LINE.susceptance.key}", as x / (r² + x²)`);
  return draft.set(LINE.susceptance.key, susceptanceOf(x, r));
}

function convertReserve(draft: Draft, { source, note }: Conversion): Draft {
  if (!hasLegacyReserve(source)) return draft;
  note(`Made the single reserve the spinning product "${LEGACY_RESERVE_NAME}"`);
  return new Map([[RESERVE.type.key, "spinning"], ...draft]);
}

const STEPS: Partial<Record<TableId, (draft: Draft, conversion: Conversion) => Draft>> = {
  parameters: convertParameters,
  thermal: convertThermal,
  lines: convertLine,
  reserves: convertReserve,
  interfaces: (draft, { to, note }) => (to === "0.5" ? statedByWeights(draft, note) : draft),
};

function renamed(object: JsonObject, from: string, to: string): Draft {
  return new Map(Array.from(object, ([key, value]) => [key === from ? to : key, value]));
}

/** Changes keys and types, and no meaning: this is how an open file is upgraded. */
export function restateInVersion(source: JsonObject, to: Version): ReadResult {
  const notes = new Notes();
  let doc: Draft = new Map(source);
  for (const { id, sections } of Object.values(TABLES)) {
    const key = sectionKey(doc, id);
    if (!isObject(doc.get(key)) && (id !== "parameters" || doc.has(key))) continue;
    const single = id === "reserves" && hasLegacyReserve(source);
    let section: Draft = new Map(single ? [] : asObject(doc.get(key)));
    for (const [name, record] of rowsOf(source, id)) {
      if (id !== "parameters" && !single && !isObject(section.get(name))) continue;
      const note: Note = (what) => notes.add(what, () => name && `${key} › ${name}`);
      const conversion = { source, to, note };
      const strict = strictRecord(id, record, conversion);
      const converted = STEPS[id]?.(strict, conversion) ?? strict;
      if (id === "parameters") section = converted;
      else section.set(name, converted);
    }
    const right = to === "0.5" && id === "lines" ? "Branches" : sections[0];
    if (key === right || doc.has(right)) doc.set(key, section);
    else {
      notes.add(`Renamed the section "${key}" to "${right}"`);
      doc = renamed(doc.set(key, section), key, right);
    }
  }
  return { doc, notes: notes.list() };
}

/** Names the sections and values of a converted file that its version has no place for. */
function foreignNotes(doc: JsonObject, to: Version): string[] {
  if (to === "0.5") return [];
  const notes = new Notes();
  for (const key of to === "0.3" ? [...NEXT_SECTIONS, TABLES.storage.title] : NEXT_SECTIONS) {
    if (asObject(doc.get(key)).size === 0) continue;
    notes.add(
      `Version ${to} has no "${key}": the section stays in the file, where ${to} readers may ignore it`,
    );
  }
  for (const { id } of Object.values(TABLES)) {
    const [section, rows] = [sectionKey(doc, id), rowsOf(doc, id)];
    for (const [name, record] of rows) {
      for (const [key, value] of record) {
        const field = fieldByKey(id, key);
        if (!field || !isNextValue(field, value)) continue;
        const isIdle = field.unmodelled || field === LINE.reactance || field === LINE.resistance;
        const what = field.since
          ? `"${key}": it stays in the file, where ${to} readers ignore it${isIdle ? "" : " and may find another optimum"}`
          : `${TABLES[id].noun} of the type ${quoted(value)}: it stays in the file`;
        notes.add(`Version ${to} has no ${what}`, () => name && `${section} › ${name}`);
      }
    }
  }
  return notes.list();
}

/**
 * A file for that version of UnitCommitment.jl, with the same optimum. The notes name each change,
 * and whatever that version will refuse or misread.
 */
export function convertVersion(source: JsonObject, to: Version): ReadResult {
  const restated = restateInVersion(source, to);
  const older = to === "0.5" ? { ...restated, notes: [] } : inOlderForms(restated.doc, to);
  const { doc, notes } = fitUcjlReader(older.doc, to);
  return { doc, notes: [...restated.notes, ...older.notes, ...foreignNotes(doc, to), ...notes] };
}
