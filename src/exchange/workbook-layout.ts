// The sheet that holds what the tables cannot show: other sections, and the order of everything.
import { TABLES } from "../instance/fields.ts";
import { InputError } from "../instance/input-error.ts";
import { asObject, isList, isObject, type Json, type JsonObject } from "../instance/json.ts";
import { isSingleRecord, rowsOf, sectionKey } from "../instance/tables.ts";
import { writeInline } from "../instance/write.ts";
import { readCell, writeCell, writeName } from "./cell-value.ts";
import type { Grid, Row } from "./grid.ts";
import type { TableId } from "../instance/field.ts";
import { readName } from "../instance/text/headers.ts";

/** Raised when a release writes workbooks that earlier ones would misread. */
export const WORKBOOK_FORMAT = 2;
/** The tables that have a sheet in format 1. A workbook with no other sheet is still of that format. */
export const FORMAT_1_TABLES: readonly TableId[] = [
  "parameters",
  "buses",
  "thermal",
  "profiled",
  "storage",
  "loads",
  "lines",
  "reserves",
  "contingencies",
];
export const FORMAT_LABEL = "Workbook format";
export const SHEETS = { about: "About", layout: "Other data", long: "Long texts" };

/** Stands for a text that is too long for one cell, with its row on the sheet of long texts. */
export const LONG_TEXT = /^<<long text (\d+)>>$/;

const KINDS = {
  table: "Table",
  record: "Single record",
  value: "Value",
  keys: "Order of keys",
  generators: "Order of generators",
};

/** Whether a table's section is made of records, as its sheet needs. */
export function fitsSheet(doc: JsonObject, table: TableId): boolean {
  const section = doc.get(sectionKey(doc, table));
  if (section === undefined) return true;
  return isObject(section) && (isSingleRecord(doc, table) || [...section.values()].every(isObject));
}

function orderRows(doc: JsonObject, table: TableId): Row[] {
  const groups = new Map<string, string[]>();
  for (const [name, record] of rowsOf(doc, table)) {
    const keys = writeInline([...record.keys()]);
    const names = groups.get(keys) ?? [];
    names.push(name);
    groups.set(keys, names);
  }
  // The commonest order needs no names: it holds for every other row, new ones included.
  return [...groups]
    .sort(([, a], [, b]) => b.length - a.length)
    .map(([keys, names], i) => [
      KINDS.keys,
      TABLES[table].title,
      keys,
      i > 0 ? writeInline(names) : "",
    ]);
}

export function layoutRows(doc: JsonObject): Row[] {
  const tables = Object.values(TABLES).filter(({ id }) => fitsSheet(doc, id));
  const sections = Array.from(doc, ([key, value]): Row => {
    const table = tables.find(({ id }) => sectionKey(doc, id) === key);
    if (!table) return [KINDS.value, writeName(key), writeCell(value, undefined)];
    return [isSingleRecord(doc, table.id) ? KINDS.record : KINDS.table, key];
  });
  const profiled = rowsOf(doc, "profiled");
  const generators = [...asObject(doc.get(sectionKey(doc, "thermal"))).keys()];
  const pattern = generators.map((name) => (profiled.has(name) ? "P" : "T")).join("");
  return [
    ["Kind", "Section", "Content", "Rows"],
    ...sections,
    ...(pattern.includes("PT") ? [[KINDS.generators, TABLES.thermal.title, pattern]] : []),
    ...tables.flatMap(({ id }) => orderRows(doc, id)),
  ];
}

export interface Layout {
  /** Every top-level key in order, with its value unless sheets hold it. */
  readonly sections: Map<string, Json | undefined>;
  readonly singleRecords: Set<string>;
  /** "T" for a thermal unit and "P" for a profiled one. */
  generators: string;
  /** By a table's title and a row's name, or `undefined` for any other row. */
  readonly keyOrders: Map<string, Map<string | undefined, readonly string[]>>;
}

export function readLayout(grid: Grid | undefined): Layout {
  const layout: Layout = {
    sections: new Map(),
    singleRecords: new Set(["Parameters"]),
    generators: "",
    keyOrders: new Map(),
  };
  const texts = (value: Json | undefined): string[] =>
    isList(value) ? value.filter((item) => typeof item === "string") : [];
  grid?.rows.forEach(([kind, section, content, names], row) => {
    const key = readName(section);
    const { value } = readCell(content, undefined);
    if (kind === KINDS.value) layout.sections.set(key, value ?? null);
    else if (kind === KINDS.table || kind === KINDS.record) {
      layout.sections.set(key, undefined);
      if (kind === KINDS.record) layout.singleRecords.add(key);
    } else if (kind === KINDS.generators) layout.generators = String(content);
    else if (kind === KINDS.keys) {
      const orders = layout.keyOrders.get(key) ?? new Map<string | undefined, string[]>();
      layout.keyOrders.set(key, orders);
      const [keys, rows] = [texts(value), texts(readCell(names, undefined).value)];
      for (const name of rows.length > 0 ? rows : [undefined]) orders.set(name, keys);
    } else if (kind && kind !== "Kind") {
      throw new InputError(`${grid.source}: cell A${row + 1}: the kind must be "${KINDS.value}"`);
    }
  });
  return layout;
}
