// Rewrites what only version 0.5 has in a form that an older version holds exactly.
import { applyChanges, type Change } from "./change.ts";
import { Namer } from "./edits/namer.ts";
import type { Field } from "./field.ts";
import { LINE, LOAD, PROFILED, TABLES, THERMAL, VIRTUAL } from "./fields.ts";
import { asList, type Json, type JsonObject, type Path } from "./json.ts";
import type { ReadResult } from "./read.ts";
import { cellValue, fieldByKey, rowPath, rowsOf } from "./tables.ts";
import type { Version } from "./ucjl-reader.ts";
import { isNextTable } from "./version.ts";
import { Notes } from "./wording.ts";

type Note = (what: string, path: Path) => void;
type Rewrite = (doc: JsonObject, note: Note, to: Version) => Iterable<Change>;

/** Whether a value says nothing that the rest of its converted record does not. */
function isRedundant(field: Field, value: Json, record: JsonObject): boolean {
  if (field !== LINE.reactance) return asList(value).every((item) => item === field.default);
  const resistance = cellValue(record, LINE.resistance) ?? 0;
  const product = Number(value) * Number(cellValue(record, LINE.susceptance));
  return resistance === 0 && Math.abs(product - 1) < 1e-12;
}

function* withoutRedundantValues(doc: JsonObject, note: Note): Generator<Change> {
  for (const { id, sections } of Object.values(TABLES)) {
    if (isNextTable(id)) {
      if (!doc.has(sections[0]) || rowsOf(doc, id).size > 0) continue;
      yield { kind: "remove", path: [sections[0]] };
    }
    for (const [name, record] of rowsOf(doc, id)) {
      for (const [key, value] of record) {
        const field = fieldByKey(id, key);
        if (!field?.since || !isRedundant(field, value, record)) continue;
        const path = rowPath(doc, id, name);
        note(`Left out "${key}" where it adds nothing`, path);
        yield { kind: "remove", path: [...path, key] };
      }
    }
  }
}

/** The buses at which one more generator gives no new right to dump a surplus. */
function sourceBuses(doc: JsonObject): Set<Json | undefined> {
  const devices = (["thermal", "profiled", "storage"] as const).map((id) => rowsOf(doc, id));
  return new Set(
    devices.flatMap((rows) => [...rows.values()].map((row) => row.get(THERMAL.bus.key))),
  );
}

/** A DEC is a price-sensitive load. An INC is a profiled unit, but for the rule on surplus. */
function* virtualsAsDevices(doc: JsonObject, note: Note, to: Version): Generator<Change> {
  const sources = sourceBuses(doc);
  const namers = { loads: new Namer(doc, "loads"), profiled: new Namer(doc, "profiled") };
  for (const [name, record] of rowsOf(doc, "virtuals")) {
    const given = cellValue(record, VIRTUAL.type);
    const type = typeof given === "string" ? given.toUpperCase() : "";
    const isUnit = type === "INC" && to !== "0.3" && sources.has(cellValue(record, VIRTUAL.bus));
    if (type !== "DEC" && !isUnit) continue;
    const table = isUnit ? "profiled" : "loads";
    const counterparts = new Map<Field, Field>([
      [VIRTUAL.bus, LOAD.bus],
      isUnit ? [VIRTUAL.offerPrice, PROFILED.cost] : [VIRTUAL.bidPrice, LOAD.revenue],
      [VIRTUAL.maxPower, isUnit ? PROFILED.maxPower : LOAD.demand],
    ]);
    const value = new Map<string, Json>(isUnit ? [[PROFILED.type.key, "Profiled"]] : []);
    for (const [key, item] of record) {
      const field = fieldByKey("virtuals", key);
      const right = field ? counterparts.get(field)?.key : key;
      if (right !== undefined) value.set(right, item);
    }
    const path = rowPath(doc, "virtuals", name);
    note(
      `Wrote each ${type} ${isUnit ? "at a generator's or storage unit's bus " : ""}as a ${TABLES[table].noun}, which clears alike`,
      path,
    );
    yield { kind: "remove", path };
    yield { kind: "set", path: rowPath(doc, table, namers[table].like(name)), value };
  }
}

const REWRITES: readonly Rewrite[] = [virtualsAsDevices, withoutRedundantValues];

/** Keeps the optimum. `source` already has the keys of version `to`. */
export function inOlderForms(source: JsonObject, to: Version): ReadResult {
  const notes = new Notes();
  const note: Note = (what, path) => notes.add(what, () => path.join(" › "));
  let doc = source;
  for (const rewrite of REWRITES) doc = applyChanges(doc, [...rewrite(doc, note, to)]).doc;
  return { doc, notes: notes.list() };
}
