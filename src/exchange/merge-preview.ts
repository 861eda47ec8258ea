// What merging a grid would do to an instance. It is all plain data, so a worker can work it out.
import { editedFile } from "../instance/edits/reprice.ts";
import type { TableId } from "../instance/field.ts";
import { InputError } from "../instance/input-error.ts";
import type { JsonObject } from "../instance/json.ts";
import type { DecimalMark } from "../instance/number-text.ts";
import { findProblems } from "../instance/problems.ts";
import type { TimeChoices } from "../instance/stamps/questions.ts";
import { fieldByKey } from "../instance/tables.ts";
import type { Grid } from "./grid.ts";
import { guessTarget, planMerge, type MergePlan, type Target } from "./merge.ts";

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

export interface MergeChoices {
  /** Guessed if it is left out, with `hint` to break ties. */
  readonly target?: TargetKey;
  readonly hint?: TargetKey;
  /** The answer to the `question`. */
  readonly mark?: DecimalMark;
  /** The answers to the `timeQuestions`. */
  readonly time?: TimeChoices;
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
  const { hint, mark, time } = choices;
  const target =
    choices.target ?? keyOf(guessTarget(doc, grid, hint && targetOf(hint)) ?? { table: "buses" });
  try {
    const unanswered = planMerge(doc, grid, targetOf(target), undefined, { time });
    const { question } = unanswered;
    const plan =
      mark && question ? planMerge(doc, grid, targetOf(target), mark, { time }) : unanswered;
    const after = errorsOf(editedFile(doc, plan.changes));
    const before = new Set(after.length > 0 ? errorsOf(doc) : []);
    return { ...plan, question, target, errors: after.filter((message) => !before.has(message)) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { target, changes: [], notes: [], rejected: [], errors: [], failure: error.message };
  }
}
