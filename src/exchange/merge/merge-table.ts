// Merges a table of devices into an instance, row by name and column by header.
import { effectiveValue, givenValue, setCell, stepsOf } from "../../instance/edits/cells.ts";
import { CURVE } from "../../instance/edits/curve.ts";
import { isOldFile, needsUpgrade } from "../../instance/edits/rows.ts";
import { withSteps } from "../../instance/edits/series.ts";
import { isLabel } from "../../instance/labels.ts";
import { isFigureField } from "../../instance/edits/unit-figures.ts";
import { writeFigures, type FigureWrite } from "../../instance/edits/write-figures.ts";
import type { TableId } from "../../instance/field.ts";
import { THERMAL } from "../../instance/fields.ts";
import { EMPTY, isList, isObject, type Json, type JsonObject } from "../../instance/json.ts";
import { cellValue, rowPath, rowsOf, sectionOf } from "../../instance/tables.ts";
import { counted, quoted } from "../../instance/wording.ts";
import { nameFinder } from "../../instance/text/headers.ts";
import { SERIES_MARK } from "../cell-value.ts";
import { isBlank, isSummary, type Cell } from "../grid.ts";
import { sameMeaning, type Merging } from "./merging.ts";
import {
  cellsOfKey,
  rowsUnder,
  type Column,
  type TableLayout,
  type TableRow,
} from "../read-table.ts";

interface Context {
  readonly doc: JsonObject;
  readonly table: TableId;
  readonly layout: TableLayout;
  readonly merging: Merging;
  /** Gathers the units' figures, which are written once all their fields are. */
  readonly figures: FigureWrite[];
  readonly finders: (table: TableId) => Finder;
}

type Finder = ReturnType<typeof nameFinder>;

function withKnownNames(value: Json | undefined, find: Finder): Json | undefined {
  const known = (name: Json): Json => (typeof name === "string" ? (find(name) ?? name) : name);
  if (isObject(value)) {
    const matched = new Map(Array.from(value, ([name, weight]) => [find(name) ?? name, weight]));
    // Two spellings of one name stay as typed, so that a problem names them and no weight is lost.
    return matched.size === value.size ? matched : value;
  }
  return isList(value) ? value.map(known) : value && known(value);
}

const KEEP = Symbol("keep the file's value");

const isFilled = (cell: Cell): boolean => !isBlank(cell) && cell !== SERIES_MARK;

function valueOfKey(
  { doc, layout, merging, finders }: Context,
  row: TableRow,
  columns: readonly Column[],
  record: JsonObject,
): Json | undefined | typeof KEEP {
  const { whole, items } = cellsOfKey(row, columns);
  const [{ field, key }] = columns;
  const given = [whole, ...items].filter((column) => column !== undefined);
  const refuse = (cause: string): typeof KEEP => {
    merging.reject(layout.view, row.index, given[0].index, `${quoted(key)} ${cause}`);
    return KEEP;
  };
  if (given.length === 0) return field?.required ? KEEP : undefined;
  if (given.some(({ index }) => row.cells[index] === SERIES_MARK)) return KEEP;
  if (whole && items.length > 0) return refuse("is also given in numbered columns");
  const readings = given.map(({ index }) => merging.read(layout.view, row.index, index, field));
  if (readings.some(({ fault }) => fault !== undefined)) return KEEP;
  const values = readings.map(({ value }) => value ?? null);
  if (whole && field?.refers) return withKnownNames(readings[0].value, finders(field.refers[0]));
  // A spreadsheet saves the label "2" as a number.
  if (field && isLabel(field) && typeof values[0] === "number") return String(values[0]);
  if (whole) return readings[0].value;
  if (!field?.series)
    return given.length === items.length ? values : refuse("has an empty cell among its values");
  const steps = stepsOf(doc);
  if (given.length === items.length && sameMeaning(cellValue(record, field), values, field))
    return KEEP;
  if (items.length > steps)
    return refuse(`has ${items.length} values, for ${counted(steps, "step")}`);
  if (given.length === steps) return values;
  return withSteps(
    effectiveValue(record, field),
    steps,
    given.map(({ item = 0 }, i) => [item, values[i]]),
  );
}

