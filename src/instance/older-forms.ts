// Rewrites what only version 0.5 has in a form that an older version holds exactly.
import { applyChanges, type Change } from "./change.ts";
import type { Field } from "./field.ts";
import { LINE, TABLES } from "./fields.ts";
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

const REWRITES: readonly Rewrite[] = [withoutRedundantValues];

/** Keeps the optimum. `source` already has the keys of version `to`. */
export function inOlderForms(source: JsonObject, to: Version): ReadResult {
  const notes = new Notes();
  const note: Note = (what, path) => notes.add(what, () => path.join(" › "));
  let doc = source;
  for (const rewrite of REWRITES) doc = applyChanges(doc, [...rewrite(doc, note, to)]).doc;
  return { doc, notes: notes.list() };
}
