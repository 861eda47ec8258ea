// The rows of a mapped table, with their numbers in the instance's units, on their way to a merge.
import { MAX_OUTPUT } from "../../instance/edits/unit-figures.ts";
import { labelOf, type Field } from "../../instance/field.ts";
import { readName } from "../../instance/text/headers.ts";
import { isList, type Json } from "../../instance/json.ts";
import { quoted } from "../../instance/wording.ts";
import { SERIES_MARK, writeCell, writeName } from "../cell-value.ts";
import { isBlank, type Cell, type Row } from "../grid.ts";
import type { Merging } from "../merge/merging.ts";
import { rowsUnder, type Column, type TableLayout } from "../read-table.ts";
import { NAME, SKIP } from "./mapping.ts";
import type { MappedTable, PlacedColumn } from "./table-columns.ts";
import { gather } from "./gather.ts";
import { isDash } from "../../instance/text/read-number.ts";

/** The merge leaves a value as it is where it finds this. */
const KEEP = SERIES_MARK;

/** Drops the digits that a conversion makes up. */
export const rounded = (value: number): number => Number(value.toPrecision(12));

export class MappedRow {
  readonly name: string;
  readonly index: number;
  readonly cells: Row;
  /** What was worked out for the row. It replaces the row's own cell for the same field. */
  readonly derived = new Map<Field, Cell>();
  /** The columns that went into that. */
  readonly consumed = new Set<Field>();
  private readonly values = new Map<PlacedColumn, Json | undefined>();
  private readonly rows: MappedRows;

  constructor(rows: MappedRows, name: string, index: number, cells: Row) {
    this.rows = rows;
    this.name = name;
    this.index = index;
    this.cells = cells;
  }

  /** A cell in the instance's unit. One that cannot be read is rejected once, and gives `KEEP`. */
  valueIn(column: PlacedColumn): Json | undefined {
    if (!this.values.has(column)) this.values.set(column, this.convert(column));
    return this.values.get(column);
  }

  /** The cell for the merge to read. */
  cellIn(column: PlacedColumn): Cell {
    const value = column.unit ? this.valueIn(column) : this.values.get(column);
    if (value === KEEP) return KEEP;
    return column.unit ? writeCell(value, column.field) : (this.cells[column.index] ?? "");
  }

  private convert({ field, unit, index }: PlacedColumn): Json | undefined {
    const { table, merging, stepHours } = this.rows;
    // In someone's own list, a dash for a limit or a minimum time means that there is none.
    const hasDefault =
      field?.unlimited ?? (typeof field?.default === "number" && field.default > 0);
    if (unit && hasDefault && isDash(String(this.cells[index]))) return undefined;
    // Read in the column's unit, "1.5 GW" in a column of kW comes out right.
    const isPercent = unit?.name.startsWith("%");
    const written = field &&
      unit && { ...field, key: `${labelOf(field)} (${isPercent ? "%" : unit.name})` };
    const { value, fault } = merging.read(table.view, this.index, index, written ?? field);
    if (fault !== undefined) return KEEP;
    if (!unit || value === undefined) return value;
    const maximum = unit.ofMaximum ? this.number(MAX_OUTPUT) : 1;
    if (maximum === undefined) {
      merging.reject(table.view, this.index, index, `${unit.name} needs the row's maximum output`);
      return KEEP;
    }
    const factor = unit.factor * maximum * (unit.hourly ? stepHours : 1);
    const scale = (item: Json): Json =>
      typeof item === "number" && factor !== 1 ? rounded(item * factor) : item;
    if (isList(value)) return value.map(scale);
    return field?.kind === "numbers" ? [scale(value)] : scale(value);
  }

  /** Whether the row fills a column of this field. */
  gives(field: Field): boolean {
    return this.rows.columnsOf(field).some(({ index }) => !isBlank(this.cells[index]));
  }

