// Merges a CSV file or a single sheet into an open instance. Nothing changes until a plan is applied.
import type { Change } from "../../instance/change.ts";
import { labelOf, type Field, type TableId } from "../../instance/field.ts";
import { TABLES, THERMAL } from "../../instance/fields.ts";
import { InputError } from "../../instance/input-error.ts";
import type { JsonObject } from "../../instance/json.ts";
import type { DecimalMark } from "../../instance/text/number-text.ts";
import type { TimeQuestion } from "../../instance/stamps/questions.ts";
import { numberTimedHeaders } from "../../instance/stamps/timed-headers.ts";
import { horizonOf } from "../../instance/time.ts";
import { fieldsOf, rowsOf } from "../../instance/tables.ts";
import { HEADER_SEARCH, HEADER_WIDTH, type Grid } from "../grid.ts";
import { isTimeHeader, nameFinder, isNameHeader, simplify } from "../../instance/text/headers.ts";
import { labelIn } from "./label-columns.ts";
import { mergeSeries, type FilledSeries } from "./merge-series.ts";
import { tableOfWords } from "../mapping/fleet-rows.ts";
import { entriesFor, SKIP, type ColumnReport, type Mapping } from "../mapping/mapping.ts";
import { mergeMappedTable, namesAreTimes } from "../mapping/merge-mapped.ts";
import { anyHeaders } from "../mapping/table-columns.ts";
import { Merging, type DecimalQuestion } from "./merging.ts";
import { findSeries } from "./read-series.ts";
import {
  findLabels,
  findTable,
  headersWithFigures,
  rowsUnder,
  type Column,
  type TableLayout,
} from "../read-table.ts";
import { isFigureField } from "../../instance/edits/unit-figures.ts";
import { listed, quoted } from "../../instance/wording.ts";
import { groupScore, hasGroups, type ColumnChoices } from "../mapping/series-columns.ts";

/** A table's rows or, with a field, that field's series. */
export interface Target {
  readonly table: TableId;
  readonly field?: Field;
}

export interface MergePlan {
  readonly changes: readonly Change[];
  readonly notes: readonly string[];
  /** Each cell that cannot be taken, with its cause. The changes leave these out. */
  readonly rejected: readonly string[];
  /** Must be answered, by planning again with a `mark`, before the changes are applied. */
  readonly question?: DecimalQuestion;
  /** Those that are open must be answered, in the mapping's `time`, before the changes are applied. */
  readonly timeQuestions?: readonly TimeQuestion[];
  readonly report?: ColumnReport;
  readonly filled?: readonly FilledSeries[];
}

/** Everything in this instance that a grid could be merged into. */
export function targetsOf(doc: JsonObject): Target[] {
  return Object.values(TABLES).flatMap(({ id: table }) => {
    const fields = fieldsOf(doc, table).filter(
      (field) => rowsOf(doc, table).size > 0 || hasGroups(field),
    );
    return [{ table }, ...fields.filter(({ series }) => series).map((field) => ({ table, field }))];
  });
}

/** The grid with headers such as "Load (MW) 01:00" numbered by their steps. Throws `InputError`. */
function withStepHeaders(doc: JsonObject, grid: Grid): Grid {
  const horizon = horizonOf(doc);
  if (!horizon) return grid;
  const rows = grid.rows.map((row, index) => {
    const numbered = index < HEADER_SEARCH ? numberTimedHeaders(row, horizon) : row;
    if ("cause" in numbered)
      throw new InputError(`${grid.source}: row ${index + 1}: ${numbered.cause}`);
    return numbered;
  });
  return { ...grid, rows };
}

/** Above any series, where a grid without a field names the table's rows and holds labels for them. */
function labelScore(doc: JsonObject, grid: Grid, table: TableId): number {
  const layout = findLabels(grid, table);
  if (!layout || layout.view.rows[layout.headerRow].some(isTimeHeader)) return 0;
  const columns = [...layout.columns.values()];
  if (!columns.some(([column]) => labelIn(doc, table, layout, column))) return 0;
  const find = nameFinder(doc, table);
  const rows = rowsUnder(layout);
  const known = rows.filter(({ name }) => find(name) !== undefined).length;
  return known === 0 ? 0 : 9 + known / rows.length;
}

function namesThermalUnits(layout: TableLayout): boolean {
  const kinds: readonly (Field | undefined)[] = [THERMAL.type, THERMAL.category, THERMAL.fuel];
  const columns = [...layout.columns.values()].flat().filter(({ field }) => kinds.includes(field));
  return rowsUnder(layout).some(({ cells }) => {
    const tables = columns.map(({ index }) => tableOfWords(String(cells[index] ?? "")));
    return tables.find(Boolean) === "thermal";
  });
}

/** Whether names repeat, as they do where a device has a row for each time. */
function isStepped(layout: TableLayout): boolean {
  const names = rowsUnder(layout).map(({ name }) => name);
  return 2 * new Set(names).size <= names.length;
}

