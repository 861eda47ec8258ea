import { useDeferredValue, useId, useMemo, useState, type ReactNode } from "react";
import {
  bulkChanges,
  describeBulk,
  isNumeric,
  parseSteps,
  previewBulk,
  type BulkEdit,
} from "../../instance/edits/bulk.ts";
import { isRefusal, parseCell, parseNumberText } from "../../instance/edits/cell-text.ts";
import { stepsOf } from "../../instance/edits/cells.ts";
import { fieldColumns } from "../../instance/edits/columns.ts";
import type { Field, TableId } from "../../instance/field.ts";
import { TABLES, THERMAL } from "../../instance/fields.ts";
import type { JsonObject } from "../../instance/json.ts";
import { rowsOf } from "../../instance/tables.ts";
import { activeFile, editStudy, useActiveStudy } from "../../state/workspace.ts";
import { Button } from "../widgets/Button.tsx";
import { Dialog } from "../widgets/Dialog.tsx";
import { formatCount, formatNumber } from "../widgets/format.ts";
import { Select } from "../widgets/Select.tsx";
import { CellValue } from "./CellValue.tsx";
import { PreviewTable } from "./PreviewTable.tsx";
import { rangeCells, type Sheet } from "./use-sheet.ts";

type Operation = BulkEdit["operation"];

const OPERATIONS = [
  { value: "scale", label: "Scale by %" },
  { value: "add", label: "Add" },
  { value: "set", label: "Set to" },
] as const;

interface Form {
  readonly field: Field;
  readonly operation: Operation;
  readonly text: string;
  readonly stepText: string;
  readonly scope: "selected" | "shown";
  readonly withStartup: boolean;
}

const canVary = (field: Field): boolean => field.series ?? field.kind === "curve";

/** The edits that the form asks for, or what is wrong with it. */
function editsOf(
  doc: JsonObject,
  table: TableId,
  names: readonly string[] | undefined,
  form: Form,
): BulkEdit[] | string {
  const { field, operation, text, stepText } = form;
  if (text.trim() === "") return [];
  const parsed =
    operation === "set"
      ? parseCell(text, field, { doc })
      : parseNumberText(operation === "scale" ? text.replace(/%\s*$/, "") : text);
  if (isRefusal(parsed)) return parsed.cause;
  const steps = canVary(field) ? parseSteps(stepText, stepsOf(doc)) : undefined;
  if (typeof steps === "string") return steps;
  if (steps && Array.isArray(parsed.value))
    return "a list sets the whole value, so leave the steps empty";
  const edit = { table, names, field: field.key, operation, value: parsed.value ?? null, steps };
  const withStartup =
    form.withStartup && field === THERMAL.curveCost && operation === "scale" && !steps;
  return withStartup ? [edit, { ...edit, field: THERMAL.startupCosts.key }] : [edit];
}

function firstForm(sheet: Sheet, fields: readonly Field[]): Form {
  const { columns } = rangeCells(sheet);
  const main =
    fields.find((field) => field === THERMAL.curveCost) ?? fields.find(isNumeric) ?? fields[0];
  const field = sheet.series ?? sheet.columns[sheet.range.anchor.column].field ?? main;
  const steps = columns.flatMap(({ step }) => (step === undefined ? [] : step + 1));
  const some = steps.length > 1 && steps.length < stepsOf(sheet.doc);
  return {
    field,
    operation: isNumeric(field) ? "scale" : "set",
    text: "",
    stepText: some ? `${steps[0]}-${steps.at(-1)}` : "",
    scope: sheet.selected.size > 1 ? "selected" : "shown",
    withStartup: false,
  };
}

