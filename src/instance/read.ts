import { decodeText } from "./decode.ts";
import { decompress } from "./inflate.ts";
import { InputError } from "./input-error.ts";
import { isObject, type JsonObject } from "./json.ts";
import { parseJson } from "./parse-json.ts";
import { Notes, quoted } from "./wording.ts";

export interface ReadResult {
  readonly doc: JsonObject;
  /** What was repaired, assumed or left out, one sentence each. */
  readonly notes: readonly string[];
}

export function parseObject(text: string, fileName: string, notes: Notes): JsonObject {
  const value = parseJson(text, fileName, notes);
  if (isObject(value)) return value;
  throw new InputError(`${fileName}: the file holds ${quoted(value)}, not a JSON object`);
}

/**
 * Reads a JSON file, gzipped or not, whose top is an object. Throws `InputError`.
 * It knows nothing of instances: `openFile` also repairs their keys and values.
 */
export function readJson(bytes: Uint8Array, fileName: string): ReadResult {
  const notes = new Notes();
  const text = decodeText(decompress(bytes, fileName), fileName, notes);
  return { doc: parseObject(text, fileName, notes), notes: notes.list() };
}
