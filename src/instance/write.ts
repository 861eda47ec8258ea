import { isList, isObject, type Json } from "./json.ts";

function writeNumber(value: number): string {
  if (Number.isFinite(value)) return Object.is(value, -0) ? "-0.0" : String(value);
  // JSON has no word for infinity, but every reader overflows to it.
  return Number.isNaN(value) ? "null" : value > 0 ? "1e999" : "-1e999";
}

/** Writes a value on one line. */
export function writeInline(value: Json): string {
  if (typeof value === "number") return writeNumber(value);
  if (isList(value)) return `[${value.map(writeInline).join(", ")}]`;
  if (!isObject(value)) return JSON.stringify(value);
  const pairs = Array.from(value, ([key, item]) => `${JSON.stringify(key)}: ${writeInline(item)}`);
  return `{${pairs.join(", ")}}`;
}

/** Writes one key a line, with each list on its key's line. */
export function writeJson(value: Json, indent = ""): string {
  if (!isObject(value) || value.size === 0) return writeInline(value);
  const inner = `${indent}  `;
  const lines = Array.from(
    value,
    ([key, item]) => `${inner}${JSON.stringify(key)}: ${writeJson(item, inner)}`,
  );
  return `{\n${lines.join(",\n")}\n${indent}}`;
}