/** Above 10, and so above any series, if the header names fields and the rows are plainly devices. */
function tableScore(doc: JsonObject, grid: Grid, table: TableId): number {
  const layout = findTable(grid, table, anyHeaders(doc));
  if (!layout) return labelScore(doc, grid, table);
  const own = headersWithFigures(doc);
  const header = layout.view.rows[layout.headerRow];
  // A figure counts for less, since "Maximum power" is first of all a field of profiled units.
  // So does a header that is not ours, and least for the tables that take one kind of unit only.
  const weightOf = ({ field, index }: Column): number => {
    if (!field) return 0;
    if (own(header[index], table).field) return isFigureField(field) ? 0.9 : 1;
    return table === "profiled" || table === "storage" ? 0.7 : 0.9;
  };
  const fields = [...layout.columns.values()].reduce((sum, [column]) => sum + weightOf(column), 0);
  if (table === "parameters")
    return header.some((cell) => simplify(String(cell)) === "step") ? 0 : 10 + fields;
  const find = nameFinder(doc, table);
  const known = rowsUnder(layout).some(({ name }) => find(name) !== undefined);
  const named = isNameHeader(header[layout.nameColumn], table);
  // A list with many fields may have a date or a number of hours among them.
  const isTimed = header.some(isTimeHeader) && (fields <= 2.5 || isStepped(layout));
  if (isTimed || (!known && namesAreTimes(layout))) return 0;
  const isOurs = [...layout.columns.values()].some(([column]) => weightOf(column) === 1);
  // Only Generators takes a list that mixes kinds of unit.
  const isMixed = table === "thermal" && namesThermalUnits(layout);
  if ((known && (isOurs || !isStepped(layout))) || (named && fields > 1) || fields > 2.5)
    return 10 + fields + (known ? 2 : 0) + (isMixed ? 3 : 0);
  return (named ? 1 : 0.01) * fields;
}

/** Between 1 and 10 if the grid names the table's devices, and higher where it names the field. */
function seriesScorer(doc: JsonObject, grid: Grid): (table: TableId, field: Field) => number {
  const top = grid.rows.slice(0, 6).flatMap((row) => row.slice(0, 6));
  const words = simplify(`${grid.source} ${top.join(" ")}`);
  const byTable = new Map<TableId, number>();
  return (table, field) => {
    const label = simplify(labelOf(field));
    const mentioned = words.includes(label);
    const devices = (): number => findSeries(doc, grid, table, field)?.devices.size ?? 0;
    const count = mentioned ? devices() : (byTable.get(table) ?? devices());
    if (!mentioned) byTable.set(table, count);
    const grouped = count > 1 ? 0 : groupScore(doc, grid, table, field);
    if (count === 0) return grouped;
    const usual = field.required && field.key.endsWith("(MW)") ? 0.01 : 0;
    return Math.max(grouped, 3 - 1 / count + usual + (mentioned ? 2 + label.length / 100 : 0));
  };
}

/** What a grid most likely holds, by its headers, its names and its file's name. `hint` breaks ties. */
export function guessTarget(doc: JsonObject, whole: Grid, hint?: Target): Target | undefined {
  // The top left corner shows every header, and is quick to try against every target.
  const rows = whole.rows.slice(0, 2 * HEADER_SEARCH).map((row) => row.slice(0, HEADER_WIDTH));
  const grid = { ...whole, rows };
  const seriesScore = seriesScorer(doc, grid);
  let best: Target | undefined;
  let highest = 0;
  for (const target of targetsOf(doc)) {
    const { table, field } = target;
    let score: number;
    try {
      score = field
        ? seriesScore(table, field)
        : tableScore(doc, withStepHeaders(doc, grid), table);
    } catch (error) {
      // The header is this table's, though it has a fault that planning will name.
      if (!(error instanceof InputError)) throw error;
      score = field ? 0.6 : 0.5;
    }
    if (score > 0 && table === hint?.table) score += field === hint.field ? 1 : 0.1;
    if (score > highest) [best, highest] = [target, score];
  }
  return best ?? hint;
}

/** Devices that the grid does not name stay as they are. Throws `InputError`. */
export function planMerge(
  doc: JsonObject,
  grid: Grid,
  { table, field }: Target,
  mark?: DecimalMark,
  { columns, time, onlyTarget }: Mapping & ColumnChoices = {},
): MergePlan {
  const merging = new Merging(grid, mark, time);
  const { report, filled } = field
    ? mergeSeries(doc, grid, { table, field }, { columns, onlyTarget }, merging)
    : {
        report: mergeMappedTable(doc, withStepHeaders(doc, grid), table, columns, merging),
        filled: [],
      };
  const headers = entriesFor(
    (columns ?? []).map(({ header }) => header),
    report.columns,
  );
  const absent = columns?.filter(({ use }, i) => !headers[i] && use !== SKIP) ?? [];
  if (absent.length > 0)
    merging.notes.add(
      `The file lacks the mapping's ${listed(absent.map(({ header }) => quoted(header)))}`,
    );
  const { changes, notes, rejected, question, timeQuestions } = merging;
  return {
    changes,
    notes: [...(grid.notes ?? []), ...notes.list()],
    rejected,
    question,
    timeQuestions,
    report,
    filled,
  };
}
