// What the bulk edit dialog holds, and the edits that it stands for.
import { addsPerMwh, isNumeric, previewBulk, type BulkEdit } from "../../../instance/edits/bulk.ts";
import { parseCell, type Parsed } from "../../../instance/edits/cell-text.ts";
import { recordOf, stepsOf } from "../../../instance/edits/cells.ts";
import { selectedCells } from "../../../instance/edits/selection.ts";
import { figureRefusal, isFigureField } from "../../../instance/edits/unit-figures.ts";
import type { Field, TableId } from "../../../instance/field.ts";
import { THERMAL } from "../../../instance/fields.ts";
import type { JsonObject } from "../../../instance/json.ts";
import {
  isRefusal,
  quantityOf,
  readNumber,
  type Refusal,
} from "../../../instance/text/read-number.ts";
import { readSteps } from "../../../instance/text/read-time.ts";
import { horizonOf, timeSpan } from "../../../instance/time.ts";
import { TYPED_DECIMAL } from "../../widgets/NumberBox.tsx";
import type { Sheet } from "../use-sheet.ts";

export interface BulkForm {
  readonly field: Field;
  readonly operation: BulkEdit["operation"];
  readonly text: string;
  readonly stepText: string;
  readonly scope: "selected" | "shown";
  readonly withStartup: boolean;
  readonly noLoad: boolean;
}

export const canVary = (field: Field): boolean => field.series ?? field.kind === "curve";

/** The unit of the form's value, where it is not the field's own. */
export function unitOfValue({ field, operation, noLoad }: BulkForm): string | undefined {
  if (operation === "scale") return "%";
  return addsPerMwh({ field: field.key, operation, noLoad }) ? "$/MWh" : undefined;
}

function readValue(doc: JsonObject, form: BulkForm): Parsed {
  const [{ field, operation, text }, unit] = [form, unitOfValue(form)];
  if (operation === "set") return parseCell(text, field, { doc, decimal: TYPED_DECIMAL });
  const parsed = readNumber(text, unit === undefined ? quantityOf(field) : { unit }, TYPED_DECIMAL);
  const meantToScale = operation === "add" && isRefusal(parsed) && text.includes("%");
  return meantToScale ? { ...parsed, cause: `${parsed.cause}; choose “Scale by %”` } : parsed;
}

/** The edits that the form asks for, or what is wrong with it. */
export function editsOf(
  doc: JsonObject,
  table: TableId,
  names: readonly string[] | undefined,
  form: BulkForm,
): BulkEdit[] | Refusal {
  const { field, operation, text, stepText } = form;
  if (text.trim() === "") return [];
  const parsed = readValue(doc, form);
  if (isRefusal(parsed)) return parsed;
  const horizon = horizonOf(doc) ?? { steps: 1, stepMinutes: 60 };
  const steps = canVary(field) ? readSteps(stepText, horizon) : undefined;
  if (steps && !Array.isArray(steps)) return steps;
  if (steps && Array.isArray(parsed.value))
    return { cause: "a list sets the whole value, so leave the steps empty" };
  const edit = {
    table,
    names,
    field: field.key,
    operation,
    value: parsed.value ?? null,
    steps,
    noLoad: form.noLoad,
  };
  for (const { name, after } of isFigureField(field) ? previewBulk(doc, edit) : []) {
    const cause = figureRefusal(field, recordOf(doc, table, name), after);
    if (cause) return { cause: `for ${name}, ${cause}` };
  }
  const withStartup =
    form.withStartup && field === THERMAL.curveCost && operation === "scale" && !steps;
  return withStartup ? [edit, { ...edit, field: THERMAL.startupCosts.key }] : [edit];
}

export function firstForm(sheet: Sheet, fields: readonly Field[]): BulkForm {
  const { columns } = selectedCells(sheet);
  const main =
    fields.find((field) => field === THERMAL.curveCost) ?? fields.find(isNumeric) ?? fields[0];
  const field = sheet.series ?? sheet.columns[sheet.range.anchor.column].field ?? main;
  const steps = columns.flatMap(({ step }) => step ?? []);
  const some = steps.length > 0 && steps.length < stepsOf(sheet.doc);
  const [first, last, horizon] = [steps[0], steps[steps.length - 1], horizonOf(sheet.doc)];
  const span = (): string =>
    horizon?.start ? timeSpan(first, last, horizon) : [...new Set([first + 1, last + 1])].join("-");
  return {
    field,
    operation: isNumeric(field) ? "scale" : "set",
    text: "",
    stepText: some ? span() : "",
    scope: sheet.selected.size > 0 ? "selected" : "shown",
    withStartup: false,
    noLoad: false,
  };
}
