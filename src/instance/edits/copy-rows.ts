import { applyChanges, type Change } from "../change.ts";
import type { TableId } from "../field.ts";
import { RESERVE, TABLES, THERMAL } from "../fields.ts";
import type { Json, JsonObject } from "../json.ts";
import {
  cellPath,
  cellValue,
  fieldByKey,
  hasLegacyReserve,
  isSingleRecord,
  LEGACY_RESERVE_NAME,
  rowsOf,
  sectionKey,
  sectionOf,
} from "../tables.ts";
import { horizonOf } from "../time.ts";
import { recordOf } from "./cells.ts";
import { Namer } from "./namer.ts";
import { namesIn } from "./references.ts";
import { fitHorizon, horizonsDiffer } from "./resample.ts";
import { isOldFile } from "./rows.ts";

export interface CopiedRows {
  readonly names: readonly string[];
  readonly changes: readonly Change[];
  /** What had to be adapted, or is left to do; one sentence each. */
  readonly notes: readonly string[];
}

/** Says in the target's version what the source's version leaves unsaid or says otherwise. */
function translate(
  record: Map<string, Json>,
  table: TableId,
  source: JsonObject,
  target: JsonObject,
): void {
  if (table === "reserves" && hasLegacyReserve(source)) record.set(RESERVE.type.key, "spinning");
  if (table !== "thermal") return;
  const { type, reserves, providesSpinning } = THERMAL;
  if (!record.has(type.key) && !isOldFile(target)) record.set(type.key, "Thermal");
  if (hasLegacyReserve(source) === hasLegacyReserve(target)) return;
  if (hasLegacyReserve(target)) {
    record.set(providesSpinning.key, namesIn(record.get(reserves.key)).length > 0);
    record.delete(reserves.key);
    return;
  }
  const provides = Boolean(record.get(providesSpinning.key) ?? true);
  record.delete(providesSpinning.key);
  if (provides && rowsOf(target, "reserves").has(LEGACY_RESERVE_NAME)) {
    record.set(reserves.key, [LEGACY_RESERVE_NAME]);
  }
}

/** A file of only some rows of `source`, on the horizon of `target`. */
function fittedRows(
  source: JsonObject,
  target: JsonObject,
  table: TableId,
  rows: readonly string[],
): JsonObject {
  const section = isSingleRecord(source, table)
    ? sectionOf(source, table)
    : new Map(rows.map((name) => [name, recordOf(source, table, name)]));
  const part = new Map([
    [sectionKey(source, "parameters"), sectionOf(source, "parameters")],
    [sectionKey(source, table), section],
  ]);
  return applyChanges(part, fitHorizon(part, target)).doc;
}

/** Copies rows into another file, under free names, in its spelling and fitted to its horizon. */
export function copyRows(
  source: JsonObject,
  target: JsonObject,
  table: TableId,
  rows: readonly string[],
): CopiedRows {
  const [from, to] = [horizonOf(source), horizonOf(target)];
  const notes = new Set<string>();
  const namer = new Namer(target, table);
  const names = rows.map((name) => namer.like(name));
  if (names.some((name, i) => name !== rows[i])) notes.add("Names that were taken got a suffix.");
  const copies = new Map(rows.map((row, i) => [row, names[i]]));
  const fitted = fittedRows(source, target, table, rows);
  if (horizonsDiffer(source, target)) {
    notes.add("Series were resampled to this file's horizon.");
    if (from?.stepMinutes !== to?.stepMinutes)
      notes.add("Costs and ramp limits were rescaled to this file's step.");
  }
  const changes = rows.map((row, i): Change => {
    const record = new Map<string, Json>();
    for (const [key, value] of recordOf(fitted, table, row)) {
      const field = fieldByKey(table, key);
      record.set(field ? cellPath(target, table, names[i], field)[2] : key, value);
    }
    translate(record, table, source, target);
    for (const field of TABLES[table].fields) {
      // A reference to a row that is copied along, such as a reserve's parent, follows its copy.
      const value = cellValue(record, field);
      const copy = field.refers?.includes(table) && typeof value === "string" && copies.get(value);
      if (copy) {
        record.set(field.key, copy);
        continue;
      }
      const known = (name: string): boolean =>
        field.refers?.some((id) => rowsOf(target, id).has(name)) ?? true;
      if (field.refers && !namesIn(cellValue(record, field)).every(known)) {
        notes.add(`"${field.key}" names something that this file lacks.`);
      }
    }
    return { kind: "set", path: [sectionKey(target, table), names[i]], value: record };
  });
  return { names, changes, notes: [...notes] };
}
