// What there is to say about the text in the JSON pane, each remark with its place in the text.
import { fileProblems } from "../../instance/checks/file.ts";
import { tableProblems } from "../../instance/checks/table.ts";
import { editedFile } from "../../instance/edits/reprice.ts";
import { keyFinder, outlineOf, type Span } from "../../instance/excerpt/outline.ts";
import { isFault, planEdit, type TypedExcerpt } from "../../instance/excerpt/plan-edit.ts";
import type { TableId } from "../../instance/field.ts";
import type { JsonObject } from "../../instance/json.ts";
import type { Problem } from "../../instance/problem.ts";
import { sectionKey } from "../../instance/tables.ts";

export interface Remark {
  readonly severity: "error" | "warning" | "info";
  readonly message: string;
  readonly span?: Span;
}

export interface Review {
  readonly text: string;
  /** Whether the text cannot be applied. Its one remark then says why. */
  readonly refused: boolean;
  readonly remarks: readonly Remark[];
}

/** Those of a file's problems that are in the text. */
export function reviewProblems(
  doc: JsonObject,
  table: TableId,
  text: string,
  problems: readonly Problem[],
): Review {
  const own = problems.filter(({ path }) => path[0] === sectionKey(doc, table));
  const find = keyFinder(outlineOf(own.length > 0 ? text : ""));
  const remarks = own.flatMap(({ severity, message, path }) => {
    const span = find(path.slice(1));
    return span || table === "parameters" ? { severity, message, span } : [];
  });
  return { text, refused: false, remarks };
}

export function reviewTyped(doc: JsonObject, typed: TypedExcerpt): Review {
  const { table, text } = typed;
  const plan = planEdit(doc, typed);
  if (isFault(plan)) {
    const lines = text.slice(0, plan.from).split("\n");
    const message = `Line ${lines.length}, column ${lines[lines.length - 1].length + 1}: ${plan.cause}.`;
    return { text, refused: true, remarks: [{ severity: "error", message, span: plan }] };
  }
  const edited = editedFile(doc, plan.changes);
  const problems = [...tableProblems(edited, table), ...fileProblems(edited)];
  const remarks = [
    ...plan.cautions.map((message): Remark => ({ severity: "warning", message })),
    ...plan.effects.map((message): Remark => ({ severity: "info", message })),
    ...reviewProblems(edited, table, text, problems).remarks,
  ];
  return { text, refused: false, remarks };
}
