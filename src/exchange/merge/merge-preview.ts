// What merging a grid would do to an instance. It is all plain data, so a worker can work it out.
import { isBare } from "../../instance/edits/new-instance.ts";
import { editedFile } from "../../instance/edits/reprice.ts";
import type { TableId } from "../../instance/field.ts";
import { InputError } from "../../instance/input-error.ts";
import type { JsonObject } from "../../instance/json.ts";
import { findProblems } from "../../instance/problems.ts";
import { fieldByKey } from "../../instance/tables.ts";
import type { Grid } from "../grid.ts";
import { guessTarget, planMerge, type MergePlan, type Target } from "./merge.ts";
import { gridFor, signatureOf, type OpenedTable } from "../mapping/fitting.ts";
import { readMapping, UnmappedError, type Mapping } from "../mapping/mapping.ts";

/** A `Target` by its field's key, since a copy of a field is not that field. */
export interface TargetKey {
  readonly table: TableId;
  readonly key?: string;
}

export const keyOf = ({ table, field }: Target): TargetKey => ({ table, key: field?.key });

export const targetOf = ({ table, key }: TargetKey): Target => ({
  table,
  field: key === undefined ? undefined : fieldByKey(table, key),
});

export interface MergeChoices extends Mapping {
  /** Breaks ties where the target is guessed. */
  readonly hint?: TargetKey;
}

export interface MergePreview extends MergePlan {
  readonly target: TargetKey;
  /** The messages of the errors that the merge would add. */
  readonly errors: readonly string[];
  /** Why the grid cannot be merged into this target at all. */
  readonly failure?: string;
}

function errorsOf(doc: JsonObject): string[] {
  return findProblems(doc).flatMap(({ severity, message }) =>
    severity === "error" ? message : [],
  );
}

/** The `question` stays in it once it is answered, so that the answer can be changed. */
export function previewMerge(doc: JsonObject, grid: Grid, choices: MergeChoices): MergePreview {
  const { hint, mark } = choices;
  const target =
    choices.target ?? keyOf(guessTarget(doc, grid, hint && targetOf(hint)) ?? { table: "thermal" });
  try {
    const unanswered = planMerge(doc, grid, targetOf(target), undefined, choices);
    const { question } = unanswered;
    const plan =
      mark && question ? planMerge(doc, grid, targetOf(target), mark, choices) : unanswered;
    const after = errorsOf(editedFile(doc, plan.changes));
    const before = new Set(after.length > 0 ? errorsOf(doc) : []);
    return { ...plan, question, target, errors: after.filter((message) => !before.has(message)) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const report = error instanceof UnmappedError ? error.report : undefined;
    return {
      target,
      report,
      changes: [],
      notes: [],
      rejected: [],
      errors: [],
      failure: error.message,
    };
  }
}

/** Mappings as `writeMapping` gives them, by the signature of their files' headers. */
export type Remembered = Readonly<Partial<Record<string, string>>>;

export interface SheetPreview extends MergePreview {
  readonly source: string;
  readonly sheets: readonly string[];
  /** The one of them that was read. */
  readonly sheet?: string;
  readonly signature: string;
  /** The remembered mapping that was used in place of a guess. */
  readonly recalled?: Mapping;
}

function recall(text: string | undefined): Mapping | undefined {
  try {
    return text === undefined ? undefined : readMapping(text, "");
  } catch (error) {
    // A later release may have written it, and then the columns are guessed.
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** A workbook's series need its units, so an instance that has none begins with their sheet. */
function fleetSheet(doc: JsonObject, { sheets = [] }: OpenedTable): string | undefined {
  if (sheets.length < 2 || !isBare(doc)) return undefined;
  return sheets.find(({ grid, hidden }) => {
    const target = hidden ? undefined : guessTarget(doc, grid);
    return target?.table === "thermal" && !target.field;
  })?.name;
}

/** Unless a target was chosen, a mapping that is remembered for the sheet's headers is tried first. */
export function previewSheet(
  doc: JsonObject,
  table: OpenedTable,
  choices: MergeChoices,
  remembered: Remembered,
): SheetPreview {
  const sheets = table.sheets?.map(({ name }) => name) ?? [];
  const asked = choices.sheet ?? (choices.target ? undefined : fleetSheet(doc, table));
  const [sheet, grid] = [asked ?? sheets.at(0), gridFor(table, { sheet: asked })];
  const about = { source: grid.source, sheets, sheet, signature: signatureOf(grid) };
  const known = choices.target ? undefined : recall(remembered[about.signature]);
  const recalled = known && { ...known, sheet };
  const preview = recalled && previewMerge(doc, grid, recalled);
  if (preview && preview.failure === undefined) return { ...preview, ...about, recalled };
  return { ...previewMerge(doc, grid, choices), ...about };
}
