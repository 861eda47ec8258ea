// An excerpt is the text of some of a table's rows, under their names, as an export writes them.
import type { TableId } from "../field.ts";
import { isList, isObject, type Json, type JsonObject } from "../json.ts";
import { isSingleRecord, sectionOf } from "../tables.ts";
import { writeJson } from "../write.ts";
import type { Span } from "./outline.ts";

/** A page of this many values is written, and read back at each pause in typing, within a frame or two. */
const PAGE_VALUES = 20_000;

/** A series of 1,200 characters or more. Texts are matched too, so that nothing in them is taken for one. */
const TEXT_OR_LONG_SERIES = /"[^"\\]*(?:\\.[^"\\]*)*"|\[[^"[\]]{1200,}\]/g;
const DAY_OF_VALUES = /(?:[^,]+,){24}/g;

/** Where the values of each long series are, between its brackets. */
export function longSeriesIn(text: string): Span[] {
  return [...text.matchAll(TEXT_OR_LONG_SERIES)]
    .filter(([match]) => match.startsWith("["))
    .map(({ 0: series, index }) => ({ from: index + 1, to: index + series.length - 1 }));
}

/**
 * A section that is one record, such as the parameters, is written whole. A long series gets a line
 * for every 24 values, since an editor lays out a whole line at once.
 */
export function writeExcerpt(doc: JsonObject, table: TableId, names: readonly string[]): string {
  const section = sectionOf(doc, table);
  const shown = isSingleRecord(doc, table)
    ? section
    : new Map(names.map((name) => [name, section.get(name) ?? null]));
  return writeJson(shown).replace(TEXT_OR_LONG_SERIES, (match) =>
    match.startsWith("[") ? match.replace(DAY_OF_VALUES, "$&\n     ") : match,
  );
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
