// A column mapping says what each column of a table holds. It is plain data, and is saved as JSON.
import { TIME_ANSWERS, type TimeChoices } from "../../instance/stamps/questions.ts";
import { TABLES, type TableId } from "../../instance/fields.ts";
import { InputError } from "../../instance/input-error.ts";
import { asObject, isList, isObject, type Json, type JsonObject } from "../../instance/json.ts";
import type { DecimalMark } from "../../instance/text/number-text.ts";
import { fieldByKey } from "../../instance/tables.ts";
import { Notes, quoted } from "../../instance/wording.ts";
import { gather } from "./gather.ts";
import { parseObject } from "../../instance/read.ts";
import { SourceFile } from "../source-file.ts";

export const MAPPING_KEY = "UC Studio mapping";
export const MAPPING_VERSION = 1;

export const SKIP = "Skip";
export const LABEL = "Label";
export const NAME = "Name";
export const SYSTEM_LOAD = "System load";
export const NEW_DEVICE = "New, named after the column";

export interface ColumnMapping {
  readonly header: string;
  /** `SKIP`, `LABEL`, `NAME`, a field's key, a quantity such as "Fuel price", or a series' owner. */
  readonly use: string;
  /** The unit of the file's numbers, where there is a choice. */
  readonly unit?: string;
}

/** Whatever is left out is guessed. */
export interface Mapping {
  /** For a workbook. */
  readonly sheet?: string;
  /** A table's rows or, with a field's `key`, that field's series. */
  readonly target?: { readonly table: TableId; readonly key?: string };
  readonly columns?: readonly ColumnMapping[];
  readonly mark?: DecimalMark;

  /** The answers to the questions about a series' times. */
  readonly time?: TimeChoices;
}

/** A column as the import screen shows it. */
export interface MappedColumn extends ColumnMapping {
  /** Its place in the table's rows. */
  readonly index: number;
  readonly units: readonly string[];
  /** The unit was judged from the numbers, since the header has none. */
  readonly assumed?: boolean;
  /** It holds times, so there is nothing to choose. */
  readonly fixed?: boolean;
}

export interface UseGroup {
  readonly title: string;
  readonly uses: readonly string[];
}

/** What a plan made of a table's columns, and what else they could be. */
export interface ColumnReport {
  readonly columns: readonly MappedColumn[];
  readonly choices: readonly UseGroup[];
  /** The first few rows under the header, with a cell for each of `columns`. */
  readonly sample: readonly (readonly string[])[];
  readonly rowCount: number;
}

/** A table cannot be merged as its columns are mapped. The report lets the user map them anew. */
export class UnmappedError extends InputError {
  readonly report: ColumnReport;

  constructor(message: string, report: ColumnReport) {
    super(message);
    this.report = report;
  }
}

export const SAMPLE_ROWS = 5;

export const plainHeader = (header: string): string =>
  header.trim().replace(/\s+/g, " ").toLowerCase();

/** The mapping's entry for each header. Headers that repeat take their entries in order. */
export function entriesFor(
  headers: readonly string[],
  columns: readonly ColumnMapping[] = [],
): (ColumnMapping | undefined)[] {
  const waiting = gather(columns, ({ header }) => plainHeader(header));
  return headers.map((header) => waiting.get(plainHeader(header))?.shift());
}

/** The entries after the user has chosen for one column. Another column that had a field gives it up. */
export function withColumn(
  entries: readonly ColumnMapping[] | undefined,
  columns: readonly MappedColumn[],
  column: MappedColumn,
  to: ColumnMapping,
): ColumnMapping[] {
  const old = entriesFor(
    columns.map(({ header }) => header),
    entries,
  );
  const isShared =
    [SKIP, LABEL, NAME, SYSTEM_LOAD, NEW_DEVICE].includes(to.use) || to.use.startsWith("Area: ");
  return columns.flatMap(({ header, index, use, fixed }, i) => {
    if (index === column.index) return to;
    if (use === to.use && !isShared) return { header, use: SKIP };
    // Entries go to equal headers in order, so each of them needs one.
    const isTwin = plainHeader(header) === plainHeader(to.header) && !fixed;
    return old[i] ?? (isTwin || use === to.use ? { header, use } : []);
  });
}

