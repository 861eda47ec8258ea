// Reads the fields of one record as plain numbers, with their defaults.
import { noLimit, type Field, type TableId } from "../instance/field.ts";
import { isList, type Json, type JsonList, type JsonObject } from "../instance/json.ts";
import { cellValue } from "../instance/tables.ts";
import type { Horizon } from "../instance/time.ts";
import { FREE, type Series } from "./system.ts";

/** What every record of one file is read against. */
export interface FileContext extends Horizon {
  /** The position of each row of a table, by name. */
  readonly positions: (table: TableId) => ReadonlyMap<string, number>;
  readonly legacyReserve: boolean;
  readonly baseMva: number;
}

export function toNumber(value: Json | undefined, field: Field): number {
  if (typeof value === "number" && !Number.isNaN(value)) return value;
  if (typeof value === "boolean") return Number(value);
  if (field.kind === "status") return FREE;
  if (field.unlimited) return noLimit(field);
  return isList(field.default) ? 0 : Number(field.default ?? 0);
}

export function toSeries(value: Json | undefined, field: Field, steps: number): Series {
  if (!isList(value)) return toNumber(value, field);
  if (value.length === steps && value.every(Number.isFinite)) return value as readonly number[];
  return Array.from({ length: steps }, (_, t) => toNumber(value[t], field));
}

export class Cells {
  constructor(
    readonly record: JsonObject,
    readonly file: FileContext,
  ) {}

  has(field: Field): boolean {
    return cellValue(this.record, field) !== undefined;
  }

  number(field: Field): number {
    return toNumber(cellValue(this.record, field), field);
  }

  series(field: Field): Series {
    return toSeries(cellValue(this.record, field), field, this.file.steps);
  }

  list(field: Field): JsonList {
    const value = cellValue(this.record, field) ?? field.default ?? [];
    return isList(value) ? value : [value];
  }

  texts(field: Field): string[] {
    return this.list(field).flatMap((item) =>
      typeof item === "string" || typeof item === "number" ? String(item) : [],
    );
  }

  /** The position of the bus that a field names, or -1 if there is no such bus. */
  bus(field: Field): number {
    const name = cellValue(this.record, field);
    return (typeof name === "string" ? this.file.positions("buses").get(name) : undefined) ?? -1;
  }

  /** The positions of the rows that a field names, each once. Unknown names are left out. */
  indices(field: Field, table: TableId): number[] {
    const positions = this.file.positions(table);
    return [...new Set(this.texts(field).flatMap((name) => positions.get(name) ?? []))];
  }
}