function mergeRow(context: Context, row: TableRow, name: string): void {
  const { doc, table, layout, merging } = context;
  const known = rowsOf(doc, table).get(name);
  const record = known ?? EMPTY;
  if (!known) {
    const typed = table === "profiled" || (table === "thermal" && !isOldFile(doc));
    const type = table === "profiled" ? "Profiled" : "Thermal";
    const value = new Map(typed ? [[THERMAL.type.key, type]] : []);
    merging.changes.push({ kind: "set", path: rowPath(doc, table, name), value });
    // Figures reshape a curve, so a new unit needs one to begin with.
    if ([...layout.columns.values()].some(([{ field }]) => field && isFigureField(field)))
      for (const field of CURVE)
        merging.changes.push(setCell(doc, table, name, field, field.starter));
  }
  for (const [key, columns] of layout.columns) {
    const [{ field }] = columns;
    const value = valueOfKey(context, row, columns, record);
    const old = field ? givenValue(record, field) : record.get(key);
    if (value === KEEP || sameMeaning(old, value, field)) continue;
    // Without its type, a profiled unit would turn into a thermal one.
    if (field === THERMAL.type && value === undefined) continue;
    const path = [...rowPath(doc, table, name), key];
    if (field && isFigureField(field)) context.figures.push({ name, field, value });
    else if (field) merging.changes.push(setCell(doc, table, name, field, value));
    else
      merging.changes.push(
        value === undefined ? { kind: "remove", path } : { kind: "set", path, value },
      );
  }
}

/** Merges the rows of a layout whose columns are all in the format's own terms. */
export function mergeRows(
  doc: JsonObject,
  table: TableId,
  layout: TableLayout,
  merging: Merging,
): void {
  const { view, headerRow, nameColumn } = layout;
  const made: Partial<Record<TableId, Finder>> = {};
  const finders = (id: TableId): Finder => (made[id] ??= nameFinder(doc, id));
  const context = { doc, table, layout, merging, finders, figures: [] };
  const rows = rowsUnder(layout);
  if (table === "parameters") return mergeRow(context, rows[0], "");
  const find = finders(table);
  const header = view.rows[headerRow];
  const seen = new Set<string>();
  for (const row of rows) {
    const name = find(row.name) ?? row.name;
    const isNew = !rowsOf(doc, table).has(name);
    const refuse = (cause: string, column = nameColumn): void =>
      merging.reject(view, row.index, column, cause);
    const loose = row.cells.findIndex(
      (cell, c) => c > nameColumn && isFilled(cell) && isBlank(header[c]),
    );
    if (
      isNew &&
      (isSummary(name) || row.cells.filter(isFilled).length === 1 || name.startsWith("# "))
    ) {
      merging.notes.add("Skipped a row of totals or remarks", () => `row ${row.index + 1}`);
    } else if (isBlank(row.cells[nameColumn])) refuse("the row has no name");
    else if (seen.has(name)) refuse(`${quoted(name)} is there twice; only its first row is taken`);
    else if (loose >= 0)
      refuse(`the row has more cells than the header, so ${quoted(name)} is left out`, loose);
    else if (isNew && needsUpgrade(doc, table))
      refuse(`upgrade the file to version 0.4 to add ${quoted(name)}`);
    else if (isNew && sectionOf(doc, table).has(name))
      refuse(`${quoted(name)} is a generator of the other type`);
    else {
      seen.add(name);
      mergeRow(context, row, name);
    }
  }
  if (context.figures.length === 0) return;
  for (const change of writeFigures(doc, merging.changes.splice(0), context.figures))
    merging.changes.push(change);
}
