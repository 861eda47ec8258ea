// `convert`'s single tables: written as CSV, or merged into an instance.
import { writeCsv } from "../exchange/csv.ts";
import type { Grid } from "../exchange/grid.ts";
import { simplify } from "../instance/text/headers.ts";
import type { Mapping } from "../exchange/mapping/mapping.ts";
import { keyOf } from "../exchange/merge/merge-preview.ts";
import { mergeWhole, type AnswerWording } from "../exchange/merge/merge-whole.ts";
import type { Target } from "../exchange/merge/merge.ts";
import { seriesRows, tableRows } from "../exchange/table-rows.ts";
import { labelOf } from "../instance/field.ts";
import { TABLES } from "../instance/fields.ts";
import { InputError } from "../instance/input-error.ts";
import type { JsonObject } from "../instance/json.ts";
import type { DecimalMark } from "../instance/text/number-text.ts";
import type { ReadResult } from "../instance/read.ts";
import type { TimeChoices } from "../instance/stamps/questions.ts";
import { listed, quoted } from "../instance/wording.ts";
import { describeOpenQuestions } from "./time-options.ts";

/** What `--table` and `--field` name, in any letter case and with or without a unit. */
export function targetNamed(tableName: string, fieldName: string | undefined): Target {
  const tables = Object.values(TABLES);
  const same = (given: string, ...names: string[]): boolean =>
    names.some((name) => simplify(name) === simplify(given));
  const table = tables.find(({ id, title }) => same(tableName, id, title));
  if (!table) {
    const ids = tables.map(({ id }) => id).join(", ");
    throw new InputError(`--table must be one of ${ids}, not ${quoted(tableName)}`);
  }
  if (fieldName === undefined) return { table: table.id };
  const series = table.fields.filter((field) => field.series);
  const field = series.find((f) => same(fieldName, f.key, labelOf(f)));
  if (field) return { table: table.id, field };
  const keys = series.filter(({ rare }) => !rare).map(({ key }) => quoted(key));
  const choices = keys.length > 0 ? `its series are ${listed(keys, keys.length)}` : "it has none";
  throw new InputError(`--field: ${table.id} has no series ${quoted(fieldName)}; ${choices}`);
}

export function csvOf(doc: JsonObject, { table, field }: Target): string {
  return writeCsv(field ? seriesRows(doc, table, field) : tableRows(doc, table));
}

const IN_OPTIONS: AnswerWording = {
  target: "--table and --field",
  point: "--decimal point",
  comma: "--decimal comma",
  time: describeOpenQuestions,
};

/** The options' answers come before the mapping's, and its target before theirs, which is for all tables. */
export function mergeGrid(
  doc: JsonObject,
  grid: Grid,
  named: Target | undefined,
  mark: DecimalMark | undefined,
  time: TimeChoices = {},
  mapping: Mapping = {},
): ReadResult {
  const given = Object.entries(time).filter(([, answer]) => answer !== undefined);
  const choices = {
    columns: mapping.columns,
    target: mapping.target ?? (named && keyOf(named)),
    mark: mark ?? mapping.mark,
    time: { ...mapping.time, ...Object.fromEntries(given) },
  };
  return mergeWhole(doc, grid, choices, IN_OPTIONS);
}