export function BulkDialog({
  sheet,
  onClose,
}: {
  readonly sheet: Sheet;
  readonly onClose: () => void;
}): ReactNode {
  const { doc, table, rows, selected } = sheet;
  const id = useId();
  const { noun } = TABLES[table];
  const scenarios = useActiveStudy()?.files.length ?? 1;
  const fields = fieldColumns(doc, table).flatMap(({ field }) => field ?? []);
  const [form, setForm] = useState(() => firstForm(sheet, fields));
  const [everywhere, setEverywhere] = useState(false);
  const { field, operation } = form;
  const update = (change: Partial<Form>): void => setForm({ ...form, ...change });
  const filtered = rows.length < rowsOf(doc, table).size;
  const editsFor = useMemo(
    () => (one: Form) =>
      editsOf(
        doc,
        table,
        one.scope === "selected" ? [...selected] : filtered ? rows : undefined,
        one,
      ),
    [doc, table, selected, filtered, rows],
  );
  const edits = editsFor(form);
  const previewed = useDeferredValue(form);
  const preview = useMemo(() => {
    const shown = editsFor(previewed);
    return typeof shown === "string" || shown.length === 0 ? [] : previewBulk(doc, shown[0]);
  }, [doc, editsFor, previewed]);
  const ready = typeof edits !== "string" && edits.length > 0;

  const apply = (): void => {
    if (!ready) return;
    const shown = activeFile();
    const count = form.scope === "selected" ? selected.size : rows.length;
    editStudy(`${describeBulk(edits[0])} for ${formatCount(count, noun)}`, (file) =>
      everywhere || file === shown ? edits.flatMap((edit) => bulkChanges(file.doc, edit)) : [],
    );
    onClose();
  };
  const scopes = [
    {
      value: "shown" as const,
      label: filtered
        ? `The ${formatNumber(rows.length)} filtered`
        : `All ${formatNumber(rows.length)}`,
    },
    ...(selected.size > 0
      ? [
          {
            value: "selected" as const,
            label:
              selected.size === 1
                ? `Only ${[...selected][0]}`
                : `The ${formatNumber(selected.size)} selected`,
          },
        ]
      : []),
  ];
  return (
    <Dialog
      wide
      title={`Bulk edit: ${TABLES[table].title.toLowerCase()}`}
      onClose={onClose}
      footer={
        <>
          <Button onClick={onClose}>Cancel</Button>
          <Button variant="primary" type="submit" form={id} disabled={!ready}>
            Apply
          </Button>
        </>
      }
    >
      <form
        id={id}
        className="dialog-fields"
        onSubmit={(event) => {
          event.preventDefault();
          apply();
        }}
      >
        <label>
          <span>{operation === "scale" ? "Percent" : "Value"}</span>
          <input
            className="input"
            value={form.text}
            placeholder={operation === "scale" ? "5 or -5" : ""}
            aria-invalid={typeof edits === "string"}
            onChange={({ target }) => update({ text: target.value })}
          />
        </label>
        <label>
          <span>Operation</span>
          <Select
            value={operation}
            options={isNumeric(field) ? OPERATIONS : OPERATIONS.slice(2)}
            onChange={(next) => update({ operation: next })}
          />
        </label>
        <label className="wide">
          <span>Field</span>
          <Select
            value={field.key}
            options={fields.map(({ key }) => ({ value: key, label: key }))}
            onChange={(key) => {
              const next = fields.find((other) => other.key === key) ?? field;
              update({ field: next, operation: isNumeric(next) ? operation : "set" });
            }}
          />
        </label>
        <label>
          <span>Rows</span>
          <Select value={form.scope} options={scopes} onChange={(scope) => update({ scope })} />
        </label>
        {canVary(field) && (
          <label>
            <span>Steps</span>
            <input
              className="input"
              value={form.stepText}
              placeholder="all, or 8-20, 23"
              onChange={({ target }) => update({ stepText: target.value })}
            />
          </label>
        )}
      </form>
      {field === THERMAL.curveCost && operation === "scale" && form.stepText.trim() === "" && (
        <label className="row">
          <input
            type="checkbox"
            checked={form.withStartup}
            onChange={({ target }) => update({ withStartup: target.checked })}
          />
          Scale the startup costs too
        </label>
      )}
      {scenarios > 1 && (
        <label className="row">
          <input
            type="checkbox"
            checked={everywhere}
            onChange={({ target }) => setEverywhere(target.checked)}
          />
          In all {scenarios} scenarios
        </label>
      )}
      <p role="status" className={ready ? "" : "muted"}>
        {typeof edits === "string"
          ? `Not yet: ${edits}.`
          : ready
            ? `${describeBulk(edits[0])}: this changes ${formatCount(preview.length, noun)}.`
            : "Type a value to see what it changes."}
      </p>
      {preview.length > 0 && (
        <PreviewTable
          headers={["Name", "Before", "After"]}
          numbersFrom={1}
          items={preview}
          cells={({ name, before, after }) => [
            name,
            <CellValue key="before" value={before} field={previewed.field} />,
            <CellValue key="after" value={after} field={previewed.field} />,
          ]}
        />
      )}
    </Dialog>
  );
}
