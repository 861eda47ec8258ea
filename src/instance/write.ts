import { isList, isObject, type Json } from "./json.ts";

/** Writes one key a line, with each list of plain values on its key's line. */
export function writeJson(value: Json, indent = ""): string {
  const inner = `${indent}  `;
  if (isObject(value)) {
    if (value.size === 0) return "{}";
    const lines = [...value].map(
      ([key, item]) => `${inner}${JSON.stringify(key)}: ${writeJson(item, inner)}`,
    );
    return `{\n${lines.join(",\n")}\n${indent}}`;
  }
  if (isList(value)) return `[${value.map((item) => writeJson(item, inner)).join(", ")}]`;
  return JSON.stringify(value);
}
