// Decides what each column of a table of devices holds: by its header, unless a mapping says.
import { readLabelKey } from "../../instance/edits/label-edits.ts";
import { HEAT_RATE, MAX_OUTPUT } from "../../instance/edits/unit-figures.ts";
import { unitOf, type Field, type TableId } from "../../instance/field.ts";
import { TABLES, THERMAL } from "../../instance/fields.ts";
import { isNameHeader, nameFinder, readHeader, readName } from "../../instance/text/headers.ts";
import { InputError } from "../../instance/input-error.ts";
import type { JsonObject } from "../../instance/json.ts";
import { labelField } from "../../instance/labels.ts";
import { parseNumber } from "../../instance/text/number-text.ts";
import { rowsOf } from "../../instance/tables.ts";
import { listed, quoted } from "../../instance/wording.ts";
import { isBlank, viewOf, type Grid, type Row } from "../grid.ts";
import { labelIn } from "../merge/label-columns.ts";
import type { Merging } from "../merge/merging.ts";
import {
  findLabels,
  findTable,
  headersWithFigures,
  rowsUnder,
  type Column,
  type TableLayout,
} from "../read-table.ts";
import {
  entriesFor,
  LABEL,
  NAME,
  SAMPLE_ROWS,
  SKIP,
  type ColumnMapping,
  type ColumnReport,
  type UseGroup,
} from "./mapping.ts";
import { splitUnit, squash, type Unit } from "./units.ts";
import { recognise, usesOf, type Use } from "./uses.ts";
import { likelyHeaderRow } from "./fitting.ts";

export interface PlacedColumn extends Column {
  readonly header: string;
  readonly use: string;
  /** Left out where the header is one of the format's own, whose cells are read as they stand. */
  readonly unit?: Unit;
  readonly assumed?: boolean;
}

export interface MappedTable extends Omit<TableLayout, "columns"> {
  readonly columns: readonly PlacedColumn[];
}

const NAME_HEADER =
  /^(plant|station|resource|asset|facility|project|site|gen|generator|generating|unit|branch|line)*(name|id|uid|code|duid|no|number)?$/;

/** Also knows people's own headers. Each keeps its text as its key, so that two may mean the same. */
export function anyHeaders(doc: JsonObject): typeof readHeader {
  const own = headersWithFigures(doc);
  return (cell, table) => {
    const header = own(cell, table);
    if (header.field || isNameHeader(cell, table) || String(cell).startsWith('"')) return header;
    return { ...header, field: recognise(header.key, usesOf(doc, table))?.use.field };
  };
}

/** For a grid in which no header is known. */
function plainLayout(grid: Grid): TableLayout {
  const headerRow = likelyHeaderRow(grid);
  return { view: viewOf(grid, false), headerRow, nameColumn: 0, columns: new Map() };
}

function isUnitsRow(row: Row, uses: readonly Use[]): boolean {
  const units = uses.flatMap((use) => use.units ?? []);
  const texts = row.filter((cell) => !isBlank(cell)).map(String);
  // A dash or a currency sign says nothing either way.
  const words = texts.filter((text) => squash(text) !== "");
  const isUnit = (text: string): boolean => splitUnit(text, units).some(([rest]) => rest === "");
  const hasNumber = texts.some((text) => parseNumber(text).kind !== "invalid");
  return !hasNumber && texts.length > 0 && 2 * words.filter(isUnit).length >= words.length;
}

/** Moves a row of units into the header above it. */
function withUnitsInHeader(grid: Grid, { headerRow }: TableLayout, uses: readonly Use[]): Grid {
  const below = grid.rows.at(headerRow + 1);
  if (!below || !isUnitsRow(below, uses)) return grid;
  const header = grid.rows[headerRow].map((cell, c) => {
    const unit = String(below[c] ?? "").replace(/^[\s([]+|[\s)\]]+$/g, "");
    const isSaid = squash(String(cell)).endsWith(squash(unit)) && squash(unit).length !== 1;
    return isSaid || /^units?$/i.test(unit) ? cell : `${cell} (${unit})`;
  });
  return { ...grid, rows: grid.rows.with(headerRow, header).with(headerRow + 1, []) };
}

function middleOf(rows: readonly Row[], index: number | undefined, merging: Merging): number {
  const values = rows
    .map((row) => merging.peek(row[index ?? -1]) ?? 0)
    .filter((value) => value > 0)
    .sort((a, b) => a - b);
  return values[values.length >> 1] ?? NaN;
}

const nameOfUse = ({ key, item }: Column): string =>
  item === undefined ? key : `${key} #${item + 1}`;