export function writeMapping({ sheet, target, columns, mark, time }: Mapping): string {
  const content = {
    [MAPPING_KEY]: MAPPING_VERSION,
    sheet,
    table: target?.table,
    field: target?.key,
    decimal: mark,
    time,
    columns: columns?.map(({ header, use, unit }) => ({ header, use, unit })),
  };
  return `${JSON.stringify(content, null, 2)}\n`;
}

/** Throws `InputError` for anything that `writeMapping` would not write. */
export function readMapping(content: string, fileName: string): Mapping {
  const json = parseObject(content, fileName, new Notes());
  const refuse = (cause: string): never => {
    throw new InputError(`${fileName}: ${cause}`);
  };
  const text = (value: Json | undefined, place: string): string =>
    typeof value === "string" ? value : refuse(`${place} must be text, not ${quoted(value)}`);
  const optional = (object: JsonObject, key: string, place = `"${key}"`): string | undefined =>
    object.has(key) ? text(object.get(key), place) : undefined;
  const onlyKeys = (object: JsonObject, keys: readonly string[], place: string): void => {
    const other = [...object.keys()].find((key) => !keys.includes(key));
    if (other !== undefined) refuse(`${quoted(other)} is no key of ${place}`);
  };
  const version = json.get(MAPPING_KEY);
  if (version === undefined) refuse(`this is not a mapping, which has the key "${MAPPING_KEY}"`);
  if (version !== MAPPING_VERSION)
    refuse(
      `the mapping's version is ${quoted(version)}, and this release reads ${MAPPING_VERSION}`,
    );
  onlyKeys(
    json,
    [MAPPING_KEY, "sheet", "table", "field", "decimal", "time", "columns"],
    "a mapping",
  );
  const [id, key, mark] = ["table", "field", "decimal"].map((name) => optional(json, name));
  const table = Object.values(TABLES).find((each) => each.id === id)?.id;
  if (!table && (id ?? key) !== undefined)
    refuse(`"table" must be one of ${Object.keys(TABLES).join(", ")}, not ${quoted(id)}`);
  if (table && key !== undefined && !fieldByKey(table, key)?.series)
    refuse(`"field": ${table} has no series ${quoted(key)}`);
  const [columns = [], answers = new Map()] = [json.get("columns"), json.get("time")];
  if (!isObject(answers)) return refuse(`"time" must be an object, not ${quoted(answers)}`);
  onlyKeys(answers, Object.keys(TIME_ANSWERS), `"time"`);
  for (const [name, values] of Object.entries(TIME_ANSWERS)) {
    const answer = answers.get(name);
    if (name !== "period" && answer !== undefined && !values.some((value) => value === answer))
      refuse(`"time": "${name}" must be one of ${values.join(", ")}, not ${quoted(answer)}`);
  }
  if (!isList(columns)) return refuse(`"columns" must be a list, not ${quoted(columns)}`);
  return {
    sheet: optional(json, "sheet"),
    target: table && { table, key },
    mark:
      mark === undefined || mark === "." || mark === ","
        ? mark
        : refuse(`"decimal" must be "." or ",", not ${quoted(mark)}`),
    time: Object.fromEntries(
      Array.from(answers, ([name, value]) => [name, text(value, `the answer ${quoted(name)}`)]),
    ),
    columns: columns.map(asObject).map((column, i) => {
      onlyKeys(column, ["header", "use", "unit"], `column ${i + 1}`);
      return {
        header: text(column.get("header"), `column ${i + 1}: "header"`),
        use: text(column.get("use"), `column ${i + 1}: "use"`),
        unit: optional(column, "unit", `column ${i + 1}: "unit"`),
      };
    }),
  };
}

/** As `readMapping`, from a file's bytes in any encoding that an instance may have. */
export function readMappingFile(
  bytes: Uint8Array | readonly SourceFile[],
  fileName: string,
): Mapping {
  if (!(bytes instanceof Uint8Array)) throw new InputError(`${fileName}: a mapping is one file`);
  return readMapping(new SourceFile(bytes, fileName).text, fileName);
}
