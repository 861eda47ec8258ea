// Repairs on reading: only those whose meaning is certain. The rest are problems for the user.
import { noLimit, type Field, type TableId } from "./field.ts";
import { PARAMETERS, RESERVE, TABLES } from "./fields.ts";
import { isList, isObject, type Json, type JsonObject } from "./json.ts";
import { meansMissing, meansNoLimit, parseBoolean, parseNumber } from "./text/number-text.ts";
import { isRefusal, readFieldNumber } from "./text/read-number.ts";
import { fold } from "./spelling.ts";
import { fieldsByKey, isSingleRecord, sectionKey, sectionOf } from "./tables.ts";
import { quoted, type Notes } from "./wording.ts";

type Note = (what: string) => void;
type Spellings = ReadonlyMap<string, string>;

const byFold = (keys: Iterable<string>): Spellings =>
  new Map(Array.from(keys, (key) => [fold(key), key]));

const SECTIONS = byFold(Object.values(TABLES).flatMap((table) => table.sections));

export function isSectionKey(key: string): boolean {
  return SECTIONS.has(fold(key));
}

/** Gives known keys their proper letter case and spacing, in place in the order. */
function respell(object: JsonObject, spellings: Spellings, note: Note): JsonObject {
  const result = new Map<string, Json>();
  let changed = false;
  for (const [key, value] of object) {
    const right = spellings.get(fold(key));
    const free = right !== undefined && !object.has(right) && !result.has(right);
    if (free) note(`Read the key ${quoted(key)} as "${right}"`);
    changed ||= free;
    result.set(free ? right : key, value);
  }
  return changed ? result : object;
}

function repairNumber(value: Json, field: Field, note: Note): Json {
  let number = value;
  if (typeof value === "string") {
    const parsed = parseNumber(value);
    // Text such as "50%" for a limit in MW stays as it is, and is listed among the problems.
    if (parsed.kind === "number" && !isRefusal(readFieldNumber(value, field)))
      number = parsed.value;
    else if (meansNoLimit(value)) number = Infinity;
    else if (meansMissing(value)) number = null;
    else return value;
    note(number === null ? `Read ${quoted(value.trim())} as null` : "Read numbers in quotes");
  }
  if (number !== noLimit(field)) return number;
  if (field.unlimited) {
    note("Read an infinite limit as null, which means no limit");
    return null;
  }
  if (!field.penalty) return number;
  note("Read an infinite penalty as -1, which forbids what it would price");
  return -1;
}

/** macOS writes "ü" as "u" and a mark. The two look alike, so a user could never find the slip. */
function nameAsWritten(name: string, field: Field, doc: JsonObject): string {
  if (!/[^ -~]/.test(name)) return name;
  const exists = (form: string): boolean =>
    field.refers?.some((table) => sectionOf(doc, table).has(form)) === true;
  return [name, name.normalize("NFC"), name.normalize("NFD")].find(exists) ?? name;
}

function repairItem(value: Json, field: Field, doc: JsonObject, note: Note): Json {
  if (isList(value)) {
    if (value.every(Number.isFinite) && field.refers === undefined) return value;
    const items = value.map((item) => repairItem(item, field, doc, note));
    return items.every((item, i) => item === value[i]) ? value : items;
  }
  if (field.kind === "weights" && isObject(value))
    return mapValues(value, (weight) => repairNumber(weight, field, note));
  if (field.refers || field === PARAMETERS.scenarioName) {
    if (typeof value === "string") {
      const name = nameAsWritten(value, field, doc);
      if (name !== value) note("Matched a name whose accents are encoded in another way");
      return name;
    }
    if (typeof value !== "number") return value;
    note("Read a number as a name");
    return String(value);
  }
  if (field.kind === "text" || field.kind === "choice") {
    if (typeof value !== "string" || field.kind === "text" || value === value.trim()) return value;
    note("Ignored spaces around a type");
    return value.trim();
  }
  if (field.kind !== "boolean" && field.kind !== "status") return repairNumber(value, field, note);
  if (typeof value !== "string") return value;
  const flag = meansMissing(value) ? null : parseBoolean(value);
  if (flag === undefined) return value;
  note(`Read ${quoted(value.trim())} as ${flag}`);
  return flag;
}

/** The object with each value mapped, or the same object if none changes. */
function mapValues(object: JsonObject, map: (value: Json, key: string) => Json): JsonObject {
  let copy: Map<string, Json> | undefined;
  for (const [key, value] of object) {
    const mapped = map(value, key);
    if (mapped !== value) (copy ??= new Map(object)).set(key, mapped);
  }
  return copy ?? object;
}

function repairSection(doc: JsonObject, tables: readonly TableId[], notes: Notes): JsonObject {
  const key = sectionKey(doc, tables[0]);
  let section = doc.get(key);
  if (isList(section) && section.length === 0) {
    notes.add(`Read the empty list "${key}" as an empty section`);
    section = new Map();
  }
  if (!isObject(section)) return doc;
  const fields = new Map(tables.flatMap((table) => [...fieldsByKey(table)]));
  const spellings = byFold(fields.keys());
  const repairRecord = (record: Json, name: string): Json => {
    if (!isObject(record)) return record;
    let place = "";
    const note: Note = (what) =>
      notes.add(what, () => [key, name, place].filter((part) => part !== "").join(" › "));
    const known = [...record.keys()].every((each) => fields.has(each));
    return mapValues(known ? record : respell(record, spellings, note), (value, each) => {
      const field = fields.get(each);
      place = each;
      return field ? repairItem(value, field, doc, note) : value;
    });
  };
  const legacy = tables[0] === "reserves" && [...section].some(isLegacyAmount);
  const repaired =
    legacy || isSingleRecord(doc, tables[0])
      ? repairRecord(section, "")
      : mapValues(section, repairRecord);
  return repaired === doc.get(key) ? doc : new Map(doc).set(key, repaired);
}

function isLegacyAmount([key, value]: [string, Json]): boolean {
  return !isObject(value) && RESERVE.amount.aliases?.map(fold).includes(fold(key)) === true;
}

/** Mends letter case, numbers in quotes and infinite limits. A clean file comes back as it is. */
export function repairInstance(source: JsonObject, notes: Notes): JsonObject {
  let doc = respell(source, SECTIONS, (what) => notes.add(what));
  for (const { id } of Object.values(TABLES)) {
    if (id === "profiled") continue;
    doc = repairSection(doc, id === "thermal" ? ["thermal", "profiled"] : [id], notes);
  }
  return doc;
}
