// Which rows a table shows, and in what order.
import type { DecimalHint } from "../text/read-number.ts";
import type { Rows } from "../tables.ts";
import { type Horizon } from "../time.ts";
import { shownValue, type Column } from "./columns.ts";
import { magnitude, readFilter } from "./row-filter.ts";

export interface Sort {
  readonly column: Column;
  readonly descending: boolean;
}

export function sortsBy(sort: Sort | undefined, { key, field }: Column): boolean {
  return sort?.column.key === key && sort.column.field === field;
}

/** Pads each run of digits, so that "g2" sorts before "g10". Much faster than `Intl.Collator`. */
function naturalKey(text: string): string {
  return text.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(16, "0"));
}

/** The rows that pass the filter, sorted. Empty cells sort last. */
export function orderRows(
  rows: Rows,
  columns: readonly Column[],
  filter: string,
  sort: Sort | undefined,
  decimal?: DecimalHint,
  horizon?: Horizon,
): string[] {
  const { test } = readFilter(filter, rows, columns, decimal, horizon);
  const kept = [...rows].filter(([name, record]) => test(name, record));
  if (!sort) return kept.map(([name]) => name);
  const sign = sort.descending ? -1 : 1;
  const keyed = kept.map(([name, record]) => {
    const key = magnitude(shownValue(name, record, sort.column));
    return { name, key: typeof key === "string" ? naturalKey(key) : key };
  });
  keyed.sort(({ key: a }, { key: b }) => {
    if (a === undefined || b === undefined)
      return Number(a === undefined) - Number(b === undefined);
    if (typeof a !== typeof b) return typeof a === "number" ? -1 : 1;
    return a === b ? 0 : a < b ? -sign : sign;
  });
  return keyed.map(({ name }) => name);
}

/**
 * Carries an order across an edit, as a spreadsheet does: no row moves or vanishes because of its
 * new value, a renamed row keeps its place, and new rows come last.
 */
export function keepOrder(shown: readonly string[], before: Rows, after: Rows): readonly string[] {
  const old = before.keys();
  const renamed = new Map<string, string>();
  const added: string[] = [];
  let same = before.size === after.size;
  for (const name of after.keys()) {
    const previous = old.next().value;
    if (previous === name) continue;
    same = false;
    if (before.has(name)) continue;
    if (previous !== undefined && !after.has(previous)) renamed.set(previous, name);
    else added.push(name);
  }
  if (same) return shown;
  return shown
    .map((name) => renamed.get(name) ?? name)
    .filter((name) => after.has(name))
    .concat(added);
}
