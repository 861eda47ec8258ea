// The field table. Columns, forms, checks, spreadsheets, renames and docs all derive from it.
import type { Field } from "./field.ts";
import { FUEL } from "./fields/fuels.ts";
import { PROFILED, THERMAL } from "./fields/generators.ts";
import { INTERFACE } from "./fields/interfaces.ts";
import { LOAD, RESERVE, VIRTUAL } from "./fields/market.ts";
import { BUS, CONTINGENCY, LINE } from "./fields/network.ts";
import { PARAMETERS } from "./fields/parameters.ts";
import { SHUNT } from "./fields/shunts.ts";
import { STORAGE } from "./fields/storage.ts";
import type { Fields } from "./fields/traits.ts";

export { FUEL } from "./fields/fuels.ts";
export * from "./fields/generators.ts";
export * from "./fields/interfaces.ts";
export * from "./fields/market.ts";
export * from "./fields/network.ts";
export * from "./fields/parameters.ts";
export * from "./fields/shunts.ts";
export * from "./fields/storage.ts";

export type TableId =
  | "parameters"
  | "buses"
  | "thermal"
  | "profiled"
  | "fuels"
  | "storage"
  | "loads"
  | "virtuals"
  | "shunts"
  | "lines"
  | "interfaces"
  | "reserves"
  | "contingencies";

export interface Table {
  readonly id: TableId;
  readonly title: string;
  /** What one row is called in a sentence. */
  readonly noun: string;
  /** What the names of new rows begin with: "g" for g1, g2, … */
  readonly prefix: string;
  /** The top-level key that holds the rows, then its other spellings. */
  readonly sections: readonly string[];
  readonly fields: readonly Field[];
}

const table = (
  id: TableId,
  title: string,
  noun: string,
  prefix: string,
  fields: Fields,
  ...sections: string[]
): Table => ({
  id,
  title,
  noun,
  prefix,
  sections: sections.length > 0 ? sections : [title],
  fields: Object.values(fields),
});

export const TABLES: Readonly<Record<TableId, Table>> = {
  parameters: table("parameters", "Parameters", "parameters", "", PARAMETERS),
  buses: table("buses", "Buses", "bus", "b", BUS),
  thermal: table("thermal", "Generators", "thermal unit", "g", THERMAL, "Generators", "Units"),
  profiled: table(
    "profiled",
    "Profiled units",
    "profiled unit",
    "p",
    PROFILED,
    "Generators",
    "Units",
  ),
  fuels: table("fuels", "Fuels", "fuel", "fuel", FUEL),
  storage: table("storage", "Storage units", "storage unit", "su", STORAGE),
  loads: table("loads", "Price-sensitive loads", "price-sensitive load", "ps", LOAD),
  virtuals: table("virtuals", "Virtual transactions", "virtual transaction", "vt", VIRTUAL),
  shunts: table("shunts", "Shunt devices", "shunt device", "sh", SHUNT),
  lines: table("lines", "Transmission lines", "line", "l", LINE, "Transmission lines", "Branches"),
  interfaces: table("interfaces", "Interfaces", "interface", "ifc", INTERFACE),
  reserves: table("reserves", "Reserves", "reserve", "r", RESERVE),
  contingencies: table("contingencies", "Contingencies", "contingency", "c", CONTINGENCY),
};

/** Every table that has a row per device, which is all but the parameters. */
export const DEVICE_TABLES: readonly Table[] = Object.values(TABLES).slice(1);

/** A table's noun as it begins a sentence: "Thermal unit". */
export function capitalNoun(table: TableId): string {
  const { noun } = TABLES[table];
  return `${noun[0].toUpperCase()}${noun.slice(1)}`;
}

/** The series that says most about a row of a table, if it has one. */
export const mainSeries = (table: TableId): Field | undefined =>
  TABLES[table].fields.find(({ main }) => main);
