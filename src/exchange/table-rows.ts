// A table or a series as the rows of a CSV file or a sheet.
import { transpose } from "../instance/edits/clipboard.ts";
import { stepsOf } from "../instance/edits/cells.ts";
import { valueAtStep } from "../instance/edits/series.ts";
import type { Field, TableId } from "../instance/field.ts";
import { isList, type Json, type JsonList, type JsonObject } from "../instance/json.ts";
import { MAX_CELLS, tooMany } from "../instance/limits.ts";
import { cellValue, fieldByKey, fieldsOf, rowsOf } from "../instance/tables.ts";
import { horizonOf, timeStamp } from "../instance/time.ts";
import { SERIES_MARK, writeCell, writeName } from "./cell-value.ts";
import type { Cell, Row } from "./grid.ts";
import { holdsList, MAX_ITEM_COLUMNS, writeHeader, type Header } from "../instance/text/headers.ts";

/** What the one row of the parameters is called. */
export const PARAMETERS_ROW = "Value";

/** Takes a series out of a table, to be written elsewhere. */
export type Divert = (header: Header, name: string, values: JsonList) => void;

/** The keys of the fields on offer, each in the spellings that the file uses, then unknown keys. */
function keysOf(doc: JsonObject, table: TableId): string[] {
  const used = new Set<string>();
  for (const record of rowsOf(doc, table).values()) for (const key of record.keys()) used.add(key);
  const known = fieldsOf(doc, table).flatMap((field) => {
    const keys = [field.key, ...(field.aliases ?? [])].filter((key) => used.has(key));
    return keys.length > 0 ? keys : field.key;
  });
  return [...new Set([...known, ...used])];
}

/** The columns of one key: one for whole values, and one for each item of its lists. */
function columnsOf(doc: JsonObject, table: TableId, key: string, divert?: Divert): Cell[][] {
  const field = fieldByKey(table, key);
  const rows = Array.from(rowsOf(doc, table), ([name, record]) => ({
    name: table === "parameters" ? PARAMETERS_ROW : name,
    value: record.get(key),
  }));
  const spreads = (value: Json | undefined): value is JsonList =>
    isList(value) &&
    holdsList(field) &&
    !(divert && field?.series) &&
    value.length > 0 &&
    value.length <= MAX_ITEM_COLUMNS;
  const column = (item: number | undefined): Cell[] => {
    const header = { key, field, item };
    const mayVary = item === undefined ? field?.series : field?.kind === "curve";
    const cells = rows.map(({ name, value }) => {
      const own = item === undefined ? value : undefined;
      const shown = spreads(value) ? value[item ?? value.length] : own;
      if (!divert || !mayVary || !isList(shown) || shown.length === 0)
        return writeCell(shown, field);
      divert(header, name, shown);
      return SERIES_MARK;
    });
    return [writeHeader(header, table), ...cells];
  };
  const items = rows.reduce(
    (most, { value }) => Math.max(most, spreads(value) ? value.length : 0),
    0,
  );
  const isWhole = ({ value }: (typeof rows)[number]): boolean =>
    value !== undefined && !spreads(value);
  const whole = items === 0 || rows.some(isWhole) ? [column(undefined)] : [];
  return [...whole, ...Array.from({ length: items }, (_, item) => column(item))];
}

/** A header and a row for each device. The parameters run down instead. */
export function tableRows(doc: JsonObject, table: TableId, divert?: Divert): Row[] {
  const columns = keysOf(doc, table).flatMap((key) => columnsOf(doc, table, key, divert));
  if (table === "parameters") return [["Parameter", PARAMETERS_ROW], ...columns];
  return transpose([["Name", ...Array.from(rowsOf(doc, table).keys(), writeName)], ...columns]);
}

/** A row for each step and a column for each device. */
export function timeRows(
  doc: JsonObject,
  field: Field | undefined,
  series: readonly (readonly [name: string, values: readonly (Json | undefined)[]])[],
): Row[] {
  const horizon = horizonOf(doc);
  const length = series.reduce((most, [, values]) => Math.max(most, values.length), 0);
  const rows = Array.from({ length }, (_, step) => [
    step + 1,
    horizon ? timeStamp(step, horizon) : "",
    ...series.map(([, values]) => writeCell(values[step], field)),
  ]);
  return [["Step", "Time", ...series.map(([name]) => writeName(name))], ...rows];
}

/** One field of every device by time, with single values and defaults repeated in each step. */
export function seriesRows(doc: JsonObject, table: TableId, field: Field): Row[] {
  const length = stepsOf(doc);
  if (length * rowsOf(doc, table).size > MAX_CELLS) throw tooMany(field.key, MAX_CELLS, "cells");
  const series = Array.from(rowsOf(doc, table), ([name, record]) => {
    const value = cellValue(record, field) ?? field.default;
    const values = Array.from({ length }, (_, step) => valueAtStep(value, step));
    return [table === "parameters" ? PARAMETERS_ROW : name, values] as const;
  });
  return timeRows(doc, field, series);
}
