// Which rows a table shows, and in what order.
import { isList, type Json, type JsonObject } from "../json.ts";
import type { Rows } from "../tables.ts";
import { shownValue, type Column } from "./columns.ts";

export interface Sort {
  readonly column: Column;
  readonly descending: boolean;
}

export function sortsBy(sort: Sort | undefined, { key, field }: Column): boolean {
  return sort?.column.key === key && sort.column.field === field;
}

type Test = (name: string, record: JsonObject) => boolean;

const COMPARISON = /^(.+?)\s*(<=|>=|!=|<|>|=)\s*(.+)$/;

/** Pads each run of digits, so that "g2" sorts before "g10". Much faster than `Intl.Collator`. */
function naturalKey(text: string): string {
  return text.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(16, "0"));
}

/** A list counts as its largest number: a series' peak, or a curve's maximum. */
function magnitude(value: Json | undefined): number | string | undefined {
  if (typeof value === "boolean") return Number(value);
  if (typeof value === "number" || typeof value === "string") return value;
  if (!isList(value)) return undefined;
  let largest: number | undefined;
  for (const item of value) {
    const key = magnitude(item);
    if (typeof key === "string") return key;
    if (key !== undefined) largest = Math.max(largest ?? key, key);
  }
  return largest;
}

function comparison(term: string, columns: readonly Column[]): Test | undefined {
  const [, title, operator, operand] = COMPARISON.exec(term) ?? [];
  const column = title && columns.find(({ key }) => key.toLowerCase().startsWith(title));
  if (!column) return undefined;
  const bound = Number(operand);
  const equals = (value: Json | undefined): boolean => {
    if (isList(value)) return value.some(equals);
    return typeof value === "number"
      ? value === bound
      : JSON.stringify(value ?? null)
          .toLowerCase()
          .replace(/^"|"$/g, "") === operand;
  };
  return (name, record) => {
    const value = shownValue(name, record, column);
    if (operator === "=" || operator === "!=") return equals(value) === (operator === "=");
    const key = magnitude(value) ?? (column.field?.unlimited ? Infinity : undefined);
    if (typeof key !== "number") return false;
    return key === bound ? operator.endsWith("=") : operator[0] === "<" ? key < bound : key > bound;
  };
}

function containing(term: string, columns: readonly Column[]): Test {
  const textual = columns.filter(({ field }) => !field || (field.refers ?? field.choices));
  const has = (value: Json | undefined): boolean =>
    isList(value)
      ? value.some(has)
      : typeof value === "string" && value.toLowerCase().includes(term);
  return (name, record) => textual.some((column) => has(shownValue(name, record, column)));
}

/**
 * A filter is text to find in the names and references, or a comparison such as "ramp up > 50";
 * "&" joins several. Empty cells sort last.
 */
export function orderRows(
  rows: Rows,
  columns: readonly Column[],
  filter: string,
  sort: Sort | undefined,
): string[] {
  const terms = filter
    .toLowerCase()
    .split("&")
    .map((term) => term.trim());
  const tests = terms.filter(Boolean).map((t) => comparison(t, columns) ?? containing(t, columns));
  const kept = [...rows].filter(([name, record]) => tests.every((test) => test(name, record)));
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
