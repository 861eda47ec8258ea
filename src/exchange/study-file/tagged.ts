// Stored records as JSON and back. What JSON has no word for becomes an object with one tag.
import { fromByteArray, toByteArray } from "base64-js";
import { isList, isObject, type Json } from "../../instance/json.ts";

/** Under this key a piece of an instance needs no tag, so that other programs can read it as it is. */
const UNTAGGED = "instance";

const tag = (name: string, value: Json): Json => new Map([[name, value]]);

const textOf = ({ buffer, byteOffset, byteLength }: ArrayBufferView): string =>
  fromByteArray(new Uint8Array(buffer, byteOffset, byteLength));

export function toTagged(value: unknown): Json {
  if (typeof value === "number" && !Number.isFinite(value)) return tag("$number", String(value));
  if (typeof value !== "object" || value === null) return (value ?? null) as Json;
  if (Array.isArray(value)) return value.map(toTagged);
  if (value instanceof Map) return tag("$json", value as Json);
  if (value instanceof Float64Array) return tag("$float64", textOf(value));
  if (value instanceof Uint32Array) return tag("$uint32", textOf(value));
  if (Object.getPrototypeOf(value) !== Object.prototype)
    throw new TypeError(`A study file has no tag for a ${value.constructor.name}`);
  const present = Object.entries(value).filter(([, item]) => item !== undefined);
  return new Map(
    present.map(([key, item]) => [key, key === UNTAGGED ? (item as Json) : toTagged(item)]),
  );
}

/** Throws if the text under a tag is not a whole number of values in base64. */
export function fromTagged(value: Json): unknown {
  if (isList(value)) return value.map(fromTagged);
  if (!isObject(value)) return value;
  if (value.size === 1) {
    const [[name, content]] = value;
    if (name === "$json") return content;
    if (name === "$number") return Number(content);
    if (name === "$float64") return new Float64Array(toByteArray(content as string).buffer);
    if (name === "$uint32") return new Uint32Array(toByteArray(content as string).buffer);
  }
  return Object.fromEntries(
    Array.from(value, ([key, item]) => [key, key === UNTAGGED ? item : fromTagged(item)]),
  );
}
