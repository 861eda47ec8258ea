import { useDeferredValue, useId, useMemo, useState, type ReactNode } from "react";
import { bulkChanges, describeBulk, isNumeric, previewBulk } from "../../../instance/edits/bulk.ts";
import { TABLES, THERMAL } from "../../../instance/fields.ts";
import { isRefusal } from "../../../instance/text/read-number.ts";
import { rowsOf } from "../../../instance/tables.ts";
import { dayName, horizonOf } from "../../../instance/time.ts";
import { activeFile, editStudy, useActiveStudy } from "../../../state/workspace/workspace.ts";
import { formatCount, formatNumber } from "../../../study/wording/format.ts";
import { NumberBox } from "../../widgets/NumberBox.tsx";
import { Readings } from "../../widgets/Question.tsx";
import { Select } from "../../widgets/Select.tsx";
import { canVary, editsOf, firstForm, unitOfValue, type BulkForm } from "./bulk-form.ts";
import { CellValue } from "../grid/CellValue.tsx";
import { choicesFor, suggest } from "../typing/choices.ts";
import { FormDialog } from "../dialogs/FormDialog.tsx";
import { PreviewTable } from "../dialogs/PreviewTable.tsx";
import { useOfferedColumns } from "../shown-fields.ts";
import type { Sheet } from "../use-sheet.ts";

const OPERATIONS = [
  { value: "scale", label: "Scale by %" },
  { value: "add", label: "Add" },
  { value: "set", label: "Set to" },
] as const;

export function BulkDialog({
  sheet,
  onClose,
}: {
  readonly sheet: Sheet;
  readonly onClose: () => void;
}): ReactNode {
  const { doc, table, rows, selected } = sheet;
  const id = useId();
  const horizon = horizonOf(doc);
  const { noun } = TABLES[table];
  const scenarios = useActiveStudy()?.files.length ?? 1;
  const fields = useOfferedColumns(doc, table).flatMap(({ field }) => field ?? []);
  if (sheet.series && !fields.includes(sheet.series)) fields.push(sheet.series);
  const [form, setForm] = useState(() => firstForm(sheet, fields));
  const [everywhere, setEverywhere] = useState(false);
  const { field, operation } = form;
  const update = (change: Partial<BulkForm>): void => setForm({ ...form, ...change });
  const filtered = rows.length < rowsOf(doc, table).size;
  const editsFor = useMemo(
    () => (one: BulkForm) =>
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
    return isRefusal(shown) || shown.length === 0 ? [] : previewBulk(doc, shown[0]);
  }, [doc, editsFor, previewed]);
  const ready = !isRefusal(edits) && edits.length > 0;

  const apply = (): void => {
    if (!ready) return;
    const shown = activeFile();
    const count = form.scope === "selected" ? selected.size : rows.length;
    editStudy(`${describeBulk(edits[0], horizon)} for ${formatCount(count, noun)}`, (file) =>
      everywhere || file === shown ? edits.flatMap((edit) => bulkChanges(file.doc, edit)) : [],
    );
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
    <FormDialog
      wide
      title={`Bulk edit: ${TABLES[table].title.toLowerCase()}`}
      action="Apply"
      onApply={ready ? apply : undefined}
      onClose={onClose}
    >
      <div className="dialog-fields">
        <label>
          <span>
            {operation === "scale" ? "Percent" : unitOfValue(form) ? "Value ($/MWh)" : "Value"}
          </span>
          <NumberBox
            className="input"
            text={form.text}
            placeholder={operation === "scale" ? "5 or -5" : ""}
            aria-invalid={isRefusal(edits)}
            list={`${id}-choices`}
            onText={(text) => update({ text })}
          />
          <datalist id={`${id}-choices`}>
            {suggest(choicesFor(doc, field), form.text).options.map((option) => (
              <option key={option} value={option} />
            ))}
          </datalist>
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
          <label className={horizon?.start ? "whole" : undefined}>
            <span>{horizon?.start ? "When" : "Steps"}</span>
            <input
              className="input"
              value={form.stepText}
              placeholder={
                horizon?.start
                  ? `all, ${dayName(0, horizon)}, or 17:00-21:00 for every day`
                  : "all, or 8-20, 23"
              }
              onChange={({ target }) => update({ stepText: target.value })}
            />
          </label>
        )}
      </div>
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
      {field === THERMAL.curveCost && operation === "add" && (
        <label className="row">
          <input
            type="checkbox"
            checked={form.noLoad}
            onChange={({ target }) => update({ noLoad: target.checked })}
          />
          Add it as a no-load cost instead: $ per step at every point
        </label>
      )}
      {scenarios > 1 && !field.sameInScenarios && (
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
        {isRefusal(edits)
          ? `Not yet: ${edits.cause}.`
          : ready
            ? `${describeBulk(edits[0], horizon)}: this changes ${formatCount(preview.length, noun)}.`
            : "Type a value to see what it changes."}
      </p>
      {isRefusal(edits) && (
        <Readings readings={edits.readings} onPick={(text) => update({ text })} />
      )}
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
    </FormDialog>
  );
}
