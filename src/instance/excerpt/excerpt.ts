// An excerpt is the text of some of a table's rows, under their names, as an export writes them.
import type { TableId } from "../field.ts";
import { isList, isObject, type Json, type JsonObject } from "../json.ts";
import { isSingleRecord, sectionOf } from "../tables.ts";
import { writeJson } from "../write.ts";

/** A page of this many values is written, and read back at each pause in typing, within a frame or two. */
const PAGE_VALUES = 20_000;

/** A section that is one record, such as the parameters, is written whole. */
export function writeExcerpt(doc: JsonObject, table: TableId, names: readonly string[]): string {
  const section = sectionOf(doc, table);
  if (isSingleRecord(doc, table)) return writeJson(section);
  return writeJson(new Map(names.map((name) => [name, section.get(name) ?? null])));
}

function countValues(value: Json | undefined): number {
  let count = 1;
  if (isObject(value)) value.forEach((item) => (count += countValues(item)));
  else if (isList(value))
    for (const item of value) count += typeof item === "number" ? 1 : countValues(item);
  return count;
}

/** Splits rows into pages. There is at least one page, and no row is split, however large. */
export function pagesOf(doc: JsonObject, table: TableId, names: Iterable<string>): string[][] {
  const section = sectionOf(doc, table);
  const pages: string[][] = [[]];
  let filled = 0;
  for (const name of names) {
    const values = countValues(section.get(name));
    if (filled > 0 && filled + values > PAGE_VALUES) {
      pages.push([]);
      filled = 0;
    }
    pages[pages.length - 1].push(name);
    filled += values;
  }
  return pages;
}
