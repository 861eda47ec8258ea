// `convert`'s single tables: written as CSV, or merged into an instance.
import { writeCsv } from "../exchange/csv.ts";
import type { Grid } from "../exchange/grid.ts";
import { simplify } from "../instance/headers.ts";
import { guessTarget, planMerge, type Target } from "../exchange/merge.ts";
import { seriesRows, tableRows } from "../exchange/table-rows.ts";
import { editedFile } from "../instance/edits/reprice.ts";
import { labelOf } from "../instance/field.ts";
import { TABLES } from "../instance/fields.ts";
import { InputError } from "../instance/input-error.ts";
import type { JsonObject } from "../instance/json.ts";
import type { DecimalMark } from "../instance/number-text.ts";
import type { ReadResult } from "../instance/read.ts";
import type { TimeChoices } from "../instance/stamps/questions.ts";
import { counted, listed, quoted } from "../instance/wording.ts";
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

/** With nobody to look at a preview, a file with any cell that cannot be taken is refused whole. */
export function mergeGrid(
  doc: JsonObject,
  grid: Grid,
  named: Target | undefined,
  mark: DecimalMark | undefined,
  time?: TimeChoices,
): ReadResult {
  const refusal = (reason: string): InputError => new InputError(`${grid.source}: ${reason}`);
  const target = named ?? guessTarget(doc, grid);
  if (!target) throw refusal("it matches no table or series; name one with --table and --field");
  const {
    changes,
    notes,
    rejected,
    question,
    timeQuestions = [],
  } = planMerge(doc, grid, target, mark, { time });
  if (question) {
    const { cell, text, point, comma } = question;
    throw refusal(
      `cell ${cell}: ${quoted(text)} is ${point} with --decimal point, or ${comma} with --decimal comma; say which`,
    );
  }
  if (rejected.length > 0) {
    const more = rejected.length > 3 ? ` And ${counted(rejected.length - 3, "other cell")}.` : "";
    throw refusal(`${rejected.slice(0, 3).join(" ")}${more}`);
  }
  const open = describeOpenQuestions(timeQuestions);
  if (open !== "") throw refusal(open);
  const into = [TABLES[target.table].title, ...(target.field ? [target.field.key] : [])].join(", ");
  const merged = `Merged ${grid.source} into ${into}: ${counted(changes.length, "change")}.`;
  return { doc: editedFile(doc, changes), notes: [merged, ...notes] };
}