  number(field: Field): number | undefined {
    const column = this.rows.columnsOf(field).find(({ item }) => item === undefined);
    const value = column && this.valueIn(column);
    this.consumed.add(field);
    return typeof value === "number" ? value : undefined;
  }

  text(field: Field): string {
    return readName(this.cells[this.rows.columnsOf(field).at(0)?.index ?? -1]);
  }

  set(field: Field, value: Json | undefined): void {
    if (value !== undefined) this.derived.set(field, writeCell(value, field));
  }

  /** Sets a field that has no value yet. */
  fill(field: Field, value: Json | undefined): void {
    if (!this.gives(field) && !this.derived.has(field)) this.set(field, value);
  }

  /** Keeps the row's cell for a field out of the merge. */
  withhold(field: Field): void {
    if (this.gives(field)) this.derived.set(field, KEEP);
  }
}

export class MappedRows {
  readonly table: MappedTable;
  readonly merging: Merging;
  readonly stepHours: number;
  readonly all: readonly MappedRow[];
  private readonly used: readonly PlacedColumn[];
  private readonly byField: ReadonlyMap<Field | undefined, readonly PlacedColumn[]>;

  constructor(table: MappedTable, merging: Merging, stepHours: number) {
    this.table = table;
    this.merging = merging;
    this.stepHours = stepHours;
    this.used = table.columns.filter(({ use }) => use !== SKIP && use !== NAME);
    this.byField = gather(this.used, ({ field }) => field);
    const names = table.columns.filter(({ use }) => use === NAME);
    this.all = rowsUnder({ ...table, columns: new Map() }).map(({ cells, index }) => {
      const parts = names.map((column) => readName(cells[column.index])).filter(Boolean);
      return new MappedRow(this, parts.join(" "), index, cells);
    });
  }

  columnsOf(field: Field): readonly PlacedColumn[] {
    return this.byField.get(field) ?? [];
  }

  /**
   * Some of the rows as a table in the format's own terms, each cell where it was in the file.
   * `takes` says which fields these `devices` have. A number for any other field gets a note.
   */
  layoutOf(
    rows: readonly MappedRow[],
    takes: (field: Field) => boolean,
    devices: string,
  ): TableLayout {
    const { view, headerRow, nameColumn } = this.table;
    const own = this.used.filter(({ field }) => !field || takes(field));
    const foreign = this.used.filter((column) => !own.includes(column));
    const width = view.rows.reduce((most, { length }) => Math.max(most, length), 0);
    const added = [...new Set(rows.flatMap(({ derived }) => [...derived.keys()]))]
      .filter(
        (field) =>
          takes(field) && !own.some((each) => each.field === field && each.item === undefined),
      )
      .map((field, i): Column => ({ key: field.key, field, index: width + i }));
    const padded = (cells: Row): Cell[] => Array.from({ length: width }, (_, c) => cells[c] ?? "");
    const lines: Row[] = view.rows.map(() => []);
    lines[headerRow] = [...padded(view.rows[headerRow]), ...added.map(({ key }) => key)];
    for (const row of rows) {
      const cells = padded(row.cells);
      if (row.name !== readName(cells[nameColumn])) cells[nameColumn] = writeName(row.name);
      for (const column of own) {
        const { field, item, index } = column;
        const derived = field && item === undefined ? row.derived.get(field) : undefined;
        cells[index] = derived ?? row.cellIn(column);
      }
      for (const { field, header, index } of foreign) {
        if (field && !row.consumed.has(field) && this.merging.peek(cells[index]))
          this.merging.notes.add(
            `${quoted(header)} is not used for ${devices}`,
            () => `cell ${view.cellName(row.index, index)}`,
          );
      }
      lines[row.index] = [
        ...cells,
        ...added.map(({ field }) => (field && row.derived.get(field)) ?? KEEP),
      ];
    }
    // Two spellings of a field are one group, where a row may fill either.
    const columns = gather([...own, ...added], ({ key, field }) => field?.key ?? key);
    return { view: { ...view, rows: lines }, headerRow, nameColumn, columns };
  }
}
