// What a column's header or a row's name stands for, in a CSV file, a workbook or a paste.
import { labelOf, unitOf, type Field, type TableId } from "../field.ts";
import { TABLES } from "../fields.ts";
import type { JsonObject } from "../json.ts";
import { fieldsByKey, rowsOf } from "../tables.ts";

type Cell = string | number | boolean;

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
  // Without its "#", a large number is more likely a year than a step.
  const mayBeLong = list?.field?.series && start.endsWith("#");
  if (list && holdsList(list.field) && (item < MAX_ITEM_COLUMNS || mayBeLong))
    return { ...list, item };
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

/** Whether a header calls its column the times or the steps. */
export function isTimeHeader(cell: Cell | undefined): boolean {
  return /^(t|h|(time)?(step|stamp|period)s?|time(h|min|utc)?|hours?(ending|h)?|date(time)?|day|interval|snapshot|zeit|datum|(date)?time(stamp)?(beginning|ending|start|end)?([a-z]{1,3}t|utc|cetcest)?|(utc|local|opr|delivery|settlement)(date|time|timestamp)|interval(start|end))$/.test(
    simplify(String(cell ?? "")),
  );
}

/** A row's name or a column's key. In quotes, it keeps its spaces or may be empty. */
export function readName(cell: Cell | undefined): string {
  const text = String(cell ?? "").trim();
  try {
    return text.startsWith('"') ? String(JSON.parse(text)) : text;
  } catch {
    return text;
  }
}

/** Finds a row by its name, or else by a name that differs only as spreadsheets change names. */
export function nameFinder(doc: JsonObject, table: TableId): (name: string) => string | undefined {
  const rows = rowsOf(doc, table);
  const loosen = (name: string): string =>
    name
      .normalize()
      .trim()
      .toLowerCase()
      .replace(/^0+(?=\d+$)/, "");
  const loose = new Map<string, string | undefined>();
  return (name) => {
    if (rows.has(name)) return name;
    if (loose.size === 0) {
      for (const other of rows.keys())
        loose.set(loosen(other), loose.has(loosen(other)) ? undefined : other);
    }
    return loose.get(loosen(name));
  };
}
