import type { Change } from "../change.ts";
import type { Field, TableId } from "../field.ts";
import { LINE, PARAMETERS, TABLES, THERMAL } from "../fields.ts";
import type { Json, JsonObject } from "../json.ts";
import { isForeign, isNeeded, typeField } from "../row-types.ts";
import { cellPath, cellValue, hasLegacyReserve, rowsOf, sectionKey, sectionOf } from "../tables.ts";
import { recordOf, setCell } from "./cells.ts";
import { Namer } from "./namer.ts";

/** Whether the file is of version 0.1 or 0.2, which have no `Type` and only one reserve. */
export function isOldFile(doc: JsonObject): boolean {
  const version = cellValue(sectionOf(doc, "parameters"), PARAMETERS.version);
  if (hasLegacyReserve(doc)) return true;
  if (typeof version === "string" || typeof version === "number") {
    return Number.parseFloat(String(version)) < 0.3;
  }
  const typed = [...sectionOf(doc, "thermal").keys()].some((name) =>
    recordOf(doc, "thermal", name).has(THERMAL.type.key),
  );
  return !typed && rowsOf(doc, "reserves").size + rowsOf(doc, "profiled").size === 0;
}

/** Whether the file must be upgraded before a table's rows can be added, renamed or removed. */
export function needsUpgrade(doc: JsonObject, table: TableId): boolean {
  if (table === "reserves") return isOldFile(doc);
  const isNew = table === "profiled" || table === "storage";
  return isNew && rowsOf(doc, table).size === 0 && isOldFile(doc);
}

const starterType = (table: TableId): string | undefined =>
  typeField(table)?.starter as string | undefined;

/** The fields of a table that a new row needs a bus for. */
const busFields = (table: TableId): Field[] =>
  TABLES[table].fields.filter(
    (field) => isNeeded(field, starterType(table)) && field.refers?.includes("buses"),
  );

/** The values of a new row: its buses, a generator's type, and each field's starter. */
function startingValues(
  doc: JsonObject,
  table: TableId,
  buses: readonly string[],
): [Field, Json][] {
  const thermal = isOldFile(doc) ? undefined : "Thermal";
  return TABLES[table].fields.flatMap((field): [Field, Json][] => {
    // Version 0.5 states a branch by its reactance.
    if (field === LINE.susceptance && sectionKey(doc, table) === "Branches")
      return [[LINE.reactance, 1 / Number(field.starter)]];
    const value =
      field === THERMAL.type
        ? table === "profiled"
          ? "Profiled"
          : thermal
        : (buses[busFields(table).indexOf(field)] ?? field.starter);
    return value === undefined || isForeign(field, starterType(table)) ? [] : [[field, value]];
  });
}

/** The buses for a new device. A new line reaches a bus that has none, or else closes a loop. */
function homeBuses(doc: JsonObject, table: TableId): string[] {
  const buses = [...rowsOf(doc, "buses").keys()];
  if (table !== "lines") return buses.slice(0, 1);
  const linked = new Set<Json | undefined>();
  const nextToFirst = new Set<Json | undefined>();
  for (const line of rowsOf(doc, "lines").values()) {
    const [source, target] = [cellValue(line, LINE.source), cellValue(line, LINE.target)];
    linked.add(source).add(target);
    if (source === buses[0] || target === buses[0]) nextToFirst.add(source).add(target);
  }
  const lonely = buses.findIndex((name, i) => i > 0 && !linked.has(name));
  if (lonely > 0) return buses.slice(lonely - 1, lonely + 1);
  const apart = buses.find((name, i) => i > 0 && !nextToFirst.has(name));
  return apart === undefined ? buses.slice(0, 2) : [buses[0], apart];
}

/** Adds valid rows under free names, and any bus that they cannot do without. */
export function addRows(doc: JsonObject, table: TableId, names: readonly string[]): Change[] {
  if (names.length === 0) return [];
  const needed = busFields(table).length;
  const buses = homeBuses(doc, table);
  const busNamer = new Namer(doc, "buses");
  const newBuses = Array.from({ length: needed - buses.length }, () => busNamer.next());
  const record = new Map<string, Json>();
  for (const [field, value] of startingValues(doc, table, [...buses, ...newBuses])) {
    record.set(cellPath(doc, table, names[0], field)[2], value);
  }
  const section = sectionKey(doc, table);
  return addRows(doc, "buses", newBuses).concat(
    names.map((name) => ({ kind: "set", path: [section, name], value: record })),
  );
}

/** Puts each copy just after its original. `copies` maps originals to free names. */
export function duplicateRows(
  doc: JsonObject,
  table: TableId,
  copies: ReadonlyMap<string, string>,
): Change[] {
  const section = sectionKey(doc, table);
  const rows = [...sectionOf(doc, table)];
  return rows.flatMap(([name, value], i): Change[] => {
    const copy = copies.get(name);
    if (copy === undefined) return [];
    return [{ kind: "set", path: [section, copy], value, before: rows.at(i + 1)?.[0] }];
  });
}

/**
 * Gives a row another `Type`. Each field that it gains takes the value of a like one that it loses,
 * or else a starting value.
 */
export function changeRowType(
  doc: JsonObject,
  table: TableId,
  name: string,
  field: Field,
  type: string,
): Change[] {
  const record = recordOf(doc, table, name);
  const isGiven = (other: Field): boolean => cellValue(record, other) !== undefined;
  const { fields } = TABLES[table];
  const lost = fields.filter((other) => isForeign(other, type) && isGiven(other));
  const taken = new Set<Json | undefined>(lost.map((other) => cellValue(record, other)));
  const spare = [...lost];
  const gained = fields
    .filter((other) => other.onlyFor?.includes(type) && !isGiven(other))
    .map((other) => {
      const like = spare.findIndex(({ kind }) => kind === other.kind);
      const fresh = other.refers
        ? [...rowsOf(doc, other.refers[0]).keys()].find((row) => !taken.has(row))
        : other.starter;
      const value = like < 0 ? fresh : cellValue(record, spare.splice(like, 1)[0]);
      taken.add(value);
      return setCell(doc, table, name, other, value);
    });
  const removals = lost.map((other) => setCell(doc, table, name, other, undefined));
  return [setCell(doc, table, name, field, type), ...removals, ...gained];
}

/** Turns a thermal unit into a profiled one or back, swapping the fields that do not carry over. */
export function changeGeneratorType(
  doc: JsonObject,
  name: string,
  to: "thermal" | "profiled",
): Change[] {
  const from = to === "thermal" ? "profiled" : "thermal";
  const record = recordOf(doc, from, name);
  const dropped = TABLES[from].fields.filter((field) => !TABLES[to].fields.includes(field));
  const added = startingValues(doc, to, homeBuses(doc, to)).filter(
    ([field]) => field === THERMAL.type || !record.has(field.key),
  );
  return [
    ...dropped.map((field) => setCell(doc, from, name, field, undefined)),
    ...added.map(([field, value]) => setCell(doc, to, name, field, value)),
  ];
}