/** One column of names, or two where the first repeats, as a plant's name does over its units. */
function nameColumns(doc: JsonObject, table: TableId, layout: TableLayout): number[] {
  const header = layout.view.rows[layout.headerRow];
  const rows = rowsUnder(layout).map(({ cells }) => cells);
  const find = nameFinder(doc, table);
  if (
    table === "fuels" ||
    table === "parameters" ||
    rows.some((row) => find(readName(row[layout.nameColumn])))
  )
    return [layout.nameColumn];
  const named = [...header.keys()].filter(
    (c) => squash(String(header[c])) !== "" && NAME_HEADER.test(squash(String(header[c]))),
  );
  const tellsApart = (columns: number[]): boolean => {
    const names = rows.map((row) =>
      columns
        .map((c) => row[c] ?? "")
        .join(" ")
        .trim(),
    );
    return new Set(names.filter(Boolean)).size === names.filter(Boolean).length;
  };
  const first = isNameHeader(header[layout.nameColumn], table) ? [layout.nameColumn] : [];
  const singles = [...first, ...named].map((c) => [c]);
  const pairs = named.flatMap((a, i) => named.slice(i + 1, i + 4).map((b) => [a, b]));
  const hasWords = ([c]: number[]): boolean => rows.some((row) => /\p{L}/u.test(String(row[c])));
  const fitting = [...singles, ...pairs].filter(tellsApart);
  return fitting.find(hasWords) ?? fitting.at(0) ?? singles.at(0) ?? [layout.nameColumn];
}

function guessColumns(doc: JsonObject, table: TableId, layout: TableLayout): PlacedColumn[] {
  const own = headersWithFigures(doc);
  const names = nameColumns(doc, table, layout);
  const rows = rowsUnder(layout);
  const kept = new Set([...rowsOf(doc, table).values()].flatMap((record) => [...record.keys()]));
  const found = new Map([...layout.columns.values()].flat().map((each) => [each.index, each]));
  const columns = layout.view.rows[layout.headerRow].map((cell, index) => {
    const native = own(cell, table);
    const column = { ...native, ...(native.field && found.get(index)), index };
    // People's "Type" is the technology, and the format's is "Thermal" or "Profiled".
    const isTechnology =
      column.field === THERMAL.type &&
      rows.some(({ cells }) => !/^\s*(thermal|profiled|)\s*$/i.test(String(cells[index] ?? "")));
    return {
      ...column,
      header: String(cell).trim(),
      field: isTechnology ? undefined : column.field,
    };
  });
  const taken = new Set(columns.map(({ field }) => field));
  return columns.map((column): PlacedColumn => {
    const { header, key, index } = column;
    if (names.includes(index)) return { ...column, field: undefined, use: NAME };
    if (column.field) return { ...column, use: nameOfUse(column) };
    const isKept = kept.has(key) && key !== THERMAL.type.key;
    const known = isKept || header !== key ? undefined : recognise(header, usesOf(doc, table));
    if (known && !taken.has(known.use.field)) {
      const { field } = known.use;
      taken.add(field);
      return { ...column, key: field.key, field, use: field.key, unit: known.unit };
    }
    const label = labelIn(doc, table, layout, column);
    if (label) return { ...column, field: label, use: LABEL };
    return { ...column, use: isKept && header !== "" ? LABEL : SKIP };
  });
}

function choicesOf(doc: JsonObject, table: TableId): { title: string; fields: Field[] }[] {
  const usual = usesOf(doc, table).map(({ field }) => field);
  const tables: TableId[] = table === "thermal" ? ["thermal", "profiled", "storage"] : [table];
  const offered = new Set(usual.map(({ key }) => key));
  const others = tables.map((id) => ({
    title: TABLES[id].title,
    fields: TABLES[id].fields.filter(({ key }) => !offered.has(key) && offered.add(key)),
  }));
  return [{ title: "Usual", fields: usual }, ...others];
}

/** The column as a mapping's entry wants it. */
function chosen(
  doc: JsonObject,
  table: TableId,
  guess: PlacedColumn,
  { use, unit: unitName }: ColumnMapping,
  refuse: (cause: string) => never,
): PlacedColumn {
  const { header, index } = guess;
  const bare = { header, index, key: header, field: undefined, use };
  if (use === guess.use && unitName === undefined) return guess;
  if (use === SKIP || use === NAME) return bare;
  if (use === LABEL) {
    const read = readLabelKey(header, table);
    const key = "key" in read ? read.key : `${header || `Column ${index + 1}`} label`;
    return { ...bare, key, field: readHeader(key, table).field ?? labelField(key) };
  }
  const offered = choicesOf(doc, table).flatMap(({ fields }) => fields);
  const usual = offered.find(({ key }) => key === use);
  const read = usual ? { key: use, field: usual } : readHeader(use, table);
  const { field } = read;
  if (!field) return refuse(`${quoted(use)} is nothing that ${TABLES[table].title} can take`);
  const known = usesOf(doc, table).find((each) => each.field === field);
  const units = known?.units ?? [];
  const unit = units.find(({ name }) => name === unitName);
  if (unitName !== undefined && !unit) {
    const names = units.map(({ name }) => name);
    refuse(
      `its unit is ${quoted(unitName)}, but ${quoted(use)} takes ${listed(names, 9) || "none"}`,
    );
  }
  if (use === guess.use && unit === shownUnit(doc, table, guess) && !known?.judge) return guess;
  const stated = splitUnit(header, units).find(([name]) => name !== squash(header))?.[1];
  return { ...bare, ...read, unit: unit ?? stated };
}

