// Rewrites what only version 0.5 has in a form that an older version holds exactly.
import { applyChanges, type Change } from "../change.ts";
import { Namer } from "../edits/namer.ts";
import type { Field } from "../field.ts";
import {
  BUS,
  LINE,
  LOAD,
  PARAMETERS,
  PROFILED,
  SHUNT,
  TABLES,
  THERMAL,
  VIRTUAL,
} from "../fields.ts";
import { asList, type Json, type JsonObject, type Path } from "../json.ts";
import type { ReadResult } from "../read.ts";
import { cellPath, cellValue, fieldByKey, rowPath, rowsOf, sectionOf } from "../tables.ts";
import type { Version } from "./ucjl-reader.ts";
import { isNextTable } from "./version.ts";
import { Notes } from "../wording.ts";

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

/** The MW that a shunt draws, for all steps or in each, or `undefined` if its record is faulty. */
function drawOf(shunt: JsonObject, baseMva: Json | undefined): number[] | undefined {
  const conductance = cellValue(shunt, SHUNT.conductance) ?? 0;
  const status = asList(cellValue(shunt, SHUNT.status) ?? true);
  if (typeof conductance !== "number" || typeof baseMva !== "number") return undefined;
  if (!status.every((on) => typeof on === "boolean")) return undefined;
  return status.map((on) => (on ? conductance * baseMva : 0));
}

/** A shunt with a susceptance stays, without its conductance, since that is AC data. */
function* shuntsAsLoad(doc: JsonObject, note: Note): Generator<Change> {
  const { baseMva } = PARAMETERS;
  const base = cellValue(sectionOf(doc, "parameters"), baseMva) ?? baseMva.default;
  const loads = new Map<string, readonly Json[]>();
  for (const [name, shunt] of rowsOf(doc, "shunts")) {
    const [bus, draw] = [cellValue(shunt, SHUNT.bus), drawOf(shunt, base)];
    const record = typeof bus === "string" ? rowsOf(doc, "buses").get(bus) : undefined;
    if (typeof bus !== "string" || !record || !draw?.some((mw) => mw !== 0)) continue;
    const load = loads.get(bus) ?? asList(cellValue(record, BUS.load));
    const length = Math.max(load.length, draw.length);
    const fits = (series: readonly Json[]): boolean => [1, length].includes(series.length);
    if (!fits(load) || !fits(draw) || !load.every(Number.isFinite)) continue;
    const sum = (t: number): number => Number(load[t % load.length]) + draw[t % draw.length];
    const value = Array.from({ length }, (_, t) => Number(sum(t).toPrecision(15)));
    loads.set(bus, value);
    const path = rowPath(doc, "shunts", name);
    note("Added what each shunt's conductance draws to its bus's load", path);
    yield {
      kind: "set",
      path: cellPath(doc, "buses", bus, BUS.load),
      value: length > 1 ? value : value[0],
    };
    const isAc = Boolean(cellValue(shunt, SHUNT.susceptance));
    yield { kind: "remove", path: isAc ? [...path, SHUNT.conductance.key] : path };
  }
}

const REWRITES: readonly Rewrite[] = [shuntsAsLoad, virtualsAsDevices, withoutRedundantValues];

/** Keeps the optimum. `source` already has the keys of version `to`. */
export function inOlderForms(source: JsonObject, to: Version): ReadResult {
  const notes = new Notes();
  const note: Note = (what, path) => notes.add(what, () => path.join(" › "));
  let doc = source;
  for (const rewrite of REWRITES) doc = applyChanges(doc, [...rewrite(doc, note, to)]).doc;
  return { doc, notes: notes.list() };
}
