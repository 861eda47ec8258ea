import { ungzip } from "pako";
import { InputError } from "./input-error.ts";
import { isObject, type JsonObject } from "./json.ts";
import { parseJson } from "./parse-json.ts";

export interface ReadResult {
  readonly doc: JsonObject;
  /** What was repaired, assumed or left out, one sentence each. */
  readonly notes: readonly string[];
}

/** Reads a JSON file, gzipped or not, whose top is an object. Throws `InputError`. */
export function readJson(bytes: Uint8Array, fileName: string): ReadResult {
  const plain = bytes[0] === 0x1f && bytes[1] === 0x8b ? ungzip(bytes) : bytes;
  const doc = parseJson(new TextDecoder().decode(plain), fileName);
  if (!isObject(doc)) throw new InputError(`${fileName}: the file does not hold a JSON object`);
  return { doc, notes: [] };
}