function shownUnit(doc: JsonObject, table: TableId, column: PlacedColumn): Unit | undefined {
  const units = usesOf(doc, table).find(({ field }) => field === column.field)?.units;
  return column.unit ?? units?.find(({ factor, hourly }) => factor === 1 && !hourly);
}

/** Gives a unit to each column whose header states none, and says so where it had to judge. */
function withUnits(
  doc: JsonObject,
  table: TableId,
  columns: readonly PlacedColumn[],
  rows: readonly Row[],
  merging: Merging,
): PlacedColumn[] {
  const own = headersWithFigures(doc);
  const maximum = columns.find(({ field }) => field === MAX_OUTPUT);
  return columns.map((column) => {
    const { field, header, index } = column;
    const use = usesOf(doc, table).find((each) => each.field === field);
    if (!field || !use?.units || column.unit) return column;
    const isOwn = own(header, table).field === field;
    // "Heat rate" is one of our headers too, and yet mostly comes in Btu/kWh.
    const isOpen = field === HEAT_RATE && !header.includes(unitOf(field));
    if (isOwn && !isOpen) return column;
    if (!use.judge) return { ...column, unit: use.units[0] };
    const most = middleOf(rows, maximum?.index, merging) * (maximum?.unit?.factor ?? 1);
    const name = use.judge(middleOf(rows, index, merging), most, header);
    // A cell such as "86%" states its own unit.
    if (rows.some((row) => merging.peek(row[index]) && !String(row[index]).includes("%")))
      merging.notes.add(`${quoted(header)} states no unit, and is read as ${name}`);
    return { ...column, unit: use.units.find((unit) => unit.name === name), assumed: true };
  });
}

/** Beside the fuel that a start burns, a start's cost is what it costs besides fuel. */
function withStartupOm(columns: readonly PlacedColumn[]): readonly PlacedColumn[] {
  const has = (field: Field): boolean => columns.some((column) => column.field === field);
  if (!has(THERMAL.startupFuel) || has(THERMAL.startupOm)) return columns;
  const { startupCosts, startupOm: field } = THERMAL;
  return columns.map((column) =>
    column.field === startupCosts && column.unit ? { ...column, field, key: field.key } : column,
  );
}

export function mapTable(
  doc: JsonObject,
  whole: Grid,
  table: TableId,
  mapping: readonly ColumnMapping[] | undefined,
  merging: Merging,
): MappedTable {
  const find = (grid: Grid): TableLayout | undefined =>
    findTable(grid, table, anyHeaders(doc)) ?? findLabels(grid, table);
  const first = find(whole) ?? plainLayout(whole);
  const grid = withUnitsInHeader(whole, first, usesOf(doc, table));
  const layout = grid === whole ? first : (find(grid) ?? { ...first, view: viewOf(grid, false) });
  if (layout.view.rows.length === 0) throw new InputError(`${grid.source}: the table is empty`);
  const guesses = guessColumns(doc, table, layout);
  const entries = entriesFor(
    guesses.map(({ header }) => header),
    mapping,
  );
  const placed = guesses.map((guess, c) => {
    const entry = entries[c];
    const refuse = (cause: string): never => {
      throw new InputError(`${grid.source}: the mapping of ${quoted(guess.header)}: ${cause}`);
    };
    return entry ? chosen(doc, table, guess, entry, refuse) : guess;
  });
  const rows = rowsUnder(layout).map(({ cells }) => cells);
  const columns = withStartupOm(withUnits(doc, table, placed, rows, merging));
  const nameColumn = columns.find(({ use }) => use === NAME)?.index ?? -1;
  return { view: layout.view, headerRow: layout.headerRow, nameColumn, columns };
}

export function reportOf(doc: JsonObject, table: TableId, mapped: MappedTable): ColumnReport {
  const rows = rowsUnder({ ...mapped, columns: new Map() });
  const shown = mapped.columns.filter(
    ({ header, index }) => header !== "" || rows.some(({ cells }) => !isBlank(cells[index])),
  );
  const choices: UseGroup[] = choicesOf(doc, table).map(({ title, fields }) => ({
    title,
    uses: fields.map(({ key }) => key),
  }));
  return {
    columns: shown.map((column) => {
      const { header, index, use, assumed } = column;
      const known = usesOf(doc, table).find(({ field }) => field.key === use);
      const units = known?.units?.map(({ name }) => name) ?? [];
      const unit = known && shownUnit(doc, table, column)?.name;
      return { header, index, use, unit, units, assumed };
    }),
    choices: [{ title: "", uses: [SKIP, NAME, LABEL] }, ...choices],
    sample: rows
      .slice(0, SAMPLE_ROWS)
      .map(({ cells }) => shown.map(({ index }) => String(cells[index] ?? ""))),
    rowCount: rows.length,
  };
}
