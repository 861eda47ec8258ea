// What the header of a table's column stands for.
import { labelOf, unitOf, type Field, type TableId } from "../instance/field.ts";
import { TABLES } from "../instance/fields.ts";
import { fieldsByKey } from "../instance/tables.ts";
import { readName } from "./cell-value.ts";
import type { Cell } from "./grid.ts";

/** A longer list is JSON text in one cell. */
export const MAX_ITEM_COLUMNS = 200;

export interface Header {
  readonly key: string;
  readonly field: Field | undefined;
  /** The column holds this item (from 0) of a list: a point, a category or a step. */
  readonly item?: number;
}

/** Letters and digits only, with the usual short forms spelt out. */
export function simplify(text: string): string {
  return text
    .toLowerCase()
    .replace(/(?<![a-z])(min|max)(?=[ ._]+[a-z])/g, "$1imum")
    .replace(/[^\p{L}\p{N}$]/gu, "");
}

const spellings: Partial<Record<TableId, Map<string, Header>>> = {};

/** Each key with its unit, and then without it, where the main fields come first. */
function spellingsOf(table: TableId): Map<string, Header> {
  const known = spellings[table];
  if (known) return known;
  const map = new Map(
    Array.from(fieldsByKey(table), ([key, field]) => [simplify(key), { key, field }]),
  );
  const main = TABLES[table].fields.filter((field) => !field.rare);
  for (const field of main) {
    const header = { key: field.key, field };
    const label = simplify(labelOf(field));
    const isUnique = main.filter((other) => labelOf(other) === labelOf(field)).length === 1;
    if (isUnique) map.set(label, header);
    if (unitOf(field) === "h") map.set(`${label}hours`, header);
  }
  return (spellings[table] = map);
}

export function holdsList(field: Field | undefined): boolean {
  return field?.series ?? (field?.kind === "curve" || field?.kind === "numbers");
}

/** Takes any letter case and spacing, a missing unit, and an item's number: "Startup costs #2". */
export function readHeader(cell: Cell | undefined, table: TableId): Header {
  const text = String(cell ?? "").trim();
  const key = readName(text);
  if (key !== text || text.length > 100) return { key, field: fieldsByKey(table).get(key) };
  const exact = spellingsOf(table).get(simplify(text));
  if (exact) return exact;
  const [, start, digits] = /^(.*\D)([1-9]\d{0,5})\]?$/.exec(text) ?? [];
  const list = start === undefined ? undefined : spellingsOf(table).get(simplify(start));
  const item = Number(digits) - 1;
  if (list && holdsList(list.field) && item < MAX_ITEM_COLUMNS) return { ...list, item };
  return { key, field: undefined };
}

/** Whether a header calls its column the rows' names. */
export function isNameHeader(cell: Cell | undefined, table: TableId): boolean {
  const word = simplify(String(cell ?? "")).replace(/(name|id)$/, "");
  if (word === "") return /name|id/i.test(String(cell)) && !String(cell).startsWith('"');
  const { noun, title } = TABLES[table];
  const isUnit = table === "thermal" || table === "profiled" || table === "storage";
  const words = [noun, title, "device", ...(isUnit ? ["unit", "generator", "gen"] : [])];
  return !String(cell).startsWith('"') && words.map(simplify).includes(word);
}

export function writeHeader({ key, item }: Header, table: TableId): string {
  if (item !== undefined) return `${key} #${item + 1}`;
  const back = readHeader(key, table);
  const plain = key !== "" && back.key === key && back.item === undefined;
  return plain && !isNameHeader(key, table) ? key : JSON.stringify(key);
}
