// Copying a large file to a worker or to storage in one go would freeze the page, so it goes in pieces.
import { isList, isObject, type Json, type JsonObject } from "../../instance/json.ts";

/** About 10 ms of copying. */
const PIECE_WEIGHT = 60_000;
/** A key costs about as much to copy as this many numbers. */
const KEY_WEIGHT = 5;

function weigh(value: Json): number {
  if (typeof value !== "object" || value === null) return 1;
  let weight = isList(value) ? 1 : value.size * KEY_WEIGHT;
  for (const item of value.values()) weight += weigh(item);
  return weight;
}

/** Each piece is a file with some of the records. A small file is one piece. */
export function* toPieces(doc: JsonObject, limit = PIECE_WEIGHT): Generator<JsonObject> {
  let piece = new Map<string, Json>();
  let weight = 0;
  for (const [key, section] of doc) {
    let records = new Map<string, Json>();
    piece.set(key, isObject(section) ? records : section);
    for (const [name, record] of isObject(section) ? section : []) {
      if (weight >= limit) {
        yield piece;
        records = new Map();
        piece = new Map([[key, records]]);
        weight = 0;
      }
      records.set(name, record);
      weight += weigh(record);
    }
  }
  yield piece;
}

export function fromPieces(pieces: Iterable<JsonObject>): JsonObject {
  const doc = new Map<string, Json>();
  const sections = new Map<string, Map<string, Json>>();
  for (const piece of pieces) {
    for (const [key, part] of piece) {
      const records = sections.get(key) ?? new Map<string, Json>();
      sections.set(key, records);
      doc.set(key, isObject(part) ? records : part);
      for (const [name, record] of isObject(part) ? part : []) records.set(name, record);
    }
  }
  return doc;
}
